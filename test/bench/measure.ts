import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pty from '@lydell/node-pty';

export const LRSTEP = resolve('bin/lrstep.js');
const folder = mkdtempSync(join(tmpdir(), 'lrstep-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

// NODE_EXTRA_CA_CERTS adds the same tenth of a second to every start of Node, which would flatter the ratios.
const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', TERM: 'xterm-256color' };

export function scratch(name, content = '') {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function run([command, ...args]) {
  const began = performance.now();
  const { status, stderr, error } = spawnSync(command, args, {
    env,
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (error || status === null || status > 1)
    throw new Error(`${command} ${args.join(' ')} failed: ${error ?? stderr}`);
  return { ms: performance.now() - began, stderr };
}

/** Median times of some commands, run in turns so that a busy moment falls on all of them. Slow ones get fewer turns. */
export function race(...commands) {
  const samples = commands.map(() => []);
  for (let turn = 0, began = performance.now(); turn < 7 && performance.now() - began < 12_000; turn++) {
    for (const [index, command] of commands.entries()) samples[index].push(run(command).ms);
  }
  return samples.map(median);
}

export const lrstep = (...args) => [process.execPath, LRSTEP, ...args];

const REPORT = join(folder, 'memory');
const PROBE = scratch(
  'probe.cjs',
  // On Linux, maxRSS starts at that of the parent.
  `const fs = require('fs'), status = '/proc/self/status';
  const peak = () => fs.existsSync(status) ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync(status, 'utf8'))[1] : process.resourceUsage().maxRSS;
  process.on('exit', () => fs.writeFileSync(${JSON.stringify(REPORT)}, String(peak())));`,
);

/** The peak resident memory of a Node command. */
export function megabytes([node, ...args]) {
  run([node, '-r', PROBE, ...args]);
  return Number(readFileSync(REPORT, 'utf8')) / 1024;
}

/** A program in a 120x40 pseudo-terminal. */
export function inTerminal([command, ...args]) {
  const began = performance.now();
  const child = pty.spawn(command, args, { cols: 120, rows: 40, env });
  let output = '';
  let onData = () => {};
  child.onData((data) => {
    output += data;
    onData();
  });
  const until = (holds) =>
    new Promise((done) => {
      onData = () => holds() && done(performance.now());
      onData();
    });
  return {
    exited: new Promise((done) => child.onExit(() => done(performance.now() - began))),
    firstFrame: async () => (await until(() => /Done/.test(output))) - began,
    /** The time from a key to the first bytes of its frame, which is written in one piece, and the size of that frame. */
    async press(key) {
      output = '';
      const pressed = performance.now();
      child.write(key);
      const ms = (await until(() => output !== '')) - pressed;
      await sleep(15);
      return { ms, bytes: Buffer.byteLength(output) };
    },
    quit: () => child.write('q'),
  };
}
