// LA(q, A → ω) = every token. Accepting, and reducing on `error`, still go by FOLLOW. Knuth (1965), with k = 0.

import { inputTerminals } from '../../grammar/grammar.js';
import { BitMatrix } from '../../support/bit-matrix.js';
import type { LrMethod } from '../method.js';
import { SLR } from './slr.js';

export const LR0: LrMethod<'lr0'> = {
  kind: 'lr',
  name: 'lr0',
  title: 'LR(0)',
  summary: 'reduces without looking ahead',
  lookaheads: 'none',
  defaultReductions: 'most',
  *construct(automaton, limits) {
    const { grammar, reductions } = automaton;
    const { lookaheads } = yield* SLR.construct(automaton, limits);
    const everything = new BitMatrix(1, grammar.terminalCount);
    for (const token of [...inputTerminals(grammar), grammar.end]) everything.add(0, token);
    reductions.targets.forEach((rule, reduction) => {
      if (rule !== 0) lookaheads.addRow(reduction, everything, 0);
    });
    return { automaton, lookaheads };
  },
};
