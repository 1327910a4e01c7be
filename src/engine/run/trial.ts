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
