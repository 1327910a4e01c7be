// One row of a table as a list, grouped by action, for a table that is far wider than the screen.

import { NONE, type SymbolId } from '../../engine/grammar/grammar.js';
import { lookaheadAt } from '../../engine/run/run.js';
import { type Entry, type Listing, listingOf, type Target } from '../listing.js';
import { wrapped } from '../text/layout.js';
import { concat, joined, type Line, line, styled, widthOf } from '../text/line.js';
import type { Viewpoint } from '../viewpoint.js';

/** A table that takes more screens than this opens as a list. */
const MOST_SCREENS = 4;
const INDENT = '  ';

export interface ActionGroup {
  readonly title: Line;
  readonly cells: readonly { readonly symbol: SymbolId; readonly code?: Line }[];
  readonly target?: (symbol: SymbolId) => Target;
}

export function wantsRowList({ width, isRowList, now }: Viewpoint, grid: Listing): boolean {
  return now !== undefined && (isRowList ?? (grid.fullWidth ?? 0) > MOST_SCREENS * width);
}

/** Each line stands for its first symbol, or for the lookahead if it has that. */
function groupEntries({ title, cells, target }: ActionGroup, next: SymbolId, { labels, width }: Viewpoint): Entry[] {
  const rows: { parts: Line[]; used: number; symbol: SymbolId }[] = [];
  for (const { symbol, code } of cells) {
    const part = joined([symbol === next ? styled('selected', labels.symbol(symbol)) : labels.symbol(symbol), code]);
    if ((rows.at(-1)?.used ?? Infinity) + widthOf(part) > width) rows.push({ parts: [], used: INDENT.length, symbol });
    const last = rows[rows.length - 1];
    last.parts.push(part);
    last.used += widthOf(part) + INDENT.length;
    if (symbol === next) last.symbol = symbol;
  }
  return [
    ...wrapped(title, width, 2 * INDENT.length).map((row) => ({ line: row })),
    ...rows.map(({ parts, symbol }) => ({ line: concat(INDENT, joined(parts, INDENT)), ...target?.(symbol) })),
  ];
}

/** `onLookahead` says what the row does with the next token. */
export function rowListing(
  title: string,
  onLookahead: Line,
  groups: readonly ActionGroup[],
  viewpoint: Viewpoint,
): Listing {
  const { now, width } = viewpoint;
  const next = now ? lookaheadAt(now.run, now.step) : NONE;
  const header = wrapped(
    line`on ${viewpoint.labels.symbol(next)}, the lookahead: ${onLookahead}`,
    width,
    INDENT.length,
  );
  return listingOf(
    `${title} · R shows the grid`,
    groups.flatMap((group) => groupEntries(group, next, viewpoint)),
    { header, isRowList: true },
  );
}
