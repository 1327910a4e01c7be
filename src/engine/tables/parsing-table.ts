import type { Grammar, SymbolId } from '../grammar/grammar.js';
import type { Action } from './action.js';
import { type ConflictCounts, countConflicts, type Inadequacy } from './inadequacies.js';
import type { Method } from './method.js';

/** What every kind of table answers. A row is a state, or under LL(1) a nonterminal. */
export interface ParsingTable {
  readonly grammar: Grammar;
  readonly method: Method;
  /** 0 for a table that has no automaton. */
  readonly stateCount: number;
  readonly inadequacies: readonly Inadequacy[];
  /** The inadequacies that precedence leaves. */
  readonly conflicts: readonly Inadequacy[];
  readonly conflictCounts: ConflictCounts | { readonly cells: number };
  /** The counts that %expect and %expect-rr give, where they apply. */
  readonly expectedCounts?: ConflictCounts;
  action(row: number, token: SymbolId): Action;
  inadequacyAt(row: number, token: SymbolId): Inadequacy | undefined;
  /** The row that a user's word names. */
  rowNamed(word: string): number;
}

/** Whether the conflicts are exactly those that are expected: none, unless the grammar says otherwise. */
export function meetsExpectation({ conflicts, expectedCounts }: ParsingTable): boolean {
  if (!expectedCounts) return conflicts.length === 0;
  const { shiftReduce, reduceReduce } = countConflicts(conflicts);
  return shiftReduce === expectedCounts.shiftReduce && reduceReduce === expectedCounts.reduceReduce;
}

export function conflictCount({ conflictCounts }: ParsingTable): number {
  return Object.values(conflictCounts).reduce((sum, count) => sum + count, 0);
}
