// The order in which a construction by hand comes upon the items of each state: breadth first, kernel before closure.

import type { Grammar, ItemId, SymbolId } from '../grammar/grammar.js';
import { NONE } from '../grammar/grammar.js';
import { cached, getOrAdd, groupBy } from '../support/cache.js';
import { successors } from '../support/digraph.js';
import { type Limits, refuse } from '../support/limits.js';
import { counted } from '../support/words.js';
import { type Automaton, goto, overCores, type StateId } from './automaton.js';

/** The closure of a kernel, by the symbol after the dot. Complete items are under NONE. */
function closureBySymbol(grammar: Grammar, kernel: readonly ItemId[]): Map<SymbolId, ItemId[]> {
  return groupBy(closureInOrder(grammar, kernel), (item) => Math.max(NONE, grammar.items[item]));
}

const advanced = (items: readonly ItemId[] = []): ItemId[] => items.map((item) => item + 1);

/** By state: its complete items. */
export const completeItemsInOrder = cached((automaton: Automaton): ReadonlyMap<StateId, readonly ItemId[]> => {
  const kernels = new Map<StateId, ItemId[]>([[0, [0]]]);
  const complete = new Map<StateId, ItemId[]>();
  for (const [state, kernel] of kernels) {
    for (const [symbol, items] of closureBySymbol(automaton.grammar, kernel)) {
      if (symbol === NONE) complete.set(state, items);
      else getOrAdd(kernels, goto(automaton, state, symbol), () => advanced(items));
    }
  }
  return complete;
});

/** Each nonterminal's rules come in where it first follows a dot. */
export function closureInOrder({ items, rules, rulesOf }: Grammar, kernel: Iterable<ItemId>): ItemId[] {
  const closure = [...kernel];
  const expanded = new Set<SymbolId>();
  for (const item of closure) {
    if (!expanded.has(items[item])) for (const rule of rulesOf[items[item]] ?? []) closure.push(rules[rule].firstItem);
    expanded.add(items[item]);
  }
  return closure;
}

/** With a state for each order of a kernel's items. */
export function splitByItemOrder(lr0: Automaton, limits: Limits): Automaton {
  const states = [{ core: 0, kernel: [0] }];
  const numbers = new Map<string, StateId>();
  const [start, targets] = [[0], [] as StateId[]];
  for (const { core, kernel } of states) {
    if (states.length > limits.states)
      refuse('states', `the automaton has more than ${counted(limits.states, 'state')}`);
    const closure = closureBySymbol(lr0.grammar, kernel);
    for (const target of successors(lr0.transitions, core)) {
      const next = advanced(closure.get(lr0.entrySymbol[target]));
      targets.push(getOrAdd(numbers, String(next), () => states.push({ core: target, kernel: next }) - 1));
    }
    start.push(targets.length);
  }
  return overCores(
    lr0,
    Int32Array.from(states, ({ core }) => core),
    { start: Int32Array.from(start), targets: Int32Array.from(targets) },
  );
}
