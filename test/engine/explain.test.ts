import { expect, test } from 'vitest';
import { findClasses } from '../../src/engine/explain/classes.js';
import { findRepairs } from '../../src/engine/explain/repairs.js';
import { secondOpinion } from '../../src/engine/explain/second-opinion.js';
import { lintTable } from '../../src/engine/explain/table-lints.js';
import { namesOf } from '../../src/engine/grammar/grammar.js';
import { lintGrammar } from '../../src/engine/grammar/lints.js';
import { actionAt, landmarksOf, lookaheadAt } from '../../src/engine/run/run.js';
import { conflictReportOf, withChoices } from '../../src/engine/session.js';
import { DEFAULT_LIMITS } from '../../src/engine/support/limits.js';
import { finish } from '../../src/engine/support/task.js';
import { Labels } from '../../src/render/labels.js';
import { plainText } from '../../src/render/text/line.js';
import { repairLines } from '../../src/render/why/errors.js';
import { EXPR, languageOf, parserOf, rulesApplied, sample, sessionOf } from '../support/engine.js';
import { Model } from '../support/model.js';
import { dice, holds, pick, randomGrammar, randomInput } from '../support/random.js';

function diagnosed(text, settings = {}) {
  const parser = parserOf(text, settings);
  const report = conflictReportOf(parser);
  for (const problem of report.problems) finish(report.diagnose(problem));
  return { parser, report };
}

/** The tokens that a list of rules in preorder derives. */
function derived(grammar, rules) {
  const left = [...rules];
  const expand = (symbol) => {
    if (symbol < grammar.terminalCount) return [symbol];
    const { lhs, rhs } = grammar.rules[left.shift()];
    expect(lhs).toBe(symbol);
    return rhs.flatMap(expand);
  };
  const tokens = expand(grammar.rules[0].rhs[0]);
  expect(left).toEqual([]);
  return tokens;
}

test('every example is a derivation that takes its action at the conflict, and every ambiguity is one', () => {
  const causes = new Set();
  holds(
    [dice],
    (roll) => {
      const random = randomGrammar(roll, { withPrecedence: true });
      const method = pick(roll, ['lr0', 'slr', 'lalr', 'lalr', 'ielr', 'lr1']);
      const { parser, report } = diagnosed(roll(2) ? random.text : random.yacc, { method, budget: 500 });
      const { grammar, table } = parser;
      const isReduced = !parser.diagnostics.some(({ message }) => message.includes('unreachable'));
      for (const conflict of table.conflicts.slice(0, 25)) {
        const cause = report.causeOf(conflict);
        const examples = report.examplesOf(conflict);
        causes.add(cause.kind);
        if (isReduced && !/lr0|slr/.test(method))
          expect(examples.map(({ action }) => action)).toEqual(conflict.remaining);
        for (const { tokens, rules, at, action, choices, movesBefore } of examples) {
          expect(derived(grammar, rules)).toEqual(tokens);
          const { run } = finish(
            withChoices(sessionOf(parser, namesOf(grammar, tokens).join(' '), {}, 'names'), choices),
          );
          const there = [
            run.timeline.state(movesBefore),
            run.timeline.position(movesBefore),
            lookaheadAt(run, movesBefore),
            actionAt(run, movesBefore + 1),
          ];
          expect([run.verdict, ...there]).toEqual(['accepted', conflict.state, at, conflict.token, action]);
        }
        if (cause.kind !== 'ambiguity') continue;
        expect(cause.examples[0].tokens).toEqual(cause.examples[1].tokens);
        expect(cause.examples[0].rules).not.toEqual(cause.examples[1].rules);
      }
    },
    150,
  );
  expect([...causes].sort()).toEqual(['ambiguity', 'method', 'undecided']);
});

test.each([
  [sample('ambiguous.bnf'), 'lalr', { kind: 'ambiguity' }],
  ['S -> T | v\nT -> S', 'lalr', { kind: 'ambiguity' }],
  [EXPR, 'lr0', { kind: 'method', method: { name: 'slr' } }],
  [sample('assignment.bnf'), 'lr0', { kind: 'method', method: { name: 'lalr' } }],
  [sample('merged.bnf'), 'slr', { kind: 'method', method: { name: 'ielr' } }],
  ['S -> A x y | B x z\nA -> a\nB -> a', 'lalr', { kind: 'undecided' }],
  ['S -> a S a | b S b | ε', 'lr1', { kind: 'undecided' }],
])('names the cause (%#)', (text, method, cause) => {
  const { parser, report } = diagnosed(text, { method });
  expect(report.causeOf(parser.table.conflicts.at(-1))).toMatchObject(cause);
});

test('an example prefers a way that the resolved parser takes', () => {
  const { parser, report } = diagnosed(
    "%left 'b'\n%left 'a'\n%%\nS: A 'b' | 'a' 'b' E | 'x' 'x' 'x' E;\nA: 'a';\nE: E '+' E | 'n';",
  );
  for (const { tokens } of report.examplesOf(parser.table.conflicts[0]))
    expect(namesOf(parser.grammar, tokens)[0]).toBe("'x'");
});

test('Enter loads the example at the conflict, and o walks the other tree', () => {
  const model = new Model(sample('dangling-else.bnf'), 'go').keys('7', 'Enter');
  expect(model.screen).toContain('if ok then if ok then go ▸else go');
  expect(rulesApplied(model.state.session)).toEqual([4, 4, 3, 3, 2, 1]);
  expect(rulesApplied(model.keys('o').state.session)).toEqual([4, 4, 3, 1, 3, 2]);
  expect(model.keys('o').state.session.departure).toBeUndefined();
});

const repairsOf = (grammar, input) => {
  const { run } = sessionOf(grammar, input);
  return repairLines(run, landmarksOf(run).errors[0], new Labels(run.grammar, false)).map(plainText);
};

test('finds the cheapest repairs', () => {
  expect(repairsOf(EXPR, '((id')).toEqual(['insert ) ) at the end (then accepted)']);
  expect(repairsOf(sample('json.bnf'), '[1, 2,]')).toContain('delete , at 1:6 (then accepted)');
  expect(repairsOf(EXPR, 'x + y')).toEqual(['replace "x" at 1:1 by id, replace "y" at 1:5 by id (then accepted)']);
  expect(repairsOf('S -> a b c d', 'b d')).toEqual([
    'insert a before b at 1:1, insert c before d at 1:3 (then accepted)',
  ]);
  expect(repairsOf(EXPR, 'id ? id')).toContain('replace "?" at 1:4 by + or * (then accepted)');
});

test('a repair that claims acceptance is accepted', () => {
  let checked = 0;
  holds([dice], (roll) => {
    const grammar = randomGrammar(roll);
    const session = sessionOf(grammar.text, randomInput(roll, grammar));
    const [error] = landmarksOf(session.run).errors;
    for (const { edits, isAccepted } of error ? findRepairs(session.run, error) : []) {
      const tokens = Array.from(session.run.tokens.symbols.subarray(0, -1));
      for (const { kind, index, token } of edits.toReversed())
        tokens.splice(index, kind === 'insert' ? 0 : 1, ...(kind === 'delete' ? [] : [token]));
      expect(sessionOf(session, namesOf(session.grammar, tokens).join(' ')).run.verdict === 'accepted').toBe(
        isAccepted,
      );
      checked++;
    }
  });
  expect(checked).toBeGreaterThan(80);
});

test('says when precedence lost a sentence, and o goes there', () => {
  const model = new Model("%left 'b'\n%left 'a'\n%%\nS: A 'b' | 'a' 'b' 'c'; A: 'a';", 'abc', { rows: 40 }).keys('G');
  expect(model.prose).toContain('the grammar does derive it, but step 2 loses it');
  expect(model.keys('w').prose).toContain("took reduce A → 'a', since 'a' binds tighter than 'b' (g:1)");
  expect([model.keys('o').step, model.state.session.run.verdict]).toEqual([1, 'accepted']);
});

test('sees a second tree only through a conflict that is unresolved', () => {
  const opinionOf = (name, input) => finish(secondOpinion(sessionOf(sample(name), input).run));
  expect(opinionOf('ambiguous.bnf', 'id + id + id')).toMatchObject({ kind: 'ambiguous', partsAt: 6 });
  expect(opinionOf('precedence.bnf', 'id + id + id').kind).toBe('agrees');
  expect(opinionOf('ambiguous.bnf', `${'id + '.repeat(60)})`).kind).toBe('agrees');
});

test('a GLR grammar follows the path that succeeds, and obeys %dprec', () => {
  const rules = "%%\nS: A 'x' 'y' | B 'x' 'z' | A 'k' %dprec 1 | B 'k' %dprec 2; A: 'a'; B: 'a';";
  expect(sessionOf(rules, 'axz').run.verdict).toBe('rejected');
  expect(['axy', 'axz', 'ak'].map((input) => rulesApplied(sessionOf(`%glr-parser\n${rules}`, input)))).toEqual([
    [5, 1],
    [6, 2],
    [6, 4],
  ]);
});

test('lints have a place and a cause', () => {
  const { grammar, table, diagnostics } = parserOf(
    '%token SPARE\n%left +\nlist -> item | lisst + item\nitem -> x | x | loop\nloop -> item',
  );
  const lints = [...diagnostics, ...lintGrammar(grammar), ...lintTable(table)];
  expect(lints.map(({ place, message }) => `${grammar.source.lineOf(place.at)}: ${message}`)).toEqual([
    "3: lisst has no rules, so it is a terminal; did you mean list? If not, write 'lisst'",
    '1: the token SPARE is in no rule',
    '4: rule 4, item -> x, repeats rule 3 at g:4',
    '4: item derives itself (item => loop => item), so a sentence that uses it has endlessly many trees',
    expect.stringMatching(/^5: rule 6, loop -> item, is never reduced: it loses every conflict/),
    expect.stringMatching(/^4: rule 4, item -> x, is never reduced/),
    '2: the precedence of + decides nothing: it settles no conflict',
  ]);
});

test('a token of a rule that is left out is not said to be in no rule', () => {
  const { grammar } = parserOf('%token A B C\n%%\ns: A;\nt: B;');
  expect(lintGrammar(grammar).map(({ message }) => message)).toEqual(['the token C is in no rule']);
});

test.each([
  ['nesting.bnf', 'lr0'],
  ['expr.bnf', 'slr'],
  ['assignment.bnf', 'lalr'],
  ['merged.bnf', 'lr1'],
  ['precedence.bnf', undefined],
])('the first class of %s is %s', (name, method) => {
  expect(
    finish(findClasses(languageOf(sample(name)).grammar, DEFAULT_LIMITS)).find(({ obstacle }) => !obstacle)?.method
      .name,
  ).toBe(method);
});
