// The title and the rows of a pane or a page, for the room that it has.

import { clamp, range } from '../../engine/support/int-list.js';
import { columns, truncated, windowStart } from '../../render/text/layout.js';
import { type Line, line, type Piece, styled } from '../../render/text/line.js';
import { paneOf } from '../panes/all.js';
import { inputLines } from '../panes/input.js';
import { highlighted, MARKER } from '../panes/pane.js';
import { cursorOf, selectedTarget, viewpointOf } from '../selection.js';
import type { DebuggerState, Page, PaneName } from '../state.js';
import { rowWidthIn } from './dock.js';
import { BORDER } from './slot.js';

export interface Contents {
  readonly title: readonly string[];
  readonly rows: readonly Line[];
  readonly hasFocus: boolean;
}

export function paneContents(state: DebuggerState, name: PaneName, width: number, height: number): Contents {
  const pane = paneOf(state, name);
  const isBare = state.pages.length === 0;
  const hasFocus = state.focus === name && isBare;
  const rows =
    name === 'input' && !hasFocus
      ? inputLines(state, width, height, isBare ? selectedTarget(state)?.extent : undefined)
      : pane.lines(state, width, height, hasFocus ? state.selection : undefined);
  return { title: pane.title(state), rows, hasFocus };
}

export function pageContents(
  state: DebuggerState,
  page: Page,
  hasFocus: boolean,
  width: number,
  height: number,
): Contents {
  const listing = page.list(state, viewpointOf(state, page, rowWidthIn(page, width + BORDER.columns)));
  const header = (listing.header ?? []).slice(0, Math.max(0, height - 1));
  const room = height - header.length;
  const cursor = cursorOf(page, listing);
  const isText = page.kind === 'text';
  const first = isText
    ? clamp(cursor, 0, Math.max(0, listing.length - room))
    : windowStart(cursor, listing.length, room);
  const last = Math.min(listing.length, first + room);
  const offset = listing.columns ? 0 : (page.column ?? 0);
  const marked = (mark: Piece, row: Line): Line =>
    truncated(line`${mark} ${offset > 0 ? columns(row, offset, offset + width) : row}`, width);
  const selectsRows = hasFocus && !isText && (!listing.columns || listing.columns.arePages === true);
  const rows = range(first, last).map((index) =>
    highlighted(
      marked(index === listing.current && !isText ? MARKER : ' ', listing.row(index)),
      width,
      selectsRows && index === cursor,
    ),
  );
  const empty = marked(' ', styled('dim', page.filter === '' ? 'nothing here' : 'nothing matches the filter'));
  const details = [
    page.filter !== '' && `/${page.filter}`,
    listing.length > room && `${first + 1}-${last} of ${listing.length}`,
  ];
  return {
    title: [listing.title, ...details.filter((detail) => detail !== false)],
    rows: [...header.map((row) => marked(' ', row)), ...(rows.length > 0 ? rows : [empty])],
    hasFocus,
  };
}
