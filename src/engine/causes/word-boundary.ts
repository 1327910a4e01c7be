// The cause that only Jison has: a rule would match, but for the word boundary that Jison adds to it.

import { NONE } from '../grammar/grammar.js';
import type { MatchLog } from '../lexer/match-log.js';
import { Matcher } from '../lexer/matcher.js';
import {
  certainSymbol,
  conditionOfGroup,
  groupsOfRule,
  quotedText,
  type RuleSet,
  ruleNamed,
} from '../lexer/rule-set.js';
import { nameInCode } from '../lexer/token-lints.js';
import { DEFAULT_LIMITS } from '../support/limits.js';
import type { ErrorCause, ErrorSite } from './error-site.js';

const LONGEST_WORD = 200;

export function causesInWordBoundary(site: ErrorSite, set: RuleSet, log: MatchLog): ErrorCause[] {
  const { position, session } = site;
  const { tokens, grammar } = session.run;
  const rest = tokens.source.text.slice(tokens.starts[position], tokens.starts[position] + LONGEST_WORD);
  const taken = log.giverOf(tokens, position);
  const isUnmatched = tokens.symbols[position] === NONE;
  // A longer word that merely begins like a keyword is what the boundary is for.
  if (!isUnmatched && tokens.ends[position] - tokens.starts[position] > 1) return [];
  return set.rules.flatMap((rule, number): ErrorCause[] => {
    if (!rule.unbounded || (taken && taken.rule <= number)) return [];
    if (!groupsOfRule(set, number).some((group) => conditionOfGroup(set, group) === (taken?.condition ?? 0))) return [];
    const matcher = new Matcher([rule.unbounded], ['firstOfAll'], [[0]], DEFAULT_LIMITS.lexerSize, true);
    matcher.reset(set.unitsOf(rest));
    if (matcher.match(0, 0) === NONE) return [];
    const text = rest.slice(0, matcher.end);
    const symbol = certainSymbol(set.behaviourOf(number, text));
    if (symbol === undefined || !site.canTake(position, symbol)) return [];
    const message = `${ruleNamed(rule)} would give ${nameInCode(grammar, symbol)} for ${quotedText(text)}, but Jison adds \\b to a pattern that ends in a letter or a digit, and here is no word boundary; put the pattern in ( ), or say %options flex`;
    return [{ severity: 'note', code: 'word-boundary', message, place: rule.place }];
  });
}
