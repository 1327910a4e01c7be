// The layout of a flex file: definitions, %%, rules, %%, code.
import { endOfBraces, endOfInert, endOfPrologue } from '../../support/code.js';
import type { Reporter } from '../../support/diagnostic.js';
import { range } from '../../support/int-list.js';
import { blanked, matchAt } from '../../support/source.js';
import { suggestion } from '../../support/words.js';
import { EMPTY } from '../pattern.js';
import { PatternError, type ReadPattern } from '../regex.js';
import { readFlexPattern } from './patterns.js';

export interface FlexRule extends ReadPattern {
  readonly at: number;
  readonly written: string;
  readonly conditions?: readonly number[];
  readonly isAtEnd: boolean;
  action: string;
}

export interface FlexFile {
  readonly reporter: Reporter;
  readonly isJison: boolean;
  readonly conditionNames: string[];
  readonly isExclusive: boolean[];
  readonly options: Set<string>;
  readonly rules: FlexRule[];
  /** All the code outside the actions, where macros and helpers are defined. */
  code: string;
}

export function isFlexFile(text: string): boolean {
  return /^[^\S\n]*%%/m.test(text);
}

/** `text` is the reporter's source, or as much of it as is the lexer, with the rest blanked out. */
export function readFlexFile(reporter: Reporter, text = reporter.source.text, isJison = false): FlexFile {
  const file: FlexFile = {
    reporter,
    isJison,
    conditionNames: ['INITIAL'],
    isExclusive: [false],
    options: new Set(),
    rules: [],
    code: '',
  };
  new FlexReader(file, text.replaceAll('\u00a0', ' ')).read();
  return file;
}

class FlexReader {
  private readonly file: FlexFile;
  private readonly text: string;
  private readonly definitions = new Map<string, string>();
  private at = 0;

  constructor(file: FlexFile, text: string) {
    this.file = file;
    this.text = text;
  }

  read(): void {
    const { file, text } = this;
    while (this.at < text.length && !this.match(/[ \t]*%%.*\n?/y))
      if (!this.readCode(!file.isJison)) this.readDefinition();
    const scopes: (readonly number[])[] = [];
    const rulesFrom = this.at;
    while (this.at < text.length && !this.match(/%%/y)) {
      if (scopes.length > 0 && this.match(/[ \t]*\}/y)) scopes.pop();
      else if (!this.readCode(scopes.length === 0 && !file.isJison)) this.readRule(scopes);
    }
    file.code += text.slice(this.at);
    for (let index = file.rules.length - 2; index >= 0; index--) {
      if (file.rules[index].action === '|') file.rules[index].action = file.rules[index + 1].action;
    }
    if (!file.isJison) this.noteWhatIsNotFollowed(rulesFrom);
    if (file.rules.length === 0)
      file.reporter.error('this lexer has no rules after its %%', Math.min(this.at, text.trimEnd().length));
  }

  /** Code that can change the tokens, and that lrstep would otherwise pass over in silence. */
  private noteWhatIsNotFollowed(rulesFrom: number): void {
    const { rules, reporter } = this.file;
    const uncommented = (code: string): string => code.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, blanked);
    const begins = uncommented(this.text.slice(rulesFrom, rules[0]?.at ?? rulesFrom)).search(
      /\bBEGIN\b(?![\s(]*(?:INITIAL|0)\b)/,
    );
    if (begins >= 0)
      reporter.note(
        'prelude',
        'code before the first rule is not followed, so scanning starts in INITIAL',
        rulesFrom + begins,
      );
    for (const { action, at } of rules) {
      const code = uncommented(action);
      if (/\bREJECT\s*;/.test(code))
        reporter.note('reject', 'REJECT is not followed, so the token of this rule is guessed', at);
      if (/^\s*#\s*if(?!\s+0\b)(?:(?!#\s*endif)[\s\S])*\b(?:return|BEGIN)\b/m.test(code))
        reporter.note('conditional', 'an #if in an action is taken to hold, unless it is #if 0', at);
    }
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    const found = matchAt(pattern, this.text, this.at);
    if (found) this.at += found[0].length;
    return found;
  }

  /** Passes over a blank line, a comment or a piece of code, if one comes next. */
  private readCode(isIndentedCode: boolean): boolean {
    const { text, file } = this;
    if (this.match(/[ \t\f]*(?:\n|$)/y)) return true;
    const from = this.at;
    const opener = this.match(/[ \t]*(%\{|%top\s*\{|\/\*|\/\/(?=\s|\w))/y)?.[1];
    if (opener === '/*' || opener === '//') {
      this.at = endOfInert(text, this.at - 2);
    } else if (opener) {
      const end = opener === '%{' ? endOfPrologue(text, this.at - 2) : endOfBraces(text, this.at - 1);
      const codeFrom = this.at;
      this.at = end ?? file.reporter.fatal(`this ${opener} is never closed`, from);
      file.code += `${text.slice(codeFrom, this.at - (opener === '%{' ? 2 : 1))}\n`;
    } else if (isIndentedCode && this.match(/[ \t].*/y)) {
      file.code += `${text.slice(from, this.at)}\n`;
    }
    return this.at > from;
  }

  private readDefinition(): void {
    const { file, at } = this;
    const line = (this.match(/[^\n]*\n?/y) as RegExpExecArray)[0].trim();
    const [first, ...words] = line
      .replace(/\/\*.*|\s\/\/.*/, '')
      .trim()
      .split(/[\s,]+/);
    if (/^%(?:[sSxX]|[sS]tart|START|state)$/.test(first)) {
      file.conditionNames.push(...words);
      file.isExclusive.push(...words.map(() => /x/i.test(first)));
    } else if (/^%options?$/.test(first)) {
      for (const word of words) file.options.add(word);
    } else if (/^[A-Za-z_][\w-]*\s+\S/.test(line)) {
      this.definitions.set(first, line.slice(first.length).trim() + this.restOfDefinition(line));
    } else if (!/^%(?:[aeknop]|array|pointer)$/.test(first) && !line.startsWith('#')) {
      file.reporter.warning(`${first.slice(0, 30)} is no definition or option, and is passed over`, at);
    }
  }

  /** A `(?x: … )` group may run over several lines. */
  private restOfDefinition(line: string): string {
    const isOpen = /\(\?\w*x\w*:/.test(line) && line.split('(').length > line.split(')').length;
    return isOpen ? `\n${this.match(/(?:[ \t)].*\n)*/y)?.[0]}` : '';
  }

  private readConditions(): number[] | undefined {
    const { conditionNames, reporter } = this.file;
    const found = this.match(/<\s*(\*|[A-Za-z_][\w\s,-]*|0)\s*>/y);
    if (!found) return undefined;
    if (found[1] === '*') return range(0, conditionNames.length);
    return found[1]
      .trim()
      .split(/\s*,\s*/)
      .map((name) => {
        if (name !== '0' && !conditionNames.includes(name))
          reporter.error(
            `the start condition ${name} is not declared${suggestion(name, conditionNames)}`,
            found.index,
            found[0].length,
          );
        return Math.max(0, conditionNames.indexOf(name));
      });
  }

  private readRule(scopes: (readonly number[])[]): void {
    const { file, text } = this;
    this.match(/[ \t]*/y);
    const start = this.at;
    const own = this.readConditions();
    if (own && this.match(/\s*\{(?=\s|\/\*|$)/y)) {
      scopes.push(own);
      return;
    }
    this.match(/\s*/y);
    const conditions = own || scopes.length > 0 ? [...scopes.flat(), ...(own ?? [])] : undefined;
    const from = this.at;
    const isAtEnd = this.match(/<<EOF>>/y) !== null;
    try {
      const ignoresCase = file.options.has('case-insensitive') || file.options.has('caseless');
      const { end, ...read } = isAtEnd
        ? { pattern: EMPTY, end: this.at }
        : readFlexPattern(text, from, {
            definitions: this.definitions,
            ignoresCase,
            isJison: file.isJison,
            endsWords: file.isJison && !file.options.has('flex'),
          });
      this.at = end;
      file.rules.push({
        ...read,
        at: start,
        written: text.slice(from, end),
        conditions,
        isAtEnd,
        action: this.readAction(),
      });
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      file.reporter.error(`in this pattern: ${error.message}`, error.at);
      this.match(/[^\n]*/y);
    }
  }

  /** To the end of the line, or of the line where the braces that open in it close. */
  private readAction(): string {
    const { text, file } = this;
    const dialect = file.isJison ? 'javascript' : 'c';
    this.match(file.isJison ? /\s*(?=%?\{\s)|[ \t]*/y : /[ \t]*/y);
    const from = this.at;
    if (text.startsWith('%{', from)) {
      this.at = endOfPrologue(text, from, dialect) ?? file.reporter.fatal('this %{ is never closed', from);
      return text.slice(from + 2, this.at - 2);
    }
    while (this.at < text.length && text[this.at] !== '\n') {
      const end = text[this.at] === '{' ? endOfBraces(text, this.at, dialect) : endOfInert(text, this.at, dialect);
      this.at = Math.max(this.at + 1, end ?? file.reporter.fatal('this { is never closed', this.at));
    }
    return text[from] === '|' ? '|' : text.slice(from, this.at);
  }
}
