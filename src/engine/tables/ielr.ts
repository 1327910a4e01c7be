// IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
// grammars with conflict resolution" (2010). An LALR state is split only where merging would change an action:
//   two isocores merge if, for each annotation, their dominant contributions are equal or one of them has none.
import type { SymbolId } from '../grammar/grammar.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { RelationBuilder, successors } from '../support/digraph.js';
import { range } from '../support/int-list.js';
import { type Limits, refuse } from '../support/limits.js';
import type { Task } from '../support/task.js';
import { counted } from '../support/words.js';
import { NO_ACTION } from './action.js';
import { type Automaton, kernelOf, overCores, reachableStates, renumbered, type StateId } from './automaton.js';
import { type Annotations, annotate, dominantAction } from './ielr-annotations.js';
import { type Flow, flowOf } from './propagation.js';

const STATES_PER_PAUSE = 128;

export function* buildIelr(lr0: Automaton, limits: Limits): Task<Automaton> {
  const flows: Flow[] = [];
  const flowIn = (state: StateId): Flow => {
    flows[state] ??= flowOf(lr0, state);
    return flows[state];
  };
  const splitter = new Splitter(lr0, yield* annotate(lr0, flowIn), flowIn);
  for (let state = 0; state < splitter.states.length; state++) {
    splitter.expand(state);
    if (splitter.states.length > limits.states)
      refuse('states', `IELR(1) needs more than ${counted(limits.states, 'state')}`);
    if ((state + 1) % STATES_PER_PAUSE === 0) yield `IELR(1): splitting, ${counted(splitter.states.length, 'state')}`;
  }
  return splitter.automaton();
}

interface SplitState {
  readonly core: StateId;
  readonly targets: StateId[];
  /** By kernel item, only the lookaheads that some annotation asks about. Absent until a predecessor supplies them. */
  lookaheads?: BitMatrix;
  /** How many of its transitions have been given a target. */
  expanded: number;
}

class Splitter {
  readonly states: SplitState[];
  private readonly lr0: Automaton;
  private readonly annotations: Annotations;
  private readonly flowIn: (state: StateId) => Flow;
  /** By core: the states that share it (*isocores*). */
  private readonly isocores: StateId[][];
  /** By core, by kernel item: the lookaheads that some annotation asks about. */
  private readonly filters: BitMatrix[];

  constructor(lr0: Automaton, annotations: Annotations, flowIn: (state: StateId) => Flow) {
    this.lr0 = lr0;
    this.annotations = annotations;
    this.flowIn = flowIn;
    const cores = range(0, lr0.stateCount);
    this.states = cores.map((core) => this.newState(core));
    this.isocores = cores.map((core) => [core]);
    this.filters = cores.map((core) => {
      const filter = this.emptyLookaheads(core);
      for (const { inadequacy, sources } of annotations[core]) {
        for (const items of sources)
          if (items !== 'always') for (const item of items) filter.add(item, inadequacy.token);
      }
      return filter;
    });
    this.states[0].lookaheads = this.emptyLookaheads(0);
    this.states[0].lookaheads.add(0, lr0.grammar.end);
  }

  private newState(core: StateId): SplitState {
    return { core, targets: Array.from(successors(this.lr0.transitions, core)), expanded: 0 };
  }

  private emptyLookaheads(core: StateId): BitMatrix {
    return new BitMatrix(kernelOf(this.lr0, core).length, this.lr0.grammar.terminalCount);
  }

  expand(id: StateId): void {
    const state = this.states[id];
    while (state.expanded < state.targets.length) {
      // A state that gains lookaheads must pass them on along the transitions that it has already settled.
      const pending: [SplitState, number][] = [[state, state.expanded++]];
      for (let next = pending.pop(); next; next = pending.pop()) {
        const grown = this.chooseTarget(...next);
        for (let transition = (grown?.expanded ?? 0) - 1; grown && transition >= 0; transition--)
          pending.push([grown, transition]);
      }
    }
  }

  /** Points a transition at a state that can take its lookaheads. Returns that state if it gained any. */
  private chooseTarget(state: SplitState, transition: number): SplitState | undefined {
    const { core } = this.states[state.targets[transition]];
    if (this.annotations[core].length === 0) return undefined;
    const arriving = this.propagate(state, transition, core);
    const isocores = this.isocores[core];
    const current = isocores.indexOf(state.targets[transition]);
    let id = [...isocores.slice(current), ...isocores.slice(0, current)].find((other) =>
      this.isCompatible(this.states[other], arriving),
    );
    if (id === undefined) {
      id = this.states.push(this.newState(core)) - 1;
      isocores.push(id);
    }
    state.targets[transition] = id;
    const target = this.states[id];
    target.lookaheads ??= this.emptyLookaheads(core);
    const { bits } = target.lookaheads;
    if (arriving.bits.every((word, index) => (word & ~bits[index]) === 0)) return undefined;
    arriving.bits.forEach((word, index) => {
      bits[index] |= word;
    });
    return target;
  }

  private propagate({ core, lookaheads }: SplitState, transition: number, targetCore: StateId): BitMatrix {
    const { feeds, kernelSize, always, inherited } = this.flowIn(core);
    const arriving = this.emptyLookaheads(targetCore);
    feeds[transition].forEach((slot, item) => {
      if (slot >= kernelSize) arriving.addRow(item, always, slot - kernelSize);
      if (!lookaheads) return;
      for (const source of slot < kernelSize ? [slot] : inherited[slot - kernelSize])
        arriving.addRow(item, lookaheads, source);
    });
    this.filters[targetCore].bits.forEach((word, index) => {
      arriving.bits[index] &= word;
    });
    return arriving;
  }

  private isCompatible({ core, lookaheads }: SplitState, arriving: BitMatrix): boolean {
    if (!lookaheads) return true;
    const holds = (sets: BitMatrix, token: SymbolId) => (items: readonly number[]) =>
      items.some((item) => sets.has(item, token));
    return this.annotations[core].every((annotation) => {
      const { token } = annotation.inadequacy;
      const ours = dominantAction(this.lr0.grammar, annotation, holds(lookaheads, token));
      const theirs = dominantAction(this.lr0.grammar, annotation, holds(arriving, token));
      return ours === theirs || ours === NO_ACTION || theirs === NO_ACTION;
    });
  }

  automaton(): Automaton {
    const transitions = new RelationBuilder();
    this.states.forEach(({ targets }, id) => {
      for (const target of targets) transitions.add(id, target);
    });
    const cores = this.states.map(({ core }) => core);
    const split = overCores(this.lr0, cores, transitions.build(cores.length));
    const reached = reachableStates(split);
    return renumbered(
      split,
      range(0, cores.length).filter((state) => reached[state]),
    );
  }
}
