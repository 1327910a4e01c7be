// The first half of IELR(1): each inadequate LALR cell is traced back through the automaton, to find the kernel items
// whose lookaheads decide which of its actions are there.
import type { Grammar, SymbolId } from '../grammar/grammar.js';
import { getOrAdd } from '../support/cache.js';
import { successors } from '../support/digraph.js';
import type { Task } from '../support/task.js';
import { counted } from '../support/words.js';
import { type Action, isReduce, reducedRule } from './action.js';
import { type Automaton, findReduction, findTransition, kernelOf, predecessorsOf, type StateId } from './automaton.js';
import { findInadequacies, type Inadequacy } from './inadequacies.js';
import { itemLookaheads, lalrOf } from './lalr.js';
import type { Flow } from './propagation.js';
import { resolve } from './resolve.js';

const ANNOTATIONS_PER_PAUSE = 32;

/** An action is there always, or when the token is a lookahead of one of these kernel items. */
type Sources = 'always' | readonly number[];

export interface Annotation {
  readonly inadequacy: Inadequacy;
  /** By action of the inadequacy. */
  readonly sources: readonly Sources[];
}

/** By LR(0) state. */
export type Annotations = readonly (readonly Annotation[])[];

/** The action that wins the cell, given which actions are there. NO_ACTION if none is. */
export function dominantAction(
  grammar: Grammar,
  { inadequacy, sources }: Annotation,
  isThere: (items: readonly number[]) => boolean,
): Action {
  const present = inadequacy.actions.filter((_, index) => sources[index] === 'always' || isThere(sources[index]));
  return resolve(grammar, inadequacy.token, present).chosen;
}

/** No split can change the winner. Two sets of actions with one winner keep it when merged, so singles suffice. */
function isSplitStable(grammar: Grammar, annotation: Annotation): boolean {
  const winners = new Set([dominantAction(grammar, annotation, () => false)]);
  for (const sources of annotation.sources) {
    if (sources !== 'always' && sources.length > 0)
      winners.add(dominantAction(grammar, annotation, (items) => items === sources));
  }
  return winners.size <= 1;
}

export function* annotate(lr0: Automaton, flowIn: (state: StateId) => Flow): Task<Annotations> {
  const annotations = Array.from({ length: lr0.stateCount }, (): Annotation[] => []);
  const seen = new Set<string>();
  const pending: [StateId, Annotation][] = [];
  const knownLookaheads = new Map<number, Set<SymbolId>>();

  const hasLookahead = (state: StateId, item: number, token: SymbolId): boolean =>
    getOrAdd(
      knownLookaheads,
      lr0.kernels.start[state] + item,
      () => new Set(itemLookaheads(lr0, state, kernelOf(lr0, state)[item])),
    ).has(token);

  const sourcesOf = (state: StateId, slots: readonly number[], token: SymbolId): Sources => {
    const { kernelSize, always, inherited } = flowIn(state);
    if (slots.some((slot) => slot >= kernelSize && always.has(slot - kernelSize, token))) return 'always';
    const items = new Set(slots.flatMap((slot) => (slot < kernelSize ? [slot] : inherited[slot - kernelSize])));
    return [...items].filter((item) => hasLookahead(state, item, token)).sort((a, b) => a - b);
  };

  const add = (state: StateId, annotation: Annotation): void => {
    const key = `${state} ${annotation.inadequacy.state} ${annotation.inadequacy.token} ${annotation.sources.join(';')}`;
    if (seen.has(key) || isSplitStable(lr0.grammar, annotation)) return;
    seen.add(key);
    annotations[state].push(annotation);
    pending.push([state, annotation]);
  };

  for (const inadequacy of findInadequacies({ automaton: lr0, lookaheads: lalrOf(lr0).lookaheads })) {
    const { state, token } = inadequacy;
    const sources = inadequacy.actions.map((action): Sources => {
      if (!isReduce(action)) return 'always';
      const reduction = findReduction(lr0, state, reducedRule(action)) - lr0.reductions.start[state];
      return sourcesOf(state, [flowIn(state).reductionSlots[reduction]], token);
    });
    add(state, { inadequacy, sources });
  }
  for (let done = 0; done < pending.length; done++) {
    const [state, { inadequacy, sources }] = pending[done];
    for (const earlier of successors(predecessorsOf(lr0), state)) {
      const transition = findTransition(lr0, earlier, lr0.entrySymbol[state]) - lr0.transitions.start[earlier];
      const feed = flowIn(earlier).feeds[transition];
      const traced = sources.map((items) =>
        items === 'always'
          ? items
          : sourcesOf(
              earlier,
              items.map((item) => feed[item]),
              inadequacy.token,
            ),
      );
      add(earlier, { inadequacy, sources: traced });
    }
    if ((done + 1) % ANNOTATIONS_PER_PAUSE === 0)
      yield `IELR(1): tracing conflicts, ${counted(done + 1, 'annotation')}`;
  }
  return annotations;
}
