// The ways through one call of a scanner, where it branches on something unknown.
import type { Decision } from '../../interpreter/running/machine.js';

export interface Attempt {
  readonly decisions: readonly Decision[];
}

export interface Explored<Each> {
  /** The first falls through everywhere. Those that leave it at fewer decisions come earlier. */
  readonly attempts: readonly Each[];
  readonly isComplete: boolean;
}

const MOST_ATTEMPTS = 40;

/** `attempt` takes the given ways at its first decisions, and gives nothing if it had to be cut short. */
export function explore<Each extends Attempt>(
  first: Each,
  attempt: (ways: readonly number[]) => Each | undefined,
): Explored<Each> {
  const attempts = [first];
  const fixedCounts = [0];
  let [isComplete, count] = [true, 1];
  for (let index = 0; index < attempts.length; index++) {
    const { decisions } = attempts[index];
    for (let at = fixedCounts[index]; at < decisions.length; at++) {
      const { site, wayCount } = decisions[at];
      // One doubted premise at a time is enough.
      for (let way = 1; way < wayCount && (site.kind !== 'premise' || index === 0); way++) {
        if (++count > MOST_ATTEMPTS) return { attempts, isComplete: false };
        const other = attempt(decisions.slice(0, at + 1).map((decision, place) => (place < at ? decision.way : way)));
        isComplete &&= other !== undefined;
        if (other) attempts.push(other);
        if (other) fixedCounts.push(at + 1);
      }
    }
  }
  return { attempts, isComplete };
}

export function contradictsPremise({ decisions }: Attempt): boolean {
  return decisions.some(({ site, way }) => site.kind === 'premise' && way > 0);
}
