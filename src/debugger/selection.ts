import { clamp } from '../engine/support/int-list.js';
import { byKind } from '../engine/tables/table.js';
import type { Listing, Target } from '../render/listing.js';
import type { Viewpoint } from '../render/viewpoint.js';
import { inputPane } from './panes/input.js';
import { itemsPane } from './panes/items.js';
import type { Pane } from './panes/pane.js';
import { rowPane } from './panes/row.js';
import { stackPane } from './panes/stack.js';
import { treePane } from './panes/tree.js';
import type { DebuggerState, Page, PaneName } from './state.js';

export function paneOf({ session: { table } }: DebuggerState, name: PaneName): Pane {
  return {
    stack: stackPane,
    items: byKind(table, { lr: () => itemsPane, ll: rowPane }),
    tree: treePane,
    input: inputPane,
  }[name];
}

/** The frame and the marker column take six columns. */
export function pageWidth({ size }: DebuggerState): number {
  return Math.max(10, size.columns - 6);
}

export function viewpointOf(state: DebuggerState, { filter, cursor, column }: Page): Viewpoint {
  return {
    labels: state.labels,
    width: pageWidth(state),
    filter,
    cursor,
    column,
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
