import type { RuleId } from '../grammar/grammar.js';
import { AT_CONFLICT, type NodeId, type Timeline } from './timeline.js';

export interface Loop {
  /** The step that first brings the parser back to where it was. */
  readonly lastStep: number;
  readonly cycle: RuleId[];
}

/** The search keeps a note on each step, so it goes back no further. A longer loop runs into the limit on steps. */
const MOST_SEARCHED_STEPS = 1 << 17;

/**
 * Looks for proof of an endless run among the steps after `from`, which consume no input. Two steps that push the
 * same state prove it if they push it on the same entry (the stack repeats), or if the first one's entry is still
 * there at the second (the stack grows for ever).
 */
export function findLoop(timeline: Timeline, from: number): Loop | undefined {
  const pushedOn = new Map<string, number>();
  const stillThere = new Map<string, NodeId>();
  const stack: [NodeId, string][] = [];
  for (let step = Math.max(from, timeline.length - MOST_SEARCHED_STEPS) + 1; step <= timeline.length; step++) {
    const below = timeline.link(step);
    while (stack.length > 0 && stack[stack.length - 1][0] > below)
      stillThere.delete((stack.pop() as [NodeId, string])[1]);
    if (timeline.top(step) !== step) continue;
    const situation = `${timeline.state(step)} ${timeline.marks(step) & ~AT_CONFLICT}`;
    const earlier = pushedOn.get(`${situation} ${below}`) ?? stillThere.get(situation);
    if (earlier !== undefined) {
      const cycle = new Set<RuleId>();
      for (let repeated = earlier + 1; repeated <= step; repeated++) {
        if (timeline.kind(repeated) === 'reduce') cycle.add(timeline.subject(repeated));
      }
      return { lastStep: step, cycle: [...cycle] };
    }
    pushedOn.set(`${situation} ${below}`, step);
    stillThere.set(situation, step);
    stack.push([step, situation]);
  }
  return undefined;
}
