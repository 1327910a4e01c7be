// goyacc propagates lookaheads in passes over its states, and marks a state for the next pass when its kernel gains one.
// An empty rule in the closure wipes that mark. So what a state has just given to itself may never be passed on.

import { ruleOf } from '../grammar/grammar.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { successors } from '../support/digraph.js';
import { range } from '../support/int-list.js';
import { type Automaton, goto, kernelOf, type StateId } from './automaton.js';
import { closureInOrder } from './item-order.js';
import { lalrOf } from './lalr.js';
import { type Flow, flowOf, SetPool } from './propagation.js';

interface State {
  readonly flow: Flow;
  /** The flow's `always` sets, as ids. */
  readonly always: readonly number[];
  /** By kernel item: the id of its lookaheads so far. */
  readonly kernel: Int32Array;
  /** An empty rule comes after the transition from the state to itself. */
  readonly losesMark: boolean;
}

/** In the order in which goyacc numbers them. */
function statesOf(automaton: Automaton, pool: SetPool): Map<StateId, State> {
  const { grammar } = automaton;
  const reached = new Set([0]);
  const states = new Map<StateId, State>();
  for (const state of reached) {
    let [hasLooped, losesMark] = [false, false];
    for (const item of closureInOrder(grammar, kernelOf(automaton, state))) {
      const target = grammar.items[item] < 0 ? undefined : goto(automaton, state, grammar.items[item]);
      if (target !== undefined) reached.add(target);
      hasLooped ||= target === state;
      losesMark ||= hasLooped && ruleOf(grammar, item).rhs.length === 0;
    }
    const flow = flowOf(automaton, state);
    const always = flow.inherited.map((_, local) => pool.intern(flow.always.row(local)));
    states.set(state, { flow, always, kernel: new Int32Array(flow.kernelSize), losesMark });
  }
  return states;
}

function slotsOf({ flow, always, kernel }: State, pool: SetPool): number[] {
  const closure = always.map((own, local) =>
    flow.inherited[local].reduce((set, item) => pool.union(set, kernel[item]), own),
  );
  return [...kernel, ...closure];
}

function propagate({ transitions }: Automaton, states: ReadonlyMap<StateId, State>, pool: SetPool): void {
  const marked = new Set(states.keys());
  const passOn = (number: StateId, state: State): void => {
    const slots = slotsOf(state, pool);
    successors(transitions, number).forEach((target, transition) => {
      const { kernel } = states.get(target) as State;
      state.flow.feeds[transition].forEach((slot, item) => {
        const grown = pool.union(kernel[item], slots[slot]);
        if (grown !== kernel[item]) marked.add(target);
        kernel[item] = grown;
      });
    });
    if (state.losesMark) marked.delete(number);
  };
  while (marked.size > 0) for (const [number, state] of states) if (marked.delete(number)) passOn(number, state);
}

export function goyaccLookaheads(automaton: Automaton): BitMatrix {
  const { grammar, reductions, transitions } = automaton;
  const mayLose = (state: StateId): boolean =>
    successors(reductions, state).some((rule) => grammar.rules[rule].rhs.length === 0) &&
    successors(transitions, state).includes(state);
  if (!range(0, automaton.stateCount).some(mayLose)) return lalrOf(automaton).lookaheads;
  const pool = new SetPool(grammar.terminalCount);
  const states = statesOf(automaton, pool);
  const end = new BitMatrix(1, grammar.terminalCount);
  end.add(0, grammar.end);
  (states.get(0) as State).kernel[0] = pool.intern(end.bits);
  propagate(automaton, states, pool);
  const lookaheads = new BitMatrix(reductions.targets.length, grammar.terminalCount);
  for (const [number, state] of states) {
    const slots = slotsOf(state, pool);
    state.flow.reductionSlots.forEach((slot, index) => {
      lookaheads.row(reductions.start[number] + index).set(pool.bitsOf(slots[slot]));
    });
  }
  return lookaheads;
}
