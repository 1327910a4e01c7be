import { NONE } from '../../engine/grammar/grammar.js';
import type { Forest } from '../../engine/run/run.js';
import type { NodeId } from '../../engine/run/timeline.js';
import { getOrAdd } from '../../engine/support/cache.js';
import type { DebuggerState } from '../state.js';
import { drawnSizeOf } from './drawn-size.js';

/** A node is open, unless the user says otherwise, while its subtree has grown within this many steps. */
const RECENT_STEPS = 32;
/** Of a chain of this many nodes, its token included, only the ends are shown. */
export const LONG_CHAIN = 4;

/** Whether a chain of only children takes one row, and whether its token does too. By default only small trees keep theirs. */
export function foldedChains(state: DebuggerState): 'none' | 'long' | 'nonterminals' {
  if (drawnSizeOf(state)) return state.togglesChains ? 'nonterminals' : 'none';
  return state.togglesChains ? 'none' : 'long';
}

export interface OutlineRow {
  readonly node: NodeId;
  /** Relative to the row that the walk began at. */
  readonly depth: number;
}

/** The forest as rows. It is walked from any row, so that it never needs to be listed whole. */
export class Outline {
  readonly forest: Forest;
  private readonly state: DebuggerState;
  readonly folded: ReturnType<typeof foldedChains>;
  private readonly openSince: number;
  private readonly chains = new Map<NodeId, NodeId[]>();

  constructor(state: DebuggerState) {
    this.state = state;
    this.folded = foldedChains(state);
    this.forest = state.session.run.forestAt(state.step);
    // The trees under the top of the stack are done with, and take a row each.
    const { newest, lastRoot } = this.forest;
    const done =
      newest === lastRoot && lastRoot !== NONE && this.folded !== 'none' ? this.forest.rootBefore(lastRoot) : NONE;
    this.openSince = Math.max(state.step - RECENT_STEPS, done === NONE ? -1 : this.forest.touchedAt(done));
  }

  /** The node that the outline follows. */
  get anchor(): NodeId {
    const node = this.forest.newest === NONE ? this.forest.lastRoot : this.forest.newest;
    return node === NONE ? NONE : this.chainTop(node);
  }

  private isLink(child: NodeId): boolean {
    return this.folded === 'long' || (this.folded === 'nonterminals' && this.forest.rule(child) !== NONE);
  }

  /** The nodes that share a row: one, or a chain of only children. */
  chain(node: NodeId): NodeId[] {
    return getOrAdd(this.chains, node, () => {
      const chain = [node];
      for (let children = this.forest.children(node); children.length === 1 && this.isLink(children[0]); ) {
        chain.push(children[0]);
        children = this.forest.children(children[0]);
      }
      return chain;
    });
  }

  private chainTop(node: NodeId): NodeId {
    let top = node;
    while (this.isLink(top)) {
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
    return this.state.folds.get(node) ?? this.forest.touchedAt(node) > this.openSince;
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
