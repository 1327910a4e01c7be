import type { BitMatrix } from './bit-matrix.js';
import { IntList } from './int-list.js';

/** A relation on dense integers: the successors of node n are `targets[start[n]]` to `targets[start[n + 1] - 1]`. */
export interface Relation {
  readonly start: Int32Array;
  readonly targets: Int32Array;
}

export function successors(relation: Relation, node: number): Int32Array {
  return relation.targets.subarray(relation.start[node], relation.start[node + 1]);
}

/** Collects pairs in any order. A node's successors keep the order in which they were added. */
export class RelationBuilder {
  private readonly sources = new IntList();
  private readonly targets = new IntList();

  add(source: number, target: number): void {
    this.sources.push(source);
    this.targets.push(target);
  }

  build(nodeCount: number): Relation {
    const sources = this.sources.view();
    const start = new Int32Array(nodeCount + 1);
    for (let pair = 0; pair < sources.length; pair++) start[sources[pair] + 1]++;
    for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
    const next = start.slice();
    const targets = new Int32Array(sources.length);
    for (let pair = 0; pair < sources.length; pair++) targets[next[sources[pair]]++] = this.targets.values[pair];
    return { start, targets };
  }
}

const FINISHED = 0x7fffffff;

/**
 * DeRemer and Pennello's digraph algorithm, without recursion: each node's set gains the sets of all nodes it reaches.
 * Returns, for each node, the root of its strongly connected component.
 */
export function digraph({ start, targets }: Relation, sets: BitMatrix): Int32Array {
  const nodeCount = start.length - 1;
  const low = new Int32Array(nodeCount);
  const component = new Int32Array(nodeCount);
  const nextEdge = start.slice();
  const open = new Int32Array(nodeCount + 1);
  const path = new Int32Array(nodeCount);
  let openCount = 0;
  const closeComponent = (node: number): void => {
    for (const floor = low[node]; openCount >= floor; openCount--) {
      const member = open[openCount];
      low[member] = FINISHED;
      component[member] = node;
      if (member !== node) sets.addRow(member, sets, node);
    }
  };
  for (let root = 0; root < nodeCount; root++) {
    if (low[root] !== 0) continue;
    let depth = 0;
    path[0] = root;
    while (depth >= 0) {
      const node = path[depth];
      if (low[node] === 0) {
        open[++openCount] = node;
        low[node] = openCount;
      }
      if (nextEdge[node] < start[node + 1]) {
        const target = targets[nextEdge[node]];
        if (low[target] === 0) {
          path[++depth] = target;
        } else {
          if (low[target] < low[node]) low[node] = low[target];
          sets.addRow(node, sets, target);
          nextEdge[node]++;
        }
        continue;
      }
      depth--;
      if (open[low[node]] === node) closeComponent(node);
    }
  }
  return component;
}

/** Breadth-first search: a shortest path from one of `sources` to a node that is a goal, both ends included. */
export function shortestPath<Node>(
  sources: Iterable<Node>,
  next: (node: Node) => Iterable<Node>,
  isGoal: (node: Node) => boolean,
): Node[] | undefined {
  const cameFrom = new Map<Node, Node | undefined>();
  for (const source of sources) cameFrom.set(source, undefined);
  for (const node of cameFrom.keys()) {
    if (isGoal(node)) {
      const path: Node[] = [];
      for (let at: Node | undefined = node; at !== undefined; at = cameFrom.get(at)) path.push(at);
      return path.reverse();
    }
    for (const target of next(node)) if (!cameFrom.has(target)) cameFrom.set(target, node);
  }
  return undefined;
}
