import type { Language } from '../session.js';
import { fail } from '../support/diagnostic.js';
import { leftFactor } from './left-factor.js';
import { removeLeftRecursion } from './left-recursion.js';
import { RuleSet } from './rule-set.js';
import { writeGrammar } from './writer.js';

export const REWRITES = ['useless', 'left-recursion', 'left-factor'] as const;
export type Rewrite = (typeof REWRITES)[number];

/** The lines of a grammar in the textbook notation that has the same sentences. */
export function rewriteGrammar(language: Language, wanted: readonly Rewrite[]): string[] {
  const { grammar, settings } = language;
  const rules = new RuleSet(grammar, settings.limits);
  if (wanted.includes('useless')) rules.prune(() => true);
  else if (grammar.error >= 0) rules.prune(() => false);
  if (wanted.includes('left-recursion')) removeLeftRecursion(rules);
  if (wanted.includes('left-factor')) leftFactor(rules);
  if (rules.of(rules.start).length === 0)
    fail(`${grammar.symbols[rules.start].name} derives no sentence, so no rule would be left`);
  return writeGrammar(language, rules);
}
