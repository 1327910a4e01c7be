import { NONE } from '../../engine/grammar/grammar.js';
import { type Run, stepAtToken } from '../../engine/run/run.js';
import { AT_CONFLICT } from '../../engine/run/timeline.js';
import { fail } from '../../engine/support/diagnostic.js';
import { clamp } from '../../engine/support/int-list.js';
import { wholeNumber } from '../../engine/support/operands.js';
import { line, plainText } from '../../render/text/line.js';
import { breakpointAt, describeBreakpoint, nextStop, parseSite, type Stop, stopLists } from '../breakpoints.js';
import { listingOfPage } from '../selection.js';
import { SPEEDS } from '../speeds.js';
import type { DebuggerState } from '../state.js';
import { moveTo, say, updatePage } from '../transitions.js';
import { completeBreakpoint } from './breaking.js';
import type { Call, CommandGroup } from './command.js';

const MOST_FRAMES_A_SECOND = 25;

function count(argument: string): number {
  return argument === '' ? 1 : wholeNumber(argument, 'the count', 1, 1e9);
}

/** Whether a step applies a rule of one symbol, with no conflict to see. */
function isUnitStep({ timeline, grammar }: Run, step: number): boolean {
  const applies = step >= 1 && step <= timeline.length && ['reduce', 'predict'].includes(timeline.kind(step));
  return applies && grammar.rules[timeline.subject(step)].rhs.length === 1 && !(timeline.marks(step) & AT_CONFLICT);
}

/** Where some steps lead if each run of unit reductions is one. A breakpoint ends such a run. */
function pastUnitRuns({ session, step, breakpoints }: DebuggerState, steps: number): number {
  const { run } = session;
  const direction = steps > 0 ? 1 : -1;
  const stops = stopLists(session, breakpoints);
  const isPassed = (at: number): boolean =>
    isUnitStep(run, at) && isUnitStep(run, at + 1) && nextStop(stops, at - 1, 1)?.step !== at;
  let at = step;
  for (let left = Math.abs(steps); left > 0 && at >= 0 && at <= run.timeline.length; left--) {
    do at += direction;
    while (isPassed(at));
  }
  return at;
}

/** While the construction is on show, it is what the step keys walk through. */
function walk(state: DebuggerState, steps: number): DebuggerState {
  const page = state.pages.at(-1);
  const columns = page?.takesStepKeys ? listingOfPage(state, page).columns : undefined;
  if (!columns)
    return moveTo(
      state,
      state.skipsUnitRuns && Number.isFinite(steps) ? pastUnitRuns(state, steps) : state.step + steps,
    );
  return updatePage(state, { column: clamp(columns.current + steps, 0, columns.count - 1), cursor: undefined });
}

function byToken(state: DebuggerState, tokens: number): DebuggerState {
  const { run } = state.session;
  const position = run.timeline.position(state.step);
  const isPastArrival = tokens < 0 && state.step > stepAtToken(run, position);
  return moveTo(state, stepAtToken(run, position + tokens + (isPastArrival ? 1 : 0)));
}

function finish(state: DebuggerState, direction: 1 | -1): DebuggerState {
  const { run } = state.session;
  const { top } = run.forestAt(state.step);
  if (top === NONE) return moveTo(state, direction > 0 ? Infinity : 0);
  return moveTo(state, direction > 0 ? run.finishOf(top) : Math.min(run.beginningOf(top), Math.max(0, state.step - 1)));
}

function stopAt(state: DebuggerState, { step, reason }: Stop): DebuggerState {
  const moved = moveTo(state, step);
  if (reason === 'error') return say(moved, 'stopped before an error: w says why');
  if (reason === 'conflict') return say(moved, 'stopped at a conflict: w says why, and o takes the other action');
  return say(
    moved,
    line`breakpoint ${state.breakpoints.indexOf(reason) + 1}, ${describeBreakpoint(reason, state.session, state.labels)}`,
  );
}

function proceed(state: DebuggerState, direction: 1 | -1): DebuggerState {
  const stop = nextStop(stopLists(state.session, state.breakpoints), state.step, direction);
  return stop ? stopAt(state, stop) : moveTo(state, direction > 0 ? Infinity : 0);
}

function find(state: DebuggerState, { argument }: Call): DebuggerState {
  const { session } = state;
  const sought = breakpointAt(parseSite(argument, session), session);
  const lists = stopLists(session, [sought]).slice(-1);
  const stop = nextStop(lists, state.step, 1) ?? nextStop(lists, -1, 1);
  return moveTo(
    state,
    stop?.step ?? fail(`this run never comes to ${plainText(describeBreakpoint(sought, session, state.labels))}`),
  );
}

/** How long to wait for the next `tick` while playing. */
export function tickInterval({ speed }: DebuggerState): number {
  return 1000 / Math.min(SPEEDS[speed], MOST_FRAMES_A_SECOND);
}

/** Plays on by one frame, and stops where `continue` would. */
export function tick(state: DebuggerState): DebuggerState {
  const { run } = state.session;
  const target = state.step + Math.ceil(SPEEDS[state.speed] / MOST_FRAMES_A_SECOND);
  const stop = nextStop(stopLists(state.session, state.breakpoints), state.step, 1);
  return stop && stop.step <= target
    ? stopAt(state, stop)
    : { ...moveTo(state, target), isPlaying: target < run.timeline.length };
}

function changeSpeed(state: DebuggerState, change: number): DebuggerState {
  const speed = clamp(state.speed + change, 0, SPEEDS.length - 1);
  return state.isPlaying ? { ...state, speed } : say({ ...state, speed }, `p plays at ${SPEEDS[speed]} steps a second`);
}

function play(state: DebuggerState): DebuggerState {
  if (state.isPlaying) return { ...state, isPlaying: false };
  return { ...moveTo(state, state.step === state.session.run.timeline.length ? 0 : state.step), isPlaying: true };
}

export const moving: CommandGroup = {
  title: 'Moving through the run (capitals go backward)',
  commands: [
    {
      name: 'step',
      keys: ['Right', 's', 'Space'],
      argument: '[N]',
      summary: 'one step forward',
      run: (state, { argument }) => walk(state, count(argument)),
    },
    {
      name: 'back',
      keys: ['Left', 'S'],
      argument: '[N]',
      summary: 'one step back',
      run: (state, { argument }) => walk(state, -count(argument)),
    },
    {
      name: 'next',
      keys: ['n'],
      argument: '[N]',
      summary: 'to the next token',
      run: (state, { argument }) => byToken(state, count(argument)),
    },
    {
      name: 'previous',
      keys: ['N'],
      argument: '[N]',
      summary: 'to the previous token',
      run: (state, { argument }) => byToken(state, -count(argument)),
    },
    { name: 'finish', keys: ['f'], summary: 'until the top entry is reduced', run: (state) => finish(state, 1) },
    {
      name: 'reverse-finish',
      keys: ['F'],
      summary: 'back to where the top entry began',
      run: (state) => finish(state, -1),
    },
    { name: 'continue', keys: ['c'], summary: 'to a breakpoint, conflict or error', run: (state) => proceed(state, 1) },
    { name: 'reverse-continue', keys: ['C'], summary: 'the same, backward', run: (state) => proceed(state, -1) },
    { name: 'first', keys: ['g', 'Home'], summary: 'the first step', run: (state) => walk(state, -Infinity) },
    { name: 'last', keys: ['G', 'End'], summary: 'the last step', run: (state) => walk(state, Infinity) },
    {
      name: 'go',
      argument: 'K',
      summary: 'step K',
      run: (state, { argument }) =>
        moveTo(state, wholeNumber(argument, 'a step', 0, state.session.run.timeline.length)),
    },
    {
      name: 'find',
      argument: 'WHAT',
      summary: 'to the next rule 3, token X, …',
      run: find,
      complete: completeBreakpoint,
    },
    {
      name: 'units',
      shortest: 'un',
      keys: ['U'],
      summary: 'have the step keys pass over runs of unit reductions, or not',
      run: (state) => ({ ...state, skipsUnitRuns: !state.skipsUnitRuns }),
    },
    { name: 'play', keys: ['p'], summary: 'play, or pause', run: play },
    { name: 'faster', keys: ['+', '='], summary: 'play faster', run: (state) => changeSpeed(state, 1) },
    { name: 'slower', keys: ['-'], summary: 'play slower', run: (state) => changeSpeed(state, -1) },
  ],
};
