import { expect, test } from 'vitest';
import { dotOf } from '../../src/engine/grammar/grammar.js';
import { firstOfRest, nullableRestOf } from '../../src/engine/grammar/sets.js';
import { range } from '../../src/engine/support/int-list.js';
import { itemsOf, kernelOf } from '../../src/engine/tables/automaton.js';
import { complaintOf, EXPR, parserOf, rulesApplied, sample, sessionOf } from '../support/engine.js';
import { dice, holds, randomGrammar, randomInput, randomSentence } from '../support/random.js';

const coreOf = (table, state) => kernelOf(table.automaton, state).toSorted().join();

function itemPairs(table, state) {
  return itemsOf(table.automaton, state).flatMap((item) =>
    table.lookaheadsOf(state, item).map((token) => `${item} ${token}`),
  );
}

/** Canonical LR(1) straight from its definition: states are sets of an item with one lookahead. */
function naiveLr1(grammar) {
  const close = (kernel) => {
    const pairs = new Set(kernel);
    for (const pair of pairs) {
      const [item, token] = pair.split(' ').map(Number);
      if (grammar.items[item] < grammar.terminalCount) continue;
      const following = [
        ...firstOfRest(grammar).members(item + 1),
        ...(nullableRestOf(grammar)[item + 1] ? [token] : []),
      ];
      for (const rule of grammar.rulesOf[grammar.items[item]])
        for (const next of following) pairs.add(`${grammar.rules[rule].firstItem} ${next}`);
    }
    return [...pairs].sort().join();
  };
  const states = new Set([close([`0 ${grammar.end}`])]);
  for (const state of states) {
    const pairs = state.split(',').map((pair) => pair.split(' ').map(Number));
    for (const symbol of range(0, grammar.symbols.length)) {
      const kernel = pairs
        .filter(([item]) => grammar.items[item] === symbol)
        .map(([item, token]) => `${item + 1} ${token}`);
      if (kernel.length > 0) states.add(close(kernel));
    }
  }
  return [...states].sort();
}

test('canonical LR(1) has the states of its definition', () => {
  holds(
    [dice],
    (roll) => {
      const { table, grammar } = parserOf(randomGrammar(roll).text, { method: 'lr1' });
      expect(
        range(0, table.stateCount)
          .map((state) => itemPairs(table, state).sort().join())
          .sort(),
      ).toEqual(naiveLr1(grammar));
    },
    100,
  );
});

test('LALR(1) is canonical LR(1) with the states of one core merged', () => {
  holds([dice], (roll) => {
    const { text } = randomGrammar(roll);
    const merged = (method) => {
      const { table } = parserOf(text, { method });
      const pairs = range(0, table.stateCount).flatMap((state) =>
        itemPairs(table, state).map((pair) => `${coreOf(table, state)}: ${pair}`),
      );
      return [...new Set(pairs)].sort();
    };
    expect(merged('lalr')).toEqual(merged('lr1'));
  });
});

test.each(['lr0', 'slr', 'lalr', 'ielr', 'lr1'])(
  'under %s, a sentence of a conflict-free grammar parses to the tree it came from',
  (method) => {
    let tried = 0;
    holds(
      [dice],
      (roll) => {
        const grammar = randomGrammar(roll);
        const parser = parserOf(grammar.text, { method });
        if (parser.table.conflicts.length > 0) return;
        const { tokens, postorder } = randomSentence(roll, grammar);
        const session = sessionOf(parser, tokens.join(' '));
        expect([session.run.verdict, rulesApplied(session)]).toEqual(['accepted', postorder]);
        tried++;
      },
      600,
    );
    expect(tried).toBeGreaterThan(30);
  },
);

test('IELR(1) accepts what canonical LR(1) accepts and builds the same trees, precedence included', () => {
  let split = 0;
  holds(
    [dice],
    (roll) => {
      const grammar = randomGrammar(roll, { withPrecedence: true });
      const [lalr, ielr, lr1] = ['lalr', 'ielr', 'lr1'].map((method) => parserOf(grammar.text, { method }));
      if (ielr.table.stateCount > lalr.table.stateCount) split++;
      // Walking both automata together covers every input at once.
      const pairs = new Set(['0 0']);
      for (const pair of pairs) {
        const [ours, theirs] = pair.split(' ').map(Number);
        lr1.table.row(theirs).cells.forEach((action, symbol) => {
          const other = ielr.table.row(ours).cells[symbol];
          if (action > 0 && other > 0) pairs.add(`${other} ${action}`);
          else if (action !== 0 && other !== action)
            throw new Error(`IELR has ${other} for ${action} in\n${grammar.text}`);
        });
      }
      const input = randomInput(roll, grammar);
      const treeUnder = (parser) =>
        sessionOf(parser, input).run.verdict === 'accepted' && rulesApplied(sessionOf(parser, input));
      expect(treeUnder(ielr)).toEqual(treeUnder(lr1));
    },
    600,
  );
  expect(split).toBeGreaterThan(30);
});

test('IELR(1) splits only the state that needs it', () => {
  expect(parserOf(sample('merged.bnf'), { method: 'ielr' }).table).toMatchObject({ stateCount: 14, conflicts: [] });
  expect(parserOf(EXPR, { method: 'ielr' }).table.stateCount).toBe(12);
});

test('a contested cell keeps the action that lost', () => {
  const { table } = parserOf('%left +\nE -> E + E | x');
  expect(table.conflicts).toEqual([]);
  expect(table.inadequacies).toMatchObject([
    { state: 4, actions: [3, ~1], chosen: ~1, solvedConflicts: [{ rule: 1, winner: 'reduce' }] },
  ]);
  expect(Array.from(kernelOf(table.automaton, 4), (item) => dotOf(table.grammar, item))).toEqual([3, 1]);
});

test('canonical LR(1) stops at the limit and suggests IELR', () => {
  expect(complaintOf(() => parserOf(EXPR, { method: 'lr1', limits: { states: 15 } }))).toMatch(
    /more than 15 states; try -m ielr.*--max-states/,
  );
});
