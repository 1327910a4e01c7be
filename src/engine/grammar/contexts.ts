import { cached } from '../support/cache.js';
import { PriorityQueue } from '../support/priority-queue.js';
import { dotOf, type Grammar, type ItemId, NONE, type RuleId, restOf, ruleOf, type SymbolId } from './grammar.js';
import { shortestOf } from './shortest.js';

interface Contexts {
  /** By symbol: the fewest tokens that stand round it in a sentence; Infinity if it is in none. */
  readonly length: Float64Array;
  /** By symbol: where it is used in that sentence. */
  readonly use: Int32Array;
}

const contextsOf = cached((grammar: Grammar): Contexts => {
  const shortest = shortestOf(grammar);
  const length = new Float64Array(grammar.symbols.length).fill(Infinity);
  const use = new Int32Array(grammar.symbols.length).fill(NONE);
  const queue = new PriorityQueue<[SymbolId, number, ItemId]>();
  queue.push(0, [grammar.rules[0].lhs, 0, NONE]);
  for (let next = queue.pop(); next; next = queue.pop()) {
    const [symbol, around, item] = next;
    if (length[symbol] < Infinity) continue;
    length[symbol] = around;
    use[symbol] = item;
    for (const { rhs, firstItem } of grammar.rulesOf[symbol].map((rule) => grammar.rules[rule])) {
      if (shortest.restLength[firstItem] === Infinity) continue;
      rhs.forEach((part, dot) => {
        const further = around + shortest.restLength[firstItem] - shortest.length[part];
        if (part >= grammar.terminalCount && length[part] === Infinity)
          queue.push(further, [part, further, firstItem + dot]);
      });
    }
  }
  return { length, use };
});

/** The length of the shortest sentence that uses a rule; Infinity if none does. */
export function lengthWithRule(grammar: Grammar, rule: RuleId): number {
  const { lhs, firstItem } = grammar.rules[rule];
  return contextsOf(grammar).length[lhs] + shortestOf(grammar).restLength[firstItem];
}

/** The uses that hold a nonterminal in its shortest sentence, from the inside out. Undefined if it is in none. */
export function usesAround(grammar: Grammar, nonterminal: SymbolId): ItemId[] | undefined {
  const { use, length } = contextsOf(grammar);
  const uses: ItemId[] = [];
  for (let item = use[nonterminal]; item !== NONE; item = use[ruleOf(grammar, item).lhs]) uses.push(item);
  return length[nonterminal] < Infinity ? uses : undefined;
}

/** A sentential form whose shortest sentence is that sentence. */
export function formWithRule(grammar: Grammar, rule: RuleId): SymbolId[] {
  const uses = usesAround(grammar, grammar.rules[rule].lhs) ?? [];
  const before = uses.map((item) => ruleOf(grammar, item).rhs.slice(0, dotOf(grammar, item)));
  return [...before.reverse(), grammar.rules[rule].rhs, ...uses.map((item) => restOf(grammar, item + 1))].flat();
}
