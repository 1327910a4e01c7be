import { METHOD_TITLES } from '../engine/grammar/grammar.js';
import { landmarksOf, type Run, type Table } from '../engine/run/run.js';
import { counted } from '../engine/support/words.js';
import { countConflicts } from '../engine/tables/contests.js';
import { type Labels, series } from './labels.js';
import { type Line, line, styled } from './text/line.js';

export function conflictCount(table: Table): number {
  const { shiftReduce, reduceReduce } = countConflicts(table.conflicts);
  return shiftReduce + reduceReduce;
}

export function conflictSummary(table: Table): string {
  const { shiftReduce, reduceReduce } = countConflicts(table.conflicts);
  const kinds = [
    shiftReduce > 0 && `${shiftReduce} shift/reduce`,
    reduceReduce > 0 && `${reduceReduce} reduce/reduce`,
  ].filter(Boolean);
  return kinds.length === 0
    ? 'no conflicts'
    : `${kinds.join(' and ')} conflict${conflictCount(table) === 1 ? '' : 's'}`;
}

export function tableSummary(table: Table): string {
  return `${METHOD_TITLES[table.method]}: ${counted(table.stateCount, 'state')}, ${conflictSummary(table)}`;
}

export function verdictLine(run: Run, labels: Labels): Line {
  const { verdict, cycle = [] } = run;
  if (run.ending) return line`${styled('warning', 'unfinished')}: ${run.ending}`;
  if (verdict === 'accepted') return styled('good', verdict);
  if (verdict === 'rejected') return styled('error', verdict);
  if (verdict === 'recovered')
    return line`${styled('warning', verdict)} from ${counted(landmarksOf(run).errors.length, 'error')}`;
  const repeated =
    cycle.length === 0
      ? 'the same steps'
      : series(
          cycle.map((rule) => line`${labels.rule(rule)} (rule ${rule})`),
          'and',
          8,
        );
  return line`${styled('error', verdict)}: the parser would repeat ${repeated} for ever`;
}
