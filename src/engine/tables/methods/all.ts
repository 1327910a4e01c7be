import type { LrMethod, Method } from '../method.js';
import { IELR } from './ielr.js';
import { LALR } from './lalr.js';
import { LL1 } from './ll1.js';
import { LR0 } from './lr0.js';
import { CANONICAL_LR } from './lr1.js';
import { SLR } from './slr.js';

/** The LR methods go from the weakest to the strongest. */
export const METHODS = [LR0, SLR, LALR, IELR, CANONICAL_LR, LL1];

export type MethodName = (typeof METHODS)[number]['name'];
export const METHOD_NAMES: readonly MethodName[] = METHODS.map(({ name }) => name);
export const LR_METHODS: readonly LrMethod[] = METHODS.filter((method) => method.kind === 'lr');

export function methodNamed(name: MethodName): Method {
  return METHODS[METHOD_NAMES.indexOf(name)];
}
