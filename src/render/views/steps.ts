import { NONE } from '../../engine/grammar/grammar.js';
import type { Run } from '../../engine/run/run.js';
import { cached } from '../../engine/support/cache.js';
import { firstIndex, IntList } from '../../engine/support/int-list.js';
import { matchingSymbols } from '../viewpoint.js';

const lastSearches = cached((_run: Run) => new Map<boolean, { filter: string; steps: Int32Array }>());

/** The steps up to `last` whose kind, token or rule a filter names. */
export function stepsMatching(run: Run, filter: string, last: number, rulesOnly: boolean): Int32Array {
  let search = lastSearches(run).get(rulesOnly);
  if (search?.filter !== filter) {
    const { timeline, grammar } = run;
    const wanted = matchingSymbols(grammar, filter);
    const rules = grammar.rules.map(({ lhs, rhs }) => wanted.has(lhs) || rhs.some((symbol) => wanted.has(symbol)));
    const steps = new IntList();
    for (let step = 1; step <= timeline.length; step++) {
      const kind = timeline.kind(step);
      const subject = timeline.subject(step);
      const isRule = kind === 'reduce' || kind === 'predict';
      if (
        isRule
          ? rules[subject] || kind === filter
          : !rulesOnly && (kind === filter || (subject !== NONE && wanted.has(subject)))
      )
        steps.push(step);
    }
    search = { filter, steps: steps.view() };
    lastSearches(run).set(rulesOnly, search);
  }
  const { steps } = search;
  return steps.subarray(
    0,
    firstIndex(0, steps.length, (index) => steps[index] > last),
  );
}
