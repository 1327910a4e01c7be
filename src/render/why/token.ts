// Why a token is what it is: the rule that won, the rules that lost, and the text that was skipped before it.

import { NONE } from '../../engine/grammar/grammar.js';
import { isSkipped, type LoggedMatch, type MatchLog } from '../../engine/lexer/match-log.js';
import { type CompetingRule, quotedText, type RuleSet } from '../../engine/lexer/rule-set.js';
import { unmatchedReason } from '../../engine/lexer/tokens.js';
import type { Session } from '../../engine/session.js';
import { groupBy } from '../../engine/support/cache.js';
import { atMost, shortened } from '../../engine/support/words.js';
import { pointAt } from '../diagnostics.js';
import type { Labels } from '../labels.js';
import { concat, joined, type Line, line, styled } from '../text/line.js';
import { ORIGINS } from '../views/tokens.js';
import { section } from './actions.js';
import { assumptionText, citeOf } from './assumptions.js';

const [MOST_RIVALS, MOST_SKIPPED] = [8, 12];

export function ruleLine({ written, place, origin, isDefault }: CompetingRule): Line {
  if (isDefault) return concat('the default rule');
  return line`${styled('strong', place ? place.source.cite(place.at) : ORIGINS[origin])}  ${shortened(written, 60)}`;
}

/** The longest match of each other rule. */
function rivalLines(set: RuleSet, match: LoggedMatch, text: string): Line[] {
  const rivals = [...groupBy(match.rivals, ({ rule }) => rule).values()]
    .map(([longest]) => longest)
    .filter(({ rule }) => rule !== match.rule && !set.rules[rule].isDefault);
  return rivals.slice(0, MOST_RIVALS).map(({ rule, matchEnd }) => {
    const own = quotedText(text.slice(match.start, matchEnd));
    const later =
      matchEnd > match.matchEnd
        ? `matches more, ${own}, but the first rule that matches wins`
        : 'matches as much, but comes later';
    const why =
      matchEnd < match.matchEnd ? `matches only ${own}` : rule < match.rule ? `matches ${own}, but rejects it` : later;
    return line`${ruleLine(set.rules[rule])}  ${styled('dim', why)}`;
  });
}

/** `log` holds the matches of the token, with their rivals. */
export function whyToken({ run, lexer }: Session, token: number, log: MatchLog, labels: Labels): Line[] {
  const { tokens, grammar } = run;
  const { source } = tokens;
  const set = lexer().ruleSet();
  const giver = log.giverOf(tokens, token);
  const inCondition = ({ condition }: LoggedMatch): string | false =>
    set.conditionNames.length > 1 && `in ${set.conditionNames[condition]}`;
  const matchLines = (matches: readonly LoggedMatch[]): Line[] =>
    atMost(
      matches.map((match) =>
        joined(
          [
            quotedText(source.text.slice(match.start, match.end)),
            ruleLine(set.rules[match.rule]),
            styled('dim', inCondition(match) || ''),
          ],
          '  ',
        ),
      ),
      MOST_SKIPPED,
    ).map((row) => concat(row));
  const earlier = log.between(token).slice(0, giver ? -1 : undefined);
  const atEnd = tokens.ruleOf?.(token);
  const assumed = tokens.assumptions?.behind(token);
  const place = giver ? set.rules[giver.rule].place : atEnd;
  const isPlain = tokens.symbols[token] !== NONE && !tokens.reasons.has(token);
  const subject = tokens.symbols[token] === grammar.end ? concat('the end of the input') : labels.token(tokens, token);
  return [
    line`Token ${token + 1}, at ${source.locate(tokens.starts[token])}, is ${subject}${!isPlain && `: ${unmatchedReason(tokens, token)}`}.`,
    ...section(
      giver && set.rules[giver.rule].origin === 'scanner'
        ? `The rule that won, in the start condition ${set.conditionNames[giver.condition]}`
        : 'The rule that won',
      [
        ...(giver ? [ruleLine(set.rules[giver.rule])] : atEnd ? [concat(atEnd.source.cite(atEnd.at))] : []),
        ...(place ? pointAt(place, 'accent').slice(0, 1) : []),
      ],
    ),
    ...section('Other rules that matched', giver ? rivalLines(set, giver, source.text) : []),
    ...section('Earlier parts of its text', matchLines(earlier.filter((match) => !isSkipped(tokens, match)))),
    ...section('Skipped before it', matchLines(earlier.filter((match) => isSkipped(tokens, match)))),
    ...section(
      'It rests on an assumption; o takes another outcome',
      assumed ? [concat(`${citeOf(assumed)}: ${assumptionText(grammar, tokens, assumed)}`)] : [],
    ),
  ];
}
