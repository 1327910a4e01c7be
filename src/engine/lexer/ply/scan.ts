// One run of a PLY lexer over an input. PLY's manual, section 4.

import { type Grammar, NONE, type SymbolId } from '../../grammar/grammar.js';
import { Opaque, type PythonFunction } from '../../python/values.js';
import type { Diagnostic, Place } from '../../support/diagnostic.js';
import { unitsOf } from '../../support/encoding.js';
import type { Source } from '../../support/source.js';
import { type Assumption, Assumptions } from '../assumptions.js';
import { endOfUnmatched, loggedMatch } from '../first-match-lexer.js';
import type { Follower, LexerSettings } from '../lexer.js';
import type { Matcher, Units } from '../matcher.js';
import { quotedText } from '../rule-set.js';
import { type LexRule, SKIP } from '../rules.js';
import { roomForTokens, TokenList, type Tokens, terminalsByName } from '../tokens.js';
import { type ActionOutcome, ActionRunner, type ActionSite } from './action.js';
import type { PlyFile, PlyRule } from './file.js';

/** How many calls in a row may leave the position where it was. */
const MOST_IDLE_CALLS = 10_000;

interface Candidate {
  readonly outcome: ActionOutcome;
  readonly symbol: SymbolId;
}

export function symbolOfType(grammar: Grammar, type: unknown): SymbolId {
  return (typeof type === 'string' ? terminalsByName(grammar).get(type) : undefined) ?? NONE;
}

export class PlyScan {
  readonly tokens: TokenList;
  readonly assumptions = new Assumptions();
  private readonly file: PlyFile;
  private readonly grammar: Grammar;
  private readonly rules: readonly (LexRule | PlyRule)[];
  private readonly matcher: Matcher;
  private readonly source: Source;
  private readonly settings: LexerSettings;
  private readonly units: Units;
  private readonly runner: ActionRunner;
  private readonly origins: (Place | undefined)[] = [];
  private readonly remarks: Diagnostic[] = [];
  private follower?: Follower;
  private at = 0;
  private reach = 0;
  private idleCalls = 0;
  private isDone = false;
  private isHalted = false;

  constructor(
    file: PlyFile,
    grammar: Grammar,
    rules: readonly LexRule[],
    matcher: Matcher,
    source: Source,
    settings: LexerSettings,
  ) {
    this.file = file;
    this.grammar = grammar;
    this.rules = rules;
    this.matcher = matcher;
    this.source = source;
    this.settings = settings;
    this.units = unitsOf(source.text);
    this.tokens = new TokenList(roomForTokens(source.text.length));
    this.runner = new ActionRunner(file, source.text);
  }

  /** Makes up to `count` matches, and says whether there is more to do. */
  advance(count: number): boolean {
    this.matcher.reset(this.units);
    for (let left = count; left > 0 && !this.isDone; left--) this.next();
    return !this.isDone && this.tokens.length <= (this.settings.log?.request.last ?? Infinity);
  }

  finish(): Tokens {
    const { assumptions, isHalted, origins, remarks } = this;
    return {
      ...this.tokens.finish(this.source, this.grammar.end),
      assumptions,
      isHalted,
      remarks,
      ruleOf: (token) => origins[token],
    };
  }

  private next(): void {
    const { file, tokens, at: from } = this;
    const { text } = this.source;
    const condition = Math.max(
      0,
      file.states.findIndex(({ name }) => name === this.runner.state),
    );
    const { ignored = '', onError, onEnd } = file.states[condition];
    if (from >= text.length) {
      this.isDone = !onEnd || this.call(onEnd, 'eof', '', from) === SKIP || this.isDone;
      return;
    }
    if (ignored.includes(text[from])) {
      this.at++;
      return;
    }
    const match = loggedMatch(
      this.matcher,
      { token: tokens.length, condition, group: condition, from },
      this.settings.log,
    );
    const rule = match && this.rules[match.rule];
    if (!match || !rule) this.passUnmatched(onError);
    else if ('action' in rule && rule.action) this.call(rule.action, rule.type, text.slice(from, match.end), match.end);
    else {
      this.at = match.end;
      if (rule.result !== SKIP)
        this.add(rule.result ?? NONE, from, rule.place, 'type' in rule ? rule.type : text[from]);
    }
  }

  private passUnmatched(onError?: PythonFunction): void {
    const { source, at: from } = this;
    const symbol = onError && this.call(onError, 'error', source.text.slice(from), from);
    if (this.at === from && !this.isDone)
      this.halt(from, `no token matches ${quotedText(source.text.slice(from, endOfUnmatched(source.text, from)))}`);
    if (symbol !== SKIP || this.isDone || this.remarks.length > 0) return;
    const message = `no rule matches ${quotedText(source.text.slice(from, this.at))}, so ${onError?.text.name} skips it, and the parser never sees it`;
    this.remarks.push({ severity: 'note', code: 'unmatched-text', message, place: { source, at: from } });
  }

  private add(symbol: SymbolId, start: number, place: Place | undefined, type: unknown): void {
    const { tokens, source } = this;
    const from = Math.min(start, source.text.length);
    if (symbol === NONE)
      tokens.reasons.set(
        tokens.length,
        `the lexer gives ${type instanceof Opaque ? 'a token that is not known' : `${String(type)}, which is no token of the grammar`}`,
      );
    this.origins[tokens.length] = place;
    tokens.add(symbol, from, Math.min(source.text.length, Math.max(from, this.at)));
  }

  private halt(from: number, reason: string): void {
    const { text } = this.source;
    this.tokens.addUnmatched(
      Math.min(from, text.length),
      from < text.length ? Math.max(this.at, endOfUnmatched(text, from)) : text.length,
      reason,
    );
    this.isDone = this.isHalted = true;
  }

  /** Gives the token, or SKIP. */
  private call(action: PythonFunction, type: string, value: string, end: number): SymbolId {
    const { runner, at: start } = this;
    const site: ActionSite = { action, type, value, start, end };
    const outcomes = runner.explore(site);
    const place = { source: this.file.source, at: action.text.at };
    const { outcome, symbol } = this.choose(site, outcomes, place);
    runner.take(site, outcome, outcomes);
    this.at = typeof outcome.position === 'number' ? Math.max(0, Math.floor(outcome.position)) : end;
    this.idleCalls = this.at > this.reach ? 0 : this.idleCalls + 1;
    this.reach = Math.max(this.reach, this.at);
    const halt = this.idleCalls > MOST_IDLE_CALLS ? 'is called for ever, and was stopped' : outcome.halt;
    const text =
      start < this.source.text.length
        ? quotedText(type === 'error' ? value.slice(0, 1) : value)
        : 'the end of the input';
    if (halt !== undefined)
      this.halt(start, `on ${text}, ${action.text.name} at ${place.source.cite(place.at)} ${halt}`);
    else if (symbol !== SKIP) this.add(symbol, start, place, outcome.type);
    return symbol;
  }

  /** A type that is not known may be the word itself, or that of its rule. */
  private candidatesOf({ type, value }: ActionSite, outcome: ActionOutcome): Candidate[] {
    if (outcome.type === undefined) return [{ outcome, symbol: outcome.halt === undefined ? SKIP : NONE }];
    const types = outcome.type instanceof Opaque ? [String(value).toUpperCase(), value, type] : [outcome.type];
    const symbols = types.map((each) => symbolOfType(this.grammar, each)).filter((symbol) => symbol !== NONE);
    return (symbols.length > 0 ? symbols : [NONE]).map((symbol) => ({ outcome, symbol }));
  }

  private choose(site: ActionSite, outcomes: readonly ActionOutcome[], place: Place): Candidate {
    const all = outcomes.flatMap((outcome) => this.candidatesOf(site, outcome));
    const keyOf = ({ symbol, outcome: { position, state } }: Candidate): string =>
      `${symbol} ${symbol === NONE || [position, state]}`;
    const candidates = all.filter((one, index) => all.findIndex((other) => keyOf(other) === keyOf(one)) === index);
    const unknown = outcomes
      .flatMap(({ type, position, state }) => [type, position, state])
      .find((value) => value instanceof Opaque);
    const premise = outcomes[0].decisions.find(({ isPremise }) => isPremise);
    const cause =
      unknown?.cause ??
      (candidates.length > 1 ? outcomes[0].decisions.find(({ isPremise }) => !isPremise) : premise)?.cause;
    if (cause === undefined) return candidates[0];
    this.follower ??= this.settings.follow();
    this.follower.catchUp(this.tokens.symbols);
    const wanted = this.settings.outcomes?.find(({ token }) => token === this.tokens.length);
    const shown = ({ symbol }: Candidate): SymbolId => (symbol === SKIP ? NONE : symbol);
    const chosen =
      wanted &&
      [candidates[wanted.outcome ?? -1], ...candidates].find(
        (each) => each && (this.grammar.symbols[shown(each)]?.name ?? '$undefined') === wanted.symbol,
      );
    const taken =
      chosen ??
      candidates.find(({ symbol }) => symbol === SKIP || (symbol !== NONE && this.follower?.canTake(symbol))) ??
      candidates.find(({ symbol }) => symbol !== NONE) ??
      candidates[0];
    const assumption: Assumption = {
      place,
      cause,
      isPremise: candidates.length === 1,
      outcomes: candidates.map((each) => ({
        symbol: shown(each),
        difference:
          each.symbol === SKIP ? 'as the text is skipped' : each.outcome.halt && `as the function ${each.outcome.halt}`,
      })),
      taken: candidates.indexOf(taken),
      skipped:
        taken.symbol === SKIP && typeof taken.outcome.position === 'number' && taken.outcome.position > this.at
          ? { start: this.at, end: taken.outcome.position }
          : undefined,
      isOpen: false,
      changesState:
        (unknown !== undefined && !(taken.outcome.type instanceof Opaque)) ||
        new Set(candidates.flatMap(({ outcome }) => (outcome.halt ? [] : String([outcome.position, outcome.state]))))
          .size > 1,
    };
    this.assumptions.add(this.tokens.length, assumption);
    return taken;
  }
}
