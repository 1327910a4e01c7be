import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, lrstep, ROOT } from '../support/cli.js';

const EXPR = 'samples/expr.bnf';
const json = (...args) => JSON.parse(lrstep([...args, '-f', 'json']).stdout);

test('prints the trace when there is no terminal', () => {
  expect(lrstep([EXPR, '-e', 'id'])).toEqual({
    status: 0,
    stderr: '',
    stdout: `Step  Stack   Input  Action
   1  0        id $  shift id, go to 5
   2  0 id 5      $  reduce F → id, go to 3
   3  0 F 3       $  reduce T → F, go to 2
   4  0 T 2       $  reduce E → T, go to 1
   5  0 E 1       $  accept
accepted
`,
  });
});

test('writes jsonl with a header, the steps and the verdict', () => {
  const { stdout, status } = lrstep(['trace', EXPR, '-e', 'id id', '-f', 'jsonl']);
  expect(status).toBe(1);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { format: 'lrstep-transcript', version: 1 },
    { step: 1, action: 'shift', symbol: 'id', state: 5 },
    { step: 2, action: 'error', symbol: 'id', expected: ['+', '*', '$'] },
    { verdict: 'rejected' },
  ]);
});

test('parse gives a line for each input, and errors with a caret', () => {
  const { stdout, stderr, status } = lrstep(['parse', EXPR, 'samples/expr.txt', 'samples/expr.bad.txt']);
  expect([status, stdout]).toEqual([1, 'samples/expr.txt: accepted\nsamples/expr.bad.txt: rejected\n']);
  expect(stderr).toContain(
    'samples/expr.bad.txt:1:13: error: found ), expected ( or id\n    1 | id + ( id * )\n      |             ^\n',
  );
});

test.each([['-x'], [''], ['--'], ['"a"'], ['007']])('takes %j as the input', (text) => {
  const cwd = folderWith({ g: '%token T /.+/\nS -> T | ε' });
  const [tree] = JSON.parse(lrstep(['parse', 'g', '-e', text, '--tree', '-f', 'json'], { cwd }).stdout).trees;
  expect(tree.children[0]?.text ?? '').toBe(text);
});

test('check exits 1 unless the conflicts are as expected', () => {
  const cwd = folderWith({ a: 'E -> E + E | x', b: '%expect 1\nE -> E + E | x' });
  expect(lrstep(['check', 'a'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('state 4 on +: shift to 3 or reduce E → E + E'),
  });
  expect(lrstep(['check', 'b'], { cwd }).status).toBe(0);
});

test('show gives each view as text', () => {
  const shown = (view, ...more) => lrstep(['show', view, EXPR, ...more]).stdout;
  expect(shown('grammar')).toContain('   6     4  F → id');
  expect(shown('sets')).toMatch(/^T +no +\( id +\+ \* \) \$$/m);
  expect(shown('states', '-m', 'slr')).toMatch(
    /State 2, reached by T, from 0 or 4\n +E → T • +\+ \) \$ +r2\n +T → T • \* F +s7/,
  );
  expect(shown('table')).toMatch(/^ +8 +s6 +s11 +│$/m);
  expect(shown('tokens', '-e', 'id\n+')).toMatch(/2:1 +\+ +\+ +its spelling/);
  expect(shown('tree', '-e', '(id)', '--ascii')).toContain('(  E   )');
});

test('show gives each view as JSON', () => {
  expect(json('show', 'table', EXPR).states[0]).toEqual({
    kernel: [[0, 0]],
    actions: { '(': 's4', id: 's5' },
    gotos: { E: 1, T: 2, F: 3 },
    default: null,
  });
  expect(json('show', 'grammar', EXPR).rules[6]).toEqual({ lhs: 'F', rhs: ['id'], line: 4 });
  expect(json('show', 'sets', EXPR).follow.E).toEqual(['+', ')', '$']);
  expect(json('show', 'states', EXPR).states[5].items).toEqual([{ rule: 6, dot: 1, lookaheads: ['+', '*', ')', '$'] }]);
  expect(json('show', 'tokens', EXPR, '-e', ' id').tokens[0]).toEqual({
    rule: { pattern: 'id' },
    symbol: 'id',
    text: 'id',
    line: 1,
    column: 2,
  });
  expect(json('show', 'tree', EXPR, '-e', 'id+id').trees[0].children.map(({ symbol }) => symbol)).toEqual([
    'E',
    '+',
    'T',
  ]);
});

test.each([
  [['chekc', EXPR], 'did you mean check?'],
  [['check', EXPR, '--metod', 'slr'], 'did you mean --method?'],
  [['check', EXPR, '-m', 'lar'], 'did you mean lalr?'],
  [['show', 'tabel', EXPR], 'did you mean table?'],
  [['check', EXPR, '--tree'], '--tree belongs to parse'],
  [['check'], 'GRAMMAR is missing'],
  [['check', 'nowhere.bnf'], 'cannot read nowhere.bnf: no such file'],
  [[EXPR, '-e'], '--input needs a value'],
])('%j is bad usage', (args, message) => {
  expect(lrstep(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('has help and a version', () => {
  expect(lrstep(['--help']).stdout).toContain('lrstep show VIEW GRAMMAR [INPUT]');
  expect(lrstep(['parse', '-h']).stdout).toContain('--tree');
  expect(lrstep(['--version']).stdout.trim()).toBe(
    JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version,
  );
});

test('the library exports little and holds no Ink', () => {
  const script =
    "import * as all from 'lrstep'; console.log(Object.keys(all).join(), all.createParser('S -> a').parse('a').verdict)";
  expect(
    spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT, encoding: 'utf8' }).stdout,
  ).toBe('GrammarError,createParser accepted\n');
  expect(readFileSync(join(ROOT, 'dist/index.js'), 'utf8')).not.toMatch(/node_modules\/(?:ink|react)|^import /m);
});

test('warns of a name that promises a format which the command does not have', () => {
  const cwd = folderWith();
  const warning = (...args) => lrstep(['show', 'table', EXPR, '-o', ...args], { cwd }).stderr;
  expect(warning('t.pdf')).toContain('t.pdf is written as text');
  expect(warning('t.html')).toContain('[format-not-available]');
  expect([warning('t.md'), warning('t.out'), warning('t.pdf', '-f', 'text')]).toEqual(['', '', '']);
});

test('fix does not offer to write a sample', () => {
  expect(lrstep(['fix', 'samples/ambiguous.bnf'], { cwd: folderWith() }).stderr).toMatch(/leaves no conflicts\n$/);
});
