import { NONE } from '../../engine/grammar/grammar.js';
import { stackEntries } from '../../engine/run/run.js';
import { clamp } from '../../engine/support/int-list.js';
import { grouped } from '../../engine/support/words.js';
import { asLr } from '../../engine/tables/table.js';
import { excerpt } from '../../render/labels.js';
import type { Site } from '../../render/listing.js';
import { presentationOf } from '../../render/presentation/all.js';
import { padded, truncated, widest, windowStart } from '../../render/text/layout.js';
import { concat, joined, type Line, styled } from '../../render/text/line.js';
import type { DebuggerState } from '../state.js';
import { highlighted, MARKER, type Pane } from './pane.js';

/** The length of the handle, if the next step is a reduction. */
function handleLength({ session, step }: DebuggerState): number | undefined {
  const { timeline, grammar } = session.run;
  const reduces = step < timeline.length && timeline.kind(step + 1) === 'reduce';
  return reduces ? grammar.rules[timeline.subject(step + 1)].rhs.length : undefined;
}

/** Beside names longer than this, the column of text stays put rather than follow the longest name. */
const SHORT_NAME = 8;

/**
 * The stack stands on the floor of the pane, so an entry keeps its row and a step redraws only the top. A selection is
 * a distance from the top.
 */
export const stackPane: Pane = {
  title: (state) => (handleLength(state) ? 'Stack · ┃ handle' : 'Stack'),

  lines(state, width, height, selection) {
    const { labels, session } = state;
    const { run } = session;
    const forest = run.forestAt(state.step);
    const handle = handleLength(state) ?? 0;
    const entries = stackEntries(forest, (selection ?? 0) + height + 1);
    const room = entries.length > height && height > 1 ? height - 1 : height;
    const first = windowStart(selection ?? 0, entries.length, room);
    const shown = entries.slice(first, first + room);
    const symbols = shown.map((entry) => (forest.symbol(entry) === NONE ? [] : labels.symbol(forest.symbol(entry))));
    const symbolWidth = Math.min(widest(symbols) > SHORT_NAME ? width : widest(symbols), width >> 1);
    const stateWidth = String(run.table.stateCount - 1).length;
    const rows = shown.map((entry, index): Line => {
      const depth = first + index;
      const text = forest.symbol(entry) === NONE ? '' : excerpt(run.tokens, forest.extent(entry), width);
      const stateOfEntry = presentationOf(run.table).stateOf(run, entry);
      const row = joined([
        depth < handle ? styled('marked', '┃') : depth === 0 ? MARKER : ' ',
        stateOfEntry && padded(stateOfEntry, stateWidth, 'right'),
        padded(depth < handle ? styled('strong', symbols[index]) : symbols[index], symbolWidth),
        text !== '' && labels.addsToName(forest.symbol(entry), text) && concat(' ', styled('dim', text)),
      ]);
      return highlighted(truncated(row, width), width, depth === selection);
    });
    const next = entries[first + room];
    return next === undefined || room === height
      ? [...Array.from({ length: height - rows.length }, (): Line => []), ...rows]
      : [...rows, styled('dim', `  ⋮ ${grouped(forest.height(next))} more`)];
  },

  home: () => 0,

  move({ session, step }, selection, rows) {
    return clamp(
      selection + rows,
      0,
      stackEntries(session.run.forestAt(step), Math.max(1, selection + rows + 1)).length - 1,
    );
  },

  target({ session: { run }, step }, selection) {
    const forest = run.forestAt(step);
    const entry = stackEntries(forest, selection + 1)[selection];
    const breakpoint: Site = asLr(run.table)
      ? { kind: 'state', number: run.timeline.state(entry) }
      : { kind: 'symbol', number: forest.symbol(entry) };
    return { open: `go ${forest.madeAt(entry)}`, breakpoint, extent: forest.extent(entry) };
  },
};
