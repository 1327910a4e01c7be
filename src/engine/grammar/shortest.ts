import { cached } from '../support/cache.js';
import { PriorityQueue } from '../support/priority-queue.js';
import { type Grammar, type ItemId, NONE, type RuleId, type SymbolId, usesOf } from './grammar.js';

/** `error` counts as many tokens, so that it appears only where nothing else will do. */
const ERROR_LENGTH = 50;

export interface Shortest {
  /** By symbol: the length of its shortest sentence; Infinity if it has none. */
  readonly length: Float64Array;
  /** By nonterminal: the rule that begins that sentence. */
  readonly rule: Int32Array;
  /** By item: the length of the shortest sentence of what follows the dot. */
  readonly restLength: Float64Array;
}

/** Knuth's generalisation of Dijkstra's algorithm to grammars. */
export const shortestOf = cached((grammar: Grammar): Shortest => {
  const { rules, items, itemRule, terminalCount } = grammar;
  const length = new Float64Array(grammar.symbols.length).fill(Infinity);
  const rule = new Int32Array(grammar.symbols.length).fill(NONE);
  const missing = rules.map(({ rhs }) => rhs.length);
  const sums = new Float64Array(rules.length);
  const ready = new PriorityQueue<RuleId>();
  const settle = (symbol: SymbolId, symbolLength: number): void => {
    length[symbol] = symbolLength;
    for (const item of usesOf(grammar)[symbol]) {
      const user = itemRule[item];
      sums[user] += symbolLength;
      if (--missing[user] === 0) ready.push(sums[user], user);
    }
  };
  missing.forEach((count, number) => {
    if (count === 0) ready.push(0, number);
  });
  for (let terminal = 0; terminal < terminalCount; terminal++) {
    settle(terminal, terminal === grammar.error ? ERROR_LENGTH : 1);
  }
  for (let next = ready.pop(); next !== undefined; next = ready.pop()) {
    if (rule[rules[next].lhs] !== NONE) continue;
    rule[rules[next].lhs] = next;
    settle(rules[next].lhs, sums[next]);
  }
  const restLength = new Float64Array(items.length);
  for (let item: ItemId = items.length - 1; item >= 0; item--) {
    if (items[item] >= 0) restLength[item] = length[items[item]] + restLength[item + 1];
  }
  return { length, rule, restLength };
});

/** The shortest sentence that a string of productive symbols derives. */
export function shortestSentence(grammar: Grammar, form: readonly SymbolId[]): SymbolId[] {
  const { rule, length } = shortestOf(grammar);
  const sentence: SymbolId[] = [];
  const pending = form.toReversed();
  for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
    if (symbol < grammar.terminalCount) sentence.push(symbol);
    else if (length[symbol] > 0) for (const part of grammar.rules[rule[symbol]].rhs.toReversed()) pending.push(part);
  }
  return sentence;
}
