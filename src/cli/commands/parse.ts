import { causesOfErrors } from '../../engine/causes/causes.js';
import type { ErrorCause } from '../../engine/causes/error-site.js';
import { type SecondOpinion, secondOpinion } from '../../engine/explain/second-opinion.js';
import { isPlaceInferred } from '../../engine/lexer/tokens.js';
import { adviseOverlay, type OverlayAdvice } from '../../engine/overlay-advice.js';
import { landmarksOf, type Run } from '../../engine/run/run.js';
import type { Session } from '../../engine/session.js';
import { textOfInput } from '../../engine/session.js';
import { fail, UserError } from '../../engine/support/diagnostic.js';
import { diagnosticLines } from '../../render/diagnostics.js';
import { errorDetailsJson, opinionJson } from '../../render/json/explanations.js';
import { diagnosticJson, stepJson } from '../../render/json/shapes.js';
import { jsonText, jsonWith, treesJson } from '../../render/json/stream.js';
import type { Labels } from '../../render/labels.js';
import { errorMessage, placeOfToken } from '../../render/narration.js';
import { verdictLine } from '../../render/summary.js';
import { concat, type Line, line, plainText, styled } from '../../render/text/line.js';
import { paintLines } from '../../render/text/paint.js';
import { treeLines } from '../../render/trees/parse-tree.js';
import { assumptionNotes, suspectTexts } from '../../render/why/assumptions.js';
import { causeLine, progressNote, repairLines, spellingHints, unfinishedLines } from '../../render/why/errors.js';
import type { Context } from '../context.js';
import { INPUT_FLAGS, OUTPUT_FLAGS } from '../flags.js';
import { reportOpinion } from '../opinion.js';
import { type CliCommand, Status, statusOfRun, withNewline } from './command.js';

const MOST_ERRORS = 20;

function overlayLine(run: Run, advice: OverlayAdvice): Line {
  return line`${advice.line}  ${styled('dim', 'in a further --lexer file')}${progressNote(run, advice)}`;
}

/** What is found out about the errors of a run. */
interface Findings {
  readonly causes: readonly (readonly ErrorCause[])[];
  readonly advice?: OverlayAdvice;
  readonly opinion: SecondOpinion;
}

function errorLines({ run }: Session, labels: Labels, { causes, advice }: Findings): Line[] {
  const { errors } = landmarksOf(run);
  const labelled = (label: string, rows: readonly Line[]): Line[] =>
    rows.map((row, index) => line`${styled('dim', (index === 0 ? label : 'or').padStart(7))} ${row}`);
  const lines = errors.slice(0, MOST_ERRORS).flatMap((step, index) => {
    const message = plainText(errorMessage(run, step, labels));
    return [
      ...diagnosticLines({
        severity: 'error',
        code: 'syntax-error',
        message,
        place: placeOfToken(run, run.timeline.position(step)),
      }),
      ...labelled(
        'place',
        isPlaceInferred(run.tokens, run.timeline.position(step))
          ? [concat('inferred by laying the tokens over the text, since the log gives none')]
          : [],
      ),
      ...labelled(
        'cause',
        causes[index].map((cause) => causeLine(run, cause)),
      ),
      ...suspectTexts(run, step).flatMap((text) => labelled('assumed', [concat(text)])),
      ...labelled('overlay', advice && step === errors[0] ? [overlayLine(run, advice)] : []),
      ...labelled('hint', spellingHints(run, step, labels)),
      ...unfinishedLines(run, step, labels).flatMap((row) => labelled('within', [row])),
      ...labelled('repair', repairLines(run, step, labels)),
    ];
  });
  return errors.length > MOST_ERRORS
    ? [...lines, line`and ${errors.length - MOST_ERRORS} more errors; -f json lists them all`]
    : lines;
}

function resultJson(context: Context, session: Session, { causes, advice, opinion }: Findings): Iterable<string> {
  const { run, input, diagnostics, remarks = [] } = session;
  const errors = landmarksOf(run).errors.map((step, index) => ({
    ...stepJson(run, step),
    ...(index < MOST_ERRORS && errorDetailsJson(run, step, causes[index])),
    overlay: index === 0 ? advice?.line : undefined,
  }));
  const fields = {
    input: textOfInput(input).name,
    verdict: run.verdict,
    steps: run.timeline.length,
    errors,
    cycle: run.cycle,
    ending: run.ending,
    endedBy: run.endedBy,
    grammar: opinionJson(opinion),
    diagnostics: context.worthSaying([...diagnostics, ...remarks, ...assumptionNotes(run)]).map(diagnosticJson),
  };
  return withNewline(context.args.has('tree') ? jsonWith(fields, 'trees', treesJson(run)) : [jsonText(fields)]);
}

function parseAll(context: Context, [grammarPath, ...inputPaths]: readonly string[]): number {
  const format = context.format(['text', 'json']);
  const parser = context.parser(grammarPath, inputPaths[0]);
  const labels = context.labels(parser);
  const withTree = context.args.has('tree');
  let status: number = Status.clean;
  if (inputPaths.length > 1 && context.args.has('yydebug')) fail('a log is of one input; --exec takes several');
  context.readPaths.push(...inputPaths.filter((path) => path !== '-'));

  function* results(): Generator<string> {
    for (const path of inputPaths.length > 0 ? inputPaths : [undefined]) {
      try {
        const session = context.session(parser, path);
        status = Math.max(status, statusOfRun(session.run));
        const opinion = context.await(secondOpinion(session.run));
        const advice = context.await(adviseOverlay(session));
        const causes = context.await(causesOfErrors(session, landmarksOf(session.run).errors.slice(0, MOST_ERRORS)));
        const findings = { causes, advice, opinion };
        if (format === 'json') {
          yield* resultJson(context, session, findings);
          continue;
        }
        if (session.run.verdict !== 'accepted') context.reportLines(errorLines(session, labels, findings));
        reportOpinion(context, session);
        yield* paintLines(
          [line`${textOfInput(session.input).name}: ${verdictLine(session.run, labels)}`],
          context.look,
        );
        if (withTree) yield* paintLines(treeLines(session.run, labels), context.look);
      } catch (error) {
        // One unreadable input among several does not cost the verdicts on the others.
        if (
          !(error instanceof UserError) ||
          inputPaths.length < 2 ||
          error.diagnostics.some((fault) => parser.lexerFaults.includes(fault))
        )
          throw error;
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
