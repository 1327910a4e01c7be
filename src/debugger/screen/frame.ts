// What is on the screen, as a function of the debugger's state alone.
import type { Grammar } from '../../engine/grammar/grammar.js';
import { cached } from '../../engine/support/cache.js';
import { clamp, range } from '../../engine/support/int-list.js';
import { columns, fitted, truncated, windowStart, wrapped } from '../../render/text/layout.js';
import { concat, type Line, line, styled, widthOf } from '../../render/text/line.js';
import { inputLineCount, inputLines } from '../panes/input.js';
import { highlighted, MARKER } from '../panes/pane.js';
import { cursorOf, listingOfPage, paneOf, selectedTarget } from '../selection.js';
import type { DebuggerState, Page, PaneName } from '../state.js';
import { footerLines, headerLines, narrationLines } from './status.js';

/** Lines of one width, or regions next to or above each other. */
export type Region =
  | { readonly kind: 'lines'; readonly width: number; readonly lines: readonly Line[] }
  | { readonly kind: 'row' | 'column'; readonly parts: readonly Region[] };

const SMALLEST = { columns: 30, rows: 12 };

function framed(title: string, content: readonly Line[], width: number, height: number, hasFocus: boolean): Region {
  const style = hasFocus ? 'accent' : 'dim';
  const rule = hasFocus ? '━' : '─';
  const fitting = title.length + 4 > width && width < 24 ? title.split(' · ')[0] : title;
  const caption = truncated(styled(hasFocus ? 'accent' : 'strong', ` ${fitting} `), width - 2);
  const side = styled('dim', '│');
  const lines = [
    concat(
      styled('dim', '╭'),
      caption,
      styled(style, rule.repeat(Math.max(0, width - 2 - widthOf(caption)))),
      styled('dim', '╮'),
    ),
    ...range(0, height - 2).map((row) => line`${side} ${fitted(content[row] ?? [], width - 4)} ${side}`),
    styled('dim', `╰${'─'.repeat(width - 2)}╯`),
  ];
  return { kind: 'lines', width, lines };
}

function paneRegion(state: DebuggerState, name: PaneName, width: number, height: number): Region {
  const pane = paneOf(state, name);
  const hasFocus = state.focus === name && state.pages.length === 0;
  const content =
    name === 'input' && !hasFocus
      ? inputLines(state, width - 4, height - 2, state.pages.length === 0 ? selectedTarget(state)?.extent : undefined)
      : pane.lines(state, width - 4, height - 2, hasFocus ? state.selection : undefined);
  return framed(pane.title(state), content, width, height, hasFocus);
}

function pageRegion(state: DebuggerState, page: Page, width: number, height: number): Region {
  const listing = listingOfPage(state, page);
  const header = (listing.header ?? []).slice(0, Math.max(0, height - 3));
  const room = height - 2 - header.length;
  const cursor = cursorOf(page, listing);
  const first =
    page.kind === 'text'
      ? clamp(cursor, 0, Math.max(0, listing.length - room))
      : windowStart(cursor, listing.length, room);
  const last = Math.min(listing.length, first + room);
  const offset = listing.columns ? 0 : (page.column ?? 0);
  const slid = (row: Line): Line => (offset > 0 ? columns(row, offset, offset + width) : row);
  const rows = range(first, last).map((index) => {
    const row = line`${index === listing.current && page.kind !== 'text' ? MARKER : ' '} ${slid(listing.row(index))}`;
    return highlighted(
      row,
      width - 4,
      index === cursor && page.kind !== 'text' && (!listing.columns || listing.columns.arePages === true),
    );
  });
  const empty = styled('dim', page.filter === '' ? '  nothing here' : '  nothing matches the filter');
  const title = [
    listing.title,
    page.filter !== '' && `/${page.filter}`,
    listing.length > room && `${first + 1}-${last} of ${listing.length}`,
  ];
  const content = [...header.map((row) => line`  ${slid(row)}`), ...(rows.length > 0 ? rows : [empty])];
  return framed(title.filter(Boolean).join(' · '), content, width, height, true);
}

/** Widths that suit most of a grammar's names and rules. They do not depend on the step, so the panes stay put. */
const naturalWidths = cached(({ symbols, rules }: Grammar): { name: number; rule: number } => {
  const typical = (widths: number[]): number => widths.sort((a, b) => a - b)[Math.floor(widths.length * 0.9)];
  const nameWidth = (symbol: number): number => symbols[symbol].name.length;
  return {
    name: typical(symbols.map(({ name }) => name.length)),
    rule: typical(
      rules.map(({ lhs, rhs }) => rhs.reduce((sum, symbol) => sum + nameWidth(symbol) + 1, nameWidth(lhs) + 4)),
    ),
  };
});

function lowerPanes(state: DebuggerState, width: number, height: number): Region {
  const natural = naturalWidths(state.session.grammar);
  const stackWidth = clamp(
    natural.name + 18 + Math.max(0, (width - 80) >> 3),
    14,
    Math.max(14, Math.floor(width * 0.32)),
  );
  const itemsWidth = natural.rule + 21 + Math.max(0, (width - 80) >> 3);
  const stack = paneRegion(state, 'stack', stackWidth, height);
  const rest = width - stackWidth;
  if (rest - itemsWidth >= 20 + natural.name || height < 7) {
    const beside = Math.min(itemsWidth, rest - 8);
    return {
      kind: 'row',
      parts: [stack, paneRegion(state, 'items', beside, height), paneRegion(state, 'tree', rest - beside, height)],
    };
  }
  const upper = (height + 1) >> 1;
  const parts = [paneRegion(state, 'items', rest, upper), paneRegion(state, 'tree', rest, height - upper)];
  return { kind: 'row', parts: [stack, { kind: 'column', parts }] };
}

function coversAll({ kind, isWide }: Page): boolean {
  return kind !== 'view' || isWide === true;
}

function body(state: DebuggerState, width: number, height: number): Region {
  const page = state.pages.at(-1);
  if (!page && state.isZoomed) return paneRegion(state, state.focus, width, height);
  if (page && (coversAll(page) || height < 14)) return pageRegion(state, page, width, height);
  const mostLines = page ? 1 : clamp(Math.floor((state.size.rows - 12) / 4), 1, 10);
  const inputHeight =
    clamp(inputLineCount(state.session.run.tokens), 1, Math.min(mostLines, Math.max(1, height - 5))) + 2;
  const rest = page
    ? pageRegion(state, page, width, height - inputHeight)
    : lowerPanes(state, width, height - inputHeight);
  return { kind: 'column', parts: [paneRegion(state, 'input', width, inputHeight), rest] };
}

/** The whole screen, but for the last row while a prompt takes that. */
export function frameOf(state: DebuggerState): Region {
  const { columns: width, rows } = state.size;
  const plain = (lines: readonly Line[]): Region => ({
    kind: 'lines',
    width,
    lines: lines.map((row) => fitted(row, width)),
  });
  const height = rows - (state.prompt ? 1 : 0);
  if (width < SMALLEST.columns || rows < SMALLEST.rows) {
    const notice = wrapped(
      concat(
        `step ${state.step}/${state.session.run.timeline.length}. The window must be at least ${SMALLEST.columns}x${SMALLEST.rows}.`,
      ),
      width,
    );
    return plain(range(0, height).map((row) => notice[row] ?? []));
  }
  const header = headerLines(state);
  const footer = footerLines(state);
  const isCovered = state.pages.slice(-1).some(coversAll);
  const narration = isCovered
    ? []
    : narrationLines(state, Math.min(rows >> 2, height - header.length - footer.length - 6));
  const middle = body(state, width, height - header.length - narration.length - footer.length);
  return { kind: 'column', parts: [plain(header), middle, plain([...narration, ...footer])] };
}

export function regionLines(region: Region): Line[] {
  if (region.kind === 'lines') return [...region.lines];
  const parts = region.parts.map(regionLines);
  return region.kind === 'column' ? parts.flat() : parts[0].map((_, row) => parts.flatMap((part) => part[row]));
}
