// Runs dist/cli.js with V8's code cache, since compiling it takes longer than most commands do.
import { createRequire } from 'node:module';

// Importing a built-in module would load all that it can load lazily; requiring it does not.
const require = createRequire(import.meta.url);
const { createHash } = require('node:crypto');
const { readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { Script } = require('node:vm');

const PROGRAM = new URL('../dist/cli.js', import.meta.url);
const CACHE = new URL('../dist/cli.cache', import.meta.url);

/** The cache only saves time, so it does not matter if it cannot be read or written. */
function ifPossible(operation) {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

const HASH_LENGTH = 32;

/** V8 checks only the length of the program, and trusts the cache itself. So a hash of both comes before it. */
const hashOf = (program, cache) => createHash('sha256').update(program).update(cache).digest();

function readCache(program) {
  const saved = ifPossible(() => readFileSync(CACHE));
  const cache = saved?.subarray(HASH_LENGTH);
  return cache && hashOf(program, cache).equals(saved.subarray(0, HASH_LENGTH)) ? cache : undefined;
}

/** A cache holds the functions that have run, and fits one release of Node. */
function saveCache(program, script) {
  const draft = new URL(`${CACHE.href}.${process.pid}`);
  ifPossible(() => {
    const cache = script.createCachedData();
    writeFileSync(draft, Buffer.concat([hashOf(program, cache), cache]));
    renameSync(draft, CACHE);
  });
  ifPossible(() => rmSync(draft, { force: true }));
}

export function loadProgram() {
  const program = readFileSync(PROGRAM);
  const cachedData = readCache(program);
  const script = new Script(program.toString('latin1'), { filename: PROGRAM.href, cachedData });
  if (!cachedData || script.cachedDataRejected) process.on('exit', () => saveCache(program, script));
  return script.runInThisContext()(require, PROGRAM.href);
}
