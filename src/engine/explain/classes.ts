import type { Grammar, Method } from '../grammar/grammar.js';
import type { Table } from '../run/run.js';
import type { Limits } from '../support/limits.js';
import type { Task } from '../support/task.js';
import { isReduce } from '../tables/action.js';
import { buildLrTable } from '../tables/build.js';
import type { Inadequacy } from '../tables/inadequacies.js';
import { LlTable } from '../tables/ll-table.js';

export interface Membership {
  readonly method: Method;
  /** The first cell with two actions, in the table that shows it. Absent if the grammar is in the class. */
  readonly obstacle?: { readonly table: Table; readonly inadequacy: Inadequacy };
  /** Precedence settles every such cell, so the method still gives a parser without conflicts. */
  readonly isSettled: boolean;
}

/** The classes are about the grammar alone, so a cell that precedence settles is an obstacle too. */
export function* findClasses(grammar: Grammar, limits: Limits): Task<Membership[]> {
  const found: Membership[] = [];
  for (const method of ['lr0', 'slr', 'lalr', 'lr1'] as const) {
    const weaker = found.at(-1);
    if (weaker && !weaker.obstacle) {
      found.push({ method, isSettled: false });
      continue;
    }
    // Canonical LR(1) may be huge. It has every shift/reduce cell of LALR, and otherwise just the cells that IELR has.
    const weakerTable = weaker?.obstacle?.table;
    const lalr = method === 'lr1' && weakerTable?.kind === 'lr' ? weakerTable : undefined;
    const withShift = lalr?.inadequacies.find(({ actions }) => !isReduce(actions[0]));
    const table = lalr && withShift ? lalr : yield* buildLrTable(grammar, lalr ? 'ielr' : method, limits);
    const inadequacy = withShift ?? table.conflicts[0] ?? table.inadequacies[0];
    found.push({
      method,
      obstacle: inadequacy && { table, inadequacy },
      isSettled: inadequacy !== undefined && table.conflicts.length === 0,
    });
  }
  const predictive = new LlTable(grammar);
  const [inadequacy] = predictive.conflicts;
  return [...found, { method: 'll1', obstacle: inadequacy && { table: predictive, inadequacy }, isSettled: false }];
}
