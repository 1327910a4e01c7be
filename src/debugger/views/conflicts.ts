import { diagnoseAll, type Report } from '../../engine/driver.js';
import { conflictReportOf } from '../../engine/session.js';
import { counted } from '../../engine/support/words.js';
import { meetsExpectation } from '../../engine/tables/parsing-table.js';
import { presentationOfReport } from '../../render/presentation/all.js';
import { tableSummary } from '../../render/summary.js';
import { line } from '../../render/text/line.js';
import { conflictsListing, explanationLines, problemsInView } from '../../render/views/conflicts.js';
import type { Page } from '../state.js';
import { asJson, asText, type Subject } from './printable.js';
import { following, type View } from './view.js';

const search: Page['search'] = ({ session }, viewpoint) => {
  const report = conflictReportOf(session);
  const { problems, index } = problemsInView(report, viewpoint);
  const task = problems[index] && report.pendingSearch(problems[index]);
  return task && { subject: problems[index], start: () => task };
};

function diagnosed(subject: Subject): Report {
  const report = conflictReportOf(subject.parser());
  subject.await(diagnoseAll(report));
  return report;
}

export const conflictsView: View = {
  name: 'conflicts',
  screen: {
    key: '7',
    summary: 'each with its cause and examples',
    page: following(({ session }, viewpoint) => conflictsListing(conflictReportOf(session), viewpoint), {
      isWide: true,
      search,
    }),
  },
  formats: {
    text: asText(function* (subject) {
      const report = diagnosed(subject);
      const { grammar, table } = subject.parser();
      const { length } = report.problems;
      yield line`${grammar.source.name}: ${tableSummary(table)}${length > 0 && `, in ${counted(length, 'problem')}`}`;
      yield* explanationLines(report, subject.labels, subject.width);
    }),
    json: asJson((subject) => presentationOfReport(diagnosed(subject)).json()),
  },
  isFaulted: ({ parser }) => !meetsExpectation(parser().table),
};
