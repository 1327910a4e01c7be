// Which tokens a text may be, going by the names and aliases of the tokens alone.

import { type Grammar, inputTerminals, type SymbolId, usesOf } from '../../grammar/grammar.js';
import { getOrAdd } from '../../support/cache.js';
import { unitsOf } from '../../support/encoding.js';
import { range } from '../../support/int-list.js';
import { DEFAULT_LIMITS } from '../../support/limits.js';
import { guessRules } from '../guess.js';
import { Matcher } from '../matcher.js';
import { exampleOf, isLiteral } from '../pattern.js';
import type { FixedRule } from '../rules.js';
import { SKIP, tokensOfRule } from '../rules.js';

export interface Reading {
  /** The tokens that it spells, and those of whose kind it is, such as a number. */
  readonly spelt: readonly SymbolId[];
  readonly alike: readonly SymbolId[];
}

const MOST_REMEMBERED = 50_000;
/** More tokens than this, which no action names, are a table of keywords. */
const FEW_TOKENS = 8;
const KIND_OF_NAME = /NAME|ID(?![A-Z])|IDENT|TYPE|VAR|FUNC|CONST|SYM/i;

export class Speller {
  /** The tokens that no action names and whose spelling is not sure, the most used first. */
  readonly unplaced: readonly SymbolId[];
  /** Those of them that a symbol table may give for a name. */
  readonly kindsOfName: readonly SymbolId[];
  readonly named: ReadonlySet<SymbolId>;
  private readonly grammar: Grammar;
  private readonly rules: readonly FixedRule[];
  private readonly matcher: Matcher;
  private readonly readings = new Map<string, Reading>();

  constructor(grammar: Grammar, named: ReadonlySet<SymbolId>) {
    this.grammar = grammar;
    this.named = named;
    this.rules = guessRules(grammar).filter(({ result, isAtEnd }) => result !== SKIP && !isAtEnd);
    const patterns = this.rules.map(({ pattern }) => pattern);
    this.matcher = new Matcher(patterns, [], [range(0, patterns.length)], DEFAULT_LIMITS.lexerSize);
    const isWord = ({ pattern, origin }: FixedRule): boolean =>
      origin === 'guessed' && isLiteral(pattern) && /^\w/.test(exampleOf(pattern));
    const placed = new Set([
      ...named,
      ...this.rules.filter((rule) => !isWord(rule)).flatMap(({ result, rivals = [] }) => [result, ...rivals]),
    ]);
    const uses = usesOf(grammar);
    this.unplaced = inputTerminals(grammar)
      .filter((token) => !placed.has(token) && uses[token].length > 0)
      .sort((a, b) => uses[b].length - uses[a].length);
    this.kindsOfName =
      this.unplaced.length > FEW_TOKENS
        ? []
        : this.unplaced.filter((token) => KIND_OF_NAME.test(grammar.symbols[token].name));
  }

  /** A text for each token that has one. */
  get examples(): string[] {
    return this.rules.map(({ pattern }) => exampleOf(pattern));
  }

  exampleFor(token: SymbolId): string | undefined {
    const rule = this.rules.find((each) => tokensOfRule(each).includes(token));
    return rule && exampleOf(rule.pattern);
  }

  resembles(text: string, token: SymbolId): boolean {
    const { spelt, alike } = this.read(text);
    return spelt.includes(token) || alike.includes(token) || KIND_OF_NAME.test(this.grammar.symbols[token].name);
  }

  /** Only a token that looks like a keyword is ruled out, and only where the text spells another or the grammar has many. */
  mayBe(text: string, token: SymbolId): boolean {
    return this.resembles(text, token) || (this.read(text).spelt.length === 0 && this.unplaced.length <= FEW_TOKENS);
  }

  read(text: string): Reading {
    if (this.readings.size > MOST_REMEMBERED) this.readings.clear();
    return getOrAdd(this.readings, text, () => {
      this.matcher.reset(unitsOf(text));
      const matches = this.matcher.allMatches(0, 0, text.length).filter(({ end }) => end === text.length);
      const tokensOf = (isSpelt: boolean): SymbolId[] =>
        matches
          .map(({ rule }) => this.rules[rule])
          .flatMap(({ pattern, result, rivals = [] }) => (isLiteral(pattern) === isSpelt ? [result, ...rivals] : []));
      return { spelt: tokensOf(true), alike: tokensOf(false) };
    });
  }
}
