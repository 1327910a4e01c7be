import type { GrammarSymbol, Precedence } from '../../grammar/grammar.js';
import type { Reporter } from '../../support/diagnostic.js';
import { quoted, unescaped } from '../../support/escapes.js';
import { suggestion } from '../../support/words.js';
import { helperName } from '../draft.js';
import type { Word } from '../word-queue.js';

/** A symbol while the file is being read. Its `at` decides its number, and moves as Bison's does. */
export interface Entry extends GrammarSymbol {
  role?: 'token' | 'nonterminal';
  isDeclared?: boolean;
  hasRules?: boolean;
  firstUse?: number;
  /** Where a %prec first names it. */
  firstRanking?: number;
  /** A string that has turned out to be the alias of a name. */
  aliasOf?: Entry;
}

export function resolved(entry: Entry): Entry {
  return entry.aliasOf ?? entry;
}

export class YaccSymbols {
  readonly error: Entry = { name: 'error', identifier: 'error', at: 0, role: 'token' };
  end: Entry = { name: '$end', identifier: 'YYEOF', at: 0, role: 'token' };
  /** A string after a name in %token is that name's alias. */
  readonly takesAliases: boolean = true;
  protected readonly entries = new Map<string, Entry>([
    ['error', this.error],
    ['YYerror', this.error],
    ['YYEOF', this.end],
  ]);
  protected readonly reporter: Reporter;
  private readonly byCode = new Map<number, Entry>();

  private readonly declarationOf: (token: string) => string;

  constructor(reporter: Reporter, declarationOf = (token: string): string => `%token ${token}`) {
    this.declarationOf = declarationOf;
    this.reporter = reporter;
  }

  mention(word: Word): Entry {
    const { kind, text, at } = word;
    const spelling = kind === 'name' ? undefined : unescaped(text.slice(1, -1));
    const name = kind === 'character' ? quoted(spelling as string, "'") : text;
    let entry = this.entries.get(name);
    if (!entry) {
      if (kind === 'character' && [...(spelling as string)].length !== 1) {
        this.reporter.error(
          `a character literal holds one character; write "${text.slice(1, -1)}" for a longer token, or give --notation jison if this is a file of Jison's`,
          at,
          text.length,
        );
      }
      entry = kind === 'name' ? { name, at, identifier: name } : { name, at, spelling, role: 'token' };
      if (kind === 'character') entry.code = spelling?.codePointAt(0);
      this.entries.set(name, entry);
    }
    return resolved(entry);
  }

  use(word: Word): Entry {
    const entry = this.mention(word);
    entry.firstUse ??= word.at;
    return entry;
  }

  as(role: Entry['role'], word: Word): Entry {
    const entry = this.mention(word);
    if (entry.role && entry.role !== role)
      this.reporter.error(`${word.text} is a ${entry.role}, so it cannot be a ${role} too`, word.at, word.text.length);
    entry.role ??= role;
    return entry;
  }

  precedenceSymbolFor(word: Word): Entry {
    const entry = this.as('token', word);
    entry.firstRanking ??= word.at;
    return entry;
  }

  declareToken(word: Word): Entry {
    const entry = this.as('token', word);
    if (!entry.isDeclared) entry.at = word.at;
    entry.isDeclared = true;
    return entry;
  }

  define(word: Word): Entry {
    const entry = this.as('nonterminal', word);
    if (!entry.hasRules && entry.role === 'nonterminal') entry.at = word.at;
    entry.hasRules = true;
    return entry;
  }

  addMidRule(name: string, at: number): Entry {
    const entry: Entry = { name, at, role: 'nonterminal', hasRules: true, isMidRule: true };
    this.entries.set(name, entry);
    return entry;
  }

  /** A nonterminal that stands for a piece of a rule, and is named by it. Primes tell those with one text apart. */
  addHelper(written: string, at: number): Entry {
    let name = helperName(written);
    while (this.entries.has(name)) name += "'";
    const entry: Entry = { name, at, role: 'nonterminal', hasRules: true };
    this.entries.set(name, entry);
    return entry;
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  forget(entry: Entry): void {
    this.entries.delete(entry.name);
  }

  setCode(entry: Entry, code: number): void {
    const holder = this.byCode.get(code);
    if (holder && holder !== entry)
      this.reporter.warning(
        'duplicate-token-code',
        `${holder.name} has the code ${code} too, which Bison refuses`,
        entry.at,
      );
    this.byCode.set(code, entry);
    entry.code = code;
    if (code !== 0 || entry === this.end) return;
    this.end.aliasOf = entry;
    this.end = entry;
  }

  setAlias(entry: Entry, word: Word): void {
    const alias = this.mention(word);
    if (alias === entry) return;
    if (alias.identifier !== undefined || entry.name.startsWith('"')) {
      this.reporter.warning(
        'duplicate-alias',
        `${word.text} is passed over: a token has one alias, and an alias one token`,
        word.at,
        word.text.length,
      );
      return;
    }
    alias.aliasOf = entry;
    entry.name = alias.name;
    entry.spelling = entry.identifier === undefined ? entry.spelling : alias.spelling;
    entry.at = Math.min(entry.at, alias.at);
    entry.precedence ??= alias.precedence;
  }

  setPrecedence(entry: Entry, precedence: Precedence, word: Word): void {
    if (entry.precedence)
      this.reporter.error(
        `${word.text} already has a precedence, from ${this.reporter.source.cite(entry.precedence.at)}`,
        word.at,
        word.text.length,
      );
    else entry.precedence = precedence;
  }

  /** Called for a name that is used but neither declared nor defined. */
  protected settleUndefined(entry: Entry): void {
    const defined = [...this.entries].filter(([, other]) => other.role).map(([name]) => name);
    const hint = suggestion(entry.name, defined) || `; give it rules, or write ${this.declarationOf(entry.name)}`;
    this.reporter.error(
      `${entry.name} is no token and has no rules${hint}`,
      entry.firstUse ?? entry.at,
      entry.name.length,
    );
    // A Jison grammar returns its result, and needs no declarations.
    const { text } = this.reporter.source;
    if (!/%token\b|#\s*include|^\s*def /m.test(text) && /^%%[\s\S]*\breturn\b/m.test(text))
      this.reporter.note('read-as-token', 'jison', 'if this file is for Jison, say --notation jison', entry.at);
  }

  /** The tokens and the nonterminals, each in the order of Bison's numbers. */
  finish(): { terminals: Entry[]; nonterminals: Entry[] } {
    const all = [...new Set(this.entries.values())].filter(
      (entry) => !entry.aliasOf && entry !== this.error && entry !== this.end,
    );
    for (const entry of all) if (!entry.role && entry.firstUse !== undefined) this.settleUndefined(entry);
    const ranked = all.filter(({ precedence }) => precedence).map(({ name }) => name);
    for (const { name, firstRanking, precedence } of all) {
      if (firstRanking !== undefined && !precedence)
        this.reporter.warning(
          'prec-without-precedence',
          `${name} has no precedence for this %prec to give${suggestion(name, ranked)}`,
          firstRanking,
          name.length,
        );
    }
    all.sort((a, b) => a.at - b.at);
    return {
      terminals: all.filter(({ role }) => role === 'token'),
      nonterminals: all.filter(({ role }) => role === 'nonterminal'),
    };
  }
}
