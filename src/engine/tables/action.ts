import type { Id, RuleId } from '../grammar/grammar.js';
import type { StateId } from './automaton.js';

/** A positive action shifts to that state (nothing leads to state 0). A negative one reduces by its complement. */
export type Action = Id<'action'>;

export const NO_ACTION: Action = 0;
/** Reducing by rule 0. */
export const ACCEPT: Action = ~0;
/** The error that %nonassoc puts in a cell, which no default reduction may cover. */
export const EXPLICIT_ERROR: Action = -0x40000000;

export function shiftTo(state: StateId): Action {
  return state as number;
}

export function shiftedState(action: Action): StateId {
  return action as number;
}

export function reduceBy(rule: RuleId): Action {
  return ~rule;
}

export function reducedRule(action: Action): RuleId {
  return ~action;
}

export function isShift(action: Action): boolean {
  return action > 0;
}

export function isReduce(action: Action): boolean {
  return action < ACCEPT && action !== EXPLICIT_ERROR;
}

/** `s5`, `r2`, `acc` or `err`, as in a printed table. */
export function actionCode(action: Action): string {
  if (isShift(action)) return `s${action}`;
  if (isReduce(action)) return `r${reducedRule(action)}`;
  return action === ACCEPT ? 'acc' : 'err';
}
