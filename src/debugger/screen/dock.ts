// Where a page opens.

import { clamp } from '../../engine/support/int-list.js';
import { inputLineCount } from '../panes/input.js';
import type { DebuggerState, Page } from '../state.js';
import { fullHeightOfPanes } from './panes-layout.js';
import { BORDER } from './slot.js';

/** The header, the narration and the footer, as they mostly are. */
const USUAL_CHROME = 7;
const LEAST_BAND = 12;
const LEAST_PANES = 54;
const LEAST_PAGE = { usual: 66, wide: 84 };
const WIDEST_PROSE = 110;
/** A page's rows begin with a marker and a space. */
export const MARKER_COLUMNS = 2;
const MOST_INPUT_LINES = 10;

export function inputHeight({ session, size }: DebuggerState): number {
  const most = clamp((size.rows >> 2) - 3, 1, MOST_INPUT_LINES);
  return clamp(inputLineCount(session.run.tokens), 1, most) + BORDER.rows;
}

/** The height of the panes, if that leaves a band of rows under them. */
export function heightOverBand(state: DebuggerState): number | undefined {
  const height = fullHeightOfPanes(state);
  return state.size.rows - USUAL_CHROME - inputHeight(state) - height >= LEAST_BAND ? height : undefined;
}

export function dockOf(
  state: DebuggerState,
  page: Page,
): { readonly side: 'below' | 'right' | 'over'; readonly width: number } {
  const { columns } = state.size;
  const least = page.isWide ? LEAST_PAGE.wide : LEAST_PAGE.usual;
  if (state.isZoomed) return { side: 'over', width: columns };
  if (page.kind === 'view' && !page.isWide && heightOverBand(state)) return { side: 'below', width: columns };
  if (columns >= least + LEAST_PANES) return { side: 'right', width: Math.max(least, columns >> 1) };
  return { side: 'over', width: columns };
}

export function rowWidthIn(page: Page, slotWidth: number): number {
  return clamp(slotWidth - BORDER.columns - MARKER_COLUMNS, 10, page.kind === 'text' ? WIDEST_PROSE : Infinity);
}

export function pageWidth(state: DebuggerState, page: Page): number {
  return rowWidthIn(page, dockOf(state, page).width);
}
