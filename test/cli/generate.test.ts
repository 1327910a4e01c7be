import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generateParser } from '../../src/engine/generate/generate.js';
import { DEFAULT_LIMITS } from '../../src/engine/support/limits.js';
import { createParser } from '../../src/index.js';
import { folderWith, lrstep, ROOT } from '../support/cli.js';
import { parserOf, sample } from '../support/engine.js';
import { diceFrom, pick, randomGrammar, randomInput } from '../support/random.js';

function expectSame({ parse }, parser, input) {
  const run = parser.parse(input);
  if (run.verdict === 'accepted') return expect(parse(input)).toEqual(run.trees()[0]);
  const error = Array.from({ length: run.stepCount }, (_, index) => run.step(index + 1)).find(
    ({ action }) => action === 'error',
  );
  const { line, column, expected, symbol: found } = error ?? {};
  return expect(() => parse(input), input).toThrow(
    expect.objectContaining(error ? { name: 'ParseError', line, column, expected, found } : { name: 'ParseError' }),
  );
}

test('a generated parser agrees with the debugger on random grammars and inputs', async () => {
  const folder = folderWith();
  const roll = diceFrom(7);
  for (let count = 0; count < 40; count++) {
    const grammar = randomGrammar(roll, { withPrecedence: true });
    const [text, method] = [pick(roll, [grammar.text, grammar.yacc]), pick(roll, ['slr', 'lalr', 'lr1'])];
    const { table, lexer } = parserOf(text, { method });
    writeFileSync(join(folder, `${count}.mjs`), generateParser(table, lexer(), false, DEFAULT_LIMITS));
    const generated = await import(join(folder, `${count}.mjs`));
    for (let tries = 0; tries < 15; tries++)
      expectSame(generated, createParser(text, { method }), randomInput(roll, grammar));
  }
});

const FLAT_COMMENTS = sample('tiny.l')
  .replace('{ depth = 1; BEGIN', '{ BEGIN')
  .replace(/.*depth\+\+.*\n/, '')
  .replace('if (--depth == 0) ', '');

test.each([['json.bnf'], ['sums.jison'], ['keywords.lemon'], ['lists.ebnf'], ['tiny.y', FLAT_COMMENTS]])(
  'the parser for %s agrees on damaged copies of its input',
  async (name, lexer) => {
    const cwd = folderWith({ l: lexer ?? '' });
    expect(
      lrstep(['generate', `samples/${name}`, '-o', 'parser.ts', ...(lexer ? ['--lexer', 'l'] : [])], { cwd }).status,
    ).toBe(0);
    const generated = await import(join(cwd, 'parser.ts'));
    const parser = createParser(sample(name), { lexers: lexer ? [lexer] : [] });
    const input = sample(name.replace(/\..*/, '.txt')).replace('(* comments nest *)', '');
    const roll = diceFrom(1);
    expectSame(generated, parser, input);
    for (let count = 0; count < 100; count++)
      expectSame(
        generated,
        parser,
        [...input].toSpliced(roll(input.length), roll(3), pick(roll, ['', ...input, '語'])).join(''),
      );
  },
);

test('the TypeScript passes the strictest checks, and names stay data', async () => {
  const cwd = folderWith({ g: "S -> '*/' '`x`' '«a»' '\\\\' '</script>' S | ε", 'package.json': '{"type":"module"}' });
  lrstep(['generate', 'g', '-o', 'parser.ts'], { cwd });
  const flags = [
    '--strict',
    '--noUncheckedIndexedAccess',
    '--noUnusedLocals',
    '--erasableSyntaxOnly',
    '--noEmit',
    '--target',
    'es2022',
    '--module',
    'nodenext',
    'parser.ts',
  ];
  expect(
    spawnSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags], { cwd, encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stdout: '' });
  const { parse } = await import(join(cwd, 'parser.ts'));
  expect(parse('*/ `x` «a» \\ </script>').children[2]).toEqual({ symbol: "'«a»'", text: '«a»', line: 1, column: 8 });
});

test('refuses conflicts beyond %expect, and a scanner that counts', () => {
  const cwd = folderWith({ expected: `%expect 4\n${sample('ambiguous.bnf')}` });
  expect(lrstep(['generate', 'samples/ambiguous.bnf', '-o', 'p.mjs'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('state 7 on +: shift to 4 or reduce E → E + E'),
  });
  expect(lrstep(['generate', 'samples/tiny.y', '--lexer', 'samples/tiny.l', '-o', 'p.mjs'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/tiny.l:\d+:3: error: what this action does/),
  });
  expect(existsSync(join(cwd, 'p.mjs'))).toBe(false);
  expect(lrstep(['generate', 'expected', '-o', 'p.mjs'], { cwd }).status).toBe(0);
});
