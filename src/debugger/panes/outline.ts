import { NONE } from '../../engine/grammar/grammar.js';
import type { Forest } from '../../engine/run/run.js';
import type { NodeId } from '../../engine/run/timeline.js';
import type { DebuggerState } from '../state.js';

/** A node is open, unless the user says otherwise, while its subtree has grown within this many steps. */
const RECENT_STEPS = 32;
const LONGEST_CHAIN = 200;

export interface OutlineRow {
  readonly node: NodeId;
  /** Relative to the row that the walk began at. */
  readonly depth: number;
}

/** The forest as rows. It is walked from any row, so that it never needs to be listed whole. */
export class Outline {
  readonly forest: Forest;
  private readonly state: DebuggerState;

  constructor(state: DebuggerState) {
    this.state = state;
    this.forest = state.session.run.forestAt(state.step);
  }

  /** The node that the outline follows. */
  get anchor(): NodeId {
    const node = this.forest.newest === NONE ? this.forest.lastRoot : this.forest.newest;
    return node === NONE ? NONE : this.chainTop(node);
  }

  /** The nodes that share a row: one, or a chain of only children if chains are collapsed. */
  chain(node: NodeId): NodeId[] {
    const chain = [node];
    while (this.state.collapsesChains) {
      const children = this.forest.children(chain[chain.length - 1]);
      if (children.length !== 1 || this.forest.rule(children[0]) === NONE) break;
      chain.push(children[0]);
    }
    return chain.length > LONGEST_CHAIN ? [node, chain[chain.length - 1]] : chain;
  }

  private chainTop(node: NodeId): NodeId {
    let top = node;
    while (this.state.collapsesChains && this.forest.rule(top) !== NONE) {
      const parent = this.forest.parent(top);
      if (parent === NONE || this.forest.children(parent).length !== 1) break;
      top = parent;
    }
    return top;
  }

  parent(node: NodeId): NodeId {
    const parent = this.forest.parent(node);
    return parent === NONE ? NONE : this.chainTop(parent);
  }

  children(node: NodeId): NodeId[] {
    return this.forest.children(this.chain(node).at(-1) as NodeId);
  }

  isOpen(node: NodeId): boolean {
    return this.state.folds.get(node) ?? this.state.step - this.forest.touchedAt(node) < RECENT_STEPS;
  }

  private openChildren(node: NodeId): NodeId[] {
    return this.isOpen(node) ? this.children(node) : [];
  }

  private sibling(node: NodeId, direction: -1 | 1): NodeId {
    const parent = this.forest.parent(node);
    if (parent === NONE) return direction < 0 ? this.forest.rootBefore(node) : this.forest.rootAfter(node);
    const siblings = this.forest.children(parent);
    return siblings[siblings.indexOf(node) + direction] ?? NONE;
  }

  private rowAfter({ node, depth }: OutlineRow): OutlineRow | undefined {
    const [child] = this.openChildren(node);
    if (child !== undefined) return { node: child, depth: depth + 1 };
    for (let at = node, level = depth; at !== NONE; at = this.parent(at), level--) {
      const next = this.sibling(at, 1);
      if (next !== NONE) return { node: next, depth: level };
    }
    return undefined;
  }

  private rowBefore({ node, depth }: OutlineRow): OutlineRow | undefined {
    let row = { node: this.sibling(node, -1), depth };
    if (row.node === NONE)
      return this.parent(node) === NONE ? undefined : { node: this.parent(node), depth: depth - 1 };
    for (let last = this.openChildren(row.node).at(-1); last !== undefined; last = this.openChildren(last).at(-1)) {
      row = { node: last, depth: row.depth + 1 };
    }
    return row;
  }

  /** Up to `count` rows after a node's, or before it if negative, nearest first. */
  rowsFrom(node: NodeId, count: number): OutlineRow[] {
    const rows: OutlineRow[] = [];
    for (let row: OutlineRow | undefined = { node, depth: 0 }; rows.length < Math.abs(count); ) {
      row = count > 0 ? this.rowAfter(row) : this.rowBefore(row);
      if (!row) break;
      rows.push(row);
    }
    return rows;
  }
}
