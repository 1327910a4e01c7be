import type { Grammar } from '../grammar/grammar.js';
import type { Limits } from '../support/limits.js';
import type { Task } from '../support/task.js';
import { isReduce } from '../tables/action.js';
import { buildLrTable } from '../tables/build.js';
import type { Inadequacy } from '../tables/inadequacies.js';
import { LlTable } from '../tables/ll-table.js';
import type { LrTable } from '../tables/lr-table.js';
import type { Method } from '../tables/method.js';
import { LR_METHODS } from '../tables/methods/all.js';
import { IELR } from '../tables/methods/ielr.js';
import { LL1 } from '../tables/methods/ll1.js';
import { CANONICAL_LR } from '../tables/methods/lr1.js';
import type { Table } from '../tables/table.js';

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
  let weaker: LrTable | undefined;
  // IELR(1) is no class of its own: it takes just the LR(1) grammars.
  for (const method of LR_METHODS.filter((each) => each !== IELR)) {
    if (weaker?.inadequacies.length === 0) {
      found.push({ method, isSettled: false });
      continue;
    }
    // Canonical LR(1) may be huge. It has every shift/reduce cell of LALR, and otherwise just the cells that IELR has.
    const isCanonical = method === CANONICAL_LR;
    const withShift = isCanonical ? weaker?.inadequacies.find(({ actions }) => !isReduce(actions[0])) : undefined;
    weaker = weaker && withShift ? weaker : yield* buildLrTable(grammar, isCanonical ? IELR : method, limits);
    found.push(membership(method, weaker, withShift));
  }
  return [...found, membership(LL1, new LlTable(LL1, grammar))];
}

function membership(method: Method, table: Table, known?: Inadequacy): Membership {
  const inadequacy = known ?? table.conflicts.at(0) ?? table.inadequacies.at(0);
  return {
    method,
    obstacle: inadequacy && { table, inadequacy },
    isSettled: inadequacy !== undefined && table.conflicts.length === 0,
  };
}
