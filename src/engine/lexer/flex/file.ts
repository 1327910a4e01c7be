// The layout of a flex file: definitions, %%, rules, %%, code.
import { type Code, endOfBraces, endOfInert, endOfPrologue } from '../../support/code.js';
import type { Reporter } from '../../support/diagnostic.js';
import { range } from '../../support/int-list.js';
import { matchAt } from '../../support/source.js';
import { suggestion } from '../../support/words.js';
import { EMPTY } from '../pattern.js';
import { PatternError } from '../regex.js';
import type { PatternOptions } from './definitions.js';
import { type FlexPattern, readFlexPattern } from './patterns.js';

export interface FlexRule extends FlexPattern {
  readonly at: number;
  readonly written: string;
  readonly conditions?: readonly number[];
  readonly isAtEnd: boolean;
  /** Absent for `|`, which shares the action of the next rule. */
  readonly action?: Code;
}

export interface FlexFile {
  readonly reporter: Reporter;
  readonly isJison: boolean;
  readonly conditionNames: string[];
  readonly isExclusive: boolean[];
  /** By name, without `no`. */
  readonly options: Map<string, string | boolean>;
  readonly rules: FlexRule[];
  /** The code before the first `%%`, between that and the first rule, among the rules, and after the second `%%`. */
  readonly code: Readonly<Record<'definitions' | 'prelude' | 'rules' | 'user', Code[]>>;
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
    options: new Map(),
    rules: [],
    code: { definitions: [], prelude: [], rules: [], user: [] },
  };
  new FlexReader(file, text.replaceAll('\u00a0', ' ')).read();
  return file;
}

/** Options that are another name for one, or for its opposite. */
const OPTION_SYNONYMS = new Map<string, readonly [name: string, isSame: boolean]>([
  ['case-insensitive', ['caseless', true]],
  ['case-sensitive', ['caseless', false]],
  ['caseful', ['caseless', false]],
  ['pointer', ['array', false]],
  ['7bit', ['8bit', false]],
]);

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
      if (!this.readCode(file.code.definitions, !file.isJison)) this.readDefinition();
    const scopes: (readonly number[])[] = [];
    while (this.at < text.length && !this.match(/%%.*/y)) {
      const isPrelude = file.rules.length === 0 && scopes.length === 0;
      if (scopes.length > 0 && this.match(/[ \t]*\}/y)) scopes.pop();
      else if (!this.readCode(isPrelude ? file.code.prelude : file.code.rules, isPrelude && !file.isJison))
        this.readRule(scopes);
    }
    file.code.user.push({ text: text.slice(this.at), at: this.at });
    if (file.rules.length === 0)
      file.reporter.error('this lexer has no rules after its %%', Math.min(this.at, text.trimEnd().length));
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    const found = matchAt(pattern, this.text, this.at);
    if (found) this.at += found[0].length;
    return found;
  }

  /** Passes over a blank line, a comment or a piece of code, if one comes next. */
  private readCode(pieces: Code[], isIndentedCode: boolean): boolean {
    const { text, file } = this;
    if (this.match(/[ \t\f]*(?:\n|$)/y)) return true;
    const from = this.at;
    const opener = this.match(/[ \t]*(%\{|%top\s*\{|\/\*|\/\/(?=\s|\w))/y)?.[1];
    if (opener === '/*' || opener === '//') {
      this.at = endOfInert(text, this.at - 2);
    } else if (opener) {
      const end =
        opener === '%{'
          ? endOfPrologue(text, this.at - 2, file.isJison ? 'javascript' : 'c')
          : endOfBraces(text, this.at - 1);
      const { at } = this;
      this.at = end ?? file.reporter.fatal(`this ${opener} is never closed`, from);
      pieces.splice(opener === '%{' ? pieces.length : 0, 0, {
        text: text.slice(at, this.at - (opener === '%{' ? 2 : 1)),
        at,
      });
    } else if (isIndentedCode && this.match(/(?:[ \t](?![ \t]*%[{%]).*\n*)+/y)) {
      pieces.push({ text: text.slice(from, this.at), at: from });
    }
    return this.at > from;
  }

  private readDefinition(): void {
    const { file, at } = this;
    const line = (this.match(/[^\n]*\n?/y) as RegExpExecArray)[0].trim();
    const uncommented = line.replace(/\/\*.*|\s\/\/.*/, '').trim();
    const [first, ...words] = uncommented.split(/[\s,]+/);
    if (/^%options?$/i.test(first)) {
      this.readOptions(uncommented.slice(first.length));
    } else if (/^%[sx][\w-]*$/i.test(first)) {
      file.conditionNames.push(...words);
      file.isExclusive.push(...words.map(() => /^%x/i.test(first)));
    } else if (/^[A-Za-z_][\w-]*\s+\S/.test(line)) {
      if (!this.definitions.has(first))
        this.definitions.set(first, line.slice(first.length).trim() + this.restOfDefinition(line));
    } else if (/^%(?:array|pointer)$/.test(first)) {
      this.readOptions(first.slice(1));
    } else if (!/^%[aceknopr]\d*$/i.test(first) && !line.startsWith('#')) {
      file.reporter.warning(
        'scanner-line-ignored',
        `${first.slice(0, 30)} is no definition or option, and is passed over`,
        at,
      );
    }
  }

  private readOptions(text: string): void {
    for (const [, negations, written, value] of text.matchAll(/((?:no)*)([\w+-]+)(?:\s*=\s*"([^"]*)")?/gi)) {
      const [name, isSame] = OPTION_SYNONYMS.get(written.toLowerCase()) ?? [written.toLowerCase(), true];
      this.file.options.set(name, value ?? (negations.length % 4 === 0) === isSame);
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
    const isIndented = this.match(/[ \t]+/y) !== null && scopes.length === 0 && !file.isJison;
    const start = this.at;
    const own = this.readConditions();
    if (own && this.match(/\s*\{(?=\s|\/\*|$)/y)) {
      scopes.push(own);
      return;
    }
    this.match(/\s*/y);
    const conditions = own || scopes.length > 0 ? [...new Set([...scopes.flat(), ...(own ?? [])])] : undefined;
    const from = this.at;
    const isAtEnd = this.match(/<<EOF>>/y) !== null;
    try {
      const { end, ...read } = isAtEnd
        ? { pattern: EMPTY, end: this.at }
        : readFlexPattern(text, from, this.patternOptions);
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
      if (isIndented)
        file.reporter.warning(
          'scanner-line-ignored',
          'flex takes an indented line after the first rule for a rule, and refuses this one; it is passed over',
          start,
        );
      else file.reporter.error(`in this pattern: ${error.message}`, error.at);
      this.readAction();
    }
  }

  private get patternOptions(): PatternOptions {
    const { options, isJison, reporter } = this.file;
    const isLex = options.get('lex-compat') === true;
    return {
      definitions: this.definitions,
      ignoresCase: options.get('caseless') === true,
      encoding: isJison ? undefined : reporter.source.encoding,
      isLex,
      repeatsSeries: isLex || options.get('posix-compat') === true,
      endsWords: isJison && !options.get('flex'),
    };
  }

  /** To the end of the line, or of the line where the braces that open in it close. */
  private readAction(): Code | undefined {
    const { text, file } = this;
    const dialect = file.isJison ? 'javascript' : 'c';
    this.match(file.isJison ? /\s*(?=%?\{\s)|\n[ \t]+(?=return\b)|[ \t]*/y : /[ \t]*/y);
    const from = this.at;
    if (text.startsWith('%{', from)) {
      this.at = endOfPrologue(text, from, dialect) ?? file.reporter.fatal('this %{ is never closed', from);
      const code = { text: text.slice(from + 2, this.at - 2), at: from + 2 };
      if (!file.isJison) this.match(/[^\n]*/y);
      return code;
    }
    while (this.at < text.length && text[this.at] !== '\n') {
      const end = text[this.at] === '{' ? endOfBraces(text, this.at, dialect) : endOfInert(text, this.at, dialect);
      this.at = Math.max(this.at + 1, end ?? file.reporter.fatal('this { is never closed', this.at));
    }
    return text[from] === '|' ? undefined : { text: text.slice(from, this.at), at: from };
  }
}

/**
 * Whether flex writes, at a rule's own case, the code that notes the start of a line and runs YY_USER_ACTION. It leaves
 * that out for `|`, but at a rule that ends in `$` it has not yet read the action, and goes by the rule before.
 */
export function hasRuleSetup({ rules }: FlexFile, index: number): boolean {
  const judged = rules[index].endsLine ? rules[index - 1] : rules[index];
  return !rules[index].isAtEnd && (!judged || judged.action !== undefined);
}

/** A rule, and those whose cases it falls into by `|`. */
export function chainFrom({ rules }: FlexFile, index: number): number[] {
  const last = rules.findIndex(({ action }, at) => at >= index && action);
  return range(index, Math.max(index, last) + 1);
}

/** `yytext` is a copy of the match, not a pointer into the buffer. */
export function hasArrayText({ options }: FlexFile): boolean {
  return (options.get('array') === true || options.get('lex-compat') === true) && !options.get('c++');
}
