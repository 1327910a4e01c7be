import { Matcher, type Units } from './matcher.js';
import type { Pattern } from './pattern.js';

const [HEAD, TAIL] = [0, 1];

/** Splits a match of a pattern together with what must come after it. */
export class TrailingContext {
  private readonly matcher: Matcher;

  constructor(head: Pattern, tail: Pattern, sizeLimit: number) {
    this.matcher = new Matcher([head, tail], ['longest', 'longest'], [[HEAD], [TAIL]], sizeLimit);
  }

  /** The end of the longest head after which the tail fits. */
  endOfHead(units: Units, start: number, end: number): number {
    const { matcher } = this;
    matcher.reset(units);
    return (
      matcher.allMatches(HEAD, start, end).find((head) => matcher.allMatches(TAIL, head.end, end)[0]?.end === end)
        ?.end ?? end
    );
  }

  longestHead(units: Units, start: number, end: number): number {
    this.matcher.reset(units);
    return this.matcher.allMatches(HEAD, start, end)[0]?.end ?? end;
  }
}
