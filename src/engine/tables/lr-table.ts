// The ACTION and GOTO table is the automaton, its lookaheads and its inadequate cells. A dense row is made only when
// someone asks for it, so the table costs no more than the automaton.

import { type Grammar, type ItemId, NONE, type SymbolId } from '../grammar/grammar.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { groupBy } from '../support/cache.js';
import { successors } from '../support/digraph.js';
import { range } from '../support/int-list.js';
import { wholeNumber } from '../support/operands.js';
import { ACCEPT, type Action, EXPLICIT_ERROR, isReduce, isShift, NO_ACTION, reduceBy, shiftTo } from './action.js';
import {
  type Automaton,
  findReduction,
  findTransition,
  reachableStates,
  renumbered,
  type StateId,
  shiftsOf,
} from './automaton.js';
import { addFallbacks } from './fallback-tokens.js';
import { type ConflictCounts, countConflicts, findInadequacies, type Inadequacy, isConflict } from './inadequacies.js';
import { itemLookaheads } from './lalr.js';
import type { WithLookaheads } from './lr1.js';
import type { LrMethod } from './method.js';
import type { ParsingTable } from './parsing-table.js';

export interface Row {
  /** By symbol: the action on a terminal, or the goto on a nonterminal. The default is not filled in. */
  readonly cells: Int32Array;
  readonly defaultAction: Action;
  /** False where the row holds nothing but its default. */
  readonly readsLookahead: boolean;
  readonly hasConflict: boolean;
  readonly hasEndOfStreamConflict: boolean;
}

/** The rows that are kept take at most 64 MB. */
const MOST_KEPT_CELLS = 1 << 24;

export class LrTable implements ParsingTable {
  readonly kind = 'lr';
  readonly grammar: Grammar;
  readonly method: LrMethod;
  readonly automaton: Automaton;
  readonly lookaheads: BitMatrix;
  /** The states of the table. The automaton's further states lost every way in to precedence. */
  readonly stateCount: number;
  readonly inadequacies: readonly Inadequacy[];
  readonly conflicts: readonly Inadequacy[];
  private readonly inadequaciesByState: ReadonlyMap<StateId, Inadequacy[]>;
  private readonly rows: (Row | undefined)[];
  private keptCells = 0;
  private readonly knownLookaheads: WithLookaheads['itemLookaheads'];

  constructor(method: LrMethod, built: WithLookaheads) {
    const { grammar } = built.automaton;
    let inadequacies = findInadequacies(built);
    let final = built;
    this.stateCount = built.automaton.stateCount;
    if (grammar.convention === 'bison' && !grammar.directives.keepsUnreachableStates) {
      const [live, dead] = partitionByReach(built.automaton, inadequacies);
      this.stateCount = live.length;
      if (dead.length > 0) {
        final = reordered(built, [...live, ...dead]);
        inadequacies = findInadequacies(final);
      }
    }
    this.grammar = grammar;
    this.method = method;
    this.automaton = final.automaton;
    this.lookaheads = final.lookaheads;
    this.knownLookaheads = final.itemLookaheads;
    this.inadequaciesByState = groupBy(inadequacies, ({ state }) => state);
    this.inadequacies = inadequacies.filter(({ state }) => state < this.stateCount);
    this.conflicts = this.inadequacies.filter(isConflict);
    this.rows = new Array(final.automaton.stateCount).fill(undefined);
  }

  get conflictCounts(): ConflictCounts {
    return countConflicts(this.conflicts);
  }

  get expectedCounts(): ConflictCounts | undefined {
    const { expectedShiftReduce: shiftReduce, expectedReduceReduce: reduceReduce } = this.grammar.directives;
    return (shiftReduce ?? reduceReduce) === undefined
      ? undefined
      : { shiftReduce: shiftReduce ?? 0, reduceReduce: reduceReduce ?? 0 };
  }

  rowNamed(word: string): number {
    return wholeNumber(word, 'a state', 0, this.automaton.stateCount - 1);
  }

  /** Undefined where the method gives the item none. */
  lookaheadsOf(state: StateId, item: ItemId): SymbolId[] | undefined {
    const { grammar, automaton, method } = this;
    if (method.lookaheads === 'none') return undefined;
    if (grammar.items[item] < 0)
      return this.lookaheads.members(findReduction(automaton, state, grammar.itemRule[item]));
    if (method.lookaheads === 'follow') return undefined;
    return this.knownLookaheads?.(state, item) ?? itemLookaheads(automaton, state, item);
  }

  inadequaciesIn(state: StateId): readonly Inadequacy[] {
    return this.inadequaciesByState.get(state) ?? [];
  }

  inadequacyAt(state: StateId, token: SymbolId): Inadequacy | undefined {
    return this.inadequaciesByState.get(state)?.find((inadequacy) => inadequacy.token === token);
  }

  /** What the parser does, defaults included. The token may be NONE, for text that is no token. */
  action(state: StateId, token: SymbolId): Action {
    const row = this.row(state);
    return (token === NONE ? NO_ACTION : row.cells[token]) || row.defaultAction;
  }

  /** With no end marker: the stack holds the start symbol, and no token could go on from it. */
  acceptsAtOnce(state: StateId): boolean {
    const { directives, rules, end, terminalCount } = this.grammar;
    if (!directives.lacksEndMarker || state !== this.row(0).cells[rules[0].rhs[0]]) return false;
    const { cells } = this.row(state);
    const isIdle = (cell: Action): boolean => cell === NO_ACTION || cell === cells[end];
    return cells[end] !== NO_ACTION && cells.subarray(0, terminalCount).every(isIdle);
  }

  row(state: StateId): Row {
    return this.rows[state] ?? this.keepRow(state);
  }

  private keepRow(state: StateId): Row {
    if (this.keptCells > MOST_KEPT_CELLS) {
      this.rows.fill(undefined);
      this.keptCells = 0;
    }
    const row = this.computeRow(state);
    this.keptCells += row.cells.length;
    this.rows[state] = row;
    return row;
  }

  /** A row that is not kept, for those who go through the whole table once. */
  computeRow(state: StateId): Row {
    const { reductions, transitions, entrySymbol } = this.automaton;
    const { terminalCount } = this.grammar;
    const cells = new Int32Array(this.grammar.symbols.length);
    for (let reduction = reductions.start[state]; reduction < reductions.start[state + 1]; reduction++) {
      const action = reduceBy(reductions.targets[reduction]);
      // Bison's final state has no cells: it accepts by default.
      if (action === ACCEPT && this.grammar.convention === 'bison') continue;
      for (const token of this.lookaheads.members(reduction)) cells[token] = action;
    }
    for (const target of successors(transitions, state)) cells[entrySymbol[target]] = shiftTo(target);
    for (const { token, chosen } of this.inadequaciesIn(state)) cells[token] = chosen;
    const defaultAction = this.chooseDefault(state, cells);
    const hasEndOfStreamConflict =
      this.grammar.directives.hasEndOfStreamConflicts === true && this.hasEndAndMore(cells);
    // A parser that must look at a token never sees the end.
    if (hasEndOfStreamConflict && defaultAction === NO_ACTION) cells[this.grammar.end] = NO_ACTION;
    addFallbacks(this.grammar, cells, defaultAction);
    let readsLookahead = false;
    for (let token = 0; token < terminalCount && !readsLookahead; token++) {
      const cell = cells[token];
      readsLookahead =
        cell !== NO_ACTION && cell !== defaultAction && (cell !== EXPLICIT_ERROR || defaultAction !== NO_ACTION);
    }
    return {
      cells,
      defaultAction,
      readsLookahead,
      hasEndOfStreamConflict,
      hasConflict: this.inadequaciesIn(state).some(isConflict),
    };
  }

  private hasEndAndMore(cells: Int32Array): boolean {
    const { end, terminalCount } = this.grammar;
    const isOther = (cell: Action, token: SymbolId): boolean =>
      cell !== NO_ACTION && cell !== EXPLICIT_ERROR && token !== end;
    return cells[end] !== NO_ACTION && cells.subarray(0, terminalCount).some(isOther);
  }

  private chooseDefault(state: StateId, cells: Int32Array): Action {
    const { grammar } = this;
    const rules = successors(this.automaton.reductions, state);
    if (grammar.convention !== 'bison' || rules.length === 0) return NO_ACTION;
    if (rules[0] === 0) return ACCEPT;
    const policy = grammar.directives.defaultReductions ?? this.method.defaultReductions;
    if (policy === 'accepting') return NO_ACTION;
    if (policy === 'single') return soleReduction(cells, 1);
    if (policy === 'unanimous') return soleReduction(cells.subarray(0, grammar.terminalCount), Infinity);
    if (rules.length === 1 && shiftsOf(this.automaton).size(state) === 0) return reduceBy(rules[0]);
    if (policy === 'consistent' || isShift(cells[grammar.error])) return NO_ACTION;
    let best = NO_ACTION;
    let mostCells = 0;
    for (const action of Array.from(rules, reduceBy).filter(isReduce)) {
      let cellCount = 0;
      for (let token = 0; token < grammar.terminalCount; token++) if (cells[token] === action) cellCount++;
      if (cellCount > mostCells) [best, mostCells] = [action, cellCount];
    }
    return best;
  }
}

/** The reduction that all the cells with an action hold, if there are at most so many of them. */
function soleReduction(cells: Int32Array, mostCells: number): Action {
  const own = cells.filter((cell) => cell !== NO_ACTION);
  const isSole = own.length > 0 && own.length <= mostCells && own.every((cell) => cell === own[0]);
  return isSole && isReduce(own[0]) ? own[0] : NO_ACTION;
}

function partitionByReach(automaton: Automaton, inadequacies: readonly Inadequacy[]): [StateId[], StateId[]] {
  const cut = new Uint8Array(automaton.transitions.targets.length);
  for (const { state, token, actions, chosen } of inadequacies) {
    if (isShift(actions[0]) && !isShift(chosen)) cut[findTransition(automaton, state, token)] = 1;
  }
  const reached = reachableStates(automaton, cut);
  const states = range(0, automaton.stateCount);
  return [states.filter((state) => reached[state]), states.filter((state) => !reached[state])];
}

function reordered(built: WithLookaheads, order: readonly StateId[]): WithLookaheads {
  const { automaton, lookaheads, itemLookaheads: before } = built;
  const { start, targets } = automaton.reductions;
  const moved = new BitMatrix(targets.length, automaton.grammar.terminalCount);
  let next = 0;
  for (const state of order) {
    for (let reduction = start[state]; reduction < start[state + 1]; reduction++)
      moved.addRow(next++, lookaheads, reduction);
  }
  return {
    automaton: renumbered(automaton, order),
    lookaheads: moved,
    itemLookaheads: before && ((state, item) => before(order[state], item)),
  };
}
