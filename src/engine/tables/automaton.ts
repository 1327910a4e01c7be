// Every LR method yields the same structure. Three relations lead from a state: to its kernel items, to its successor
// states in order of symbol, and to the rules it can reduce in order of number. A transition and a reduction are each
// named by their index in that relation's `targets`.
import { type Grammar, type Id, type ItemId, NONE, type RuleId, type SymbolId } from '../grammar/grammar.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { cached } from '../support/cache.js';
import { type Relation, RelationBuilder, successors } from '../support/digraph.js';
import { IntList } from '../support/int-list.js';

export type StateId = Id<'state'>;

export interface Automaton {
  readonly grammar: Grammar;
  readonly stateCount: number;
  /** By state: the symbol on every transition into it. */
  readonly entrySymbol: Int32Array;
  readonly kernels: Relation;
  readonly transitions: Relation;
  readonly reductions: Relation;
}

/** The index of a state's transition on a symbol, or NONE. */
export function findTransition({ transitions, entrySymbol }: Automaton, state: StateId, symbol: SymbolId): number {
  let low = transitions.start[state];
  let high = transitions.start[state + 1] - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const found = entrySymbol[transitions.targets[middle]];
    if (found === symbol) return middle;
    if (found < symbol) low = middle + 1;
    else high = middle - 1;
  }
  return NONE;
}

export function goto(automaton: Automaton, state: StateId, symbol: SymbolId): StateId {
  const transition = findTransition(automaton, state, symbol);
  return transition === NONE ? NONE : automaton.transitions.targets[transition];
}

export function findReduction({ reductions }: Automaton, state: StateId, rule: RuleId): number {
  for (let reduction = reductions.start[state]; reduction < reductions.start[state + 1]; reduction++) {
    if (reductions.targets[reduction] === rule) return reduction;
  }
  return NONE;
}

/** Computes closures in the order in which one writes them by hand: the kernel, then each nonterminal as it comes up. */
export class Closure {
  readonly items: Int32Array;
  private readonly grammar: Grammar;
  private readonly firstItems: Relation;
  private readonly openedIn: Int32Array;
  private round = 0;

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.items = new Int32Array(grammar.items.length);
    this.openedIn = new Int32Array(grammar.symbols.length);
    const firstItems = new RelationBuilder();
    for (const { lhs, firstItem } of grammar.rules) firstItems.add(lhs, firstItem);
    this.firstItems = firstItems.build(grammar.symbols.length);
  }

  /** Fills `items` from a stretch of kernel items, and returns how many there are. */
  close(kernelItems: Int32Array, from: number, to: number): number {
    const { items, openedIn } = this;
    const { items: symbolAt, terminalCount } = this.grammar;
    const { start, targets } = this.firstItems;
    const round = ++this.round;
    let count = 0;
    for (let index = from; index < to; index++) items[count++] = kernelItems[index];
    for (let index = 0; index < count; index++) {
      const symbol = symbolAt[items[index]];
      if (symbol < terminalCount || openedIn[symbol] === round) continue;
      openedIn[symbol] = round;
      for (let rule = start[symbol]; rule < start[symbol + 1]; rule++) items[count++] = targets[rule];
    }
    return count;
  }
}

const closureFor = cached((grammar: Grammar) => new Closure(grammar));

/** A state's kernel items, then its closure items. */
export function itemsOf({ grammar, kernels }: Automaton, state: StateId): ItemId[] {
  const closure = closureFor(grammar);
  const count = closure.close(kernels.targets, kernels.start[state], kernels.start[state + 1]);
  return Array.from(closure.items.subarray(0, count));
}

export function kernelOf(automaton: Automaton, state: StateId): Int32Array {
  return successors(automaton.kernels, state);
}

/** The symbols of a state's transitions, in the order in which the convention numbers their targets. */
export function successorSymbols(automaton: Automaton, state: StateId): SymbolId[] {
  const { grammar, transitions, entrySymbol } = automaton;
  if (grammar.convention === 'bison') {
    const symbols: SymbolId[] = [];
    for (let index = transitions.start[state]; index < transitions.start[state + 1]; index++)
      symbols.push(entrySymbol[transitions.targets[index]]);
    return symbols;
  }
  return [...new Set(itemsOf(automaton, state).map((item) => grammar.items[item]))].filter((symbol) => symbol >= 0);
}

export const predecessorsOf = cached(({ transitions, stateCount }: Automaton): Relation => {
  const predecessors = new RelationBuilder();
  for (let state = 0; state < stateCount; state++) {
    for (let index = transitions.start[state]; index < transitions.start[state + 1]; index++) {
      predecessors.add(transitions.targets[index], state);
    }
  }
  return predecessors.build(stateCount);
});

/** The states from which `distance` transitions lead to a state. */
export function statesBefore(automaton: Automaton, state: StateId, distance: number): StateId[] {
  const predecessors = predecessorsOf(automaton);
  let states = [state];
  for (let step = 0; step < distance; step++) {
    const earlier = new Set<StateId>();
    for (const later of states) for (const predecessor of successors(predecessors, later)) earlier.add(predecessor);
    states = [...earlier];
  }
  return states;
}

/** By state: the terminals that it has a transition on. */
export const shiftsOf = cached(({ grammar, stateCount, transitions, entrySymbol }: Automaton): BitMatrix => {
  const shifts = new BitMatrix(stateCount, grammar.terminalCount);
  for (let state = 0; state < stateCount; state++) {
    for (let index = transitions.start[state]; index < transitions.start[state + 1]; index++) {
      const symbol = entrySymbol[transitions.targets[index]];
      if (symbol < grammar.terminalCount) shifts.add(state, symbol);
    }
  }
  return shifts;
});

/** Lays the rows of a relation out anew: row n of the result is row `rows[n]`. */
function selectRows(relation: Relation, rows: ArrayLike<number>): Relation {
  const start = new Int32Array(rows.length + 1);
  const targets = new IntList(relation.targets.length);
  for (let row = 0; row < rows.length; row++) {
    for (let index = relation.start[rows[row]]; index < relation.start[rows[row] + 1]; index++) {
      targets.push(relation.targets[index]);
    }
    start[row + 1] = targets.length;
  }
  return { start, targets: targets.view() };
}

/** An automaton whose state n has the items of state `cores[n]` of another, with transitions of its own. */
export function overCores(base: Automaton, cores: ArrayLike<StateId>, transitions: Relation): Automaton {
  return {
    grammar: base.grammar,
    stateCount: cores.length,
    entrySymbol: Int32Array.from(cores, (core) => base.entrySymbol[core]),
    kernels: selectRows(base.kernels, cores),
    reductions: selectRows(base.reductions, cores),
    transitions,
  };
}

/** The same automaton with state `order[n]` numbered n. No state in `order` may lead to one that is not. */
export function renumbered(automaton: Automaton, order: readonly StateId[]): Automaton {
  const numberOf = new Int32Array(automaton.stateCount);
  order.forEach((state, number) => {
    numberOf[state] = number;
  });
  const { start, targets } = selectRows(automaton.transitions, order);
  return overCores(automaton, order, { start, targets: targets.map((state) => numberOf[state]) });
}

/** By state: 1 if it can be reached without the transitions that are marked as cut. */
export function reachableStates({ transitions, stateCount }: Automaton, cut?: Uint8Array): Uint8Array {
  const reached = new Uint8Array(stateCount);
  const pending = [0];
  reached[0] = 1;
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    for (let index = transitions.start[state]; index < transitions.start[state + 1]; index++) {
      const target = transitions.targets[index];
      if (reached[target] || cut?.[index]) continue;
      reached[target] = 1;
      pending.push(target);
    }
  }
  return reached;
}
