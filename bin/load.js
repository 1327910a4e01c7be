// Runs dist/cli.js with V8's code cache, since compiling it takes longer than most commands do.
import { createRequire } from 'node:module';

// Importing a built-in module would load all that it can load lazily; requiring it does not.
const require = createRequire(import.meta.url);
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

/** A cache holds the functions that have run, and fits one release of Node. */
function saveCache(script) {
  const draft = new URL(`${CACHE.href}.${process.pid}`);
  ifPossible(() => {
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, CACHE);
  });
  ifPossible(() => rmSync(draft, { force: true }));
}

export function loadProgram() {
  const cachedData = ifPossible(() => readFileSync(CACHE));
  const script = new Script(readFileSync(PROGRAM, 'latin1'), { filename: 'lrstep', cachedData });
  if (!cachedData || script.cachedDataRejected) process.on('exit', () => saveCache(script));
  return script.runInThisContext()(require, PROGRAM.href);
}
