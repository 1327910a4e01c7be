import type { Membership } from '../../engine/explain/classes.js';
import { METHOD_TITLES } from '../../engine/grammar/grammar.js';
import { prefixOf } from '../../engine/tables/prefixes.js';
import { type Labels, series, stateLabel } from '../labels.js';
import { padded } from '../text/layout.js';
import { concat, type Line, line, styled } from '../text/line.js';

export function classesLines(classes: readonly Membership[], labels: Labels): Line[] {
  return classes.flatMap(({ method, obstacle, isSettled }) => {
    const name = padded(styled('strong', METHOD_TITLES[method]), 9);
    if (!obstacle) return [concat(name, styled('good', 'yes'))];
    const { table, contest } = obstacle;
    const where = line`${table.method !== method && `${METHOD_TITLES[table.method]} `}state ${stateLabel(contest.state)}`;
    return [
      concat(name, styled('error', 'no'), isSettled && ', but precedence settles every conflict'),
      line`         after ${labels.symbolsOrEmpty(prefixOf(table, contest.state), 12)} (${where}), on ${labels.symbol(contest.token)}: ${series(
        contest.actions.map((action) => labels.action(action)),
        'or',
        4,
      )}`,
    ];
  });
}
