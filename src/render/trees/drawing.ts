import { Canvas } from '../text/canvas.js';
import { type Line, styled, widthOf } from '../text/line.js';

export interface Drawable<Node> {
  readonly label: (node: Node) => Line;
  readonly children: (node: Node) => readonly Node[];
}

interface Box {
  readonly label: Line;
  readonly children: Box[];
  readonly depth: number;
  width: number;
  /** The column of its stem, from its own left edge. */
  stem: number;
  /** Its left edge: from its parent's while it is measured, and from the drawing's after. */
  left: number;
}

const GAP = 2;

/** Draws trees side by side from the top down. Gives up, after little work, if they do not fit. */
export function drawTrees<Node>(
  roots: readonly Node[],
  tree: Drawable<Node>,
  width: number,
  height: number,
): Line[] | undefined {
  const boxFor = (node: Node, depth: number): [Node, Box] => [
    node,
    { label: tree.label(node), children: [], depth, width: 0, stem: 0, left: 0 },
  ];
  const boxes = roots.map((root) => boxFor(root, 0));
  let leafWidth = -GAP;
  for (const [node, box] of boxes) {
    const children = tree.children(node);
    if (children.length === 0) leafWidth += widthOf(box.label) + GAP;
    if (2 * box.depth + 1 > height || leafWidth > width || boxes.length + children.length > (width * height) / 4)
      return undefined;
    for (const child of children) {
      boxes.push(boxFor(child, box.depth + 1));
      box.children.push(boxes[boxes.length - 1][1]);
    }
  }
  for (const [, box] of boxes.toReversed()) measure(box);
  if (placeInRow(boxes.slice(0, roots.length).map(([, box]) => box)) > width) return undefined;
  const canvas = new Canvas();
  for (const [, box] of boxes) {
    for (const child of box.children) child.left += box.left;
    canvas.put(2 * box.depth, box.left + box.stem - ((widthOf(box.label) - 1) >> 1), box.label);
    if (box.children.length > 0)
      canvas.put(2 * box.depth + 1, box.children[0].left + box.children[0].stem, branches(box));
  }
  return canvas.lines();
}

function placeInRow(boxes: readonly Box[]): number {
  let left = 0;
  for (const box of boxes) {
    box.left = left;
    left += box.width + GAP;
  }
  return left - GAP;
}

function measure(box: Box): void {
  const labelWidth = Math.max(1, widthOf(box.label));
  const { children } = box;
  const childrenWidth = placeInRow(children);
  const stems = children.map(({ left, stem }) => left + stem);
  const middle = stems.length === 0 ? 0 : (stems[(stems.length - 1) >> 1] + stems[stems.length >> 1]) >> 1;
  const shift = Math.max(0, ((labelWidth - 1) >> 1) - middle);
  for (const child of children) child.left += shift;
  box.stem = middle + shift;
  box.width = Math.max(childrenWidth + shift, box.stem - ((labelWidth - 1) >> 1) + labelWidth);
}

function branches(box: Box): Line {
  const stems = box.children.map(({ left, stem }) => left + stem);
  if (stems.length === 1) return styled('dim', '│');
  const marks = Array.from({ length: stems[stems.length - 1] - stems[0] + 1 }, () => '─');
  for (const stem of stems) marks[stem - stems[0]] = '┬';
  const parent = box.left + box.stem - stems[0];
  marks[parent] = marks[parent] === '┬' ? '┼' : '┴';
  return styled('dim', `┌${marks.slice(1, -1).join('')}┐`);
}
