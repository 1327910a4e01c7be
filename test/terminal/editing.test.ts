import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { EXPR } from '../support/engine.js';
import { openDebugger } from '../support/pty.js';

test('follows files saved by rename, and keeps a typed input', async () => {
  const cwd = folderWith({ 'g.bnf': EXPR, 'in.txt': 'id + id' });
  const save = (name, text) => {
    writeFileSync(join(cwd, 'draft'), text);
    renameSync(join(cwd, 'draft'), join(cwd, name));
  };
  const session = openDebugger("g.bnf in.txt --run 'next 2'", { cwd });
  await session.expect('id + ▸id $');
  save('in.txt', 'id * id + id +');
  await session.expect('now rejected', '▸');
  session.type(':input id\r');
  await session.expect('step 0/5');
  save('g.bnf', "E -> 'id\n");
  await session.expect('g.bnf:1:6: error', 'step 0/5');
  save('g.bnf', 'E -> id\n');
  await session.expect('step 0/3', '12 states → 3');
});

test('e opens the editor at the current rule and comes back', async () => {
  const editor = '#!/bin/sh\necho "$1" > line; read rule; echo "$rule" >> "$2"\n';
  const cwd = folderWith({ 'my g.bnf': EXPR, 'editor.sh': editor });
  const session = openDebugger("'my g.bnf' -e 'id + n'", { cwd, env: { EDITOR: 'sh editor.sh' } });
  await session.expect('step 0/');
  session.type('se');
  await session.expect('earlier');
  session.type('F -> n\r');
  await session.expect('now accepted', 'Stack');
  expect(readFileSync(join(cwd, 'line'), 'utf8')).toBe('+3\n');
  session.type('G');
  await session.expect('step 10/10');
});

test('plays, and a held key leaves no backlog', async () => {
  const session = openDebugger(`samples/expr.bnf -e '${'id + '.repeat(500)}id'`);
  await session.expect('step 0/2505');
  const before = session.written.length;
  session.type('s'.repeat(2000));
  await session.expect('step 2000/2505');
  expect(session.written.length - before).toBeLessThan(100_000);
  session.type('++++++p');
  await session.expect('step 2505/2505');
});

test('a grammar is pasted at the picker, saved, and then watched', async () => {
  const cwd = folderWith();
  const session = openDebugger('', { cwd });
  await session.expect('Type or paste a grammar');
  session.type('k\rS -> a S b\r\r\t| c\r\x04');
  await session.expect('save it as', '6 states');
  session.type('mine.bnf\r');
  await session.expect('mine.bnf · LALR(1)');
  expect(readFileSync(join(cwd, 'mine.bnf'), 'utf8')).toBe('S -> a S b\n\n\t| c\n');
  writeFileSync(join(cwd, 'mine.bnf'), 'S -> c\n');
  await session.expect('6 states → 3');
});

test('a long paste and Home in it cost few frames', async () => {
  const session = openDebugger('samples/expr.bnf -e id');
  await session.expect('step 0/5');
  const before = session.written.length;
  session.type(`i${'+id'.repeat(20_000)})\x1b[H(\r`);
  await session.expect('step 0/100010');
  expect(session.written.length - before).toBeLessThan(20_000);
});

test('e does not open an installed sample', async () => {
  const session = openDebugger('samples/expr.bnf -e id', { cwd: folderWith(), env: { EDITOR: 'true' } });
  await session.expect('step 0/');
  session.type('e');
  await session.expect("expr.bnf is one of lrstep's samples");
});
