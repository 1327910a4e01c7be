import type { Place } from '../engine/support/diagnostic.js';
import { wrappedProse } from './text/layout.js';
import { type Line, plainText } from './text/line.js';

export const SITE_KINDS = ['rule', 'state', 'token', 'symbol', 'line', 'scanner', 'condition'] as const;

/** Where a breakpoint can be set: a rule, a state, a symbol, a line of the input, a rule of the lexer or a start condition. */
export interface Site {
  readonly kind: (typeof SITE_KINDS)[number];
  readonly number: number;
}

/** What the user can do with a selected row. Its strings are in the command language. */
export interface Target {
  /** For Enter. */
  readonly open?: string;
  /** For `b`. */
  readonly breakpoint?: Site;
  /** For `w`: the argument of `why`. */
  readonly question?: string;
  /** For `e`, where that is not a rule of the grammar. */
  readonly place?: Place;
  /** The tokens that it stands for. */
  readonly extent?: readonly [number, number];
}

/** Rows that are drawn on demand, so that a screenful costs the same however many there are. */
export interface Listing {
  readonly title: string;
  /** Stays in place above the rows. */
  readonly header?: readonly Line[];
  readonly length: number;
  readonly row: (index: number) => Line;
  /** The row that belongs to the current step. */
  readonly current?: number;
  readonly target?: (index: number) => Target | undefined;
  /** For a table: the width of all its columns together, or that it shows one row as a list. */
  readonly fullWidth?: number;
  readonly isRowList?: boolean;
  /** Set by a listing that has columns to move through, and lays them out itself. As pages, each has rows of its own. */
  readonly columns?: { readonly count: number; readonly current: number; readonly arePages?: boolean };
}

export interface Entry extends Target {
  readonly line: Line;
}

export function listingOf(title: string, rows: readonly (Line | Entry)[], more: Partial<Listing> = {}): Listing {
  const entry = (index: number): Entry => ('line' in rows[index] ? rows[index] : { line: rows[index] });
  return { title, length: rows.length, row: (index) => entry(index).line, target: entry, ...more };
}

/** Paragraphs, broken to a width. An indented one stays indented. */
export function proseListing(title: string, paragraphs: readonly Line[], width: number, filter = ''): Listing {
  const wanted = paragraphs.filter((paragraph) => plainText(paragraph).toLowerCase().includes(filter.toLowerCase()));
  return listingOf(title, wrappedProse(wanted, width));
}

export function* linesOf({ header = [], length, row }: Listing): Generator<Line> {
  yield* header;
  for (let index = 0; index < length; index++) yield row(index);
}
