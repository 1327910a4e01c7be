// Where a grammar and its lexer disagree about the tokens. Nothing is claimed of an action that is not known in full.

import { type Grammar, inputTerminals, NONE, type SymbolId, usesOf } from '../grammar/grammar.js';
import { warningAt } from '../grammar/lints.js';
import { cached } from '../support/cache.js';
import type { Diagnostic } from '../support/diagnostic.js';
import { listed, nearest } from '../support/words.js';
import { isLiteral, textsOf } from './pattern.js';
import {
  type Behaviour,
  type CompetingRule,
  certainSymbol,
  citeRule,
  exampleOfRule,
  groupsOfRule,
  quotedText,
  type RuleSet,
  ruleNamed,
  winnerOf,
} from './rule-set.js';
import { SKIP } from './rules.js';
import { Speller } from './scanner/speller.js';
import { shadowingOf } from './shadowing.js';

/** An action that goes by its text is tried on each, if the pattern has at most so many. */
const MOST_TEXTS = 300;
/** A rule with more texts than this is there to catch what no other rule does. */
const CATCH_ALL = 40;
const MOST_STRAYS = 5;
/** No grammar rule takes such a token on purpose. */
const NAME_OF_FAULT =
  /err|invalid|illegal|unknown|unexpected|unrecogni|undef|unterminated|unclosed|bad|junk|garbage|abort|fail|other/i;

interface Gift extends Behaviour {
  readonly rule: number;
  /** Present where the action goes by it. */
  readonly text?: string;
  readonly isCatchAll: boolean;
}

const spellerOfNames = cached((grammar: Grammar) => new Speller(grammar, new Set()));

/** The tokens whose name or alias a text spells, as "+" does PLUS, and then those of whose kind it is. */
export function tokensSpeltBy(grammar: Grammar, text: string): { spelt: SymbolId[]; alike: readonly SymbolId[] } {
  const { spelt, alike } = spellerOfNames(grammar).read(text);
  const named = inputTerminals(grammar).filter((token) => {
    const { spelling, name } = grammar.symbols[token];
    return spelling === text || name.toLowerCase() === text.toLowerCase();
  });
  return { spelt: [...new Set([...named, ...spelt])], alike };
}

/** A text that the name of a token suggests. */
export function exampleByName(grammar: Grammar, token: SymbolId): string | undefined {
  return spellerOfNames(grammar).exampleFor(token);
}

function giftsOfRule(set: RuleSet, rule: number): Gift[] {
  const { pattern, trailing } = set.rules[rule];
  const general = set.behaviourOf(rule);
  const texts = textsOf(set.readable(pattern), MOST_TEXTS);
  const isCatchAll = (texts?.length ?? 0) > CATCH_ALL && texts?.[0].length === 1;
  if (certainSymbol(general) !== undefined || !texts?.length || set.joinsMatches)
    return [{ ...general, rule, isCatchAll }];
  const groups = groupsOfRule(set, rule);
  const isLost = (text: string): boolean =>
    !trailing &&
    groups.every((group) => {
      const { rule: winner } = winnerOf(set, group, text);
      return winner !== rule && !set.rules[winner]?.mayReject;
    });
  const won = shadowingOf(set).shadowed.has(rule) ? texts : texts.filter((text) => !isLost(text));
  return won.map((text) => ({ ...set.behaviourOf(rule, text), rule, text, isCatchAll }));
}

const giftsOf = cached((set: RuleSet): Gift[] => set.rules.flatMap((_, rule) => giftsOfRule(set, rule)));

const isKnownInFull = cached((set: RuleSet): boolean => giftsOf(set).every(({ isComplete }) => isComplete));

/** The tokens that no rule is seen to give. */
export function tokensNotGiven(set: RuleSet, grammar: Grammar): SymbolId[] {
  const given = new Set(giftsOf(set).flatMap(({ symbols }) => symbols));
  return inputTerminals(grammar).filter((token) => !given.has(token));
}

export function isUnused(grammar: Grammar, token: SymbolId): boolean {
  return (
    token >= 0 && !grammar.reserved.includes(token) && token !== grammar.end && usesOf(grammar)[token].length === 0
  );
}

export function isMeantAsFault(name: string): boolean {
  return NAME_OF_FAULT.test(name);
}

/** Of some tokens, those that may be meant where a text is given the name `given`. */
export function nearMisses(grammar: Grammar, text: string, given: string, among: readonly SymbolId[]): SymbolId[] {
  const bare = (name: string): string => name.replace(/^(['"])(.+)\1$/, '$2').toUpperCase();
  const { spelt, alike } = tokensSpeltBy(grammar, text);
  const names = among.map((token) => bare(nameInCode(grammar, token)));
  const isWord = /^\w{3}/.test(bare(given));
  const similar = isWord ? among[names.indexOf(nearest(bare(given), names) ?? '')] : undefined;
  const isKeyword = bare(given).includes(text.trim().toUpperCase());
  return [...new Set([...spelt, similar, ...(isKeyword ? [] : alike)])].filter(
    (token): token is SymbolId => token !== undefined && among.includes(token),
  );
}

/** As an action would return it. */
export function nameInCode({ symbols }: Grammar, token: SymbolId): string {
  return symbols[token].identifier ?? symbols[token].name;
}

/** A rule gives what the grammar has no use for. */
interface Stray {
  readonly rule: CompetingRule;
  readonly given: string;
  readonly meant?: SymbolId;
}

function strayOf(set: RuleSet, grammar: Grammar, missing: readonly SymbolId[], gift: Gift): Stray[] {
  const { text, stray, isCatchAll, complains } = gift;
  const rule = set.rules[gift.rule];
  const symbol = certainSymbol(gift);
  if (!rule.place || symbol === undefined || complains || shadowingOf(set).shadowed.has(gift.rule)) return [];
  const given = isUnused(grammar, symbol) ? nameInCode(grammar, symbol) : stray;
  if (given === undefined || isMeantAsFault(given) || set.mayComeOtherwise(NONE)) return [];
  if (isCatchAll && text === undefined) return [];
  const [meant] = nearMisses(grammar, text ?? exampleOfRule(set, gift.rule), given, missing);
  // A rule for many characters passes on those that the grammar lacks, so that the parser reports them.
  const isOneOfMany = text !== undefined && textsOf(set.readable(rule.pattern), 1)?.length !== 1;
  return isOneOfMany && (meant === undefined || !isKnownInFull(set)) ? [] : [{ rule, given, meant }];
}

/** Many with no near miss are words that are reserved for later, and share a warning. */
function strayLints(grammar: Grammar, strays: readonly Stray[]): Diagnostic[] {
  const plain = strays.filter(({ meant }) => meant === undefined);
  const folded = plain.length > MOST_STRAYS ? plain.slice(1) : [];
  return strays
    .filter((stray) => !folded.includes(stray))
    .map(({ rule, given, meant }) => {
      const others =
        folded.length > 0
          ? `; nor does any take ${listed(
              folded.map((each) => each.given),
              'or',
              8,
            )}`
          : '';
      const more = meant === undefined ? others : `; did you mean ${nameInCode(grammar, meant)}?`;
      const message = `${ruleNamed(rule)} gives ${given}, which no rule of ${grammar.source.baseName} takes${more}`;
      return { severity: 'warning', code: 'token-not-in-grammar', message, place: rule.place };
    });
}

/** What becomes of the text that a token's name suggests. */
function fateOf(set: RuleSet, grammar: Grammar, token: SymbolId): string {
  const text = grammar.symbols[token].spelling ?? exampleByName(grammar, token);
  if (!text) return '';
  const { rule, isWhole } = winnerOf(set, 0, text);
  const behaviour = rule !== NONE && isWhole ? set.behaviourOf(rule, text) : undefined;
  const symbol = behaviour && certainSymbol(behaviour);
  if (symbol === undefined) return '';
  if (symbol === SKIP) return `; ${citeRule(set.rules[rule])} skips ${quotedText(text)}`;
  if (/^[a-z]+$/i.test(text) && !isLiteral(set.rules[rule].pattern)) return '';
  const given = symbol === NONE ? behaviour?.stray : nameInCode(grammar, symbol);
  return given === undefined ? '' : `; for ${quotedText(text)}, ${citeRule(set.rules[rule])} gives ${given}`;
}

export function tokenLints(set: RuleSet, grammar: Grammar): Diagnostic[] {
  const missing = tokensNotGiven(set, grammar).filter(
    (token) => token !== grammar.end && !isUnused(grammar, token) && !set.mayComeOtherwise(token),
  );
  const neverReturned = (isKnownInFull(set) ? missing : []).map((token) =>
    warningAt(
      grammar,
      'token-never-returned',
      grammar.symbols[token].at,
      `the grammar needs ${nameInCode(grammar, token)}, but no rule of the lexer gives it${fateOf(set, grammar, token)}`,
    ),
  );
  return [
    ...neverReturned,
    ...strayLints(
      grammar,
      giftsOf(set).flatMap((gift) => strayOf(set, grammar, missing, gift)),
    ),
  ];
}
