// What two competing parses have under them. Each is building a nonterminal that began somewhere in a shared stack.
// A context is the states in which the deeper one may have begun, and the symbols from there up to the shallower one.
// Keeping a set of states, where Isradisaikul and Myers branch on each, saves most of the search.
import { dotOf, type ItemId, ruleOf, type SymbolId } from '../grammar/grammar.js';
import { getOrAdd } from '../support/cache.js';
import { successors } from '../support/digraph.js';
import { type Automaton, goto, predecessorsOf, type StateId } from '../tables/automaton.js';
import { usesIn } from './surroundings.js';

export interface LeftContext {
  readonly id: number;
  readonly states: readonly StateId[];
  readonly gap: readonly SymbolId[];
  /** By nonterminal, twice over for the deeper and the shallower side. */
  readonly ascents: Map<number, readonly Ascent[]>;
}

/** One side has finished its nonterminal, and goes on in an item that uses it. */
export interface Ascent {
  readonly item: ItemId;
  /** The side is now the deeper one, or level with the other. */
  readonly isDeeper: boolean;
  /** The number of symbols by which the shared stack grows downward. */
  readonly growth: number;
  readonly context: () => LeftContext;
}

export class LeftContexts {
  private readonly automaton: Automaton;
  private readonly known = new Map<string, LeftContext>();

  constructor(automaton: Automaton) {
    this.automaton = automaton;
  }

  /** The context whose states lie `distance` symbols below the given ones. */
  below(from: readonly StateId[], distance: number, gap: readonly SymbolId[]): LeftContext {
    let states = from;
    for (let step = 0; step < distance; step++) {
      const earlier = new Set<StateId>();
      for (const state of states)
        for (const predecessor of successors(predecessorsOf(this.automaton), state)) earlier.add(predecessor);
      states = [...earlier].sort((a, b) => a - b);
    }
    return getOrAdd(this.known, `${states.join()} ${gap.join()}`, () => ({
      id: this.known.size,
      states,
      gap,
      ascents: new Map(),
    }));
  }

  ascents(context: LeftContext, isDeeper: boolean, nonterminal: SymbolId): readonly Ascent[] {
    return getOrAdd(context.ascents, 2 * nonterminal + Number(isDeeper), () =>
      this.findAscents(context, isDeeper, nonterminal),
    );
  }

  private findAscents({ states, gap }: LeftContext, isDeeper: boolean, nonterminal: SymbolId): Ascent[] {
    const { automaton } = this;
    const { grammar } = automaton;
    const statesByItem = new Map<ItemId, StateId[]>();
    for (const state of states) {
      const origin = isDeeper ? state : gap.reduce((at, symbol) => goto(automaton, at, symbol), state);
      for (const item of usesIn(automaton).usesAt(origin, nonterminal))
        getOrAdd(statesByItem, item, () => []).push(state);
    }
    return [...statesByItem].map(([item, holding]): Ascent => {
      const dot = dotOf(grammar, item);
      const growth = isDeeper ? dot : Math.max(0, dot - gap.length);
      const gained = ruleOf(grammar, item).rhs.slice(0, growth);
      const newGap = isDeeper ? [...gained, ...gap] : growth > 0 ? gained : gap.slice(0, gap.length - dot);
      let made: LeftContext | undefined;
      const context = (): LeftContext => {
        made ??= this.below(holding, growth, newGap);
        return made;
      };
      return { item, isDeeper: isDeeper || dot >= gap.length, growth, context };
    });
  }
}
