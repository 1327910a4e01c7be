import { buildLr1 } from '../lr1.js';
import type { LrMethod } from '../method.js';

export const CANONICAL_LR: LrMethod<'lr1'> = {
  kind: 'lr',
  name: 'lr1',
  title: 'LR(1)',
  summary: 'canonical: a state for every set of lookaheads',
  lookaheads: 'byState',
  defaultReductions: 'accepting',
  construct: buildLr1,
};
