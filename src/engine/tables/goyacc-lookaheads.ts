// goyacc propagates lookaheads in passes over its states, and marks a state for the next pass when its kernel gains one.
// An empty rule in the closure wipes that mark. So what a state has just given to itself may never be passed on.

import { dotOf, type ItemId, ruleOf } from '../grammar/grammar.js';
import { nullableRestOf } from '../grammar/sets.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { successors } from '../support/digraph.js';
import { IntList, range } from '../support/int-list.js';
import { type Automaton, findReduction, goto, kernelOf, type StateId } from './automaton.js';
import { closureInOrder } from './item-order.js';
import { findGoto, gotosOf, lalrOf, readsOf } from './lalr.js';

/** The rows of the sets are the kernel items of all states, and after them the gotos. */
interface Flows {
  /** Pairs of rows, to and from, within the state's closure. */
  readonly within: Int32Array;
  /** Triples: a row of another state's kernel, the row that it gets from, and that state. */
  readonly onward: Int32Array;
  /** Pairs: a reduction, and the row that it gets from. */
  readonly complete: Int32Array;
  /** An empty rule comes after the transition from the state to itself. */
  readonly losesMark: boolean;
}

function flowsOf(automaton: Automaton, state: StateId): Flows {
  const { grammar, kernels } = automaton;
  const [gotos, nullableRest] = [gotosOf(automaton), nullableRestOf(grammar)];
  const gotoRow = (nonterminal: number): number =>
    kernels.targets.length + findGoto(automaton, gotos, state, nonterminal);
  const kernelRow = (of: StateId, item: ItemId): number => kernels.targets.indexOf(item, kernels.start[of]);
  const [within, onward, complete] = [new IntList(), new IntList(), new IntList()];
  let [hasLooped, losesMark] = [false, false];
  for (const item of closureInOrder(grammar, kernelOf(automaton, state))) {
    const symbol = grammar.items[item];
    const isKernel = item === 0 || dotOf(grammar, item) > 0;
    const row = isKernel ? kernelRow(state, item) : gotoRow(ruleOf(grammar, item).lhs);
    if (symbol < 0) {
      for (const value of [findReduction(automaton, state, grammar.itemRule[item]), row]) complete.push(value);
      losesMark ||= hasLooped && !isKernel;
      continue;
    }
    if (symbol >= grammar.terminalCount && nullableRest[item + 1])
      for (const value of [gotoRow(symbol), row]) within.push(value);
    const target = goto(automaton, state, symbol);
    for (const value of [kernelRow(target, item + 1), row, target]) onward.push(value);
    hasLooped ||= target === state;
  }
  return { within: within.view(), onward: onward.view(), complete: complete.view(), losesMark };
}

function close(sets: BitMatrix, { within }: Flows): void {
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (let at = 0; at < within.length; at += 2) if (sets.growRow(within[at], sets, within[at + 1])) hasGrown = true;
  }
}

/** By state, in the order in which goyacc numbers them. */
function allFlows(automaton: Automaton): Map<StateId, Flows> {
  const states = new Set([0]);
  const all = new Map<StateId, Flows>();
  for (const state of states) {
    const flows = flowsOf(automaton, state);
    for (let at = 2; at < flows.onward.length; at += 3) states.add(flows.onward[at]);
    all.set(state, flows);
  }
  return all;
}

function passOn(sets: BitMatrix, state: StateId, flows: Flows, marked: Set<StateId>): void {
  const { onward } = flows;
  close(sets, flows);
  const loops: [to: number, from: BitMatrix][] = [];
  for (let at = 0; at < onward.length; at += 3) {
    if (onward[at + 2] === state) loops.push([onward[at], sets.copyOfRow(onward[at + 1])]);
    else if (sets.growRow(onward[at], sets, onward[at + 1])) marked.add(onward[at + 2]);
  }
  // All that is passed on is as it was before the state gave to itself.
  for (const [to, from] of loops) if (sets.growRow(to, from, 0) && !flows.losesMark) marked.add(state);
}

export function goyaccLookaheads(automaton: Automaton): BitMatrix {
  const { grammar, kernels, reductions, transitions } = automaton;
  const mayLose = (state: StateId): boolean =>
    successors(reductions, state).some((rule) => grammar.rules[rule].rhs.length === 0) &&
    successors(transitions, state).includes(state);
  if (!range(0, automaton.stateCount).some(mayLose)) return lalrOf(automaton).lookaheads;
  const [gotos, read, all] = [gotosOf(automaton), readsOf(automaton), allFlows(automaton)];
  const sets = new BitMatrix(kernels.targets.length + gotos.count, grammar.terminalCount);
  for (let index = 0; index < gotos.count; index++) sets.addRow(kernels.targets.length + index, read, gotos.to[index]);
  sets.add(0, grammar.end);
  for (const marked = new Set(all.keys()); marked.size > 0; )
    for (const [state, flows] of all) if (marked.delete(state)) passOn(sets, state, flows, marked);
  const lookaheads = new BitMatrix(reductions.targets.length, grammar.terminalCount);
  for (const flows of all.values()) {
    close(sets, flows);
    for (let at = 0; at < flows.complete.length; at += 2)
      lookaheads.addRow(flows.complete[at], sets, flows.complete[at + 1]);
  }
  return lookaheads;
}
