import type { Directives } from '../grammar/grammar.js';
import type { Limits } from '../support/limits.js';
import type { Task } from '../support/task.js';
import type { Automaton } from './automaton.js';
import type { WithLookaheads } from './lr1.js';

interface Described<Name extends string> {
  /** As `-m` takes it. */
  readonly name: Name;
  readonly title: string;
  readonly summary: string;
}

export interface LrMethod<Name extends string = string> extends Described<Name> {
  readonly kind: 'lr';
  /** Which items have lookaheads: none; the complete ones, by FOLLOW; or all, each in its own state. */
  readonly lookaheads: 'none' | 'follow' | 'byState';
  /** Bison's default for `lr.default-reduction`. */
  readonly defaultReductions: Required<Directives>['defaultReductions'];
  readonly construct: (lr0: Automaton, limits: Limits) => Task<WithLookaheads>;
}

export interface LlMethod<Name extends string = string> extends Described<Name> {
  readonly kind: 'll';
}

export type Method = LrMethod | LlMethod;
