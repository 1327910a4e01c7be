// Every match of a scan, skipped text too. Keeping them costs time and memory, so an input is scanned again for them.
import { clamp, firstIndex, IntList, range } from '../support/int-list.js';
import type { Match, Matcher } from './matcher.js';
import type { Tokens } from './tokens.js';

export interface RuleMatch {
  /** Its number in the lexer's rule set. */
  readonly rule: number;
  /** With its trailing context. */
  readonly matchEnd: number;
}

export interface LoggedMatch extends RuleMatch {
  /** The token that the lexer was working towards. */
  readonly token: number;
  readonly condition: number;
  readonly start: number;
  /** Where the next match begins, if that is earlier. */
  readonly end: number;
  /** The other matches at that place, the longest first, where they were asked for. */
  readonly rivals: readonly RuleMatch[];
}

export interface MatchRequest {
  /** The first and the last token of interest. The scan may stop after that. */
  readonly first: number;
  readonly last: number;
  readonly wantsRivals?: (token: number) => boolean;
  /** Puts one of the rivals in the place of the match. */
  readonly choose?: (match: LoggedMatch) => RuleMatch | undefined;
}

/** Where a match is made, in the matcher's units. */
export interface MatchSite {
  readonly token: number;
  readonly condition: number;
  readonly group: number;
  readonly from: number;
}

const COLUMNS = 5;
const LONGEST_RIVAL = 10_000;

export class MatchLog {
  readonly request: MatchRequest;
  private readonly cells = new IntList();
  private readonly rivals = new Map<number, readonly RuleMatch[]>();

  constructor(request: MatchRequest) {
    this.request = request;
  }

  get length(): number {
    return this.cells.length / COLUMNS;
  }

  truncate(length: number): void {
    this.cells.length = length * COLUMNS;
  }

  /** Notes the best match at a place, and gives the one that is to be taken. */
  note(
    { token, condition, group, from }: MatchSite,
    best: Match,
    matcher: Matcher,
    offsetOf: (unit: number) => number,
  ): Match {
    const { first, wantsRivals, choose } = this.request;
    if (token < first) return best;
    const [start, matchEnd] = [offsetOf(from), offsetOf(best.end)];
    const others = wantsRivals?.(token)
      ? matcher
          .matchesOfEach(group, from, from + LONGEST_RIVAL)
          .filter(({ rule, end }) => end > from && (rule !== best.rule || end < best.end))
      : [];
    const rivals = others.map(({ rule, end }) => ({ rule, matchEnd: offsetOf(end) }));
    const chosen = choose?.({ token, condition, rule: best.rule, start, end: matchEnd, matchEnd, rivals });
    const taken = (chosen && others[rivals.indexOf(chosen)]) || best;
    if (wantsRivals?.(token)) this.rivals.set(this.length, rivals);
    for (const cell of [token, condition, taken.rule, start, offsetOf(taken.end)]) this.cells.push(cell);
    return taken;
  }

  get(index: number): LoggedMatch {
    const [token, condition, rule, start, matchEnd] = this.cells.values.subarray(
      index * COLUMNS,
      (index + 1) * COLUMNS,
    );
    const next = index + 1 < this.length ? this.cells.values[(index + 1) * COLUMNS + 3] : matchEnd;
    return {
      token,
      condition,
      rule,
      start,
      matchEnd,
      end: clamp(next, start, matchEnd),
      rivals: this.rivals.get(index) ?? [],
    };
  }

  /** How many matches come before those of a token. */
  countBefore(token: number): number {
    return firstIndex(0, this.length, (index) => this.cells.values[index * COLUMNS] >= token);
  }

  /** The matches of the tokens from `first` to `last`. */
  between(first: number, last = first): LoggedMatch[] {
    return range(this.countBefore(first), this.countBefore(last + 1)).map((index) => this.get(index));
  }

  /** The match that gave a token. The end marker has none, nor has text that no rule matches. */
  giverOf(tokens: Tokens, token: number): LoggedMatch | undefined {
    const count = this.countBefore(token + 1);
    const last = count > 0 ? this.get(count - 1) : undefined;
    return last?.token === token && !isSkipped(tokens, last) ? last : undefined;
  }
}

/** Whether the text of a match is part of no token. */
export function isSkipped({ starts }: Tokens, { token, start }: LoggedMatch): boolean {
  return token >= starts.length - 1 || start < starts[token];
}
