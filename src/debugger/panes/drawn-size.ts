import { type Run, rootsOf } from '../../engine/run/run.js';
import type { NodeId } from '../../engine/run/timeline.js';
import { cached } from '../../engine/support/cache.js';
import type { Labels } from '../../render/labels.js';
import { widest } from '../../render/text/layout.js';
import { concat } from '../../render/text/line.js';
import { type Drawable, drawTrees } from '../../render/trees/drawing.js';
import { drawnChildren, nodeLabel } from '../../render/trees/parse-tree.js';
import type { DebuggerState, Size } from '../state.js';
import { MARKER } from './pane.js';

/** Past these, the trees of a run are too large to draw, and are shown as an outline. */
const LARGEST = { tokens: 40, columns: 120, rows: 29 };
export const LONGEST_DRAWN_TEXT = 10;
const MOST_STEPS = 200;

const sizesOf = cached((run: Run) =>
  cached((labels: Labels): Size | false => {
    if (run.tokens.symbols.length > LARGEST.tokens || run.timeline.length > MOST_STEPS) return false;
    let [columns, rows] = [0, 0];
    for (let step = run.timeline.length; step >= 0; step--) {
      const forest = run.forestAt(step);
      const tree: Drawable<NodeId> = {
        label: (node) =>
          concat(node === forest.newest && MARKER, nodeLabel(run, forest, node, labels, LONGEST_DRAWN_TEXT)),
        children: (node) => drawnChildren(forest, node),
      };
      const lines = drawTrees(rootsOf(forest), tree, LARGEST.columns, LARGEST.rows);
      if (!lines) return false;
      [columns, rows] = [Math.max(columns, widest(lines)), Math.max(rows, lines.length)];
    }
    // The marker may stand on another node at the end.
    return { columns: columns + 1, rows };
  }),
);

/** The room in which the trees can be drawn at every step, if they are small. */
export function drawnSizeOf({ session, labels }: DebuggerState): Size | undefined {
  return sizesOf(session.run)(labels) || undefined;
}
