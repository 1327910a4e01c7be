import type { Grammar } from '../grammar/grammar.js';
import type { Limits } from '../support/limits.js';
import type { Task } from '../support/task.js';
import type { Automaton } from './automaton.js';
import { LlTable } from './ll-table.js';
import { LrTable } from './lr-table.js';
import { buildLr0 } from './lr0.js';
import type { LrMethod, Method } from './method.js';
import type { Table } from './table.js';

const lr0Automata = new WeakMap<Grammar, Automaton>();

/** Every method starts from the same LR(0) automaton, which is built once. */
function* lr0Of(grammar: Grammar, limits: Limits): Task<Automaton> {
  const lr0 = lr0Automata.get(grammar) ?? (yield* buildLr0(grammar, limits));
  lr0Automata.set(grammar, lr0);
  return lr0;
}

export function* buildLrTable(grammar: Grammar, method: LrMethod, limits: Limits): Task<LrTable> {
  return new LrTable(method, yield* method.construct(yield* lr0Of(grammar, limits), limits));
}

export function* buildTable(grammar: Grammar, method: Method, limits: Limits): Task<Table> {
  switch (method.kind) {
    case 'lr':
      return yield* buildLrTable(grammar, method, limits);
    case 'll':
      return new LlTable(method, grammar);
  }
}
