import type { SymbolId } from '../grammar/grammar.js';
import { range } from '../support/int-list.js';
import { ACCEPT, isReduce, isShift, reducedRule, shiftedState } from '../tables/action.js';
import type { StateId } from '../tables/automaton.js';
import type { LrTable } from '../tables/lr-table.js';
import type { NodeId, Timeline } from './timeline.js';

/** An immutable stack of states for trying tokens out. Its lower part may be read from a timeline on demand. */
export interface Trial {
  readonly state: StateId;
  readonly below: Trial | undefined;
}

class RecordedTrial implements Trial {
  readonly state: StateId;
  private readonly timeline: Timeline;
  private readonly entry: NodeId;
  private next?: Trial;

  constructor(timeline: Timeline, entry: NodeId) {
    this.state = timeline.state(entry);
    this.timeline = timeline;
    this.entry = entry;
  }

  get below(): Trial | undefined {
    if (this.entry > 0) this.next ??= new RecordedTrial(this.timeline, this.timeline.link(this.entry));
    return this.next;
  }
}

export function trialAt(timeline: Timeline, step: number): Trial {
  return new RecordedTrial(timeline, timeline.top(step));
}

export const START_TRIAL: Trial = { state: 0, below: undefined };

/** The stack after the parser has taken a token, 'accepted', or undefined if it fails or never ends. */
export function tryToken(table: LrTable, from: Trial, token: SymbolId): Trial | 'accepted' | undefined {
  const { rules, end } = table.grammar;
  // Without a loop, only so much can happen before the stack gets lower than it has yet been.
  const patience = 8 * table.automaton.stateCount + 1024;
  let stack = from;
  let height = 0;
  let lowest = 0;
  for (let idle = 0; idle < patience; idle++) {
    const action = table.action(stack.state, token);
    if (action === ACCEPT) return 'accepted';
    if (isShift(action)) {
      stack = { state: shiftedState(action), below: stack };
      // The end marker is never used up.
      if (token !== end) return stack;
    } else if (isReduce(action)) {
      const { lhs, rhs } = rules[reducedRule(action)];
      for (let count = rhs.length; count > 0; count--) stack = stack.below as Trial;
      stack = { state: table.row(stack.state).cells[lhs], below: stack };
      height -= rhs.length;
      if (height < lowest) [lowest, idle] = [height, 0];
    } else {
      return undefined;
    }
    height++;
  }
  return undefined;
}

export function acceptableTokens(table: LrTable, from: Trial): SymbolId[] {
  const { terminalCount, error } = table.grammar;
  return range(0, terminalCount).filter((token) => token !== error && tryToken(table, from, token) !== undefined);
}
