import type { Grammar } from '../grammar/grammar.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { groupBy } from '../support/cache.js';
import { range } from '../support/int-list.js';
import type { Limits } from '../support/limits.js';
import type { Task } from '../support/task.js';
import type { Automaton } from './automaton.js';
import { goyaccLookaheads } from './goyacc-lookaheads.js';
import { splitByItemOrder } from './item-order.js';
import { lalrOf, widenedLookaheads } from './lalr.js';
import { LlTable } from './ll-table.js';
import { LrTable } from './lr-table.js';
import { buildLr0 } from './lr0.js';
import type { LrMethod, Method } from './method.js';
import { LALR } from './methods/lalr.js';
import type { Table } from './table.js';

const lr0Automata = new WeakMap<Grammar, Automaton>();

/** Every method starts from the same LR(0) automaton, which is built once. */
function* lr0Of(grammar: Grammar, limits: Limits): Task<Automaton> {
  const lr0 = lr0Automata.get(grammar) ?? (yield* buildLr0(grammar, limits));
  lr0Automata.set(grammar, lr0);
  return lr0;
}

export function* buildLrTable(grammar: Grammar, method: LrMethod, limits: Limits): Task<LrTable> {
  const lr0 = yield* lr0Of(grammar, limits);
  const tool = method === LALR ? grammar.notation.tool : undefined;
  const automaton = tool?.splitsByItemOrder ? splitByItemOrder(lr0, limits) : lr0;
  const lookaheads = tool?.lookaheads && TOOLS_LOOKAHEADS[tool.lookaheads](automaton);
  return new LrTable(method, lookaheads ? { automaton, lookaheads } : yield* method.construct(automaton, limits));
}

function sharedLookaheads(automaton: Automaton): BitMatrix {
  const { reductions, grammar } = automaton;
  const { lookaheads } = lalrOf(automaton);
  const shared = new BitMatrix(reductions.targets.length, grammar.terminalCount);
  for (let state = 0; state < automaton.stateCount; state++) {
    const own = range(reductions.start[state], reductions.start[state + 1]);
    // Two complete items of one state with right sides of one length have the same right side.
    for (const alike of groupBy(own, (reduction) => grammar.rules[reductions.targets[reduction]].rhs.length).values())
      for (const reduction of alike) for (const other of alike) shared.addRow(reduction, lookaheads, other);
  }
  return shared;
}

const TOOLS_LOOKAHEADS = { shared: sharedLookaheads, widened: widenedLookaheads, lost: goyaccLookaheads };

export function* buildTable(grammar: Grammar, method: Method, limits: Limits): Task<Table> {
  switch (method.kind) {
    case 'lr':
      return yield* buildLrTable(grammar, method, limits);
    case 'll':
      return new LlTable(method, grammar);
  }
}
