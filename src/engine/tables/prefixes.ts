import { NONE, type SymbolId } from '../grammar/grammar.js';
import { cached } from '../support/cache.js';
import { range } from '../support/int-list.js';
import { type Automaton, goto, type StateId } from './automaton.js';
import type { LrTable } from './lr-table.js';

/** By state: the state before it on a shortest way in. Shifts that the table lacks are taken only where they must be. */
const waysIn = cached((table: LrTable): Int32Array => {
  const { transitions, entrySymbol, stateCount } = table.automaton;
  const before = new Int32Array(stateCount).fill(NONE);
  const isLost = (state: StateId, target: StateId): boolean =>
    (table.inadequacyAt(state, entrySymbol[target])?.chosen ?? target) !== target;
  for (const takesLost of [false, true]) {
    const queue = range(0, stateCount).filter((state) => state === 0 || before[state] !== NONE);
    if (queue.length === stateCount) break;
    for (const state of queue) {
      for (let index = transitions.start[state]; index < transitions.start[state + 1]; index++) {
        const target = transitions.targets[index];
        if (before[target] !== NONE || (!takesLost && isLost(state, target))) continue;
        before[target] = state;
        queue.push(target);
      }
    }
  }
  return before;
});

/** A shortest viable prefix that leads to a state. */
export function prefixOf(table: LrTable, state: StateId): SymbolId[] {
  const prefix: SymbolId[] = [];
  for (let at = state; at > 0; at = waysIn(table)[at]) prefix.push(table.automaton.entrySymbol[at]);
  return prefix.reverse();
}

/** How many of some symbols make a viable prefix, and the state that those lead to. */
export function followPrefix(automaton: Automaton, symbols: readonly SymbolId[]): { length: number; state: StateId } {
  let state = 0;
  for (const [length, symbol] of symbols.entries()) {
    const next = goto(automaton, state, symbol);
    if (next === NONE) return { length, state };
    state = next;
  }
  return { length: symbols.length, state };
}
