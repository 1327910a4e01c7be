// A long list of expected tokens, summed up by the nonterminals that they begin.
import { inputTerminals, isTerminal, ownNonterminals, type SymbolId } from '../grammar/grammar.js';
import { firstOf } from '../grammar/sets.js';
import type { Run } from '../run/run.js';
import { reachableByEmpty } from './origins.js';

export interface ExpectedSummary {
  /** Every token that begins one of these is expected. */
  readonly nonterminals: readonly SymbolId[];
  readonly others: readonly SymbolId[];
}

/** A list up to this long is given whole. */
const LONG_LIST = 24;
/** A nonterminal is named only if that saves this many tokens. */
const LEAST_SAVED = 6;
const [MOST_NAMED, MOST_RULES] = [3, 50];

export function summariseExpected(run: Run, step: number, expected: readonly SymbolId[]): ExpectedSummary {
  if (expected.length <= LONG_LIST) return { nonterminals: [], others: expected };
  const { grammar } = run;
  const first = firstOf(grammar);
  const isExpected = new Set(expected);
  const terminals = inputTerminals(grammar);
  // One that an unfinished rule waits for says most, so the others come in only where none of those helps.
  const awaited = run
    .unfinishedAt(step, MOST_RULES)
    .flatMap(({ item }) => reachableByEmpty(grammar, item).map((each) => grammar.items[each]));
  const candidates = [...new Set([...awaited, ...ownNonterminals(grammar)])].filter(
    (symbol) =>
      !isTerminal(grammar, symbol) && terminals.every((token) => isExpected.has(token) || !first.has(symbol, token)),
  );
  const nonterminals: SymbolId[] = [];
  let others = expected;
  while (nonterminals.length < MOST_NAMED) {
    const saved = candidates.map((symbol) => others.filter((token) => first.has(symbol, token)).length);
    const ofAwaited = saved.filter((count, index) => count >= LEAST_SAVED && awaited.includes(candidates[index]));
    const most = (ofAwaited.length > 0 ? ofAwaited : saved).reduce((a, b) => Math.max(a, b), 0);
    if (most < LEAST_SAVED) break;
    const best = candidates[saved.indexOf(most)];
    nonterminals.push(best);
    others = others.filter((token) => !first.has(best, token));
  }
  return { nonterminals, others };
}
