import { fail } from '../../engine/support/diagnostic.js';
import { clamp } from '../../engine/support/int-list.js';
import { oneOf } from '../../engine/support/operands.js';
import { paneOf } from '../panes/all.js';
import { pageHeight, panesInSight } from '../screen/arrangement.js';
import { pageWidth } from '../screen/dock.js';
import { cursorOf, listingOfPage, selectedTarget } from '../selection.js';
import { type DebuggerState, PANE_NAMES, type PaneName } from '../state.js';
import { say, updatePage } from '../transitions.js';
import type { CommandGroup } from './command.js';

/** More rows than a pane is worth walking through. A page goes further at no cost. */
const MOST_PANE_ROWS = 10_000;

function moveSelection(state: DebuggerState, rows: number): DebuggerState {
  const page = state.pages.at(-1);
  if (page) {
    const listing = listingOfPage(state, page);
    const last = page.kind === 'text' ? listing.length - pageHeight(state) : listing.length - 1;
    return updatePage(state, { cursor: clamp(cursorOf(page, listing) + rows, 0, Math.max(0, last)) });
  }
  const pane = paneOf(state, state.focus);
  const from = state.selection ?? pane.home(state);
  const staysHome = from === undefined || (state.selection === undefined && Math.abs(rows) === 1);
  return {
    ...state,
    selection: staysHome ? from : pane.move(state, from, clamp(rows, -MOST_PANE_ROWS, MOST_PANE_ROWS)),
  };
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
    return updatePage(state, { column: Math.max(0, (page.column ?? 0) + direction * (pageWidth(state, page) >> 1)) });
  }
  const pane = paneOf(state, state.focus);
  const selection = state.selection ?? pane.home(state);
  return selection === undefined || !pane.sideways
    ? state
    : pane.sideways({ ...state, selection }, selection, direction);
}

function pageRows(state: DebuggerState): number {
  return Math.max(2, state.pages.at(-1)?.kind === 'text' ? pageHeight(state) - 1 : state.size.rows >> 1);
}

function withFocus(state: DebuggerState, focus: PaneName): DebuggerState {
  const isHidden = !panesInSight(state).includes(focus);
  return {
    ...state,
    focus,
    selection: undefined,
    pages: [],
    showsSource: isHidden ? focus === 'source' : state.showsSource,
  };
}

function turnFocus(state: DebuggerState, turn: 1 | -1): DebuggerState {
  const names = panesInSight(state);
  return withFocus(state, names.at((names.indexOf(state.focus) + turn) % names.length) ?? state.focus);
}

function toggleSource(state: DebuggerState): DebuggerState {
  if (!panesInSight(state).includes('source')) return withFocus(state, 'source');
  return withFocus({ ...state, showsSource: false }, state.focus === 'source' ? 'stack' : state.focus);
}

function toggleRowList(state: DebuggerState): DebuggerState {
  const page = state.pages.at(-1);
  if (!page?.hasRowList) fail('only the table, on 1, has a grid and a list');
  return updatePage(state, { isRowList: !listingOfPage(state, page).isRowList, cursor: undefined, column: undefined });
}

function close(state: DebuggerState): DebuggerState {
  const page = state.pages.at(-1);
  if (page)
    return page.filter === ''
      ? { ...state, pages: state.pages.slice(0, -1), isZoomed: state.isZoomed && state.pages.length > 1 }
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
        argument === '' ? turnFocus(state, 1) : withFocus(state, oneOf(argument, 'a pane', PANE_NAMES)),
      complete: () => PANE_NAMES,
    },
    {
      name: 'focus-back',
      keys: ['Shift-Tab'],
      summary: 'focus the previous pane',
      run: (state) => turnFocus(state, -1),
    },
    {
      name: 'zoom',
      keys: ['z'],
      summary: 'give the focused pane or the page the screen, or not',
      run: (state) => ({ ...state, isZoomed: !state.isZoomed }),
    },
    { name: 'source', keys: ['L'], summary: "show the grammar's file, or not", run: toggleSource },
    { name: 'down', keys: ['Down', 'j'], summary: 'select the next row', run: (state) => moveSelection(state, 1) },
    { name: 'up', keys: ['Up', 'k'], summary: 'select the previous row', run: (state) => moveSelection(state, -1) },
    {
      name: 'page-down',
      keys: ['PgDn', 'Ctrl-D'],
      summary: 'a page down',
      run: (state) => moveSelection(state, pageRows(state)),
    },
    {
      name: 'page-up',
      keys: ['PgUp', 'Ctrl-U'],
      summary: 'a page up',
      run: (state) => moveSelection(state, -pageRows(state)),
    },
    {
      name: 'page-top',
      summary: 'to the first row; Home does this on a page of text',
      run: (state) => moveSelection(state, -Infinity),
    },
    {
      name: 'page-bottom',
      summary: 'to the last row; End does this on a page of text',
      run: (state) => moveSelection(state, Infinity),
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
      summary: 'fold chains of single children, or not',
      run: (state) => ({ ...state, togglesChains: !state.togglesChains, selection: undefined }),
    },
    {
      name: 'lookaheads',
      keys: ['A'],
      summary: 'show all lookaheads of every item, or only those that decide',
      run: (state) => ({ ...state, showsAllLookaheads: !state.showsAllLookaheads }),
    },
    { name: 'row', keys: ['R'], summary: 'show the table as a list of one row, or as a grid', run: toggleRowList },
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
