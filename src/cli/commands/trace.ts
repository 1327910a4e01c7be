import type { Session } from '../../engine/session.js';
import { sheetLines } from '../../render/sheet.js';
import { verdictLine } from '../../render/summary.js';
import { traceSheet } from '../../render/views/trace.js';
import { writeJsonl } from '../../transcript/jsonl.js';
import type { Context } from '../context.js';
import { INPUT_FLAGS, OUTPUT_FLAGS } from '../flags.js';
import { type CliCommand, statusOfRun } from './command.js';

export function printTrace(context: Context, session: Session): number {
  const { run } = session;
  const labels = context.labels(session.grammar);
  if (context.format(['text', 'jsonl']) === 'jsonl') context.write(writeJsonl(session));
  else
    context.writeLines([
      ...sheetLines(traceSheet(run, labels, { stack: 'both', steps: [1, run.timeline.length] })),
      verdictLine(run, labels),
    ]);
  return statusOfRun(run);
}

export const trace: CliCommand = {
  operands: 'GRAMMAR [INPUT]',
  summary: 'print every step',
  details: 'Formats: text, jsonl.',
  flags: [...INPUT_FLAGS, ...OUTPUT_FLAGS],
  run: (context, [grammar, input]) => printTrace(context, context.session(context.parser(grammar), input)),
};
