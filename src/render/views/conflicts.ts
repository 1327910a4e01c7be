import type { Report } from '../../engine/driver.js';
import { type Problem, rulesIn } from '../../engine/explain/conflicts.js';
import { lookaheadAt } from '../../engine/run/run.js';
import { clamp } from '../../engine/support/int-list.js';
import type { Inadequacy } from '../../engine/tables/inadequacies.js';
import type { Labels } from '../labels.js';
import { type Listing, listingOf } from '../listing.js';
import { presentationOfReport } from '../presentation/all.js';
import { truncated, wrappedProse } from '../text/layout.js';
import { concat, type Line, line, styled } from '../text/line.js';
import { matchingSymbols, type Viewpoint } from '../viewpoint.js';

/** The problems that a filter leaves, and which of them is on show: the chosen one, or that of the current step. */
export function problemsInView(
  { problems, table }: Report,
  { filter, column, now }: Viewpoint,
): { problems: Problem[]; index: number } {
  const wanted = matchingSymbols(table.grammar, filter);
  const isWanted = (conflict: Inadequacy): boolean =>
    wanted.has(conflict.token) ||
    String(conflict.state) === filter ||
    rulesIn(conflict).some((rule) => wanted.has(table.grammar.rules[rule].lhs));
  const left = problems.filter(({ conflicts }) => conflicts.some(isWanted));
  const here = now && table.inadequacyAt(now.run.timeline.state(now.step), lookaheadAt(now.run, now.step));
  return {
    problems: left,
    index: clamp(column ?? left.findIndex(({ conflicts }) => here && conflicts.includes(here)), 0, left.length - 1),
  };
}

/** One problem at a time. The problems are the columns to move through. */
export function conflictsListing(report: Report, viewpoint: Viewpoint): Listing {
  const { labels, width } = viewpoint;
  const { problems, index } = problemsInView(report, viewpoint);
  if (problems.length === 0)
    return listingOf('Conflicts', report.problems.length === 0 ? [concat('The table has no conflicts.')] : []);
  return listingOf(
    `Conflicts · problem ${index + 1} of ${problems.length}${problems.length > 1 ? ' (h, l)' : ''} · Enter runs the example`,
    presentationOfReport(report).entries(problems[index], labels, width),
    {
      header: [truncated(styled('strong', presentationOfReport(report).title(problems[index], labels)), width)],
      columns: { count: problems.length, current: index, arePages: true },
    },
  );
}

export function* explanationLines(report: Report, labels: Labels, width: number): Generator<Line> {
  for (const [index, problem] of report.problems.entries()) {
    yield [];
    yield* wrappedProse(
      [line`${styled('strong', `Problem ${index + 1}:`)} ${presentationOfReport(report).title(problem, labels)}`],
      width,
    );
    for (const { line: row } of presentationOfReport(report).entries(problem, labels, width - 2))
      yield concat('  ', row);
  }
}
