import { exportTrace } from '../../debugger/exports.js';
import type { DebuggerState } from '../../debugger/state.js';
import { TRACE_FORMATS, type TraceFormat } from '../../debugger/views/printable.js';
import type { Session } from '../../engine/session.js';
import { fail } from '../../engine/support/diagnostic.js';
import { STACK_STYLES } from '../../render/views/trace.js';
import type { Context } from '../context.js';
import { INPUT_FLAGS, OUTPUT_FLAGS, TRACE_FLAGS } from '../flags.js';
import { type CliCommand, statusOfRun } from './command.js';

function stepRange(text: string, stepCount: number): [number, number] {
  const [, from, dash, to] =
    /^(\d*)(-|\.\.|:)?(\d*)$/.exec(text) ?? fail(`--steps takes a range such as 5-20, 5- or -20, not ${text}`);
  const [first, last] = [Math.max(1, Number(from)), Number((dash ? to : from) || Infinity)];
  if (first > last) fail(`--steps ${text} ends before it begins`);
  if (first > stepCount && from !== '') fail(`--steps ${text} begins after the last step, which is ${stepCount}`);
  return [first, Math.min(last, stepCount)];
}

export function traceOf(
  context: Context,
  format: TraceFormat,
  session: Session,
  notes: ReadonlyMap<number, string> = new Map(),
  defaultRange = '',
): Iterable<string> {
  const { args, look, size } = context;
  const steps = stepRange(args.text('steps') ?? defaultRange, session.run.timeline.length);
  const options = {
    stack: args.word('stack', STACK_STYLES) ?? 'both',
    steps,
    notes,
    look,
    size,
    isFragment: args.has('fragment'),
    draw: (state: DebuggerState) => context.draw(state),
  };
  return exportTrace(format, session, options);
}

export function printTrace(
  context: Context,
  session: Session,
  notes?: ReadonlyMap<number, string>,
  defaultRange?: string,
): number {
  context.write(traceOf(context, context.format(TRACE_FORMATS), session, notes, defaultRange));
  return statusOfRun(session.run);
}

export const trace: CliCommand = {
  operands: 'GRAMMAR [INPUT]',
  summary: 'print every step',
  details: `Formats: ${TRACE_FORMATS.join(', ')}.`,
  flags: [...INPUT_FLAGS, ...OUTPUT_FLAGS, ...TRACE_FLAGS],
  run: (context, [grammar, input]) => printTrace(context, context.session(context.parser(grammar, input), input)),
};
