// CYK on the grammar as it is written. In place of Chomsky normal form it counts, for each stretch of the input, the
// ways in which each symbol and each beginning of a rule derives it. It shares nothing with the LR and LL tables.
//   ways(A → αX•β, i, k) = Σj ways(A → α•Xβ, i, j) × ways(X, j, k). After Younger (1967) and Graham, Harrison and Ruzzo (1980).
import { type Grammar, goalOf, NONE, ruleOf, type SymbolId, usesOf } from '../grammar/grammar.js';
import { nullableRestOf } from '../grammar/sets.js';
import { cached } from '../support/cache.js';
import type { Task } from '../support/task.js';

/** A number of trees. Counts stop growing at MANY. */
export type Count = bigint;
export const ENDLESS: Count = -1n;
export const MANY: Count = 10n ** 200n;

const capped = (count: Count): Count => (count > MANY ? MANY : count);
const sum = (a: Count, b: Count): Count => (a === ENDLESS || b === ENDLESS ? ENDLESS : capped(a + b));
const product = (a: Count, b: Count): Count =>
  a === 0n || b === 0n ? 0n : a === ENDLESS || b === ENDLESS ? ENDLESS : capped(a * b);

/** Keys below the number of symbols are symbols. The rest are items, and stand for what is before the dot. */
type Cell = Map<number, Count>;

/** By key: the number of ways to derive the empty string. */
const emptyCountsOf = cached((grammar: Grammar): Count[] => {
  const { rules, symbols, items } = grammar;
  const emptyRules = rules.filter(({ firstItem }) => nullableRestOf(grammar)[firstItem]);
  const counts: Count[] = new Array(symbols.length + items.length).fill(0n);
  const rulesLeft = new Int32Array(symbols.length);
  const partsLeft = new Map(emptyRules.map((rule) => [rule, rule.rhs.length]));
  for (const { lhs } of emptyRules) rulesLeft[lhs]++;
  const ready = emptyRules.filter(({ rhs }) => rhs.length === 0);
  for (const { lhs, rhs } of ready) {
    counts[lhs] = sum(
      counts[lhs],
      rhs.reduce((ways: Count, symbol) => product(ways, counts[symbol]), 1n),
    );
    if (--rulesLeft[lhs] > 0) continue;
    for (const user of usesOf(grammar)[lhs].map((item) => ruleOf(grammar, item))) {
      if (partsLeft.has(user) && partsLeft.set(user, (partsLeft.get(user) as number) - 1).get(user) === 0)
        ready.push(user);
    }
  }
  // What never became ready depends on a cycle.
  for (const { lhs } of emptyRules) if (rulesLeft[lhs] > 0) counts[lhs] = ENDLESS;
  items.forEach((_, item) => {
    counts[symbols.length + item] =
      item === ruleOf(grammar, item).firstItem
        ? 1n
        : product(counts[symbols.length + item - 1], counts[items[item - 1]]);
  });
  return counts;
});

/** What a key's count adds to within one cell, and how many times over: all else in the rule is empty there. */
function* consequences(grammar: Grammar, key: number): Generator<[number, Count]> {
  const base = grammar.symbols.length;
  const empty = emptyCountsOf(grammar);
  if (key < base) {
    for (const item of usesOf(grammar)[key]) if (empty[base + item] !== 0n) yield [base + item + 1, empty[base + item]];
  } else if (grammar.items[key - base] < 0) yield [ruleOf(grammar, key - base).lhs, 1n];
  else if (empty[grammar.items[key - base]] !== 0n) yield [key + 1, empty[grammar.items[key - base]]];
}

function close(grammar: Grammar, cell: Cell): void {
  const waiting = new Map([...cell.keys()].map((key) => [key, 0]));
  for (const key of waiting.keys())
    for (const [next] of consequences(grammar, key)) waiting.set(next, (waiting.get(next) ?? 0) + 1);
  const ready = [...waiting.keys()].filter((key) => waiting.get(key) === 0);
  for (const key of ready) {
    for (const [next, times] of consequences(grammar, key)) {
      cell.set(next, sum(cell.get(next) ?? 0n, product(cell.get(key) ?? 0n, times)));
      if (waiting.set(next, (waiting.get(next) as number) - 1).get(next) === 0) ready.push(next);
    }
  }
  for (const [key, left] of waiting) if (left > 0) cell.set(key, ENDLESS);
}

export interface CykTriangle {
  readonly treeCount: Count;
  /** The nonterminals that derive `length` tokens from `from` on. */
  nonterminalsAt(from: number, length: number): SymbolId[];
}

/** Moves the dot of each item on the left over the symbol that the right derives. */
function addJoined({ items, symbols }: Grammar, cell: Cell, left: Cell, right: Cell): void {
  if (right.size === 0) return;
  const base = symbols.length;
  for (const [key, ways] of left) {
    const more = key >= base && items[key - base] >= 0 ? right.get(items[key - base]) : undefined;
    if (more !== undefined) cell.set(key + 1, sum(cell.get(key + 1) ?? 0n, product(ways, more)));
  }
}

export function* runCyk(grammar: Grammar, tokens: readonly SymbolId[]): Task<CykTriangle> {
  const base = grammar.symbols.length;
  const cells: Cell[][] = [[]];
  for (let length = 1; length <= tokens.length; length++) {
    cells[length] = [];
    for (let from = 0; from + length <= tokens.length; from++) {
      const cell: Cell = new Map(length === 1 && tokens[from] !== NONE ? [[tokens[from], 1n]] : []);
      for (let split = 1; split < length; split++)
        addJoined(grammar, cell, cells[split][from], cells[length - split][from + split]);
      close(grammar, cell);
      cells[length][from] = cell;
    }
    yield `CYK: stretches of ${length} tokens`;
  }
  const goal = base + goalOf(grammar).length;
  return {
    treeCount: tokens.length === 0 ? emptyCountsOf(grammar)[goal] : (cells[tokens.length][0].get(goal) ?? 0n),
    nonterminalsAt: (from, length) =>
      [...cells[length][from].keys()].filter((key) => key > grammar.terminalCount && key < base).sort((a, b) => a - b),
  };
}
