import type { Run } from '../../engine/run/run.js';
import { rulesApplied } from '../json/shapes.js';
import type { Labels } from '../labels.js';
import type { Listing } from '../listing.js';
import { presentationOf } from '../presentation/all.js';
import type { Sheet } from '../sheet.js';
import { padded } from '../text/layout.js';
import { concat, type Line, line, styled } from '../text/line.js';
import { type Viewpoint, wholeView } from '../viewpoint.js';
import { stepsMatching } from './steps.js';

const PRINTED_WIDTH = 160;

/** The sentential forms up to a step, the start symbol's end first. */
function formsOf(
  run: Run,
  { labels, width, filter, now }: Viewpoint,
): {
  readonly length: number;
  readonly stepWidth: number;
  /** The step that applies the rule which leads to a row, and the step after which the stack holds its form. */
  readonly applied: (row: number) => number;
  readonly stepOf: (row: number) => number;
  readonly form: (row: number) => Line;
} {
  const { isReversed, formLine } = presentationOf(run.table).derivation;
  const step = now?.step ?? run.timeline.length;
  const steps = stepsMatching(run, filter, step, true);
  const applied = (row: number): number => steps[isReversed ? steps.length - row : row - 1];
  const stepOf = (row: number): number => (isReversed ? (row === 0 ? step : applied(row) - 1) : (applied(row) ?? 0));
  const stepWidth = Math.max(4, String(run.timeline.length).length);
  const room = Math.max(10, Math.min(width, PRINTED_WIDTH) - stepWidth - 5);
  const form = (row: number): Line =>
    line`  ${padded(row > 0 && labels.derives, labels.derives.length)} ${formLine(run, stepOf(row), labels, room)}`;
  return { length: steps.length + 1, stepWidth, applied, stepOf, form };
}

export function derivationListing(run: Run, viewpoint: Viewpoint): Listing {
  const { title, legend, isReversed } = presentationOf(run.table).derivation;
  const { length, stepWidth, applied, stepOf, form } = formsOf(run, viewpoint);
  return {
    title,
    header: [line`${styled('strong', padded('Step', stepWidth, 'right'))}  ${styled('dim', legend)}`],
    length,
    current: viewpoint.now && (isReversed ? 0 : length - 1),
    row: (row) => concat(padded(styled('dim', stepOf(row)), stepWidth, 'right'), form(row)),
    target: (row) => ({
      open: `go ${stepOf(row)}`,
      question: `step ${stepOf(row)}`,
      breakpoint: row > 0 ? { kind: 'rule', number: run.timeline.subject(applied(row)) } : undefined,
    }),
  };
}

export function derivationSheet(run: Run, labels: Labels): Sheet {
  const { length, form } = formsOf(run, wholeView(labels));
  return { columns: [{ title: presentationOf(run.table).derivation.title }], length, row: (row) => [form(row)] };
}

export function derivationJson(run: Run): object {
  const { order, isReversed } = presentationOf(run.table).derivation;
  return { verdict: run.verdict, order, rules: isReversed ? rulesApplied(run).reverse() : rulesApplied(run) };
}
