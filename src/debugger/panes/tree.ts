import { NONE } from '../../engine/grammar/grammar.js';
import { rootsOf } from '../../engine/run/run.js';
import type { NodeId } from '../../engine/run/timeline.js';
import { GOLDEN_MULTIPLIER } from '../../engine/support/hash.js';
import { excerpt } from '../../render/labels.js';
import type { Site } from '../../render/listing.js';
import { spaces, truncated } from '../../render/text/layout.js';
import { concat, joined, type Line, styled } from '../../render/text/line.js';
import { drawTrees } from '../../render/trees/drawing.js';
import { drawnChildren, EMPTY_LEAF, nodeLabel } from '../../render/trees/parse-tree.js';
import type { DebuggerState } from '../state.js';
import { treeView } from '../views/tree.js';
import { LONGEST_DRAWN_TEXT } from './drawn-size.js';
import { foldedChains, LONG_CHAIN, Outline, type OutlineRow } from './outline.js';
import { highlighted, MARKER, type Pane } from './pane.js';

function chainLabel({ session, labels }: DebuggerState, outline: Outline, node: NodeId, most: number): Line {
  const chain = node === EMPTY_LEAF ? [node] : outline.chain(node);
  const isFolded = chain.length >= LONG_CHAIN || outline.folded === 'nonterminals';
  const shown = isFolded && chain.length > 1 ? [node, chain[chain.length - 1]] : chain;
  return joined(
    shown.map((each) => nodeLabel(session.run, outline.forest, each, labels, most)),
    isFolded ? '…' : ` ${labels.arrow} `,
  );
}

function drawing(
  state: DebuggerState,
  outline: Outline,
  width: number,
  height: number,
  selection?: number,
): Line[] | undefined {
  const { forest } = outline;
  const isFolded = (node: NodeId): boolean => state.folds.get(node) === false;
  const label = (node: NodeId): Line => {
    const plain = concat(chainLabel(state, outline, node, LONGEST_DRAWN_TEXT), isFolded(node) && styled('dim', '▹'));
    if (node === selection) return styled('selected', plain);
    return node === outline.anchor && forest.newest !== NONE ? concat(MARKER, styled('strong', plain)) : plain;
  };
  const children = (node: NodeId): NodeId[] =>
    node === EMPTY_LEAF || isFolded(node) ? [] : drawnChildren(forest, outline.chain(node).at(-1) as NodeId);
  return drawTrees(rootsOf(forest, width), { label, children }, width, height);
}

/**
 * Which of some rows to put at the top. The choice depends on the nodes and not on their places, so it lasts for several
 * steps, and the outline scrolls in jumps rather than at every step.
 */
function steadiestRow(rows: readonly OutlineRow[]): number {
  const ranks = rows.map(({ node }) => Math.imul(node, GOLDEN_MULTIPLIER));
  return Math.max(0, ranks.indexOf(Math.min(...ranks)));
}

function outlineLines(
  state: DebuggerState,
  outline: Outline,
  width: number,
  height: number,
  selection?: number,
): Line[] {
  const { forest } = outline;
  const anchor = selection ?? outline.anchor;
  const after = outline.rowsFrom(anchor, height - 1);
  const below = Math.min(after.length, selection === undefined ? height - 1 - (height >> 2) : height >> 1);
  const before = outline.rowsFrom(anchor, -(height - 1 - below)).reverse();
  const scrolls = selection === undefined && before.length > 1 && outline.rowsFrom(before[0].node, -1).length > 0;
  const top = scrolls ? steadiestRow(before.slice(0, Math.min(before.length - 1, Math.ceil(height / 2)))) : 0;
  const rows = [...before.slice(top), { node: anchor, depth: 0 }, ...after].slice(0, height);
  const depths = rows.map(({ depth }) => depth);
  const [shallowest, deepest] = [Math.min(...depths), Math.max(...depths)];
  const indent = Math.min(2, (width * 0.55) / Math.max(1, deepest - shallowest));
  const isCut = (index: number): boolean =>
    (index === 0 && outline.rowsFrom(rows[0].node, -1).length > 0) ||
    (index === rows.length - 1 && outline.rowsFrom(rows[index].node, 1).length > 0);
  return rows.map(({ node, depth }, index) => {
    const hasChildren = outline.children(node).length > 0;
    const isFolded = hasChildren && !outline.isOpen(node);
    const isNewest = node === outline.anchor && forest.newest !== NONE;
    const label = chainLabel(state, outline, node, width);
    const detail = isFolded
      ? excerpt(state.session.run.tokens, forest.extent(node), width)
      : !hasChildren && forest.rule(outline.chain(node).at(-1) as NodeId) !== NONE && state.labels.empty;
    const row = concat(
      isNewest ? MARKER : isCut(index) ? styled('dim', '⋮') : ' ',
      spaces(Math.round((depth - shallowest) * indent)),
      joined([
        isFolded ? '▹' : hasChildren ? '▾' : ' ',
        isNewest ? styled('strong', label) : label,
        styled('dim', detail),
      ]),
    );
    return highlighted(truncated(row, width), width, node === selection);
  });
}

/** Drawn from the top down while it fits, and else as an outline round the newest node. A selection is a node. */
export const treePane: Pane = {
  title: (state) => ['Tree', ...(foldedChains(state) === 'none' ? [] : ['x unfolds chains'])],
  hints: [
    [3, 'h l', 'fold'],
    [3, 'x', 'chains'],
    [3, 'b', 'break on its rule'],
  ],
  view: treeView,

  lines(state, width, height, selection) {
    const outline = new Outline(state);
    if (outline.anchor === NONE) return [truncated(styled('dim', 'nothing yet'), width)];
    return drawing(state, outline, width, height, selection) ?? outlineLines(state, outline, width, height, selection);
  },

  home(state) {
    const { anchor } = new Outline(state);
    return anchor === NONE ? undefined : anchor;
  },

  move: (state, selection, rows) => new Outline(state).rowsFrom(selection, rows).at(-1)?.node ?? selection,

  target({ session: { run }, step }, node) {
    const forest = run.forestAt(step);
    const breakpoint: Site =
      forest.rule(node) === NONE
        ? { kind: 'symbol', number: forest.symbol(node) }
        : { kind: 'rule', number: forest.rule(node) };
    return { open: `go ${forest.madeAt(node)}`, breakpoint, extent: forest.extent(node) };
  },

  sideways(state, node, direction) {
    const outline = new Outline(state);
    const [child] = outline.children(node);
    if (child !== undefined && outline.isOpen(node) !== direction > 0)
      return { ...state, folds: new Map(state.folds).set(node, direction > 0) };
    const next = direction > 0 ? (child ?? NONE) : outline.parent(node);
    return next === NONE ? state : { ...state, selection: next };
  },
};
