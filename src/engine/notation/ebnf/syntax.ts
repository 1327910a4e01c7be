import { type CharacterSet, complement, LAST_CODE_POINT, union } from '../../lexer/pattern.js';
import type { Reporter } from '../../support/diagnostic.js';
import { unescaped } from '../../support/escapes.js';
import { shortened } from '../../support/words.js';
import type { Lexeme } from '../textbook/lexemes.js';
import type { Piece } from './lexemes.js';
import { DEFINES } from './lexemes.js';

export type Term = { readonly at: number; readonly end: number } & (
  | { readonly kind: 'symbol'; readonly lexeme: Lexeme }
  | { readonly kind: 'characters'; readonly set: CharacterSet }
  | { readonly kind: 'except'; readonly body: Term; readonly excluded: Term }
  | { readonly kind: 'group'; readonly alternatives: readonly Sequence[] }
  | { readonly kind: '*' | '+' | '?'; readonly body: Term }
);

export interface Sequence {
  readonly at: number;
  readonly terms: Term[];
  precedenceSymbol?: Lexeme;
}

export interface Production {
  readonly head: Lexeme;
  /** None where the rule is only prose. */
  readonly alternatives: readonly Sequence[];
}

const IS_DEFINES = new RegExp(`^(?:${DEFINES})$`);
const BRACKETS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const DEEPEST = 200;
const MOST_COPIES = 1000;
const REX_SIGNS = new Map([
  ['/', 'ordered choice; if the order does not matter, write |'],
  ['&', 'lookahead; leave it out, with what follows it'],
  ['^', 'token contexts; leave this one out, with its name'],
]);
const RANGE_SIGNS = ['..', '...', '…'];

export class EbnfParser {
  private readonly pieces: readonly Piece[];
  private readonly reporter: Reporter;
  private next = 0;

  constructor(pieces: readonly Piece[], reporter: Reporter) {
    this.reporter = reporter;
    this.pieces = pieces;
  }

  private get peeked(): string {
    return this.pieces[this.next]?.text ?? '';
  }

  private get at(): number {
    return this.pieces[this.next]?.at ?? this.reporter.source.text.trimEnd().length;
  }

  private get lastEnd(): number {
    return this.pieces[this.next - 1].at + this.pieces[this.next - 1].text.length;
  }

  private get isAtRule(): boolean {
    return (
      /word|angle/.test(this.pieces[this.next]?.kind ?? '') && IS_DEFINES.test(this.pieces[this.next + 1]?.text ?? '')
    );
  }

  private take(...marks: string[]): boolean {
    const isThere = marks.includes(this.peeked);
    if (isThere) this.next++;
    return isThere;
  }

  private complain(wanted: string): never {
    const ofRex = this.reporter.source.text.includes('<?TOKENS?>') && REX_SIGNS.get(this.peeked);
    if (ofRex) this.reporter.fatal(`lrstep does not read REx's ${ofRex}`, this.at);
    const hint =
      this.peeked === '/' ? '; a regular expression goes on a line of its own, as %token name /pattern/' : '';
    return this.reporter.fatal(
      `expected ${wanted}, not ${shortened(this.peeked, 20) || 'the end of the file'}${hint}`,
      this.at,
    );
  }

  productions(): Production[] {
    const productions: Production[] = [];
    while (this.next < this.pieces.length) {
      if (!this.isAtRule) this.complain('a rule, such as list = item, { ",", item };');
      const head = this.pieces[this.next] as Lexeme;
      const isProse = this.pieces[this.next + 2]?.kind === 'prose';
      this.next += isProse ? 3 : 2;
      productions.push({ head, alternatives: isProse ? [] : this.alternatives(0) });
      this.take(';', '.');
    }
    return productions;
  }

  private alternatives(depth: number): Sequence[] {
    if (depth > DEEPEST) this.reporter.fatal(`brackets nest more than ${DEEPEST} deep`, this.at);
    const alternatives: Sequence[] = [];
    do alternatives.push(this.sequence(depth));
    while (this.take('|'));
    return alternatives;
  }

  private sequence(depth: number): Sequence {
    const sequence: Sequence = { at: this.at, terms: [] };
    while (!this.isAtRule && !['', '|', ';', '.', ')', ']', '}'].includes(this.peeked)) {
      if (this.take(',')) continue;
      if (this.take('%prec')) {
        sequence.precedenceSymbol = (this.pieces[this.next++] as Lexeme | undefined) ?? this.complain('a terminal');
        continue;
      }
      const isCounted = /^\d+$/.test(this.peeked) && this.pieces[this.next + 1]?.text === '*';
      const copies = isCounted ? Number(this.peeked) : 1;
      if (copies > MOST_COPIES) this.reporter.fatal(`a part can be repeated at most ${MOST_COPIES} times`, this.at);
      if (isCounted) this.next += 2;
      sequence.terms.push(...new Array(copies).fill(this.term(depth)));
    }
    return sequence;
  }

  private term(depth: number): Term {
    const { at } = this;
    let term = this.repetition(depth);
    for (let count = 0; count < DEEPEST && this.take('-'); count++)
      term = { kind: 'except', body: term, excluded: this.repetition(depth), at, end: this.lastEnd };
    return term;
  }

  private repetition(depth: number): Term {
    const { at } = this;
    let term = this.primary(depth);
    for (
      let count = 0, kind = this.peeked;
      (kind === '*' || kind === '+' || kind === '?') && count < 3;
      kind = this.peeked, count++
    ) {
      this.next++;
      term = { kind, body: term, at, end: this.lastEnd };
    }
    return term;
  }

  /** A class, a code point, or a range such as `"a" … "z"`. */
  private characters(): Term {
    const { at } = this;
    const setOf = (): CharacterSet => {
      const { kind, text, content = '' } = this.pieces[this.next] ?? this.complain('a character');
      if (kind !== 'characters' && [...content].length !== 1) this.complain('one character in quotes');
      this.next++;
      return kind === 'characters'
        ? (classOf(text) ?? this.reporter.fatal('a range in this class runs backwards, or past Unicode', at))
        : (classOf(`#x${content.codePointAt(0)?.toString(16)}`) ?? []);
    };
    const first = setOf();
    const last = this.take(...RANGE_SIGNS) ? setOf() : undefined;
    if (last && !(last[0]?.[0] >= first[0]?.[0])) this.reporter.fatal('this range runs backwards', at);
    return { kind: 'characters', set: last ? [[first[0][0], last[0][0]]] : first, at, end: this.lastEnd };
  }

  private primary(depth: number): Term {
    const { at, peeked } = this;
    const lexeme = this.pieces[this.next];
    if (peeked === '?')
      this.reporter.fatal('a special sequence is read only as the whole of a rule, which then stands for a token', at);
    if (
      lexeme?.kind === 'characters' ||
      (lexeme?.kind === 'quoted' && RANGE_SIGNS.includes(this.pieces[this.next + 1]?.text))
    )
      return this.characters();
    if (lexeme && (lexeme.kind !== 'punctuation' || peeked === '$')) {
      this.next++;
      return { kind: 'symbol', lexeme: lexeme as Lexeme, at, end: this.lastEnd };
    }
    if (!Object.hasOwn(BRACKETS, peeked)) this.complain('a name, a quoted terminal or a bracket');
    this.next++;
    const alternatives = this.alternatives(depth + 1);
    if (!this.take(BRACKETS[peeked])) this.complain(BRACKETS[peeked]);
    const body: Term = { kind: 'group', alternatives, at, end: this.lastEnd };
    // ISO writes one or more as { x }-.
    const kind =
      peeked === '['
        ? '?'
        : peeked === '{' && this.peeked === '-' && this.at === this.lastEnd && this.take('-')
          ? '+'
          : '*';
    return peeked === '(' ? body : { kind, body, at, end: this.lastEnd };
  }
}

/** Of `#x41` or `[^a-z#x41]`. A backslash is a character, unless it makes one of the usual escapes. */
function classOf(text: string): CharacterSet | undefined {
  const isNegated = text.startsWith('[^') && text.length > 3;
  const member = String.raw`#x[\dA-Fa-f]+|\\(?:[nrt]|u[\dA-Fa-f]{4})|.`;
  const codeOf = (written: string): number =>
    /^#x./.test(written) ? Number.parseInt(written.slice(2), 16) : (unescaped(written).codePointAt(0) as number);
  const members = (text[0] === '[' ? text.slice(isNegated ? 2 : 1, -1) : text).matchAll(
    new RegExp(`(${member})(?:-(${member}))?`, 'gsu'),
  );
  const ranges = Array.from(members, ([, low, high = low]) => [codeOf(low), codeOf(high)] as const);
  if (ranges.some(([low, high]) => high < low || high > LAST_CODE_POINT)) return undefined;
  return isNegated ? complement(union(ranges)) : union(ranges);
}
