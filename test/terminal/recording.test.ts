import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { openDebugger, openTerminal, PROGRAM } from '../support/pty.js';

test.each([
  ['log.txt', /> step\n {2}step 1\/5[\s\S]*> go 3\n {2}step 3\/5/],
  ['screen.cast', /^\{"version":2[\s\S]*"o",".*Stack/],
])('a dropped connection loses nothing of %s', async (name, content) => {
  const cwd = folderWith();
  const session = openTerminal(`exec ${PROGRAM} samples/expr.bnf -e id --record ${name}`, { cwd });
  await session.expect('step 0/5');
  session.type('s:go 3\r');
  await session.expect('step 3/5');
  const exit = new Promise((done) => session.child.onExit(done));
  session.child.kill('SIGHUP');
  expect(await exit).toMatchObject({ exitCode: 129 });
  expect(readFileSync(join(cwd, name), 'utf8')).toMatch(content);
});

test(':save asks before it replaces a file, and a failure is a message', async () => {
  const cwd = folderWith({ 't.jsonl': 'old' });
  const session = openDebugger('samples/expr.bnf -e id', { cwd });
  await session.expect('step 0/5');
  session.type(':save t.jsonl\r');
  await session.expect('Replace it?');
  session.type('n:save no/t.md\r');
  await session.expect('cannot write no/t.md', 'step 0/5');
  expect(readFileSync(join(cwd, 't.jsonl'), 'utf8')).toBe('old');
  session.type('sahere\r:save t.jsonl\ry');
  await session.expect('saved 5 steps');
  const again = openDebugger('replay t.jsonl', { cwd });
  await again.expect('step 0/5');
  again.type('s');
  await again.expect('Note  here');
});
