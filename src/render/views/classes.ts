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
    const { table, inadequacy } = obstacle;
    const state = line`${table.method !== method && `${METHOD_TITLES[table.method]} `}state ${stateLabel(inadequacy.state)}`;
    const where =
      table.kind === 'll'
        ? line`for ${labels.symbol(inadequacy.state)}`
        : line`after ${labels.symbolsOrEmpty(prefixOf(table, inadequacy.state), 12)} (${state})`;
    const actions = inadequacy.actions.map((action) => labels.action(action, table.kind));
    return [
      concat(name, styled('error', 'no'), isSettled && ', but precedence settles every conflict'),
      line`         ${where}, on ${labels.symbol(inadequacy.token)}: ${series(actions, 'or', 4)}`,
    ];
  });
}
