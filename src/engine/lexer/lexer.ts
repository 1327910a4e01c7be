import { type Grammar, NONE, type SymbolId } from '../grammar/grammar.js';
import { getOrAdd } from '../support/cache.js';
import { range } from '../support/int-list.js';
import { type Limits, refuse } from '../support/limits.js';
import { matchAt, type Source } from '../support/source.js';
import type { Task } from '../support/task.js';
import { straightened } from '../support/typography.js';
import { counted } from '../support/words.js';
import type { Preference } from './dfa.js';
import { Matcher } from './matcher.js';
import { hasLazyRepeat, sequence } from './pattern.js';
import { type LexerPlan, type LexRule, type Scan, SKIP } from './rules.js';
import { TokenList, type Tokens } from './tokens.js';

const MATCHES_PER_PAUSE = 1 << 16;
/** Actions may change the start condition without taking any text, but not for ever. */
const MOST_IDLE_MATCHES = 16;
const UNMATCHED = /[A-Za-z0-9_\u00c0-\u1fff]+|./suy;

export function activeIn(plan: LexerPlan, { conditions }: LexRule, condition: number): boolean {
  return conditions ? conditions.includes(condition) : !plan.isExclusive[condition];
}

export function preferenceOf(plan: LexerPlan, { pattern, origin }: LexRule): Preference {
  if (origin === 'scanner' && plan.takesFirstMatch) return 'firstOfAll';
  return hasLazyRepeat(pattern) ? 'firstInRule' : 'longest';
}

export class Lexer {
  readonly grammar: Grammar;
  readonly plan: LexerPlan;
  readonly matcher: Matcher;
  private readonly limits: Limits;
  private readonly trailingMatchers = new Map<LexRule, Matcher>();

  constructor(grammar: Grammar, plan: LexerPlan, limits: Limits) {
    this.grammar = grammar;
    this.plan = plan;
    this.limits = limits;
    const patterns = plan.rules.map(({ pattern, trailing }) => (trailing ? sequence([pattern, trailing]) : pattern));
    const preferences = plan.rules.map((rule) => preferenceOf(plan, rule));
    const groups = plan.isExclusive.map((_, condition) =>
      range(0, patterns.length).filter(
        (rule) => !plan.rules[rule].isAtEnd && activeIn(plan, plan.rules[rule], condition),
      ),
    );
    this.matcher = new Matcher(patterns, preferences, groups, limits.lexerSize);
  }

  *tokenize(source: Source): Task<Tokens> {
    const tokens = yield* this.scan(source, source.text);
    const firstUnmatched = tokens.symbols.indexOf(NONE);
    const plain = firstUnmatched < 0 ? source.text : straightened(source.text);
    if (plain === source.text) return tokens;
    // Curly quotes and dashes mean the plain ones only where they are no tokens as they stand.
    const retried = yield* this.scan(source, plain);
    const stillUnmatched = retried.symbols.indexOf(NONE);
    const isBetter = stillUnmatched < 0 || retried.starts[stillUnmatched] > tokens.starts[firstUnmatched];
    return isBetter ? { ...retried, straightenedAt: tokens.starts[firstUnmatched] } : tokens;
  }

  private *scan(source: Source, text: string): Task<Tokens> {
    const scanner = new Scanner(this, text);
    this.matcher.reset(text);
    while (scanner.advance(MATCHES_PER_PAUSE)) {
      if (scanner.tokens.length > this.limits.steps)
        refuse('steps', `${source.name} has more than ${counted(this.limits.steps, 'token')}`);
      yield `reading the input: ${counted(scanner.tokens.length, 'token')}`;
    }
    return scanner.tokens.finish(source, this.grammar.end, scanner.endMarkerAt);
  }

  /** Where the token ends in a match that includes trailing context. */
  endOfHead(rule: LexRule, text: string, start: number, end: number): number {
    const matcher = getOrAdd(
      this.trailingMatchers,
      rule,
      () =>
        new Matcher(
          [rule.pattern, rule.trailing ?? rule.pattern],
          ['longest', 'longest'],
          [[0], [1]],
          this.limits.lexerSize,
        ),
    );
    matcher.reset(text);
    return (
      matcher.endsOfMatches(0, start, end).findLast((split) => matcher.endsOfMatches(1, split, end).at(-1) === end) ??
      end
    );
  }
}

class Scanner implements Scan {
  readonly tokens: TokenList;
  readonly text: string;
  readonly conditionStack: number[] = [];
  readonly variables = new Map<string, unknown>();
  start = 0;
  end = 0;
  condition = 0;
  /** Where the input spells its end marker, as a `$` after the last token. */
  endMarkerAt?: number;
  private readonly lexer: Lexer;
  private isStopped = false;
  private idleMatches = 0;
  private keepsText = false;
  /** Where the scanner went into an exclusive start condition without a token: a string put together from pieces. */
  private openedAt = NONE;

  constructor(lexer: Lexer, text: string) {
    this.lexer = lexer;
    this.text = text;
    this.tokens = new TokenList(text.length >> 1);
  }

  /** Makes up to `count` matches, and says whether there is more to do. */
  advance(count: number): boolean {
    const { text, tokens, lexer } = this;
    const { matcher } = lexer;
    const { rules } = lexer.plan;
    for (let done = 0; done < count && !this.isStopped; done++) {
      const start = this.end;
      this.start = start;
      if (start >= text.length) {
        this.reachEnd();
        continue;
      }
      const matched = matcher.match(this.condition, start);
      if (matched === NONE) {
        this.passUnmatched();
        continue;
      }
      const rule = rules[matched];
      const { result } = rule;
      this.end = rule.trailing ? lexer.endOfHead(rule, text, start, matcher.end) : matcher.end;
      if (typeof result !== 'number') this.act(result);
      else if (this.end === start) this.passUnmatched();
      else if (result !== SKIP) {
        if (this.openedAt === NONE) tokens.add(result, start, this.end);
        else this.emit(result);
      }
    }
    return !this.isStopped;
  }

  private act(action: (scan: Scan) => void): void {
    const { condition, start } = this;
    const tokenCount = this.tokens.length;
    this.keepsText = false;
    action(this);
    if (!this.lexer.plan.isExclusive[this.condition] && !this.keepsText) this.openedAt = NONE;
    else if (this.openedAt === NONE && this.condition !== condition && this.tokens.length === tokenCount)
      this.openedAt = start;
    if (this.end > start) this.idleMatches = 0;
    else if (start < this.text.length && (this.condition === condition || ++this.idleMatches > MOST_IDLE_MATCHES))
      this.passUnmatched();
  }

  private reachEnd(): void {
    const { condition } = this;
    const endRules = this.lexer.plan.rules.filter(({ isAtEnd }) => isAtEnd);
    const result = (
      endRules.find(({ conditions }) => conditions?.includes(condition)) ??
      endRules.find(({ conditions }) => !conditions)
    )?.result;
    if (typeof result === 'function') this.act(result);
    else if (result !== undefined && result !== SKIP) this.emit(result);
    if (this.condition === condition || ++this.idleMatches > MOST_IDLE_MATCHES) this.stop();
  }

  private passUnmatched(): void {
    const { text, start } = this;
    if (text[start] === '$' && matchAt(/\s*$/y, text, start + 1)) {
      this.endMarkerAt = start;
      this.end = text.length;
    } else if (text.length < 8 && /^\s*[εϵλ]\s*$/.test(text)) {
      // That is how a book writes the empty input.
      this.end = text.length;
    } else {
      this.end = start + (matchAt(UNMATCHED, text, start) as RegExpExecArray)[0].length;
      this.tokens.addUnmatched(start, this.end);
    }
  }

  private takeStart(): number {
    const start = this.openedAt === NONE ? this.start : this.openedAt;
    this.openedAt = NONE;
    return start;
  }

  emit(token: SymbolId): void {
    if (token === this.lexer.grammar.end) this.stop();
    else this.tokens.add(token, this.takeStart(), this.end);
  }

  reject(reason: string): void {
    this.tokens.addUnmatched(this.takeStart(), this.end, reason);
  }

  keepText(): void {
    if (this.openedAt === NONE) this.openedAt = this.start;
    this.keepsText = true;
  }

  stop(): void {
    this.isStopped = true;
  }
}
