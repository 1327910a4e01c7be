// LA(q, A → ω) = FOLLOW(A). Dragon Book, 2nd edition, algorithm 4.46.

import { followOf } from '../../grammar/sets.js';
import { BitMatrix } from '../../support/bit-matrix.js';
import type { LrMethod } from '../method.js';

export const SLR: LrMethod<'slr'> = {
  kind: 'lr',
  name: 'slr',
  title: 'SLR(1)',
  summary: 'reduces on the FOLLOW set',
  lookaheads: 'follow',
  defaultReductions: 'most',
  *construct(automaton) {
    yield 'lookaheads';
    const { grammar, reductions } = automaton;
    const lookaheads = new BitMatrix(reductions.targets.length, grammar.terminalCount);
    reductions.targets.forEach((rule, reduction) => {
      lookaheads.addRow(reduction, followOf(grammar), grammar.rules[rule].lhs);
    });
    return { automaton, lookaheads };
  },
};
