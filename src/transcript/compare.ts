import { firstDisagreement } from '../engine/run/recorded-run.js';
import type { Run } from '../engine/run/run.js';
import { rulesJson, stepJson } from '../render/json/shapes.js';
import type { RuleJson, StepJson } from '../render/json/types.js';
import type { Transcript } from './read.js';

export interface Difference {
  readonly step: number;
  readonly recorded: string;
  readonly now: string;
}

/** Mid-rule actions are numbered through the file, so their numbers move when another is added. */
function unnumbered(name: string): string {
  return name.replace(/^\$?@\d+$/, () => '$@');
}

export function ruleWords({ lhs, rhs }: RuleJson): string {
  return [lhs, '->', ...rhs].map(unnumbered).join(' ');
}

/** Two steps are the same if they read the same. */
function stepWords(
  { action, symbol, rule, state, expected }: StepJson,
  rules: readonly string[],
  withNumbers: boolean,
): string {
  const words = [action, rule === undefined ? symbol && unnumbered(symbol) : (rules[rule] ?? `rule ${rule}`)]
    .filter(Boolean)
    .join(' ');
  if (!withNumbers) return words;
  return `${words}${state === undefined ? '' : `, state ${state}`}${expected ? `, expected ${expected.join(' ')}` : ''}`;
}

/** Against another grammar, state numbers and expected tokens are left out of the comparison. */
export function firstDifference(transcript: Transcript, run: Run, isSameGrammar: boolean): Difference | undefined {
  const { header, footer, stepCount, firstStep } = transcript;
  const [theirRules, ourRules] = [header.rules, rulesJson(run.grammar)].map((rules) => rules.map(ruleWords));
  const { length } = run.timeline;
  const nowAt = (step: number): string =>
    step > length ? `no step: the input is ${run.verdict}` : stepWords(stepJson(run, step), ourRules, isSameGrammar);
  // The moves of a log are the same under any grammar that they fit, so it is the table that must agree with them.
  const disagreement =
    header.input.form === 'log' && !isSameGrammar && header.choices.length === 0 ? firstDisagreement(run) : undefined;
  for (let index = 0; index < stepCount; index++) {
    const recorded = stepWords(transcript.step(index), theirRules, isSameGrammar);
    const now = firstStep + index === disagreement ? 'the table takes another action' : nowAt(firstStep + index);
    if (recorded !== now) return { step: firstStep + index, recorded, now };
  }
  if (!footer || footer.ending) return undefined;
  const step = header.steps ? length + 1 : stepCount + 1;
  const recorded = `no step: the input is ${footer.verdict}`;
  return recorded === nowAt(step) ? undefined : { step, recorded, now: nowAt(step) };
}
