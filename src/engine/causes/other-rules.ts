// Causes in which another rule of the lexer, or a shorter match, gives tokens that fit. The input is scanned again with
// that rule's action, so the tokens are those that the mended lexer would give.

import { LONGEST_TRIAL } from '../explain/repairs.js';
import { NONE, type SymbolId } from '../grammar/grammar.js';
import { isSkipped, type LoggedMatch, type MatchLog, type MatchRequest, type RuleMatch } from '../lexer/match-log.js';
import { certainSymbol, citeRule, quotedText, type RuleSet, ruleNamed } from '../lexer/rule-set.js';
import { SKIP } from '../lexer/rules.js';
import { shadowingOf } from '../lexer/shadowing.js';
import { nameInCode } from '../lexer/token-lints.js';
import type { Tokens } from '../lexer/tokens.js';
import { rescan } from '../session.js';
import type { Task } from '../support/task.js';
import { distanceOf, type ErrorCause, type ErrorSite } from './error-site.js';

/** A rule that can win elsewhere, or a shorter match, is tried only this many tokens before the error. */
const NEAR = 3;
const MOST_SCANS = 8;
const WITHIN_WORD = /^[\p{L}\p{N}_]{2}$/u;

interface Candidate {
  readonly code: 'shadowed-rule' | 'token-too-long' | 'earlier-rule-wins';
  readonly match: LoggedMatch;
  readonly rival: RuleMatch;
}

const textOf = ({ session }: ErrorSite, { start }: LoggedMatch, { matchEnd }: RuleMatch): string =>
  session.run.tokens.source.text.slice(start, matchEnd);

/** A word is never split, and a rule's own match only where it had come to an end, as at the closing quote of a string. */
function maySplit(site: ErrorSite, match: LoggedMatch, rival: RuleMatch): boolean {
  const { tokens } = site.session.run;
  if (WITHIN_WORD.test(tokens.source.text.slice(rival.matchEnd - 1, rival.matchEnd + 1))) return false;
  if (match.rivals.find(({ matchEnd }) => matchEnd === rival.matchEnd) !== rival) return false;
  if (rival.rule !== match.rule) return true;
  return ![match, ...match.rivals].some(({ rule, matchEnd }) => rule === rival.rule && matchEnd === rival.matchEnd + 1);
}

function codeOf(site: ErrorSite, set: RuleSet, match: LoggedMatch, rival: RuleMatch): Candidate['code'] | undefined {
  const isNear = match.token >= site.position - NEAR;
  const isShorter = rival.matchEnd < match.matchEnd;
  if (!set.rules[isShorter ? match.rule : rival.rule].place || set.rules[rival.rule].isDefault) return undefined;
  const isComment = isSkipped(site.session.run.tokens, match) && rival.rule !== match.rule;
  if (isShorter && (isComment || !isNear || !maySplit(site, match, rival))) return undefined;
  if (!isShorter && match.rivals.find(({ rule }) => rule === rival.rule) !== rival) return undefined;
  const symbol = certainSymbol(set.behaviourOf(rival.rule, textOf(site, match, rival)));
  if (symbol === undefined || !(symbol === SKIP || site.canTake(match.token, symbol))) return undefined;
  if (isShorter) return 'token-too-long';
  if (shadowingOf(set).shadowed.has(rival.rule)) return 'shadowed-rule';
  if (!isNear || symbol === SKIP || isSkipped(site.session.run.tokens, match)) return undefined;
  const [own, ...rest] = site.tokensFrom(match.token);
  const mayFit = rival.matchEnd > match.matchEnd || site.parseOn(match.token, [{ ...own, symbol }, ...rest]);
  return mayFit && symbol !== own.symbol ? 'earlier-rule-wins' : undefined;
}

/** Ways to mend the scan: at that one match, and wherever the same fault comes again. */
function choosersOf(site: ErrorSite, set: RuleSet, { code, match, rival }: Candidate): MatchRequest['choose'][] {
  const text = textOf(site, match, rival);
  const isAlike = (other: LoggedMatch, each: RuleMatch): boolean =>
    other.rule === match.rule && each.rule === rival.rule && textOf(site, other, each) === text;
  const isShadowed = (other: LoggedMatch, each: RuleMatch): boolean =>
    each.matchEnd >= other.matchEnd && shadowingOf(set).shadowed.has(each.rule);
  const isSplit = (other: LoggedMatch, each: RuleMatch): boolean =>
    other.rule === match.rule &&
    each.rule === rival.rule &&
    each.matchEnd < other.matchEnd &&
    maySplit(site, other, each);
  const where =
    (holds: typeof isAlike): MatchRequest['choose'] =>
    (other) => {
      if (other.start < match.start) return undefined;
      const isWanted = other.start === match.start ? isAlike : holds;
      return other.rivals.find((each) => isWanted(other, each));
    };
  const once = where(() => false);
  return code === 'shadowed-rule' ? [where(isShadowed)] : [once, where(code === 'token-too-long' ? isSplit : isAlike)];
}

function messageOf(site: ErrorSite, set: RuleSet, { code, match, rival }: Candidate, mended: Tokens): string {
  const { grammar, tokens } = site.session.run;
  const [winner, other] = [set.rules[match.rule], set.rules[rival.rule]];
  const [whole, part] = [match, rival].map((each) => quotedText(textOf(site, match, each)));
  const nameOf = (symbol: SymbolId): string => (symbol === NONE ? 'no token' : nameInCode(grammar, symbol));
  if (code === 'token-too-long') {
    const rest = quotedText(tokens.source.text.slice(rival.matchEnd, match.matchEnd));
    return `${ruleNamed(winner)} takes ${whole} as one; the input fits if it is split into ${part} and ${rest}`;
  }
  const reads = isSkipped(tokens, match)
    ? `skips ${whole}`
    : `reads ${whole} as ${nameOf(tokens.symbols[match.token])}`;
  const gives =
    mended.starts[match.token] > match.start ? `skip ${part}` : `give ${nameOf(mended.symbols[match.token])}`;
  const never = code === 'shadowed-rule' ? 'it can never match: ' : '';
  return `${ruleNamed(other)} would ${gives}, which fits, but ${never}${citeRule(winner)} comes first and ${reads}`;
}

export function* causesInOtherRules(site: ErrorSite, set: RuleSet, log: MatchLog): Task<ErrorCause[]> {
  const { session, position } = site;
  const candidates = log
    .between(site.first, position)
    .reverse()
    .flatMap((match) =>
      match.rivals.flatMap((rival): Candidate[] => {
        const code = codeOf(site, set, match, rival);
        return code ? [{ code, match, rival }] : [];
      }),
    );
  const isShadowed = ({ code }: Candidate): number => Number(code === 'shadowed-rule');
  const causes: ErrorCause[] = [];
  let scans = 0;
  for (const candidate of candidates.sort((a, b) => isShadowed(b) - isShadowed(a))) {
    const { code, match, rival } = candidate;
    const { place } = set.rules[code === 'token-too-long' ? match.rule : rival.rule];
    if (causes.some((cause) => cause.place === place)) continue;
    let best: ErrorCause | undefined;
    for (const choose of choosersOf(site, set, candidate)) {
      if (++scans > MOST_SCANS) break;
      const request = { first: match.token, last: position + LONGEST_TRIAL, wantsRivals: () => true, choose };
      const { tokens } = yield* rescan(session, session.input, request);
      const progress = site.parseOn(match.token, site.tokensFrom(match.token, tokens));
      if (distanceOf(progress) > distanceOf(best?.progress))
        best = { severity: 'note', code, message: messageOf(site, set, candidate, tokens), place, progress };
      if (progress && progress.reaches === undefined) break;
    }
    if (best) causes.push(best);
  }
  return causes;
}
