// How lookaheads flow through one LR(0) state. Canonical LR(1) and IELR split states along these flows, and goyacc propagates along them.

import { dotOf, type ItemId, NONE, ruleOf } from '../grammar/grammar.js';
import { nullableRestOf } from '../grammar/sets.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { digraph, RelationBuilder, successors } from '../support/digraph.js';
import { GOLDEN_MULTIPLIER } from '../support/hash.js';
import { type Automaton, itemsOf, kernelOf, type StateId } from './automaton.js';
import { findGoto, gotosOf, readsOf } from './lalr.js';

/**
 * A state has a *slot* for each kernel item and then one for each goto, shared by the closure items of that
 * nonterminal. Every lookahead set in or out of the state is the set of one slot.
 */
export interface Flow {
  readonly kernelSize: number;
  readonly slotOf: (item: ItemId) => number;
  /** By goto of the state: the terminals that follow it whatever the kernel's lookaheads (*always_follows*). */
  readonly always: BitMatrix;
  /** By goto of the state: the kernel items whose lookaheads follow it too (*follow_kernel_items*). */
  readonly inherited: readonly (readonly number[])[];
  /** By transition of the state, by kernel item of its target: the slot that feeds it. */
  readonly feeds: readonly (readonly number[])[];
  /** By reduction of the state: its slot. */
  readonly reductionSlots: readonly number[];
}

export function flowOf(automaton: Automaton, state: StateId): Flow {
  const { grammar } = automaton;
  const gotos = gotosOf(automaton);
  const nullableRest = nullableRestOf(grammar);
  const kernel = kernelOf(automaton, state);
  const firstGoto = gotos.start[state];
  const gotoCount = gotos.start[state + 1] - firstGoto;
  const localGoto = (nonterminal: number): number => findGoto(automaton, gotos, state, nonterminal) - firstGoto;
  const slotOf = (item: ItemId): number =>
    item === 0 || dotOf(grammar, item) > 0
      ? kernel.indexOf(item)
      : kernel.length + localGoto(ruleOf(grammar, item).lhs);

  // A large automaton has very many transitions, and Array.from over a view of each kernel takes most of the time.
  const feedOf = (target: StateId): number[] => {
    const { start, targets: items } = automaton.kernels;
    const feed = new Array<number>(start[target + 1] - start[target]);
    for (let index = 0; index < feed.length; index++) feed[index] = slotOf(items[start[target] + index] - 1);
    return feed;
  };

  const always = new BitMatrix(gotoCount, grammar.terminalCount);
  const inherited = new BitMatrix(gotoCount, kernel.length);
  if (gotoCount > 0) {
    const read = readsOf(automaton);
    for (let local = 0; local < gotoCount; local++) always.addRow(local, read, gotos.to[firstGoto + local]);
    const includes = new RelationBuilder();
    itemsOf(automaton, state).forEach((item, index) => {
      if (grammar.items[item] < grammar.terminalCount || !nullableRest[item + 1]) return;
      if (index < kernel.length) inherited.add(localGoto(grammar.items[item]), index);
      else includes.add(localGoto(grammar.items[item]), slotOf(item) - kernel.length);
    });
    const relation = includes.build(gotoCount);
    digraph(relation, always);
    digraph(relation, inherited);
  }
  return {
    kernelSize: kernel.length,
    slotOf,
    always,
    inherited: Array.from({ length: gotoCount }, (_, local) => inherited.members(local)),
    feeds: Array.from(successors(automaton.transitions, state), feedOf),
    reductionSlots: Array.from(successors(automaton.reductions, state), (rule) =>
      slotOf(grammar.rules[rule].firstItem + grammar.rules[rule].rhs.length),
    ),
  };
}

/** Sets of terminals, each stored once, so that equal sets have equal ids. Set 0 is empty. */
export class SetPool {
  private readonly sets: Int32Array[] = [];
  private readonly lastWithHash = new Map<number, number>();
  private readonly earlierWithHash: number[] = [];
  private readonly unions: Map<number, number>[] = [];

  constructor(terminalCount: number) {
    this.intern(new BitMatrix(1, terminalCount).bits);
  }

  intern(bits: Int32Array): number {
    let hash = 0;
    for (let word = 0; word < bits.length; word++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ bits[word], GOLDEN_MULTIPLIER);
    const last = this.lastWithHash.get(hash >> 2) ?? NONE;
    for (let id = last; id !== NONE; id = this.earlierWithHash[id]) {
      let word = 0;
      while (word < bits.length && bits[word] === this.sets[id][word]) word++;
      if (word === bits.length) return id;
    }
    this.lastWithHash.set(hash >> 2, this.sets.length);
    this.earlierWithHash.push(last);
    this.unions.push(new Map());
    return this.sets.push(bits) - 1;
  }

  bitsOf(set: number): Int32Array {
    return this.sets[set];
  }

  union(a: number, b: number): number {
    if (a === b || b === 0) return a;
    if (a === 0) return b;
    let id = this.unions[a].get(b);
    if (id === undefined) {
      const bits = this.sets[a].slice();
      for (let word = 0; word < bits.length; word++) bits[word] |= this.sets[b][word];
      id = this.intern(bits);
      this.unions[a].set(b, id);
    }
    return id;
  }
}
