import { fail } from '../support/diagnostic.js';
import type { LlTable } from './ll-table.js';
import type { LrTable } from './lr-table.js';

export type Table = LrTable | LlTable;

/** What one layer does with each kind of table. */
export interface ByKind<Result> {
  readonly lr: (table: LrTable) => Result;
  readonly ll: (table: LlTable) => Result;
}

export function byKind<Result>(table: Table, cases: ByKind<Result>): Result {
  switch (table.kind) {
    case 'lr':
      return cases.lr(table);
    case 'll':
      return cases.ll(table);
  }
}

/** The table, if it has an automaton. */
export function asLr(table: Table): LrTable | undefined {
  return byKind(table, { lr: (own) => own, ll: () => undefined });
}

/** The table, for something that makes no sense without an automaton. */
export function lrTableOf({ table }: { readonly table: Table }, need: string): LrTable {
  return asLr(table) ?? fail(`${need} needs an LR method, and the method is ${table.method.title}`);
}
