import { expect, test } from 'vitest';
import { landmarksOf } from '../../src/engine/run/run.js';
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
