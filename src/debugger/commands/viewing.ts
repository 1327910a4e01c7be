import { symbolsNamed } from '../../engine/grammar/names.js';
import { fail } from '../../engine/support/diagnostic.js';
import { oneOf } from '../../engine/support/operands.js';
import type { Task } from '../../engine/support/task.js';
import { lrTableOf } from '../../engine/tables/table.js';
import { prefixListing } from '../../render/views/states.js';
import type { DebuggerState, Page } from '../state.js';
import { openPage, openPrompt, updatePage } from '../transitions.js';
import { VIEWS } from '../views/all.js';
import { automatonView, listState } from '../views/automaton.js';
import { inOrder, listDerivation } from '../views/derivation.js';
import type { View } from '../views/view.js';
import { constructionView, STAGES, workingPage } from '../views/working.js';
import { type Call, type Command, type CommandGroup, symbolNames } from './command.js';

function commandsOf(view: View): Command[] {
  const { name, aliases = [], screen } = view;
  if (!screen) return [];
  const { key, command = name, shortest, shortName, summary, page } = screen;
  function* toggle(state: DebuggerState): Task<DebuggerState> {
    const bare = { ...state, pages: [], selection: undefined };
    if (state.pages.length === 1 && state.pages[0].view === view) return bare;
    return openPage(bare, { ...(typeof page === 'function' ? yield* page(state) : page), view });
  }
  return [
    {
      name: command,
      aliases: shortName ? [...aliases, shortName] : aliases,
      shortest,
      keys: [key],
      summary,
      run: toggle,
    },
  ];
}

function openState(state: DebuggerState, { argument }: Call): DebuggerState {
  const number = lrTableOf(state.session, 'a state').rowNamed(argument);
  return openPage(state, { kind: 'view', view: automatonView, list: listState(number) });
}

function openPrefix(state: DebuggerState, { argument }: Call): DebuggerState {
  const table = lrTableOf(state.session, 'a viable prefix');
  const symbols = symbolsNamed(table.grammar, argument);
  return openPage(state, { kind: 'view', list: (_, viewpoint) => prefixListing(table, symbols, viewpoint) });
}

function withFilter(state: DebuggerState, filter: string): DebuggerState {
  return updatePage(state, { filter: filter.trim(), cursor: undefined, column: undefined });
}

function requirePage(state: DebuggerState): Page {
  return state.pages.at(-1) ?? fail('a filter needs a view: the digit keys open them');
}

export const viewing: CommandGroup = {
  title: 'Views (they follow the current step)',
  commands: [
    ...VIEWS.flatMap(commandsOf),
    {
      name: 'panes',
      keys: ['0'],
      summary: 'back to the panes',
      run: (state) => ({ ...state, pages: [], isZoomed: false }),
    },
    {
      name: 'working',
      shortest: 'wo',
      argument: 'STAGE',
      summary: `a stage of the working: ${STAGES.join(', ')}`,
      *run(state, { argument }) {
        const page = yield* workingPage(state, oneOf(argument, 'a stage', STAGES));
        return openPage({ ...state, pages: [], selection: undefined }, { ...page, view: constructionView });
      },
      complete: () => STAGES,
    },
    ...(['leftmost', 'rightmost'] as const).map(
      (order): Command => ({
        name: order,
        shortest: order.slice(0, -3),
        summary: `the whole ${order} derivation, under any method`,
        run: (state) =>
          openPage(state, { kind: 'view', isLasting: true, list: listDerivation(order), printable: inOrder(order) }),
      }),
    ),
    { name: 'state', argument: 'N', summary: 'any state of the automaton', run: openState },
    {
      name: 'edit-prefix',
      keys: ['v'],
      summary: 'ask whether some symbols are a viable prefix',
      run: (state) => openPrompt(state, 'prefix: ', 'prefix'),
    },
    {
      name: 'prefix',
      argument: '[SYMBOLS]',
      summary: 'the same, with their valid items',
      takes: 'symbols',
      run: openPrefix,
      complete: (state) => symbolNames(state),
    },
    {
      name: 'edit-filter',
      keys: ['/'],
      summary: 'filter the view as you type',
      run: (state) => openPrompt(state, '/', 'filter', requirePage(state).filter, withFilter),
    },
    {
      name: 'filter',
      argument: '[WORDS]',
      summary: 'symbols; in the table also state numbers, or conflicts',
      takes: 'symbols',
      run: (state, { argument }) => requirePage(state) && withFilter(state, argument),
      complete: (state) => symbolNames(state),
    },
  ],
};
