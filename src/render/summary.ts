import { METHOD_TITLES } from '../engine/grammar/grammar.js';
import { landmarksOf, type Run, type Table } from '../engine/run/run.js';
import { counted } from '../engine/support/words.js';
import { countConflicts, type Inadequacy } from '../engine/tables/inadequacies.js';
import { type Labels, series } from './labels.js';
import { concat, type Line, line, styled } from './text/line.js';
import { assumptionSummary } from './why/assumptions.js';

/** `12 states`, or under LL(1) `5 rows`. */
export function tableSize(table: Table): [count: number, noun: string] {
  return table.kind === 'll' ? [table.rows.length, 'row'] : [table.stateCount, 'state'];
}

export function conflictCount(table: Table): number {
  if (table.kind === 'll') return table.conflicts.length;
  const { shiftReduce, reduceReduce } = countConflicts(table.conflicts);
  return shiftReduce + reduceReduce;
}

/** `4 shift/reduce and 1 reduce/reduce`, or nothing. */
export function conflictKinds(conflicts: readonly Inadequacy[]): string {
  const { shiftReduce, reduceReduce } = countConflicts(conflicts);
  return [shiftReduce > 0 && `${shiftReduce} shift/reduce`, reduceReduce > 0 && `${reduceReduce} reduce/reduce`]
    .filter(Boolean)
    .join(' and ');
}

function conflictSummary(table: Table): string {
  if (table.kind === 'll' && table.conflicts.length > 0)
    return `${counted(table.conflicts.length, 'cell')} in conflict`;
  const kinds = conflictKinds(table.conflicts);
  return kinds === '' ? 'no conflicts' : `${kinds} conflict${conflictCount(table) === 1 ? '' : 's'}`;
}

export function tableSummary(table: Table): string {
  return `${METHOD_TITLES[table.method]}: ${counted(...tableSize(table))}, ${conflictSummary(table)}`;
}

export function verdictLine(run: Run, labels: Labels): Line {
  const assumed = assumptionSummary(run);
  return concat(bareVerdict(run, labels), assumed && line`, ${styled('warning', assumed)}`);
}

function bareVerdict(run: Run, labels: Labels): Line {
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

const MOST_CONFLICTS = 20;

/** A line for each cell in conflict. */
export function conflictLines({ conflicts }: Table, labels: Labels): Line[] {
  const lines = conflicts.slice(0, MOST_CONFLICTS).map(({ state, token, remaining }) => {
    const actions = remaining.map((action) => labels.action(action));
    return line`  ${labels.place(state)} on ${labels.symbol(token)}: ${series(actions, 'or', 4)}`;
  });
  const more =
    conflicts.length > lines.length ? [line`  and ${counted(conflicts.length - lines.length, 'more cell')}`] : [];
  return lines.length === 0
    ? []
    : [...lines, ...more, styled('dim', 'lrstep explain gives their causes, with examples')];
}
