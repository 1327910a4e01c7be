// A syntax error as the search for its cause sees it, and the check of an explanation by parsing on.

import { LEAST_PROGRESS, LONGEST_TRIAL } from '../explain/repairs.js';
import { NONE, type SymbolId } from '../grammar/grammar.js';
import type { Tokens } from '../lexer/tokens.js';
import { landmarksOf } from '../run/run.js';
import type { Trial } from '../run/trial.js';
import type { Session } from '../session.js';
import { getOrAdd } from '../support/cache.js';
import type { Diagnostic } from '../support/diagnostic.js';
import { range } from '../support/int-list.js';

export interface Progress {
  /** The offset that the parse gets to. Absent if the input is accepted. */
  readonly reaches?: number;
}

/** An explanation of a syntax error that lies outside the input. */
export interface ErrorCause extends Diagnostic {
  /** Absent where no parse can go on, whatever the rest is. */
  readonly progress?: Progress;
}

export interface PlacedToken {
  readonly symbol: SymbolId;
  readonly start: number;
}

/** Causes are sought this many tokens before an error. */
const FURTHEST_BACK = 40;

export class ErrorSite {
  readonly session: Session;
  /** The token at the error, and the first and the last that a cause may involve. */
  readonly position: number;
  readonly first: number;
  readonly last: number;
  private readonly step: number;
  private readonly trials = new Map<number, Trial | undefined>();

  constructor(session: Session, step: number) {
    const { run } = session;
    const earlier = landmarksOf(run).errors.findLast((other) => other < step);
    this.session = session;
    this.step = step;
    this.position = run.timeline.position(step);
    const afterEarlier = earlier === undefined ? 0 : run.timeline.position(earlier) + 1;
    this.first = Math.min(this.position, Math.max(afterEarlier, this.position - FURTHEST_BACK));
    this.last = Math.min(this.position + LONGEST_TRIAL, run.tokens.symbols.length - 1);
  }

  /** The parser before it took a token. Undefined for one that it discarded. */
  trialBefore(token: number): Trial | undefined {
    const { run } = this.session;
    return getOrAdd(this.trials, token, () => {
      const after = token === this.position ? this.step + 1 : run.stepThatTook(token);
      return after === NONE ? undefined : run.trialAt(after - 1);
    });
  }

  canTake(token: number, symbol: SymbolId): boolean {
    return symbol >= 0 && this.trialBefore(token)?.take(symbol) !== undefined;
  }

  /** The tokens of a scan from one on, as far as a cause is followed. */
  tokensFrom(token: number, { symbols, starts }: Tokens = this.session.run.tokens): PlacedToken[] {
    const end = Math.min(symbols.length, this.position + LONGEST_TRIAL + 1);
    return range(token, end).map((index) => ({ symbol: symbols[index], start: starts[index] }));
  }

  /** How far the parser gets with other tokens in place of those from `token` on, if that is well past the error. */
  parseOn(token: number, tokens: readonly PlacedToken[]): Progress | undefined {
    const errorEnd = this.session.run.tokens.ends[this.position];
    let trial = this.trialBefore(token);
    let [gained, reaches] = [0, 0];
    for (const { symbol, start } of tokens) {
      const next = symbol === NONE ? undefined : trial?.take(symbol);
      reaches = start;
      if (next === 'accepted') return {};
      if (!next) break;
      if (start >= errorEnd) gained++;
      trial = next;
    }
    return gained >= LEAST_PROGRESS ? { reaches } : undefined;
  }
}

/** The greater, the further a parse has come. */
export function distanceOf(progress: Progress | undefined): number {
  return progress ? (progress.reaches ?? Infinity) : -1;
}
