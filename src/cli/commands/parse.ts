import { type SecondOpinion, secondOpinion } from '../../engine/explain/second-opinion.js';
import { landmarksOf } from '../../engine/run/run.js';
import type { Session } from '../../engine/session.js';
import { UserError } from '../../engine/support/diagnostic.js';
import { diagnosticLines } from '../../render/diagnostics.js';
import { errorDetailsJson, opinionJson } from '../../render/json/explanations.js';
import { stepJson } from '../../render/json/shapes.js';
import { jsonText, jsonWith, treesJson } from '../../render/json/stream.js';
import type { Labels } from '../../render/labels.js';
import { errorMessage, placeOfToken } from '../../render/narration.js';
import { verdictLine } from '../../render/summary.js';
import { type Line, line, plainText, styled } from '../../render/text/line.js';
import { paintLines } from '../../render/text/paint.js';
import { treeLines } from '../../render/trees/parse-tree.js';
import { opinionLine, repairLines, spellingHints, unfinishedLines } from '../../render/why/errors.js';
import type { Context } from '../context.js';
import { INPUT_FLAGS, OUTPUT_FLAGS } from '../flags.js';
import { type CliCommand, Status, statusOfRun, withNewline } from './command.js';

const MOST_ERRORS = 20;

function errorLines({ run }: Session, labels: Labels): Line[] {
  const { errors } = landmarksOf(run);
  const labelled = (label: string, rows: readonly Line[]): Line[] =>
    rows.map((row, index) => line`${styled('dim', (index === 0 ? label : 'or').padStart(7))} ${row}`);
  const lines = errors.slice(0, MOST_ERRORS).flatMap((step) => {
    const message = plainText(errorMessage(run, step, labels));
    return [
      ...diagnosticLines({ severity: 'error', message, place: placeOfToken(run, run.timeline.position(step)) }),
      ...labelled('hint', spellingHints(run, step, labels)),
      ...unfinishedLines(run, step, labels).flatMap((row) => labelled('within', [row])),
      ...labelled('repair', repairLines(run, step, labels)),
    ];
  });
  return errors.length > MOST_ERRORS
    ? [...lines, line`and ${errors.length - MOST_ERRORS} more errors; -f json lists them all`]
    : lines;
}

function resultJson({ run, input }: Session, opinion: SecondOpinion, withTree: boolean): Iterable<string> {
  const errors = landmarksOf(run).errors.map((step, index) => ({
    ...stepJson(run, step),
    ...(index < MOST_ERRORS && errorDetailsJson(run, step)),
  }));
  const fields = {
    input: input.source.name,
    verdict: run.verdict,
    steps: run.timeline.length,
    errors,
    cycle: run.cycle,
    ending: run.ending,
    grammar: opinionJson(opinion),
  };
  return withNewline(withTree ? jsonWith(fields, 'trees', treesJson(run)) : [jsonText(fields)]);
}

function parseAll(context: Context, [grammarPath, ...inputPaths]: readonly string[]): number {
  const format = context.format(['text', 'json']);
  const parser = context.parser(grammarPath, inputPaths[0]);
  const labels = context.labels(parser.grammar);
  const withTree = context.args.has('tree');
  let status: number = Status.clean;
  context.readPaths.push(...inputPaths.filter((path) => path !== '-'));

  function* results(): Generator<string> {
    for (const path of inputPaths.length > 0 ? inputPaths : [undefined]) {
      try {
        const session = context.session(parser, path);
        status = Math.max(status, statusOfRun(session.run));
        const opinion = context.await(secondOpinion(session.run));
        if (format === 'json') {
          yield* resultJson(session, opinion, withTree);
          continue;
        }
        if (session.run.verdict !== 'accepted') context.reportLines(errorLines(session, labels));
        const remark = opinionLine(session.run, opinion, labels);
        if (remark)
          context.reportLines([
            line`${styled('strong', `${session.input.source.name}:`)} ${styled('accent', 'note:')} ${remark}`,
          ]);
        yield* paintLines([line`${session.input.source.name}: ${verdictLine(session.run, labels)}`], context.look);
        if (withTree) yield* paintLines(treeLines(session.run, labels), context.look);
      } catch (error) {
        // One unreadable input among several does not cost the verdicts on the others.
        if (!(error instanceof UserError) || inputPaths.length < 2) throw error;
        context.report(error.diagnostics);
        status = Status.misused;
      }
    }
  }
  context.write(results());
  return status;
}

export const parse: CliCommand = {
  operands: 'GRAMMAR [INPUT...]',
  summary: 'the verdict and the errors, a line for each input',
  details: 'Formats: text, json.',
  flags: [...INPUT_FLAGS, 'tree', ...OUTPUT_FLAGS],
  run: parseAll,
};
