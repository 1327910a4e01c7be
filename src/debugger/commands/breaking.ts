import { fail } from '../../engine/support/diagnostic.js';
import { wholeNumber } from '../../engine/support/operands.js';
import { counted } from '../../engine/support/words.js';
import { listingOf, SITE_KINDS, type Site } from '../../render/listing.js';
import { line, styled } from '../../render/text/line.js';
import { breakpointFor } from '../../render/views/trace.js';
import { type Breakpoint, breakpointAt, describeBreakpoint, numbersOf, parseSite, stopLists } from '../breakpoints.js';
import { selectedTarget } from '../selection.js';
import type { DebuggerState, Page } from '../state.js';
import { openPage, say } from '../transitions.js';
import { type Call, type CommandGroup, symbolNames } from './command.js';

export function completeBreakpoint(state: DebuggerState, [kind]: readonly string[]): readonly string[] {
  const { terminalCount } = state.session.grammar;
  if (kind === undefined) return SITE_KINDS;
  if (kind === 'condition') return state.session.lexer().ruleSet().conditionNames;
  return kind === 'token'
    ? symbolNames(state, 0, terminalCount)
    : kind === 'symbol'
      ? symbolNames(state, terminalCount)
      : [];
}

function stopCount({ session }: DebuggerState, breakpoint: Breakpoint): string {
  const count = stopLists(session, [breakpoint]).at(-1)?.steps.length ?? 0;
  return count === 0 ? 'this run never comes there' : counted(count, 'stop');
}

function without(state: DebuggerState, index: number): DebuggerState {
  const description = describeBreakpoint(state.breakpoints[index], state.session, state.labels);
  return say(
    { ...state, breakpoints: state.breakpoints.toSpliced(index, 1) },
    line`deleted breakpoint ${index + 1}, ${description}`,
  );
}

/** Without an argument, sets or clears one on what is selected, or else on the next action. */
function setBreakpoint(state: DebuggerState, { argument }: Call): DebuggerState {
  const { session } = state;
  const { run } = session;
  const onNextAction = breakpointFor(run, Math.min(state.step + 1, run.timeline.length));
  const isOnSource = state.focus === 'source' && state.pages.length === 0 && state.selection !== undefined;
  const byDefault = (): Site | undefined =>
    selectedTarget(state)?.breakpoint ?? (isOnSource ? fail('there is no rule on this line') : onNextAction);
  const site = argument === '' ? byDefault() : parseSite(argument, session);
  const breakpoint = breakpointAt(site ?? fail('select a row first, or say :break rule 3'), session);
  const numbers = numbersOf(breakpoint, session).join();
  const index = state.breakpoints.findIndex(
    (other) => other.kind === breakpoint.kind && numbersOf(other, session).join() === numbers,
  );
  if (index >= 0)
    return argument === '' ? without(state, index) : say(state, `that is breakpoint ${index + 1} already`);
  const breakpoints = [...state.breakpoints, breakpoint];
  return say(
    { ...state, breakpoints },
    line`breakpoint ${breakpoints.length}, ${describeBreakpoint(breakpoint, session, state.labels)} (${stopCount(state, breakpoint)})`,
  );
}

function deleteBreakpoints(state: DebuggerState, { argument }: Call): DebuggerState {
  const count = state.breakpoints.length || fail('there are no breakpoints');
  if (argument === '' || argument === 'all')
    return say({ ...state, breakpoints: [] }, `deleted ${counted(count, 'breakpoint')}`);
  return without(state, wholeNumber(argument, 'a breakpoint', 1, count) - 1);
}

const listBreakpoints: Page['list'] = (state) =>
  listingOf(
    'Breakpoints · Enter deletes one',
    state.breakpoints.map((breakpoint, index) => ({
      line: line`${index + 1}  ${describeBreakpoint(breakpoint, state.session, state.labels)}  ${styled('dim', stopCount(state, breakpoint))}`,
      open: `delete ${index + 1}`,
    })),
  );

export const breaking: CommandGroup = {
  title: 'Breakpoints',
  commands: [
    {
      name: 'break',
      keys: ['b'],
      argument: '[WHAT]',
      summary: 'on the selection, or on rule 3, state 7, token X, symbol X, line 12, scanner 5 or condition X',
      takes: 'symbols',
      run: setBreakpoint,
      complete: completeBreakpoint,
    },
    {
      name: 'breakpoints',
      keys: ['B'],
      summary: 'list them',
      run: (state) => openPage(state, { kind: 'menu', list: listBreakpoints }),
    },
    { name: 'delete', argument: '[N]', summary: 'delete one, or all', run: deleteBreakpoints },
  ],
};
