import { clamp } from '../engine/support/int-list.js';
import type { Listing, Target } from '../render/listing.js';
import type { Viewpoint } from '../render/viewpoint.js';
import { paneOf } from './panes/all.js';
import { pageWidth } from './screen/dock.js';
import type { DebuggerState, Page } from './state.js';

export function viewpointOf(state: DebuggerState, page: Page, width = pageWidth(state, page)): Viewpoint {
  const { filter, cursor, column, isRowList } = page;
  return {
    labels: state.labels,
    width,
    filter,
    cursor,
    column,
    isRowList,
    now: { run: state.session.run, step: state.step },
  };
}

export function listingOfPage(state: DebuggerState, page: Page): Listing {
  return page.list(state, viewpointOf(state, page));
}

export function cursorOf(page: Page, listing: Listing): number {
  return clamp(page.cursor ?? listing.current ?? 0, 0, Math.max(0, listing.length - 1));
}

/** What is selected on the open page, or else in the focused pane. */
export function selectedTarget(state: DebuggerState): Target | undefined {
  const page = state.pages.at(-1);
  if (!page)
    return state.selection === undefined ? undefined : paneOf(state, state.focus).target(state, state.selection);
  const listing = listingOfPage(state, page);
  return listing.length > 0 ? listing.target?.(cursorOf(page, listing)) : undefined;
}
