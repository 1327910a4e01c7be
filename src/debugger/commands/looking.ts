import { clamp } from '../../engine/support/int-list.js';
import { oneOf } from '../../engine/support/operands.js';
import { cursorOf, listingOfPage, pageWidth, paneOf, selectedTarget } from '../selection.js';
import { type DebuggerState, PANE_NAMES } from '../state.js';
import { say, updatePage } from '../transitions.js';
import type { CommandGroup } from './command.js';

/** The rows round a page that is all text: header, frame and footer. */
const TEXT_PAGE_MARGIN = 5;

function moveSelection(state: DebuggerState, rows: number): DebuggerState {
  const page = state.pages.at(-1);
  if (page) {
    const listing = listingOfPage(state, page);
    const last = page.kind === 'text' ? listing.length - (state.size.rows - TEXT_PAGE_MARGIN) : listing.length - 1;
    return updatePage(state, { cursor: clamp(cursorOf(page, listing) + rows, 0, Math.max(0, last)) });
  }
  const pane = paneOf(state, state.focus);
  const from = state.selection ?? pane.home(state);
  const staysHome = from === undefined || (state.selection === undefined && Math.abs(rows) === 1);
  return { ...state, selection: staysHome ? from : pane.move(state, from, rows) };
}

function moveSideways(state: DebuggerState, direction: -1 | 1): DebuggerState {
  const page = state.pages.at(-1);
  if (page) {
    const { columns } = listingOfPage(state, page);
    if (columns)
      return updatePage(state, {
        column: clamp(columns.current + direction, 0, Math.max(0, columns.count - 1)),
        ...(columns.arePages && { cursor: undefined }),
      });
    return updatePage(state, { column: Math.max(0, (page.column ?? 0) + direction * (pageWidth(state) >> 1)) });
  }
  const pane = paneOf(state, state.focus);
  const selection = state.selection ?? pane.home(state);
  return selection === undefined || !pane.sideways
    ? state
    : pane.sideways({ ...state, selection }, selection, direction);
}

function pageRows({ size }: DebuggerState): number {
  return Math.max(2, size.rows >> 1);
}

function turnFocus(state: DebuggerState, turns: number): DebuggerState {
  const focus = PANE_NAMES[(PANE_NAMES.indexOf(state.focus) + turns) % PANE_NAMES.length];
  return { ...state, focus, selection: undefined, pages: [] };
}

function close(state: DebuggerState): DebuggerState {
  const page = state.pages.at(-1);
  if (page)
    return page.filter === ''
      ? { ...state, pages: state.pages.slice(0, -1) }
      : updatePage(state, { filter: '', cursor: undefined, column: undefined });
  return state.selection === undefined ? { ...state, isZoomed: false } : { ...state, selection: undefined };
}

export const looking: CommandGroup = {
  title: 'Panes and pages',
  commands: [
    {
      name: 'focus',
      keys: ['Tab'],
      argument: '[PANE]',
      summary: 'focus the next pane',
      run: (state, { argument }) =>
        argument === ''
          ? turnFocus(state, 1)
          : turnFocus({ ...state, focus: oneOf(argument, 'a pane', PANE_NAMES) }, 0),
      complete: () => PANE_NAMES,
    },
    {
      name: 'focus-back',
      keys: ['Shift-Tab'],
      summary: 'focus the previous pane',
      run: (state) => turnFocus(state, PANE_NAMES.length - 1),
    },
    {
      name: 'zoom',
      keys: ['z'],
      summary: 'give the focused pane the screen, or not',
      run: (state) => ({ ...state, isZoomed: !state.isZoomed, pages: [] }),
    },
    { name: 'down', keys: ['Down', 'j'], summary: 'select the next row', run: (state) => moveSelection(state, 1) },
    { name: 'up', keys: ['Up', 'k'], summary: 'select the previous row', run: (state) => moveSelection(state, -1) },
    {
      name: 'page-down',
      keys: ['PgDn', 'Ctrl-D'],
      summary: 'half a screen down',
      run: (state) => moveSelection(state, pageRows(state)),
    },
    {
      name: 'page-up',
      keys: ['PgUp', 'Ctrl-U'],
      summary: 'half a screen up',
      run: (state) => moveSelection(state, -pageRows(state)),
    },
    {
      name: 'left',
      keys: ['h'],
      summary: 'fold a node or a closure; move left',
      run: (state) => moveSideways(state, -1),
    },
    { name: 'right', keys: ['l'], summary: 'unfold; move right', run: (state) => moveSideways(state, 1) },
    {
      name: 'chains',
      keys: ['x'],
      summary: 'collapse chains of single children, or not',
      run: (state) => ({ ...state, collapsesChains: !state.collapsesChains, selection: undefined }),
    },
    {
      name: 'open',
      keys: ['Enter'],
      summary: 'go to what is selected',
      run(state, { execute }) {
        const line = selectedTarget(state)?.open;
        if (line === undefined)
          return state.pages.length > 0
            ? state
            : say(state, 'nothing is selected: Tab picks a pane, and j and k select in it');
        const page = state.pages.at(-1);
        return execute(
          page?.kind === 'menu' || page?.closesOnChoice ? { ...state, pages: state.pages.slice(0, -1) } : state,
          line,
        );
      },
    },
    { name: 'close', keys: ['Esc'], summary: 'drop the filter, page, selection or zoom', run: close },
  ],
};
