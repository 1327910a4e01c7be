import { lalrOf } from '../lalr.js';
import type { LrMethod } from '../method.js';

export const LALR: LrMethod<'lalr'> = {
  kind: 'lr',
  name: 'lalr',
  title: 'LALR(1)',
  summary: 'lookaheads for each LR(0) state, as in yacc and Bison',
  lookaheads: 'byState',
  defaultReductions: 'most',
  *construct(automaton) {
    yield 'lookaheads';
    return { automaton, lookaheads: lalrOf(automaton).lookaheads };
  },
};
