import { NONE, type SymbolId } from '../grammar/grammar.js';
import { IntList } from '../support/int-list.js';
import type { NodeId } from './timeline.js';

/**
 * The nodes of a top-down run. A prediction makes all the children of a node at once, each linked to the next thing
 * on the stack, so here too the stack after any step is a chain that is already there. Node 0 is the end marker.
 */
export class PredictedNodes {
  readonly symbol = new IntList();
  readonly below = new IntList();
  readonly height = new IntList();
  readonly parent = new IntList();
  /** The step that predicts or matches it, or 0. */
  readonly settledAt = new IntList();
  /** Its children are the nodes from this one on, last child first. */
  readonly firstMade = new IntList();

  /** Pushes symbols so that the first is on top, and returns the new top. */
  push(symbols: readonly SymbolId[], on: NodeId, parent: NodeId): NodeId {
    let top = on;
    if (parent !== NONE) this.firstMade.values[parent] = this.symbol.length;
    for (let index = symbols.length - 1; index >= 0; index--) {
      this.symbol.push(symbols[index]);
      this.below.push(top);
      this.height.push(top === NONE ? 1 : this.height.values[top] + 1);
      this.parent.push(parent);
      this.settledAt.push(0);
      this.firstMade.push(NONE);
      top = this.symbol.length - 1;
    }
    return top;
  }
}
