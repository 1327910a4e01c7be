import { preorder, type Run, rootsOf } from '../../engine/run/run.js';
import type { Labels } from '../labels.js';
import type { Line } from '../text/line.js';
import { drawnChildren, EMPTY_LEAF, nodeLabel } from './parse-tree.js';

/** The trees at the end of a run, as labels in preorder. */
export interface PlainTree {
  readonly rootCount: number;
  nodes(): Iterable<{ readonly label: Line; readonly depth: number }>;
}

export function plainTreeOf(run: Run, labels: Labels): PlainTree {
  const forest = run.forestAt(run.timeline.length);
  const roots = rootsOf(forest);
  return {
    rootCount: roots.length,
    *nodes() {
      for (const { node, depth } of preorder(forest, roots)) {
        yield { label: nodeLabel(run, forest, node, labels, 40), depth };
        if (drawnChildren(forest, node)[0] === EMPTY_LEAF)
          yield { label: nodeLabel(run, forest, EMPTY_LEAF, labels, 0), depth: depth + 1 };
      }
    },
  };
}
