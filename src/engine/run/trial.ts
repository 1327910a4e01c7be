import type { Grammar, RuleId, SymbolId } from '../grammar/grammar.js';
import { range } from '../support/int-list.js';

/** A parser frozen between two tokens, for trying others out. */
export interface Trial {
  /** The parser after it has taken a token, 'accepted', or undefined if it fails or never ends. */
  take(token: SymbolId, onReduction?: (rule: RuleId) => void): Trial | 'accepted' | undefined;
  /** The parser once it has made the reductions that need no lookahead. */
  withoutLookahead(onReduction: (rule: RuleId) => void): Trial;
  /** The parser once it has failed on a token and shifted `error`, if it can. */
  recovered(token: SymbolId): Trial | undefined;
}

export function acceptableTokens({ terminalCount, error }: Grammar, trial: Trial): SymbolId[] {
  return range(0, terminalCount).filter((token) => token !== error && trial.take(token) !== undefined);
}
