import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { openDebugger, openTerminal, PROGRAM } from '../support/pty.js';

const EXPR = "samples/expr.bnf -e 'id + id * id'";

test('steps both ways in few bytes, without clearing, and is silent when idle', async () => {
  const session = openDebugger(EXPR, { cols: 120, rows: 40 });
  const frames = [await session.expect('step 0/14')];
  const start = session.written.length;
  for (let step = 1; step <= 14; step++) {
    session.type('\x1b[C');
    frames.push(await session.expect(`step ${step}/14`));
  }
  const sent = session.written.slice(start);
  expect(Buffer.byteLength(sent) / 14).toBeLessThan(1500);
  expect(sent).not.toContain('\x1b[2J');
  await sleep(300);
  expect(session.written.slice(start)).toBe(sent);
  for (let step = 13; step >= 0; step--) {
    session.type('\x1b[D');
    expect(await session.expect(`step ${step}/14`)).toBe(frames[step]);
  }
});

test('loses no fast key, in the prompt too', async () => {
  const session = openDebugger(EXPR);
  await session.expect('step 0/14');
  session.type('sssssSs');
  await session.expect('step 5/14');
  session.type('i\x7f\x7f(id)😀\x7f\x1b[H\x1b[3~\x1b[3~(id+id)\rsss');
  await session.expect('(id▸+id) + id * (id) $', 'step 3/');
});

test('follows a resize', async () => {
  const session = openDebugger(EXPR);
  const first = await session.expect('step 0/14');
  session.resize(50, 20);
  await session.expect(/^╰─{13}╯╰─{33}╯$/m, 'Stack', 'Items', 'Tree', 'Input');
  session.resize(80, 24);
  await session.expect(first);
});

test.each([
  ['q', 0],
  ['\x03', 130],
])('restores the terminal after %j', async (key, status) => {
  const session = openDebugger(EXPR);
  await session.expect('step 0/14');
  session.type(key);
  await session.expect(`earlier\nstatus ${status}\ncooked`);
  expect(session.written.lastIndexOf('\x1b[?25h')).toBeGreaterThan(session.written.lastIndexOf('\x1b[?25l'));
});

test.each([
  ['a signal', "process.stdin.on('data', () => process.kill(process.pid, 'SIGTERM'));", 143],
  ['a crash', "process.stdin.on('data', () => { throw new Error('boom'); });", 2],
])('restores the terminal after %s', async (_, preload, status) => {
  const cwd = folderWith({ 'preload.cjs': preload });
  const session = openDebugger(EXPR, { cwd, before: 'NODE_OPTIONS="-r ./preload.cjs"' });
  await session.expect('step 0/14');
  session.type('s');
  expect(await session.expect('earlier', `status ${status}\ncooked`)).not.toContain('    at ');
});

test('gives the terminal back at Ctrl-Z, and takes it again', async () => {
  const session = openTerminal("PS1='ready> ' exec sh -i");
  await session.expect('ready>');
  session.type(`${PROGRAM} ${EXPR}\r`);
  await session.expect('step 0/14');
  session.type('ss\x1a');
  await session.expect(/Stopped|suspended/i);
  session.type('fg\r');
  await session.expect('step 2/14');
  session.type('s');
  await session.expect('step 3/14');
});

test('reads the input from a pipe and the keys from the terminal', async () => {
  const session = openDebugger('samples/expr.bnf -', { before: "echo 'id + id' |" });
  await session.expect('step 0/10');
  session.type('Gq');
  await session.expect('status 0\ncooked');
});

test('obeys NO_COLOR and a plain locale, also under CI', async () => {
  const session = openDebugger(EXPR, { env: { NO_COLOR: '1', LANG: 'C', CI: 'true' } });
  await session.expect('step 0/14', "E' -> . E");
  expect(session.written).not.toMatch(/[^\p{ASCII}]|[[;]3\d[;m]/u);
});

test('offers the samples when given nothing', async () => {
  const session = openDebugger('', { cwd: folderWith() });
  await session.expect('Pick a sample', 'dangling-else.bnf');
  session.type('j\r');
  await session.expect('ambiguous.bnf · LALR(1)', 'Stack');
});
