import { buildIelr } from '../ielr.js';
import type { LrMethod } from '../method.js';
import { LALR } from './lalr.js';

export const IELR: LrMethod<'ielr'> = {
  kind: 'lr',
  name: 'ielr',
  title: 'IELR(1)',
  summary: 'splits a state only where LALR(1) would go wrong',
  lookaheads: 'byState',
  defaultReductions: 'most',
  *construct(lr0, limits) {
    return yield* LALR.construct(yield* buildIelr(lr0, limits), limits);
  },
};
