import type { ConflictReport } from '../../engine/explain/conflicts.js';
import { conflictReportOf } from '../../engine/session.js';
import type { Task } from '../../engine/support/task.js';
import { counted } from '../../engine/support/words.js';
import { meetsExpectation } from '../../engine/tables/inadequacies.js';
import { explanationJson } from '../../render/json/explanations.js';
import { tableSummary } from '../../render/summary.js';
import { line } from '../../render/text/line.js';
import { explanationLines } from '../../render/views/conflicts.js';
import type { Context } from '../context.js';
import { OUTPUT_FLAGS } from '../flags.js';
import { type CliCommand, Status, withNewline } from './command.js';

function* diagnoseAll(report: ConflictReport): Task<void> {
  for (const problem of report.problems) yield* report.diagnose(problem);
}

function explainConflicts(context: Context, [path]: readonly string[]): number {
  const format = context.format(['text', 'json']);
  const parser = context.parser(path);
  const report = conflictReportOf(parser);
  if (report.kind === 'lr') context.await(diagnoseAll(report));
  if (format === 'json') context.write(withNewline(explanationJson(report)));
  else {
    const { length } = report.problems;
    const summary = line`${path}: ${tableSummary(parser.table)}${length > 0 && `, in ${counted(length, 'problem')}`}`;
    context.writeLines([summary, ...explanationLines(report, context.labels(parser.grammar), context.proseWidth)]);
  }
  return meetsExpectation(parser.table) ? Status.clean : Status.faulted;
}

export const explain: CliCommand = {
  operands: 'GRAMMAR',
  summary: 'each conflict, with examples',
  details: 'Formats: text, json. The exit status is that of check.',
  flags: ['budget', ...OUTPUT_FLAGS],
  run: explainConflicts,
};
