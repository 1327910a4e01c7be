import { isTerminal, NONE } from '../../engine/grammar/grammar.js';
import { type Forest, preorder, type Run, rootsOf } from '../../engine/run/run.js';
import type { NodeId } from '../../engine/run/timeline.js';
import { excerpt, type Labels } from '../labels.js';
import { concat, joined, type Line, styled } from '../text/line.js';
import { type Drawable, drawTrees } from './drawing.js';

/** Stands under a nonterminal whose rule is empty. */
export const EMPTY_LEAF = -2;

/** A node's symbol, and for a token its text where that says more. */
export function nodeLabel({ tokens, grammar }: Run, forest: Forest, node: NodeId, labels: Labels, most: number): Line {
  if (node === EMPTY_LEAF) return styled('dim', labels.empty);
  const symbol = forest.symbol(node);
  const text = isTerminal(grammar, symbol) ? excerpt(tokens, forest.extent(node), most) : '';
  return joined([labels.symbol(symbol), labels.addsToName(symbol, text) && text]);
}

/** Children, with a leaf for an empty rule. */
export function drawnChildren(forest: Forest, node: NodeId): NodeId[] {
  if (node === EMPTY_LEAF) return [];
  const children = forest.children(node);
  return children.length === 0 && forest.rule(node) !== NONE ? [EMPTY_LEAF] : children;
}

const PRINTED_WIDTH = 100;
const PRINTED_HEIGHT = 61;
/** Deeper than this, indentation would make the output quadratic, and the depth is written as a number. */
const DEEPEST_INDENT = 40;

/** The trees at the end of a run: drawn from the top down if they are small, and else as an outline. */
export function* treeLines(run: Run, labels: Labels): Generator<Line> {
  const forest = run.forestAt(run.timeline.length);
  const roots = rootsOf(forest);
  const tree: Drawable<NodeId> = {
    label: (node) => nodeLabel(run, forest, node, labels, 16),
    children: (node) => drawnChildren(forest, node),
  };
  const drawing = roots.length < PRINTED_WIDTH && drawTrees(roots, tree, PRINTED_WIDTH, PRINTED_HEIGHT);
  if (drawing) {
    yield* drawing;
    return;
  }
  const guides = [''];
  for (const { node, depth, isLastChild } of preorder(forest, roots)) {
    const level = Math.min(depth, DEEPEST_INDENT);
    const branch = depth > DEEPEST_INDENT ? `[${depth}] ` : depth === 0 ? '' : isLastChild ? '└ ' : '├ ';
    if (depth < DEEPEST_INDENT) guides[level + 1] = guides[level] + (depth === 0 ? '' : isLastChild ? '  ' : '│ ');
    const isEmpty = drawnChildren(forest, node)[0] === EMPTY_LEAF;
    yield concat(
      styled('dim', guides[level] + branch),
      nodeLabel(run, forest, node, labels, 60),
      isEmpty && styled('dim', ` ${labels.empty}`),
    );
  }
}
