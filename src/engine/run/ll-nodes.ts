import { NONE, type SymbolId } from '../grammar/grammar.js';
import type { NodeId } from './timeline.js';

/**
 * The nodes of a top-down run. A prediction makes all the children of a node at once, each linked to the next thing
 * on the stack, so here too the stack after any step is a chain that is already there. Node 0 is the end marker.
 */
export class PredictedNodes {
  readonly symbol: Int32Array;
  readonly below: Int32Array;
  readonly height: Int32Array;
  readonly parent: Int32Array;
  /** The step that predicts or matches it, or 0. */
  readonly settledAt: Int32Array;
  /** Its children are the nodes from this one on, last child first. */
  readonly firstMade: Int32Array;

  private count = 0;

  constructor(capacity: number) {
    this.symbol = new Int32Array(capacity);
    this.below = new Int32Array(capacity);
    this.height = new Int32Array(capacity);
    this.parent = new Int32Array(capacity);
    this.settledAt = new Int32Array(capacity);
    this.firstMade = new Int32Array(capacity);
  }

  /** Pushes symbols so that the first is on top, and returns the new top. */
  push(symbols: readonly SymbolId[], on: NodeId, parent: NodeId): NodeId {
    let top = on;
    if (parent !== NONE) this.firstMade[parent] = this.count;
    for (let index = symbols.length - 1; index >= 0; index--) {
      this.symbol[this.count] = symbols[index];
      this.below[this.count] = top;
      this.height[this.count] = top === NONE ? 1 : this.height[top] + 1;
      this.parent[this.count] = parent;
      this.firstMade[this.count] = NONE;
      top = this.count++;
    }
    return top;
  }
}
