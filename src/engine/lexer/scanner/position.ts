// Where a scanner stands in its input.
import { NONE } from '../../grammar/grammar.js';
import type { Value } from '../../interpreter/running/values.js';
import type { Units } from '../matcher.js';
import type { FixedRule } from '../rules.js';

/** A stack that is never changed in place, so that keeping it costs nothing. */
export interface Link<Item> {
  readonly item: Item;
  readonly below?: Link<Item>;
}

export interface Buffer {
  readonly units: Units;
  /** The input lies between these. Before it is room to push text back. */
  readonly first: number;
  readonly limit: number;
}

/** All that a call of the scanner changes outside the program's memory. */
export class Position {
  buffer: Buffer;
  cursor: number;
  /** Where `yytext` begins. */
  textStart: number;
  textEnd: number;
  isAtLineStart = true;
  /** The next match adds to the text, after `yymore`. */
  keepsText = false;
  conditionStack?: Link<Value>;
  /** The start conditions that led to this one, for when the way back cannot be computed. */
  trail: Link<number> = { item: 0 };
  /** The furthest that the input has been read. */
  reach = 0;
  /** The rule that last matched, and the overlay's line if it was one. */
  case = NONE;
  overlay?: FixedRule;
  /** The stretch of the input that the token is made of. */
  tokenStart = 0;
  tokenEnd = 0;
  /** Where the default rule first took text. */
  firstUnmatched = NONE;

  constructor(buffer: Buffer) {
    this.buffer = buffer;
    this.cursor = buffer.first;
    this.textStart = buffer.first;
    this.textEnd = buffer.first;
  }

  copy(from: Position): this {
    this.buffer = from.buffer;
    this.cursor = from.cursor;
    this.textStart = from.textStart;
    this.textEnd = from.textEnd;
    this.isAtLineStart = from.isAtLineStart;
    this.keepsText = from.keepsText;
    this.conditionStack = from.conditionStack;
    this.trail = from.trail;
    this.reach = from.reach;
    this.case = from.case;
    this.overlay = from.overlay;
    this.tokenStart = from.tokenStart;
    this.tokenEnd = from.tokenEnd;
    this.firstUnmatched = from.firstUnmatched;
    return this;
  }
}
