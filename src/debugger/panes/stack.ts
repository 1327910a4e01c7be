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
import { traceView } from '../views/trace.js';
import { highlighted, MARKER, type Pane } from './pane.js';

/** The length of the handle, if the next step is a reduction. */
function handleLength({ session, step }: DebuggerState): number | undefined {
  const { timeline, grammar } = session.run;
  const reduces = step < timeline.length && timeline.kind(step + 1) === 'reduce';
  return reduces ? grammar.rules[timeline.subject(step + 1)].rhs.length : undefined;
}

/** Beside names longer than this, the texts form no column, which would move at every step. */
const SHORT_NAME = 8;
const JUMPS_PER_PANE = 3;

/** The depth of the first entry in sight, how many are, and how many lie under them. The floor sinks in jumps. */
function windowOf(size: number, height: number, handle: number, selection?: number): [number, number, number] {
  if (size <= height) return [0, size, 0];
  const room = Math.max(1, height - 1);
  if (selection !== undefined) {
    const first = windowStart(selection, size, room);
    return [first, room, size - first - room];
  }
  const jump = Math.max(1, Math.floor(room / JUMPS_PER_PANE));
  const count = clamp(size - Math.ceil((size - room) / jump) * jump, Math.min(handle + 1, room), room);
  return [0, count, size - count];
}

/**
 * The stack stands on the floor of the pane, so an entry keeps its row and a step redraws only the top. A selection is
 * a distance from the top.
 */
export const stackPane: Pane = {
  title: (state) => (handleLength(state) ? ['Stack', '┃ handle'] : ['Stack']),
  hints: [[3, 'b', 'break on its state']],
  view: traceView,

  lines(state, width, height, selection) {
    const { labels, session } = state;
    const { run } = session;
    const forest = run.forestAt(state.step);
    const handle = handleLength(state) ?? 0;
    const [first, count, hiddenCount] = windowOf(
      forest.top === NONE ? 0 : forest.height(forest.top),
      height,
      handle,
      selection,
    );
    const shown = stackEntries(forest, first + count).slice(first);
    const symbols = shown.map((entry) => (forest.symbol(entry) === NONE ? [] : labels.symbol(forest.symbol(entry))));
    const symbolWidth = widest(symbols) > SHORT_NAME ? 0 : widest(symbols);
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
    const more =
      hiddenCount > 0 && height > 1 ? [truncated(styled('dim', `  ⋮ ${grouped(hiddenCount)} more`), width)] : [];
    return [...Array.from({ length: height - rows.length - more.length }, (): Line => []), ...rows, ...more];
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
