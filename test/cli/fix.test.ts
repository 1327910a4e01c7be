import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyPatch } from 'diff';
import { expect, test } from 'vitest';
import { folderWith, lrstep } from '../support/cli.js';
import { Model } from '../support/model.js';
import { openDebugger } from '../support/pty.js';

const SUMS = "%token N\n%%\n/* é */\ne: e '+' e { $$ = $1 + $3; }\n | N ;\n";
const MENDED = SUMS.replace('%%', "%left '+'\n%%");
const json = (args, cwd) => JSON.parse(lrstep([...args, '-f', 'json'], { cwd }).stdout);

test('fix prints a patch and touches nothing', () => {
  const cwd = folderWith({ 'g.y': SUMS });
  const { status, stdout, stderr } = lrstep(['fix', 'g.y'], { cwd });
  expect([status, applyPatch(SUMS, stdout)]).toEqual([0, MENDED]);
  expect(stderr).toContain("g.y:4:4: note: give '+' the precedence");
  expect(readFileSync(join(cwd, 'g.y'), 'utf8')).toBe(SUMS);
});

test.each([
  ['Windows line ends', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('--write keeps %s', (_, encode) => {
  const cwd = folderWith({ 'g.y': encode(SUMS) });
  expect(json(['fix', 'g.y', '--write'], cwd)).toMatchObject({
    written: true,
    conflicts: { after: { shiftReduce: 0 } },
  });
  expect(readFileSync(join(cwd, 'g.y'))).toEqual(encode(MENDED));
});

test('--write refuses what it cannot write back whole', () => {
  const bytes = Buffer.concat([Buffer.from(`/* ééé */${SUMS}/*`), Buffer.from([0xff]), Buffer.from('*/')]);
  const cwd = folderWith({ 'g.y': bytes });
  expect(lrstep(['fix', 'g.y', '--write'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('will not write g.y'),
  });
  expect(readFileSync(join(cwd, 'g.y'))).toEqual(bytes);
  expect(lrstep(['fix', 'samples/ambiguous.bnf', '--write'], { cwd }).stderr).toContain('is a sample');
  expect(lrstep(['fix', 'g.y', '-m', 'll1'], { cwd }).stderr).toContain('lrstep rewrite');
});

test.each([
  ["%left '+'\n%%\ne: e o e | 'n';\no: '+';", [], 'rule-has-no-precedence', 'it has no terminal to take one from'],
  [
    "%left '?'\n%%\ne: e '?' e ':' e | 'n';",
    [],
    'rule-has-no-precedence',
    "its last terminal, ':', which has none (that of '?' does not count)",
  ],
  ["%left P\n%%\nt: t t %prec P | 'a';", [], 'token-has-no-precedence', "the token 'a' has no precedence"],
  [
    'S -> A x y z | B x y w\nA -> k\nB -> k',
    [],
    'more-lookahead',
    'Three tokens of lookahead decide this: x y z for reduce A → k; x y w for',
  ],
  [
    'S -> L = R | R\nL -> * R | id\nR -> L',
    ['-m', 'slr'],
    'token-only-in-follow',
    'That holds =, because of S → • L = R, though it cannot follow R',
  ],
  [
    'S -> u Q m | u R n | v Q n | v R m\nQ -> k\nR -> k',
    [],
    'merged-states',
    'after u k, m calls for reduce Q → k; after v k, m calls for reduce R → k',
  ],
  ['S -> S + S | A\nA -> ( A )', [], 'no-base-case', 'A lacks a base case'],
])('explain gives the cause (%#)', (text, flags, code, words) => {
  const [{ causes }] = json(['explain', 'g', ...flags], folderWith({ g: text })).problems;
  expect(causes.find((cause) => cause.code === code)).toMatchObject({
    file: 'g',
    message: expect.stringContaining(words),
  });
});

test('diff says which inputs change', () => {
  const cwd = folderWith({ 'old.y': SUMS, 'new.y': MENDED, short: 'N + N', long: 'N + N + N' });
  const { differences, inputs, conflicts } = json(['diff', 'old.y', 'new.y', 'short', 'long'], cwd);
  expect(differences).toMatchObject([
    { code: 'different-tree', tokens: ['N', "'+'", 'N', "'+'", 'N'], shortest: true },
  ]);
  expect([inputs.map(({ changed }) => changed), conflicts.went.length]).toEqual([[false, true], 1]);
  expect(['new.y', 'old.y'].map((other) => lrstep(['diff', 'old.y', other], { cwd }).status)).toEqual([1, 0]);
});

test('y tries a fix, and D steps through what it changes', () => {
  const model = new Model('E -> E + E | n', 'n').keys('7', 'y');
  expect(model.prose).toContain('fix on trial');
  expect(model.prose).toContain('group differently: n + n + n (D shows it)');
  expect(model.keys('D', 'Enter').state.session.input.source.text).toBe('n + n + n');
  expect(model.keys('y').message).toBe('there is no conflict to mend');
});

test('a trial leaves the file alone, r drops it, and ! writes it', async () => {
  const cwd = folderWith({ 'g.y': SUMS });
  const session = openDebugger('g.y', { cwd });
  await session.expect('1 conflict');
  session.type('y');
  await session.expect('fix on trial', 'no conflicts');
  session.type('r');
  await session.expect('reloaded: 0 conflicts → 1');
  expect(readFileSync(join(cwd, 'g.y'), 'utf8')).toBe(SUMS);
  session.type('!');
  await session.expect('wrote g.y');
  expect(readFileSync(join(cwd, 'g.y'), 'utf8')).toBe(MENDED);
  writeFileSync(join(cwd, 'g.y'), MENDED.replace(/\be\b/g, 'sum'));
  await session.expect('no difference found: proved the same');
});
