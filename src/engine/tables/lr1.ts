// A canonical LR(1) state is an LR(0) state, its core, with a set of lookaheads for each kernel item.
//   CLOSURE adds [B → •γ, b] for each [A → α•Bβ, a] and each b ∈ FIRST(βa).
// Knuth, "On the translation of languages from left to right" (1965); Dragon Book, 2nd edition, algorithm 4.53.

import type { ItemId, SymbolId } from '../grammar/grammar.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { FNV_PRIME, SMALL_INTEGER_MASK } from '../support/hash.js';
import { IntList } from '../support/int-list.js';
import { type Limits, refuse } from '../support/limits.js';
import type { Task } from '../support/task.js';
import { counted } from '../support/words.js';
import { type Automaton, findTransition, overCores, type StateId, successorSymbols } from './automaton.js';
import { type Flow, flowOf, SetPool } from './propagation.js';

const STATES_PER_PAUSE = 256;

export interface WithLookaheads {
  readonly automaton: Automaton;
  /** By reduction. */
  readonly lookaheads: BitMatrix;
  /** The lookaheads of any item, where the construction has them at hand. */
  readonly itemLookaheads?: (state: StateId, item: ItemId) => SymbolId[];
}

export function* buildLr1(lr0: Automaton, limits: Limits): Task<WithLookaheads> {
  const builder = new Lr1Builder(lr0);
  for (let state = 0; state < builder.cores.length; state++) {
    builder.expand(state);
    if (builder.cores.length > limits.states) {
      const advice = 'try -m ielr, which parses the same way with about as few states as LALR(1)';
      refuse('states', `canonical LR(1) needs more than ${counted(limits.states, 'state')}; ${advice}`);
    }
    if ((state + 1) % STATES_PER_PAUSE === 0) yield `LR(1) automaton: ${counted(builder.cores.length, 'state')}`;
  }
  return builder.result();
}

interface Core {
  readonly flow: Flow;
  /** The flow's `always` sets, as ids. */
  readonly always: readonly number[];
  /** Its transitions, counted from 0, in the order in which their targets are numbered. */
  readonly order: readonly number[];
  /** The slots and successors of the last state that had this core. The next one mostly differs in few slots. */
  readonly slots: Int32Array;
  readonly targets: Int32Array;
}

class Lr1Builder {
  readonly cores = new IntList();
  private readonly lr0: Automaton;
  private readonly pool: SetPool;
  private readonly knownCores: Core[] = [];
  private readonly setStart = new IntList();
  private readonly kernelSets = new IntList();
  private readonly lastWithHash = new Map<number, StateId>();
  private readonly earlierWithHash = new IntList();
  private readonly transitionStart = new IntList();
  private readonly transitionTargets = new IntList();
  private readonly reductionSets = new IntList();
  private readonly changed: Uint8Array;

  constructor(lr0: Automaton) {
    const { grammar } = lr0;
    this.lr0 = lr0;
    this.pool = new SetPool(grammar.terminalCount);
    this.changed = new Uint8Array(grammar.items.length + grammar.symbols.length);
    const end = new BitMatrix(1, grammar.terminalCount);
    end.add(0, grammar.end);
    this.transitionStart.push(0);
    this.stateFor(0, [0], Int32Array.of(this.pool.intern(end.bits)));
  }

  expand(state: StateId): void {
    const core = this.cores.values[state];
    this.knownCores[core] ??= this.describe(core);
    const { flow, always, order, slots, targets } = this.knownCores[core];
    const { changed } = this;
    for (let slot = 0; slot < slots.length; slot++) {
      const local = slot - flow.kernelSize;
      let set = local < 0 ? this.kernelSets.values[this.setStart.values[state] + slot] : always[local];
      // Indexed loops, because much of a build runs before the compiler has optimised iterators away.
      for (let index = 0; local >= 0 && index < flow.inherited[local].length; index++)
        set = this.pool.union(set, slots[flow.inherited[local][index]]);
      changed[slot] = slots[slot] === set ? 0 : 1;
      slots[slot] = set;
    }
    const { start, targets: coreTargets } = this.lr0.transitions;
    for (let index = 0; index < order.length; index++) {
      const transition = order[index];
      const feed = flow.feeds[transition];
      let isSame = true;
      for (let item = 0; isSame && item < feed.length; item++) isSame = changed[feed[item]] === 0;
      if (!isSame) targets[transition] = this.stateFor(coreTargets[start[core] + transition], feed, slots);
    }
    for (let transition = 0; transition < targets.length; transition++)
      this.transitionTargets.push(targets[transition]);
    this.transitionStart.push(this.transitionTargets.length);
    for (let index = 0; index < flow.reductionSlots.length; index++)
      this.reductionSets.push(slots[flow.reductionSlots[index]]);
  }

  private describe(core: StateId): Core {
    const { lr0 } = this;
    const flow = flowOf(lr0, core);
    return {
      flow,
      always: flow.inherited.map((_, local) => this.pool.intern(flow.always.row(local))),
      order: successorSymbols(lr0, core).map(
        (symbol) => findTransition(lr0, core, symbol) - lr0.transitions.start[core],
      ),
      slots: new Int32Array(flow.kernelSize + flow.inherited.length).fill(-1),
      targets: new Int32Array(flow.feeds.length),
    };
  }

  private stateFor(core: StateId, feed: readonly number[], slots: Int32Array): StateId {
    let hash: number = core;
    for (let item = 0; item < feed.length; item++)
      hash = (Math.imul(hash, FNV_PRIME) + slots[feed[item]]) & SMALL_INTEGER_MASK;
    const last = this.lastWithHash.get(hash) ?? -1;
    for (let state = last; state >= 0; state = this.earlierWithHash.values[state]) {
      let isSame = this.cores.values[state] === core;
      const first = this.setStart.values[state];
      for (let item = 0; isSame && item < feed.length; item++)
        isSame = this.kernelSets.values[first + item] === slots[feed[item]];
      if (isSame) return state;
    }
    this.lastWithHash.set(hash, this.cores.length);
    this.earlierWithHash.push(last);
    this.setStart.push(this.kernelSets.length);
    for (let item = 0; item < feed.length; item++) this.kernelSets.push(slots[feed[item]]);
    this.cores.push(core);
    return this.cores.length - 1;
  }

  result(): WithLookaheads {
    const transitions = { start: this.transitionStart.view(), targets: this.transitionTargets.view() };
    const lookaheads = new BitMatrix(this.reductionSets.length, this.lr0.grammar.terminalCount);
    this.reductionSets.view().forEach((set, reduction) => {
      lookaheads.bits.set(this.pool.bitsOf(set), reduction * lookaheads.words);
    });
    const automaton = overCores(this.lr0, this.cores.view(), transitions);
    return { automaton, lookaheads, itemLookaheads: (state, item) => this.itemLookaheads(state, item) };
  }

  private itemLookaheads(state: StateId, item: ItemId): SymbolId[] {
    const { flow, always } = this.knownCores[this.cores.values[state]];
    const kernelSet = (slot: number): number => this.kernelSets.values[this.setStart.values[state] + slot];
    const local = flow.slotOf(item) - flow.kernelSize;
    const sets = local < 0 ? [kernelSet(flow.slotOf(item))] : [always[local], ...flow.inherited[local].map(kernelSet)];
    const members = new BitMatrix(1, this.lr0.grammar.terminalCount);
    members.bits.set(this.pool.bitsOf(sets.reduce((a, b) => this.pool.union(a, b))));
    return members.members(0);
  }
}
