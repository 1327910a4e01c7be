import { expect, test } from 'vitest';
import { landmarksOf } from '../../src/engine/run/run.js';
import { range } from '../../src/engine/support/int-list.js';
import { meetsExpectation } from '../../src/engine/tables/parsing-table.js';
import { stateJson } from '../../src/render/json/shapes.js';
import { parserOf, sessionOf } from '../support/engine.js';

test.each([
  ['b ; a b ;', 1],
  ['b ; a ; b ;', 2],
])('an error is reported again only after three tokens: %s', (input, reported) => {
  const { run } = sessionOf("%%\ns: %empty | s 'a' ';' | s error ';';", input);
  expect([run.verdict, landmarksOf(run).errors.length]).toEqual(['recovered', reported]);
});

test('a cell counts one reduce/reduce conflict for each rule past the first', () => {
  const counts = (more) =>
    parserOf(`%%\ns: a 'z' | b 'z' | c 'z' ${more}; a: 'x'; b: 'x'; c: 'x';`).table.conflictCounts;
  expect(counts('')).toEqual({ shiftReduce: 0, reduceReduce: 2 });
  expect(counts("| 'x' 'z'")).toEqual({ shiftReduce: 1, reduceReduce: 2 });
});

const defaultsOf = (text) => {
  const { table } = parserOf(text);
  return range(0, table.stateCount).flatMap((state) =>
    table.row(state).readsLookahead ? stateJson(table, state).default : [],
  );
};

test('of reductions with as many cells the first is the default, and a state that shifts error has none', () => {
  expect(defaultsOf("%%\ns: a 'y' | b 'z'; a: 'x'; b: 'x';").filter(Boolean)).toEqual(['r3']);
  expect(defaultsOf("%%\ns: 'x' | 'x' error 'y';").filter(Boolean)).toEqual([]);
});

test('yyclearin discards nothing where no lookahead has been read', () => {
  expect(sessionOf("%%\ns: a 'y'; a: 'x' { yyclearin; };", 'x y').run.verdict).toBe('accepted');
});

test('under %no-default-prec a rule has no precedence of its own', () => {
  const conflictsWith = (line) => parserOf(`${line}\n%left '+'\n%%\ne: e '+' e | 'n';`).table.conflicts.length;
  expect([conflictsWith(''), conflictsWith('%no-default-prec')]).toEqual([0, 1]);
});

test('%expect does not excuse a reduce/reduce conflict', () => {
  expect(meetsExpectation(parserOf("%expect 0\n%%\ns: a | b; a: 'x'; b: 'x';").table)).toBe(false);
});

test('of the rules that an error is within, the one that has come furthest is named', () => {
  const { run } = sessionOf('S -> B x | a B y | a b z\nB -> b w', 'a b a');
  const [{ item, from }] = run.unfinishedAt(run.timeline.length, 1);
  expect([run.grammar.itemRule[item], from]).toEqual([3, 0]);
});
