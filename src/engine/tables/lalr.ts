// LALR(1) lookaheads, after DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982):
//   Read(p, A)    = DR(p, A) ∪ ⋃ { Read(r, C) | (p, A) reads (r, C) }
//   Follow(p, A)  = Read(p, A) ∪ ⋃ { Follow(p', B) | (p, A) includes (p', B) }
//   LA(q, A → ω)  = ⋃ { Follow(p, A) | (q, A → ω) lookback (p, A) }
// They hold on any LR automaton: on a split one they are those of IELR or LR(1).
import { dotOf, type ItemId, NONE, ruleOf, type SymbolId } from '../grammar/grammar.js';
import { nullableOf, nullableRestOf } from '../grammar/sets.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { cached } from '../support/cache.js';
import { digraph, RelationBuilder } from '../support/digraph.js';
import { IntList } from '../support/int-list.js';
import {
  type Automaton,
  findReduction,
  findTransition,
  goto,
  kernelOf,
  type StateId,
  shiftsOf,
  statesBefore,
} from './automaton.js';

/** The transitions on nonterminals, numbered densely. Those of a state are the last of its transitions. */
export interface Gotos {
  readonly count: number;
  /** By state: its first goto. */
  readonly start: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

export const gotosOf = cached(({ grammar, stateCount, transitions, entrySymbol }: Automaton): Gotos => {
  const start = new Int32Array(stateCount + 1);
  const from = new IntList();
  const to = new IntList();
  for (let state = 0; state < stateCount; state++) {
    const end = transitions.start[state + 1];
    let first = end;
    while (first > transitions.start[state] && entrySymbol[transitions.targets[first - 1]] >= grammar.terminalCount)
      first--;
    for (let index = first; index < end; index++) {
      from.push(state);
      to.push(transitions.targets[index]);
    }
    start[state + 1] = from.length;
  }
  return { count: from.length, start, from: from.view(), to: to.view() };
});

export function findGoto(automaton: Automaton, gotos: Gotos, state: StateId, nonterminal: SymbolId): number {
  const transition = findTransition(automaton, state, nonterminal);
  return transition === NONE ? NONE : gotos.start[state + 1] - (automaton.transitions.start[state + 1] - transition);
}

/** By state: the terminals that can be read in it, at once or after nullable nonterminals (*reads*). */
export const readsOf = cached((automaton: Automaton): BitMatrix => {
  const { grammar, stateCount, entrySymbol, reductions } = automaton;
  const nullable = nullableOf(grammar);
  const gotos = gotosOf(automaton);
  const read = new BitMatrix(stateCount, grammar.terminalCount);
  read.bits.set(shiftsOf(automaton).bits);
  // Accepting reads the end marker, also where the start rule does not spell it.
  for (let state = 0; state < stateCount; state++) {
    const first = reductions.start[state];
    if (first < reductions.start[state + 1] && reductions.targets[first] === 0) read.add(state, grammar.end);
  }
  const reads = new RelationBuilder();
  for (let index = 0; index < gotos.count; index++) {
    if (nullable[entrySymbol[gotos.to[index]]]) reads.add(gotos.from[index], gotos.to[index]);
  }
  digraph(reads.build(stateCount), read);
  return read;
});

export interface Lalr {
  /** By goto (p, A): the terminals that can follow A when it began in p. */
  readonly follows: BitMatrix;
  /** By reduction. */
  readonly lookaheads: BitMatrix;
}

export const lalrOf = cached((automaton: Automaton): Lalr => computeLalr(automaton, false));

/** Lark and PLY follow the rest of a rule that began in an earlier state as if it had begun in this one. */
export const widenedLookaheads = (automaton: Automaton): BitMatrix => computeLalr(automaton, true).lookaheads;

function computeLalr(automaton: Automaton, walksKernels: boolean): Lalr {
  const { grammar, reductions } = automaton;
  const gotos = gotosOf(automaton);
  const read = readsOf(automaton);
  const follows = new BitMatrix(gotos.count, grammar.terminalCount);
  for (let index = 0; index < gotos.count; index++) follows.addRow(index, read, gotos.to[index]);
  const walker = new RuleWalker(automaton, gotos);
  for (let state = 0; state < automaton.stateCount; state++) walker.walkRulesFrom(state, walksKernels);
  digraph(walker.includes.build(gotos.count), follows);
  const lookaheads = new BitMatrix(reductions.targets.length, grammar.terminalCount);
  walker.lookBack(follows, lookaheads);
  reductions.targets.forEach((rule, reduction) => {
    if (rule === 0) lookaheads.add(reduction, grammar.end);
  });
  return { follows, lookaheads };
}

/**
 * Follows each rule B → β from each goto (p, B). The reduction where it ends *looks back* to that goto, and a goto
 * (q, A) on the way *includes* it if all of β after A is nullable.
 */
class RuleWalker {
  readonly includes = new RelationBuilder();
  /** For each goto in turn, the reduction at which each of its rules ends. */
  private readonly ends = new IntList();
  private readonly automaton: Automaton;
  private readonly gotos: Gotos;
  private readonly nullableRest: Uint8Array;
  private readonly firstMove: Int32Array;

  constructor(automaton: Automaton, gotos: Gotos) {
    this.automaton = automaton;
    this.gotos = gotos;
    this.nullableRest = nullableRestOf(automaton.grammar);
    this.firstMove = new Int32Array(automaton.grammar.symbols.length);
  }

  walkRulesFrom(origin: StateId, walksKernel: boolean): void {
    const { automaton, gotos, firstMove } = this;
    const { grammar, transitions, entrySymbol } = automaton;
    if (gotos.start[origin] === gotos.start[origin + 1]) return;
    for (let index = transitions.start[origin]; index < transitions.start[origin + 1]; index++) {
      firstMove[entrySymbol[transitions.targets[index]]] = transitions.targets[index];
    }
    for (let index = gotos.start[origin]; index < gotos.start[origin + 1]; index++) {
      const alternatives = grammar.rulesOf[entrySymbol[gotos.to[index]]];
      for (let alternative = 0; alternative < alternatives.length; alternative++) {
        const rule = alternatives[alternative];
        this.ends.push(findReduction(automaton, this.walk(origin, grammar.rules[rule].firstItem, index), rule));
      }
    }
    if (!walksKernel) return;
    for (const item of kernelOf(automaton, origin)) {
      const index = findGoto(automaton, gotos, origin, ruleOf(grammar, item).lhs);
      if (index !== NONE) this.walk(origin, item, index);
    }
  }

  /** Follows a rule from an item to its end, for a goto of `origin`, and gives the state there. */
  private walk(origin: StateId, first: ItemId, index: number): StateId {
    const { automaton, gotos, firstMove, nullableRest } = this;
    const { items, terminalCount } = automaton.grammar;
    let state = origin;
    for (let item = first; items[item] >= 0; item++) {
      const symbol = items[item];
      if (symbol >= terminalCount && nullableRest[item + 1])
        this.includes.add(findGoto(automaton, gotos, state, symbol), index);
      state = state === origin ? firstMove[symbol] : goto(automaton, state, symbol);
    }
    return state;
  }

  lookBack(follows: BitMatrix, lookaheads: BitMatrix): void {
    const { gotos, automaton } = this;
    const ends = this.ends.values;
    for (let index = 0, next = 0; index < gotos.count; index++) {
      const last = next + automaton.grammar.rulesOf[automaton.entrySymbol[gotos.to[index]]].length;
      while (next < last) lookaheads.addRow(ends[next++], follows, index);
    }
  }
}

/** The lookaheads of any item of a state, not only of a complete one. */
export function itemLookaheads(automaton: Automaton, state: StateId, item: ItemId): SymbolId[] {
  const { grammar } = automaton;
  if (grammar.itemRule[item] === 0) return [grammar.end];
  const { follows } = lalrOf(automaton);
  const union = new BitMatrix(1, grammar.terminalCount);
  const gotos = gotosOf(automaton);
  for (const origin of statesBefore(automaton, state, dotOf(grammar, item))) {
    union.addRow(0, follows, findGoto(automaton, gotos, origin, ruleOf(grammar, item).lhs));
  }
  return union.members(0);
}
