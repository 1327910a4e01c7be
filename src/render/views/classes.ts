import type { Membership } from '../../engine/explain/classes.js';
import { type Labels, series } from '../labels.js';
import { presentationOf } from '../presentation/all.js';
import { padded } from '../text/layout.js';
import { concat, type Line, line, styled } from '../text/line.js';

export function classesLines(classes: readonly Membership[], labels: Labels): Line[] {
  return classes.flatMap(({ method, obstacle, isSettled }) => {
    const name = padded(styled('strong', method.title), 9);
    if (!obstacle) return [concat(name, styled('good', 'yes'))];
    const { table, inadequacy } = obstacle;
    const where = presentationOf(table).wayTo(inadequacy.state, method, labels);
    const actions = inadequacy.actions.map((action) => labels.action(action, table.kind));
    return [
      concat(name, styled('error', 'no'), isSettled && ', but precedence settles every conflict'),
      line`         ${where}, on ${labels.symbol(inadequacy.token)}: ${series(actions, 'or', 4)}`,
    ];
  });
}
