import { inputTerminals, NONE } from '../../engine/grammar/grammar.js';
import { type LexerPlan, type LexRule, type Origin, SKIP, tokensOfRule } from '../../engine/lexer/rules.js';
import { type Tokens, tokenText, unmatchedReason } from '../../engine/lexer/tokens.js';
import { getOrAdd } from '../../engine/support/cache.js';
import { shortened } from '../../engine/support/words.js';
import type { Labels } from '../labels.js';
import type { Sheet } from '../sheet.js';
import { concat, styled } from '../text/line.js';

const ORIGINS: Record<Origin, string> = {
  spelling: 'its spelling',
  declared: 'declared',
  guessed: 'guessed',
  scanner: 'scanner',
  overlay: 'overlay',
  default: 'by default',
};

export function originOf({ origin, place }: LexRule): string {
  return place ? `${ORIGINS[origin]}, ${place.source.cite(place.at)}` : ORIGINS[origin];
}

export function rulesByToken(plan: LexerPlan): Map<number, LexRule[]> {
  const rules = new Map<number, LexRule[]>();
  for (const rule of plan.rules) for (const token of tokensOfRule(rule)) getOrAdd(rules, token, () => []).push(rule);
  for (const { guesses, place } of plan.rules) {
    for (const guess of guesses?.() ?? [])
      if (!rules.has(guess.result as number))
        rules.set(guess.result as number, [{ ...guess, origin: 'guessed', place }]);
  }
  return rules;
}

/** Each terminal with its patterns, and where they came from. */
export function patternsSheet(plan: LexerPlan, labels: Labels): Sheet {
  const rules = rulesByToken(plan);
  const rows = [...inputTerminals(labels.grammar), SKIP].flatMap((token) => {
    const name = token === SKIP ? styled('dim', '%skip') : labels.symbol(token);
    const own = rules.get(token)?.map((rule) => [name, concat(originOf(rule)), concat(rule.written)]);
    return own ?? (token === SKIP ? [] : [[name, styled('warning', 'no pattern'), []]]);
  });
  return {
    columns: [{ title: 'Token' }, { title: 'From' }, { title: 'Pattern' }],
    length: rows.length,
    row: (index) => rows[index],
  };
}

/** The tokens of an input. `plan` is absent where no lexer made them. */
export function tokensSheet(tokens: Tokens, plan: LexerPlan | undefined, labels: Labels): Sheet {
  const { source, symbols, starts } = tokens;
  const rules = plan ? [...rulesByToken(plan)] : [];
  const origins = new Map(rules.map(([token, own]) => [token, [...new Set(own.map(originOf))].slice(0, 3).join('; ')]));
  return {
    columns: [{ title: 'At', alignment: 'right' }, { title: 'Token' }, { title: 'Text' }, { title: 'From' }],
    length: symbols.length,
    row: (index) => [
      concat(source.locate(starts[index])),
      labels.symbol(symbols[index]),
      concat(shortened(tokenText(tokens, index), 60)),
      symbols[index] === NONE
        ? styled('error', unmatchedReason(tokens, index))
        : styled('dim', origins.get(symbols[index])),
    ],
  };
}
