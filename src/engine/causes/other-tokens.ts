// Causes in which the right rule matched, and its action gave nothing or the wrong token.

import { NONE, type SymbolId } from '../grammar/grammar.js';
import { isSkipped, type LoggedMatch, type MatchLog } from '../lexer/match-log.js';
import { mayBeginWith } from '../lexer/pattern.js';
import { certainSymbol, exampleOfRule, quotedText, type RuleSet, ruleNamed } from '../lexer/rule-set.js';
import { SKIP } from '../lexer/rules.js';
import {
  isMeantAsFault,
  isUnused,
  nameInCode,
  nearMisses,
  tokensNotGiven,
  tokensSpeltBy,
} from '../lexer/token-lints.js';
import { tokenText } from '../lexer/tokens.js';
import { groupBy } from '../support/cache.js';
import { distanceOf, type ErrorCause, type ErrorSite, type PlacedToken } from './error-site.js';

/** With more tokens than this that no rule is seen to give, none of them is likely. */
const FEW_MISSING = 8;
const isBlank = (text: string): boolean => /^\s+$/.test(text);
/** A comment begins with none of these. */
const KINDS_OF_VALUE = [/^\d/, /^[\p{L}_]/u, /^["']/];

/** The tokens that a skipped text may stand for, each with the part of the text that does. */
function meaningsOf(
  { session: { grammar } }: ErrorSite,
  set: RuleSet,
  match: LoggedMatch,
  text: string,
): [SymbolId, string][] {
  if (isBlank(text)) {
    return [...new Set(text)].flatMap((character) => {
      const givers = set.rules.flatMap(({ pattern, place }, rule) =>
        place &&
        mayBeginWith(pattern, character.charCodeAt(0)) &&
        rule !== match.rule &&
        isBlank(exampleOfRule(set, rule))
          ? (certainSymbol(set.behaviourOf(rule, character)) ?? [])
          : [],
      );
      return [...tokensSpeltBy(grammar, character).spelt, ...givers].map((token): [SymbolId, string] => [
        token,
        character,
      ]);
    });
  }
  const { spelt, alike } = tokensSpeltBy(grammar, text);
  const isValue = KINDS_OF_VALUE.some((kind) => kind.test(text)) && !set.rules[match.rule].isDefault;
  const neverGiven = isValue ? tokensNotGiven(set, grammar).filter((token) => !set.mayComeOtherwise(token)) : [];
  return [
    ...new Set([...spelt, ...(isValue ? alike : []), ...(neverGiven.length <= FEW_MISSING ? neverGiven : [])]),
  ].map((token) => [token, text]);
}

export function causesInSkippedText(site: ErrorSite, set: RuleSet, log: MatchLog): ErrorCause[] {
  const { grammar, tokens } = site.session.run;
  const textOf = ({ start, end }: LoggedMatch): string => tokens.source.text.slice(start, end);
  // What is skipped in another start condition than the next token's is the inside of a comment.
  const skipped = log
    .between(site.first, site.last)
    .filter(
      (match) =>
        isSkipped(tokens, match) &&
        match.end > match.start &&
        match.condition === (log.giverOf(tokens, match.token)?.condition ?? 0),
    );
  const withInserted = (matches: readonly LoggedMatch[], symbol: SymbolId): PlacedToken[] => {
    const before = groupBy(matches, ({ token }) => token);
    return site
      .tokensFrom(matches[0].token)
      .flatMap((own, offset) => [
        ...(before.get(matches[0].token + offset) ?? []).map(({ start }) => ({ symbol, start })),
        own,
      ]);
  };
  const causes = new Map<number, ErrorCause>();
  for (const match of skipped.filter(({ token }) => token <= site.position).reverse()) {
    const rule = set.rules[match.rule];
    if (causes.has(match.rule) || !(rule.place || rule.isDefault)) continue;
    if (certainSymbol(set.behaviourOf(match.rule, textOf(match))) !== SKIP) continue;
    for (const [symbol, part] of meaningsOf(site, set, match, textOf(match))) {
      if (!site.canTake(match.token, symbol) || causes.has(match.rule)) continue;
      const isAlike = (other: LoggedMatch): boolean =>
        other.rule === match.rule &&
        other.start >= match.start &&
        (isBlank(part) || rule.isDefault ? textOf(other).includes(part) : true);
      const [once, always] = [[match], skipped.filter(isAlike)].map((matches) =>
        site.parseOn(match.token, withInserted(matches, symbol)),
      );
      const progress = distanceOf(always) > distanceOf(once) ? always : once;
      const what = `${quotedText(part)} at ${tokens.source.locate(match.start + textOf(match).indexOf(part))}`;
      const dropped = rule.isDefault
        ? `no rule matches ${what}, so the default rule drops it`
        : `${ruleNamed(rule)} skips ${what}, and gives no token`;
      const code = rule.isDefault ? 'unmatched-text' : 'token-skipped';
      if (progress)
        causes.set(match.rule, {
          severity: 'note',
          code,
          message: `${dropped}; as ${nameInCode(grammar, symbol)} it fits`,
          place: rule.place,
          progress,
        });
    }
  }
  return [...causes.values()];
}

/** The token at the error is one that the grammar never takes. */
export function causesInStrayToken(site: ErrorSite, set: RuleSet, log: MatchLog): ErrorCause[] {
  const { position, session } = site;
  const { grammar, tokens } = session.run;
  const isStray = (token: number): boolean =>
    tokens.symbols[token] === NONE || isUnused(grammar, tokens.symbols[token]);
  const match = isStray(position) ? log.giverOf(tokens, position) : undefined;
  if (!match || tokens.assumptions?.at(position).length) return [];
  const { place } = set.rules[match.rule];
  const [symbol, text] = [tokens.symbols[position], tokenText(tokens, position)];
  const given = symbol === NONE ? set.behaviourOf(match.rule, text).stray : nameInCode(grammar, symbol);
  if (!place || given === undefined || isMeantAsFault(given)) return [];
  const message = `for ${quotedText(text)}, ${ruleNamed(set.rules[match.rule])} gives ${given}, which no rule of ${grammar.source.baseName} takes`;
  const cause = { severity: 'note', code: 'token-not-in-grammar', message, place } as const;
  const missing = tokensNotGiven(set, grammar).filter((token) => !isUnused(grammar, token));
  for (const meant of nearMisses(grammar, text, given, missing)) {
    const mended = site.tokensFrom(position).map((own, offset) => {
      const [token, other] = [position + offset, tokenText(tokens, position + offset)];
      if (!isStray(token)) return own;
      const isSame = own.symbol === symbol && (symbol !== NONE || other === text);
      return { ...own, symbol: isSame ? meant : (nearMisses(grammar, other, '', missing)[0] ?? NONE) };
    });
    const progress = site.parseOn(position, mended);
    if (progress) return [{ ...cause, message: `${message}; as ${nameInCode(grammar, meant)} it fits`, progress }];
  }
  return symbol === NONE ? [] : [cause];
}
