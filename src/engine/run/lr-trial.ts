import { NONE, type RuleId, type SymbolId } from '../grammar/grammar.js';
import { ACCEPT, isReduce, isShift, reducedRule, shiftedState } from '../tables/action.js';
import type { StateId } from '../tables/automaton.js';
import type { LrTable } from '../tables/lr-table.js';
import type { NodeId, Timeline } from './timeline.js';
import type { Trial } from './trial.js';

/** An immutable stack of states, whose lower part is read from a timeline on demand. */
export class LrTrial implements Trial {
  private readonly table: LrTable;
  private readonly timeline: Timeline;
  private readonly state: StateId;
  private under: LrTrial | NodeId;

  private constructor(table: LrTable, timeline: Timeline, state: StateId, under: LrTrial | NodeId) {
    this.table = table;
    this.timeline = timeline;
    this.state = state;
    this.under = under;
  }

  static at(table: LrTable, timeline: Timeline, entry: NodeId): LrTrial {
    return new LrTrial(table, timeline, timeline.state(entry), timeline.link(entry));
  }

  private get below(): LrTrial {
    if (typeof this.under === 'number') this.under = LrTrial.at(this.table, this.timeline, this.under);
    return this.under;
  }

  /** Without a loop, only so much can happen before the stack gets lower than it has yet been. */
  private get patience(): number {
    return 8 * this.table.automaton.stateCount + 1024;
  }

  private pushed(state: StateId): LrTrial {
    return new LrTrial(this.table, this.timeline, state, this);
  }

  private reduced(rule: RuleId): LrTrial {
    const { lhs, rhs } = this.table.grammar.rules[rule];
    let stack: LrTrial = this;
    for (let count = rhs.length; count > 0; count--) stack = stack.below;
    return stack.pushed(this.table.row(stack.state).cells[lhs]);
  }

  take(token: SymbolId, onReduction?: (rule: RuleId) => void): Trial | 'accepted' | undefined {
    const { table, patience } = this;
    const { rules, end } = table.grammar;
    let stack: LrTrial = this;
    let height = 0;
    let lowest = 0;
    for (let idle = 0; idle < patience; idle++, height++) {
      const action = table.action(stack.state, token);
      if (action === ACCEPT) return 'accepted';
      if (isShift(action)) {
        stack = stack.pushed(shiftedState(action));
        // The end marker is never used up.
        if (token !== end) return stack;
      } else if (isReduce(action)) {
        onReduction?.(reducedRule(action));
        stack = stack.reduced(reducedRule(action));
        height -= rules[reducedRule(action)].rhs.length;
        if (height < lowest) [lowest, idle] = [height, 0];
      } else {
        return undefined;
      }
    }
    return undefined;
  }

  withoutLookahead(onReduction: (rule: RuleId) => void): Trial {
    let stack: LrTrial = this;
    for (let left = this.patience; left > 0; left--) {
      const { readsLookahead, defaultAction } = this.table.row(stack.state);
      if (readsLookahead || !isReduce(defaultAction)) break;
      onReduction(reducedRule(defaultAction));
      stack = stack.reduced(reducedRule(defaultAction));
    }
    return stack;
  }

  recovered(token: SymbolId): Trial | undefined {
    const { table } = this;
    const { error } = table.grammar;
    let stack: LrTrial = this;
    for (let left = this.patience; left > 0 && isReduce(table.action(stack.state, token)); left--)
      stack = stack.reduced(reducedRule(table.action(stack.state, token)));
    for (; error !== NONE; stack = stack.below) {
      const action = table.row(stack.state).cells[error];
      if (isShift(action)) return stack.pushed(shiftedState(action));
      if (stack.under === NONE) break;
    }
    return undefined;
  }
}
