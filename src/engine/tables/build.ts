import type { Grammar, LrMethod } from '../grammar/grammar.js';
import { followOf } from '../grammar/sets.js';
import { BitMatrix } from '../support/bit-matrix.js';
import type { Limits } from '../support/limits.js';
import type { Task } from '../support/task.js';
import type { Automaton } from './automaton.js';
import { buildIelr } from './ielr.js';
import { lalrOf } from './lalr.js';
import { LrTable } from './lr-table.js';
import { buildLr0 } from './lr0.js';
import { buildLr1 } from './lr1.js';

const lr0Automata = new WeakMap<Grammar, Automaton>();

/** Every method starts from the same LR(0) automaton, which is built once. */
function* lr0Of(grammar: Grammar, limits: Limits): Task<Automaton> {
  const lr0 = lr0Automata.get(grammar) ?? (yield* buildLr0(grammar, limits));
  lr0Automata.set(grammar, lr0);
  return lr0;
}

export function* buildLrTable(grammar: Grammar, method: LrMethod, limits: Limits): Task<LrTable> {
  const lr0 = yield* lr0Of(grammar, limits);
  if (method === 'lr1') return new LrTable(method, yield* buildLr1(lr0, limits));
  const automaton = method === 'ielr' ? yield* buildIelr(lr0, limits) : lr0;
  yield 'lookaheads';
  const lookaheads =
    method === 'lr0' || method === 'slr' ? simpleLookaheads(lr0, method) : lalrOf(automaton).lookaheads;
  return new LrTable(method, { automaton, lookaheads });
}

/** LR(0) reduces on every token, and SLR on the FOLLOW set of the rule's left side. */
function simpleLookaheads({ grammar, reductions }: Automaton, method: 'lr0' | 'slr'): BitMatrix {
  const everything = new BitMatrix(1, grammar.terminalCount);
  for (let token = 0; token < grammar.terminalCount; token++) {
    if (token === grammar.end || !grammar.reserved.includes(token)) everything.add(0, token);
  }
  const lookaheads = new BitMatrix(reductions.targets.length, grammar.terminalCount);
  reductions.targets.forEach((rule, reduction) => {
    lookaheads.addRow(reduction, followOf(grammar), grammar.rules[rule].lhs);
    if (method === 'lr0' && rule !== 0) lookaheads.addRow(reduction, everything, 0);
  });
  return lookaheads;
}
