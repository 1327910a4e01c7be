import { findClasses } from '../../engine/explain/classes.js';
import { lintTable } from '../../engine/explain/table-lints.js';
import { splitNames } from '../../engine/grammar/grammar.js';
import { lintGrammar } from '../../engine/grammar/lints.js';
import { conflictReportOf, lrTableOf } from '../../engine/session.js';
import { fail } from '../../engine/support/diagnostic.js';
import type { Task } from '../../engine/support/task.js';
import { diagnosticLines } from '../../render/diagnostics.js';
import { type Listing, listingOf, proseListing } from '../../render/listing.js';
import { concat } from '../../render/text/line.js';
import type { Viewpoint } from '../../render/viewpoint.js';
import { classesLines } from '../../render/views/classes.js';
import { conflictsListing } from '../../render/views/conflicts.js';
import { constructionListing } from '../../render/views/construction.js';
import { derivationListing } from '../../render/views/derivation.js';
import { grammarListing } from '../../render/views/grammar.js';
import { setsListing } from '../../render/views/sets.js';
import { prefixListing, stateListing } from '../../render/views/states.js';
import { tableListing } from '../../render/views/table.js';
import { traceListing } from '../../render/views/trace.js';
import type { DebuggerState, Page } from '../state.js';
import { openPage, openPrompt, updatePage } from '../transitions.js';
import { type Call, type Command, type CommandGroup, symbolNamed, symbolNames, wholeNumber } from './command.js';

const NO_AUTOMATON = listingOf('Automaton', [concat('LL(1) has no automaton; m picks an LR method.')]);

/** A number as the filter picks a state. */
function listState(
  { session: { table, run }, step }: DebuggerState,
  viewpoint: Viewpoint,
  chosen = run.timeline.state(step),
): Listing {
  if (table.kind === 'll') return NO_AUTOMATON;
  const byNumber = /^\d+$/.test(viewpoint.filter) && Number(viewpoint.filter) < table.stateCount;
  return stateListing(
    table,
    byNumber ? Number(viewpoint.filter) : chosen,
    byNumber ? { ...viewpoint, filter: '' } : viewpoint,
  );
}

function view(key: string, name: string, summary: string, list: Page['list'], isWide = false): Command {
  const run = (state: DebuggerState): DebuggerState => {
    const bare = { ...state, pages: [], selection: undefined };
    return state.pages.at(-1)?.name === name ? bare : openPage(bare, { kind: 'view', name, list, isWide });
  };
  return { name, keys: [key], summary, run };
}

function openState(state: DebuggerState, { argument }: Call): DebuggerState {
  const number = wholeNumber(argument, 'a state', 0, lrTableOf(state.session, 'a state').automaton.stateCount - 1);
  return openPage(state, { kind: 'view', list: (now, viewpoint) => listState(now, viewpoint, number) });
}

function openPrefix(state: DebuggerState, { argument }: Call): DebuggerState {
  const table = lrTableOf(state.session, 'a viable prefix');
  const symbols = splitNames(table.grammar, argument).map((name) => symbolNamed(table.grammar, name));
  return openPage(state, { kind: 'view', list: (_, viewpoint) => prefixListing(table, symbols, viewpoint) });
}

const listConstruction: Page['list'] = ({ session: { table } }, viewpoint) =>
  table.kind === 'll' ? NO_AUTOMATON : constructionListing(table, viewpoint);

function* openCheck(state: DebuggerState): Task<DebuggerState> {
  const { grammar, table, settings, diagnostics } = state.session;
  const classes = classesLines(yield* findClasses(grammar, settings.limits), state.labels);
  const lints = [...diagnostics, ...lintGrammar(grammar), ...lintTable(table)].flatMap(diagnosticLines);
  const paragraphs = [...classes, [], ...(lints.length > 0 ? lints : [concat('No lints.')])];
  return openPage(
    { ...state, pages: [] },
    { kind: 'text', list: (_, { width, filter }) => proseListing('Check', paragraphs, width, filter) },
  );
}

export function withFilter(state: DebuggerState, filter: string): DebuggerState {
  return updatePage(state, { filter: filter.trim(), cursor: undefined, column: undefined });
}

function requirePage(state: DebuggerState): Page {
  return state.pages.at(-1) ?? fail('a filter needs a view: the digit keys open them');
}

export const viewing: CommandGroup = {
  title: 'Views (they follow the current step)',
  commands: [
    view('1', 'table', 'ACTION and GOTO', ({ session }, viewpoint) => tableListing(session.table, viewpoint)),
    view('2', 'automaton', 'a state: Enter follows an edge, Esc comes back', (state, viewpoint) =>
      listState(state, viewpoint),
    ),
    view('3', 'grammar', 'the rules, with numbers and lines', (_, viewpoint) => grammarListing(viewpoint)),
    view('4', 'sets', 'nullable, FIRST and FOLLOW', (_, viewpoint) => setsListing(viewpoint)),
    view('5', 'derivation', 'the derivation so far', ({ session }, viewpoint) =>
      derivationListing(session.run, viewpoint),
    ),
    view('6', 'trace', 'the steps so far', ({ session, step }, viewpoint) =>
      traceListing({ run: session.run, step }, viewpoint),
    ),
    view(
      '7',
      'conflicts',
      'each with its cause and examples',
      ({ session }, viewpoint) => conflictsListing(conflictReportOf(session), viewpoint),
      true,
    ),
    view('8', 'construction', 'the automaton being built: the step keys walk through that', listConstruction, true),
    { name: 'check', keys: ['9'], summary: 'lints, and the classes that the grammar is in', run: openCheck },
    {
      name: 'panes',
      keys: ['0'],
      summary: 'back to the four panes',
      run: (state) => ({ ...state, pages: [], isZoomed: false }),
    },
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
      takesText: true,
      run: openPrefix,
      complete: (state) => symbolNames(state),
    },
    {
      name: 'edit-filter',
      keys: ['/'],
      summary: 'filter the view as you type',
      run: (state) => openPrompt(state, '/', 'filter', requirePage(state).filter),
    },
    {
      name: 'filter',
      argument: '[WORDS]',
      summary: 'symbols; in the table also state numbers, or conflicts',
      takesText: true,
      run: (state, { argument }) => requirePage(state) && withFilter(state, argument),
      complete: (state) => symbolNames(state),
    },
  ],
};
