import { describe, expect, test } from 'vitest';
import { surelyExceeds } from '../../src/engine/run/lr-step-count.js';
import { folderWith, lrstep } from '../support/cli.js';
import { complaintOf, EXPR, sessionOf } from '../support/engine.js';
import { Model } from '../support/model.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test.each([
  ['--max-file-size', '1', ['parse', 'g', 'large']],
  ['--max-states', '11', ['check', 'g']],
  ['--max-lexer-size', '3', ['parse', 'g', '-e', 'id']],
  ['--max-steps', '4', ['parse', 'g', '-e', 'id']],
  ['--max-cyk-length', '2', ['show', 'cyk', 'g', '-e', 'id + id']],
  ['--max-rules', '6', ['rewrite', 'g', '--left-recursion']],
])('%s refuses in one line, and can be raised', (flag, low, args) => {
  const cwd = folderWith({ g: EXPR, large: `id${' '.repeat(1_000_000)}` });
  const { status, stderr } = lrstep([...args, flag, low], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`^.*error: .*; ${flag} raises the limit\n$`))]);
  expect(lrstep([...args, flag, '100'], { cwd }).status).toBe(0);
});

test('millions of steps on one token are refused within a small heap', () => {
  const g = `${times(40, (n) => `N${n} -> N${n + 1} N${n + 1}\n`).join('')}N40 -> ε`;
  const options = { cwd: folderWith({ g }), env: { NODE_OPTIONS: '--max-old-space-size=96' } };
  expect(lrstep(['parse', 'g', '-e', '', '--max-steps', '2000000'], options).stderr).toContain('--max-steps raises');
});

const EXTREMES = {
  '100,000 nested brackets': ['S -> ( S ) | x', `${'('.repeat(100_000)}x${')'.repeat(100_000)}`, 300_003],
  'a chain of 10,000 rules': [`${times(10_000, (n) => `N${n} -> N${n + 1}\n`).join('')}N10000 -> x`, 'x', 10_003],
  'a rule of 10,000 symbols': [`S -> ${'a A '.repeat(5000)}\nA -> b`, 'a b '.repeat(5000), 15_002],
  'a line of 10 MB': ['%token W /"[^"]*"/\nS -> S W | W', `"a" "${'x'.repeat(10_000_000)}" "b"`, 7],
};

describe.each(Object.keys(EXTREMES))('%s', (name) => {
  const [g, i, stepCount] = EXTREMES[name];

  test('opens in every view of the debugger', () => {
    const model = new Model(sessionOf(g, i));
    expect(model.screen).toContain(`step 0/${stepCount}`);
    for (const step of [Math.floor(stepCount / 3), stepCount]) {
      for (const key of 'w1234567890') expect(model.run(`go ${step}`).keys(key).screen).toContain(`step ${step}/`);
    }
  });

  test('can be exported', () => {
    const cwd = folderWith({ g, i });
    for (const format of ['json', 'dot', 'latex'])
      expect(lrstep(['show', 'tree', 'g', 'i', '-f', format, '-o', 'out'], { cwd })).toMatchObject({
        status: 0,
        stderr: '',
      });
  });
});

test.each(['lalr', 'll1'])('under %s, a parse of exactly the limit is made, and one step more is refused', (method) => {
  const stepsUnder = (steps) => sessionOf('S -> a S | b', 'a a b', { method, limits: { steps } }).run.timeline.length;
  expect(stepsUnder(7)).toBe(7);
  expect(complaintOf(() => stepsUnder(6))).toContain('more than 6 steps');
});

test('a count of steps says that the limit is passed only where the parse would pass it', () => {
  const exceeds = (input, most) => {
    const { table, run } = sessionOf(EXPR, input);
    return surelyExceeds(table, run.tokens.symbols, most);
  };
  expect([exceeds('id + id * id', 8), exceeds('id + id * id', 14), exceeds('id id + id * id', 2)]).toEqual([
    true,
    false,
    false,
  ]);
});
