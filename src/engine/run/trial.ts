import type { Grammar, SymbolId } from '../grammar/grammar.js';
import { range } from '../support/int-list.js';

/** A parser frozen between two tokens, for trying others out. */
export interface Trial {
  /** The parser after it has taken a token, 'accepted', or undefined if it fails or never ends. */
  take(token: SymbolId): Trial | 'accepted' | undefined;
}

export function acceptableTokens({ terminalCount, error }: Grammar, trial: Trial): SymbolId[] {
  return range(0, terminalCount).filter((token) => token !== error && trial.take(token) !== undefined);
}

const [STEPS_PER_UNIT, SPARE_STEPS] = [8, 1024];

/** A trial that makes this many steps without taking its token is taken to loop. `size` counts states, or items. */
export function mostStepsPerToken(size: number): number {
  return STEPS_PER_UNIT * size + SPARE_STEPS;
}
