// Lark's contextual lexer: in each state of the parser, only the terminals that have an action there are tried.

import { type Grammar, inputTerminals, NONE, type SymbolId, usesOf } from '../grammar/grammar.js';
import { getOrAdd } from '../support/cache.js';
import type { Diagnostic, Place } from '../support/diagnostic.js';
import { unitsOf } from '../support/encoding.js';
import { range } from '../support/int-list.js';
import type { Limits } from '../support/limits.js';
import type { Source } from '../support/source.js';
import type { Task } from '../support/task.js';
import { listed } from '../support/words.js';
import { Assumptions } from './assumptions.js';
import { endOfUnmatched, FirstMatchLexer, loggedMatch } from './first-match-lexer.js';
import { Indenter } from './indenter.js';
import { type Follower, type LexerSettings, MATCHES_PER_PAUSE } from './lexer.js';
import { Matcher } from './matcher.js';
import type { Pattern } from './pattern.js';
import type { RuleSet } from './rule-set.js';
import { type FixedRule, SKIP } from './rules.js';
import { tokenLints } from './token-lints.js';
import { roomForTokens, TokenList, type Tokens } from './tokens.js';

export interface LarkTerminal {
  /** Lark's own, which a terminal that is written in a rule has too. */
  readonly name: string;
  readonly pattern: Pattern;
  readonly priority: number;
  readonly flags: string;
  /** Its text, if it is a string and not a regular expression. */
  readonly text?: string;
  readonly isIgnored: boolean;
  readonly written: string;
  readonly place: Place;
}

/** The terminals of one state. */
interface Context {
  readonly group: number;
  /** By the rule of a regular expression: the strings that it matches, and that its text is then taken for. */
  readonly keywords: ReadonlyMap<number, readonly number[]>;
}

export class LarkLexer extends FirstMatchLexer {
  private readonly terminals: readonly (LarkTerminal | undefined)[];
  private readonly matcher: Matcher;
  /** With a group for each rule alone. */
  private readonly single: Matcher;
  private readonly keywords: readonly (readonly number[])[];
  private readonly contexts = new Map<string, Context>();
  private readonly byRow = new WeakMap<Int32Array, Context>();
  /** The tokens of %declare, which Python code makes. */
  private readonly declared: readonly SymbolId[];

  /** `all` is in the order in which Lark tries them. */
  constructor(grammar: Grammar, all: readonly LarkTerminal[], overlay: readonly FixedRule[], limits: Limits) {
    const used = inputTerminals(grammar).filter((token) => usesOf(grammar)[token].length > 0);
    const tokens = new Map(used.map((token) => [grammar.symbols[token].identifier, token]));
    const terminals = all.filter(({ name, isIgnored }) => isIgnored || tokens.has(name));
    const own = terminals.map(
      ({ name, isIgnored, pattern, written, place }): FixedRule => ({
        pattern,
        written,
        place,
        origin: 'declared',
        result: isIgnored ? SKIP : (tokens.get(name) as SymbolId),
      }),
    );
    super(grammar, overlay, own, limits);
    const numbers = range(0, this.rules.length);
    this.terminals = [...overlay.map(() => undefined), ...terminals];
    this.matcher = new Matcher(this.nfa, this.preferences('firstOfAll'), [], Infinity);
    this.single = new Matcher(
      this.nfa,
      this.preferences('firstOfAll'),
      numbers.map((rule) => [rule]),
      Infinity,
    );
    this.keywords = numbers.map((rule) => numbers.filter((other) => this.isKeywordOf(rule, other)));
    this.declared = used.filter(
      (token) =>
        !this.rules.some(({ result }) => result === token) &&
        !all.some(({ name }) => name === grammar.symbols[token].identifier),
    );
  }

  private matchesWhole(rule: number, text: string): boolean {
    this.single.reset(unitsOf(text));
    return this.single.match(rule, 0) !== NONE && this.single.end === text.length;
  }

  private isKeywordOf(rule: number, other: number): boolean {
    const [general, keyword] = [this.terminals[rule], this.terminals[other]];
    if (!general || general.text !== undefined || keyword?.text === undefined) return false;
    return general.priority === keyword.priority && this.matchesWhole(rule, keyword.text);
  }

  private contextOf(isOffered: (token: SymbolId) => boolean): Context {
    const { rules, terminals } = this;
    const offered = range(0, rules.length).filter(
      (rule) => rules[rule].result === SKIP || isOffered(rules[rule].result as SymbolId),
    );
    return getOrAdd(this.contexts, String(offered), () => {
      const keywords = new Map(
        offered.map((rule) => [rule, this.keywords[rule].filter((other) => offered.includes(other))]),
      );
      const isCovered = (keyword: number): boolean =>
        offered.some(
          (rule) =>
            keywords.get(rule)?.includes(keyword) &&
            [...(terminals[keyword]?.flags ?? '')].every((flag) => terminals[rule]?.flags.includes(flag)),
        );
      return { group: this.matcher.addGroup(offered.filter((rule) => !isCovered(rule))), keywords };
    });
  }

  private contextAt(parser: Follower, always?: SymbolId): Context {
    const { row } = parser;
    if (!row) return this.contextOf((token) => token === always || parser.canTake(token));
    const context = this.byRow.get(row) ?? this.contextOf((token) => token === always || row[token] !== 0);
    this.byRow.set(row, context);
    return context;
  }

  private resultOf(rule: number, keywords: readonly number[], text: () => string): SymbolId {
    const own = this.rules[rule].result as SymbolId;
    if (own === SKIP || keywords.length === 0) return own;
    const matched = text();
    // Lark's test for the whole text lets one line feed follow.
    const texts = matched.endsWith('\n') ? [matched, matched.slice(0, -1)] : [matched];
    const isIt = (keyword: number): boolean => {
      const { text: spelling = '', flags = '' } = this.terminals[keyword] ?? {};
      return texts.some(
        (each) =>
          each === spelling || (flags !== '' && spelling.length === each.length && this.matchesWhole(keyword, each)),
      );
    };
    const result = this.rules[keywords.find(isIt) ?? rule].result as SymbolId;
    // It is not skipped, since the rule that matched is not ignored, and no state has an action on it.
    return result === SKIP ? NONE : result;
  }

  protected describeRules(): Pick<
    RuleSet,
    'rules' | 'matcher' | 'conditionNames' | 'behaviourOf' | 'mayComeOtherwise'
  > {
    const { rules } = this;
    return {
      // A rule that loses here may win where the parser leaves its rivals out.
      rules: rules.map((rule) => ({ ...rule, mayReject: true })),
      matcher: new Matcher(this.nfa, this.preferences('firstInRule'), [range(0, rules.length)], Infinity),
      conditionNames: ['INITIAL'],
      behaviourOf: (rule) => ({ symbols: [rules[rule].result as SymbolId], isComplete: true }),
      mayComeOtherwise: (token) => this.declared.includes(token),
    };
  }

  lints(): Diagnostic[] {
    return tokenLints(this.ruleSet(), this.grammar);
  }

  /** All that a postlexer may do to the tokens is assumed. */
  private assumptionsFor(indenter?: Indenter): Assumptions | undefined {
    const { grammar, declared } = this;
    if (declared.length === 0) return undefined;
    const names = listed(
      declared.map((token) => grammar.symbols[token].name),
      'and',
      4,
    );
    const cause = `code outside the grammar makes ${names}, and is taken to ${indenter ? "be Lark's Indenter, with tabs of 8 and no lines within brackets" : 'make none'}`;
    const assumptions = new Assumptions();
    const place = { source: grammar.source, at: grammar.symbols[declared[0]].at };
    assumptions.addPremise(place, cause);
    return assumptions;
  }

  *tokenize(source: Source, { follow, log }: LexerSettings): Task<Tokens> {
    const { matcher, grammar } = this;
    const { text } = source;
    const [units, parser, tokens] = [unitsOf(text), follow(), new TokenList(roomForTokens(text.length))];
    const indenter = Indenter.of(grammar, this.declared, tokens, text);
    const whole = this.contextOf(() => true);
    const origins: number[] = [];
    matcher.reset(units);
    for (let [from, count] = [0, 1]; from < text.length && tokens.length <= (log?.request.last ?? Infinity); count++) {
      if (count % MATCHES_PER_PAUSE === 0) {
        yield tokens.progress(source, this.limits);
        matcher.reset(units);
      }
      parser.catchUp(tokens.symbols);
      let context = this.contextAt(parser, indenter?.newline);
      const site = { token: tokens.length, condition: 0, from };
      let match = loggedMatch(matcher, { ...site, group: context.group }, log);
      // Lark then reads the text with all terminals, to say what it found.
      if (!match) [context, match] = [whole, loggedMatch(matcher, { ...site, group: whole.group }, log)];
      const [start, end] = [from, match?.end ?? endOfUnmatched(text, from)];
      const symbol = match
        ? this.resultOf(match.rule, context.keywords.get(match.rule) ?? [], () => text.slice(start, end))
        : NONE;
      origins[tokens.length] = match?.rule ?? NONE;
      if (symbol !== SKIP) (indenter ?? tokens).add(symbol, start, end);
      from = end;
    }
    indenter?.finish();
    return {
      ...tokens.finish(source, grammar.end),
      assumptions: this.assumptionsFor(indenter),
      ruleOf: (token) => this.rules[origins[token]]?.place,
    };
  }
}
