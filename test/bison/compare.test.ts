import { expect, test } from 'vitest';
import { landmarksOf } from '../../src/engine/run/run.js';
import { createParser } from '../../src/index.js';
import { folderWith } from '../support/cli.js';
import { parserOf, sample, sessionOf, stepsOf } from '../support/engine.js';
import { dice, holds, pick, randomGrammar, randomInput } from '../support/random.js';
import { crowdedGrammar, declaredGrammar, listGrammar, recoveringGrammar } from './grammars.js';
import { bisonParser, bisonTable, withoutCovered } from './oracle.js';

function ourTable(grammar) {
  const parser = createParser(grammar);
  const states = Array.from({ length: parser.stateCount }, (_, number) => {
    const { actions, gotos, ...state } = parser.state(number);
    return withoutCovered({ ...state, cells: { ...actions, ...gotos } });
  });
  return { rules: parser.rules, states, conflicts: parser.conflicts };
}

test("the sample's table is Bison's", () => {
  expect(ourTable(sample('tiny.y'))).toEqual(bisonTable(folderWith(), sample('tiny.y')));
});

test("LALR tables are Bison's, number for number", () => {
  const folder = folderWith();
  let compared = 0;
  holds(
    [dice],
    (roll) => {
      const grammar = declaredGrammar(roll);
      const theirs = bisonTable(folder, grammar);
      if (!theirs) return;
      expect(ourTable(grammar), grammar).toEqual(theirs);
      compared++;
    },
    300,
  );
  expect(compared).toBeGreaterThan(200);
});

test("cells of three actions or more are settled and counted as Bison's are", () => {
  const folder = folderWith();
  let crowded = 0;
  holds(
    [dice],
    (roll) => {
      const grammar = crowdedGrammar(roll);
      expect(ourTable(grammar), grammar).toEqual(bisonTable(folder, grammar));
      if (parserOf(grammar).table.inadequacies.some(({ actions }) => actions.length > 2)) crowded++;
    },
    100,
  );
  expect(crowded).toBeGreaterThan(50);
});

test("after an error, as many are reported as Bison's parser reports", () => {
  const folder = folderWith();
  const counts = new Set();
  holds(
    [dice],
    (roll) => {
      const grammar = listGrammar(roll);
      const [ours, theirs] = [parserOf(grammar), bisonParser(folder, grammar)];
      for (let turn = 0; turn < 30; turn++) {
        const input = Array.from({ length: 3 + roll(6) }, () => pick(roll, ['a;', 'ab;', 'a', 'b', ';', 'b;'])).join(
          '',
        );
        const { verdict, log } = theirs(input);
        if (verdict === 'loop') continue;
        const { run } = sessionOf(ours, input);
        const reported = log.split('syntax error').length - 1;
        expect([run.verdict, landmarksOf(run).errors.length], `${grammar}on ${input}`).toEqual([verdict, reported]);
        counts.add(reported);
      }
    },
    12,
  );
  expect([...counts]).toEqual(expect.arrayContaining([1, 2, 3]));
});

test("IELR tables are about the size of Bison's", () => {
  const folder = folderWith();
  const totals = { ours: 0, theirs: 0 };
  holds(
    [dice],
    (roll) => {
      const grammar = `%define lr.type ielr\n${randomGrammar(roll, { withPrecedence: true }).yacc}`;
      const theirs = bisonTable(folder, grammar);
      // Bison 3.8.2 gives no report for a few of these.
      if (!theirs) return;
      totals.ours += createParser(grammar).stateCount;
      totals.theirs += theirs.states.length;
    },
    150,
  );
  expect(Math.abs(totals.ours / totals.theirs - 1)).toBeLessThan(0.05);
});

test("parses are Bison's move for move, with recovery, yyerrok, yyclearin and LAC", () => {
  const folder = folderWith();
  const verdicts = new Set();
  holds(
    [dice],
    (roll) => {
      const grammar = recoveringGrammar(roll);
      const [ours, theirs] = [parserOf(grammar.yacc), bisonParser(folder, grammar.yacc)];
      for (const input of Array.from(
        { length: 8 },
        () => `${randomInput(roll, grammar)} ${roll(2) ? randomInput(roll, grammar) : ''}`,
      )) {
        const { verdict, log } = theirs(input);
        const session = sessionOf(ours, input);
        verdicts.add(verdict);
        // With LAC, Bison runs out of memory in its trial where the parser proper would loop.
        if (log.includes('memory exhausted') || (verdict === 'loop' && grammar.yacc.includes('lac'))) continue;
        expect(session.run.verdict, `${grammar.yacc}on ${input}`).toBe(verdict);
        if (verdict === 'loop') continue;
        const moves = stepsOf(session).flatMap(({ action, rule }) => (action === 'shift' ? ['s'] : rule ? [rule] : []));
        const theirMoves = Array.from(
          log.matchAll(/^(?:Shifting |Reducing stack by rule (\d+))/gm),
          ([, rule]) => Number(rule) || 's',
        );
        expect(moves, `${grammar.yacc}on ${input}`).toEqual(theirMoves);
      }
    },
    80,
  );
  expect([...verdicts]).toEqual(expect.arrayContaining(['accepted', 'recovered', 'rejected']));
});
