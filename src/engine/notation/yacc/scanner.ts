import { type CodeDialect, endOfBraces, endOfPrologue } from '../../support/code.js';
import type { Reporter } from '../../support/diagnostic.js';
import { matchAt } from '../../support/source.js';
import { straightened } from '../../support/typography.js';
import { type Word, WordQueue } from '../word-queue.js';

/** How far ahead the end of each is looked for. */
const [LONGEST_TAG, LONGEST_CURLY_LITERAL] = [1000, 200];

const SPACE = /(?:\s+|\/\/.*|^#[ \t]*(?:line[ \t]+)?\d.*)*/my;
const NAME = /[\p{L}_.][\p{L}\p{N}_.-]*/uy;
const ASCII_NAME = /[A-Za-z_.][\w.-]*(?![\w.\-\x80-\uffff])/y;
const NUMBER = /0[xX][\da-fA-F]+|\d+/y;
const QUOTED = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/y;
const TRANSLATED = /_\(\s*("(?:\\.|[^"\\\n])*")\s*\)/y;
const DIRECTIVE = /%(?:[A-Za-z][\w-]*|[<>=02])/y;
const LABEL = /\[\s*[\w.-]+\s*\]/y;

/** Cuts a yacc file into words on demand, so that the epilogue is never looked at. */
export class YaccScanner extends WordQueue {
  private readonly text: string;
  private readonly reporter: Reporter;
  private readonly dialect: CodeDialect;
  private at = 0;

  constructor(text: string, reporter: Reporter, dialect: CodeDialect) {
    super();
    this.text = text;
    this.reporter = reporter;
    this.dialect = dialect;
  }

  /** Takes the next word if it is of a kind, or is a given mark. */
  take(kindOrMark: Word['kind'] | ':' | ';' | '=' | '|' | '%%'): Word | undefined {
    const { kind, text } = this.peek();
    return kind === kindOrMark || (kind === 'mark' && text === kindOrMark) ? this.next() : undefined;
  }

  /** Whether a name and a colon come next. */
  get isAtRule(): boolean {
    return this.peek().kind === 'name' && this.peek(this.peek(1).kind === 'label' ? 2 : 1).text === ':';
  }

  /** Passes over the rest of the line of a word, whatever is on it. Braces that open there may close later. */
  skipLine({ at, text: skipped }: Word): void {
    this.ahead.length = 0;
    this.at = at + skipped.length;
    while (this.at < this.text.length && this.text[this.at] !== '\n') {
      this.at = (this.text[this.at] === '{' && endOfBraces(this.text, this.at, this.dialect)) || this.at + 1;
    }
  }

  private word(kind: Word['kind'], end: number, text = this.text.slice(this.at, end)): Word {
    const word = { kind, text, at: this.at };
    this.at = end;
    return word;
  }

  private matching(kind: Word['kind'], pattern: RegExp): Word | undefined {
    const found = matchAt(pattern, this.text, this.at);
    return found ? this.word(kind, this.at + found[0].length, found[1] ?? found[0]) : undefined;
  }

  private skipSpace(): void {
    for (;;) {
      this.at += (matchAt(SPACE, this.text, this.at) as RegExpExecArray)[0].length;
      if (!this.text.startsWith('/*', this.at)) return;
      const end = this.text.indexOf('*/', this.at + 2);
      this.at = end < 0 ? this.reporter.fatal('this comment is never closed', this.at, 2) : end + 2;
    }
  }

  protected scan(): Word {
    this.skipSpace();
    const { text, at, reporter } = this;
    switch (text[at]) {
      case undefined:
        return this.word('end', at, 'the end of the file');
      case '{':
        return this.code(at);
      case '%':
        if (text[at + 1] === '%') return this.word('mark', at + 2);
        if (text[at + 1] === '{')
          return this.word(
            'prologue',
            endOfPrologue(text, at, this.dialect) ?? reporter.fatal('this %{ has no %}', at, 2),
          );
        if (matchAt(/%\?\s*\{/y, text, at)) return this.code(text.indexOf('{', at));
        return this.matching('directive', DIRECTIVE) ?? this.word('mark', at + 1);
      case '<':
        return this.tag();
      case '[':
        return this.matching('label', LABEL) ?? this.word('mark', at + 1);
      case "'":
      case '"':
      case '‘':
      case '’':
      case '“':
      case '”':
        return this.literal();
      default:
        return (
          // Jison's arrow action runs to the end of its line.
          (this.dialect === 'javascript' ? this.matching('code', /[-–—]>.*/y) : undefined) ??
          (text[at] === '_' ? this.matching('string', TRANSLATED) : undefined) ??
          this.matching('name', ASCII_NAME) ??
          this.matching('name', NAME) ??
          this.matching('number', NUMBER) ??
          this.word('mark', at + ((text.codePointAt(at) as number) > 0xffff ? 2 : 1))
        );
    }
  }

  private code(open: number): Word {
    return this.word(
      'code',
      endOfBraces(this.text, open, this.dialect) ?? this.reporter.fatal('this { is never closed', open),
    );
  }

  private tag(): Word {
    let depth = 0;
    for (let at = this.at; at < Math.min(this.text.length, this.at + LONGEST_TAG); at++) {
      if (this.text[at] === '<') depth++;
      if (this.text[at] === '>' && this.text[at - 1] !== '-' && --depth === 0) return this.word('tag', at + 1);
    }
    return this.word('mark', this.at + 1);
  }

  private literal(): Word {
    const isCurly = !`'"`.includes(this.text[this.at]);
    const found = isCurly
      ? matchAt(QUOTED, straightened(this.text.slice(this.at, this.at + LONGEST_CURLY_LITERAL)), 0)
      : matchAt(QUOTED, this.text, this.at);
    if (!found) this.reporter.fatal('this quote is never closed', this.at);
    // A character literal is one byte, so a dash in it can only mean the plain one.
    const text =
      found[0].length === 3 && found[0][0] === "'" ? `'${straightened(found[0][1]).replace("'", "\\'")}'` : found[0];
    if (isCurly || text !== found[0])
      this.reporter.note(
        'typographic-characters',
        'curly',
        'read curly quotes and dashes as plain ones; Bison itself would not',
        this.at,
      );
    return this.word(text[0] === '"' ? 'string' : 'character', this.at + found[0].length, text);
  }
}
