// Jison puts a pattern together as the text of a JavaScript regular expression. That shows: `"ab"+` repeats only the b,
// and a definition that ends in a letter ends at a word boundary wherever it is used.

import type { Reporter } from '../../support/diagnostic.js';
import { matchAt } from '../../support/source.js';
import type { Pattern } from '../pattern.js';
import { DEEPEST_NESTING, PatternError, readJavaScriptRegex } from '../regex.js';
import type { ScannerPattern } from '../scanner-file.js';

/** Stands for the `\b` that Jison adds, until the pattern is read. */
const BOUNDARY = '\uffff';
const LARGEST_PATTERN = 200_000;
const STRING = /"(?:\\\\|\\"|[^"])*"|'(?:\\\\|\\'|[^'])*'/y;
/** What goes into the regular expression as it is. */
const AS_IT_IS =
  /\w+|\[(?:\\\\|\\\]|[^\]])*\]|\\(?:[0-7]{1,3}|[rfntvsSbBwWdD\\*+()${}|[\]/.^?]|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4})|\{[A-Za-z_][\w-]*\}|[.^$]/y;
const REPEAT = /[*+?]|\{\d+(?:,\s?\d+|,)?\}/y;
const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/y;
const ENDS_IN_ESCAPE = /\\(?:[rfntvsb]|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3})$/;

/** Turns the pattern at an offset into the text of a regular expression. */
export class PatternTranslator {
  at: number;
  private readonly text: string;
  private readonly reporter: Reporter;
  /** What may stand between the parts of a pattern. */
  private readonly gap: RegExp;

  constructor(text: string, at: number, reporter: Reporter, isDefinition: boolean) {
    this.text = text;
    this.at = at;
    this.reporter = reporter;
    this.gap = isDefinition ? /\s+(?![\s\w%])|[ \t]+/y : /\n+(?=[|)])|(?<=[|(])\n+(?=\S)/y;
  }

  translate(endsWords: boolean): string {
    const regex = this.alternatives(0);
    if (this.text[this.at] === ')') throw new PatternError('this ) closes nothing', this.at);
    return endsWords && /\w$/.test(regex) && !ENDS_IN_ESCAPE.test(regex) ? regex + BOUNDARY : regex;
  }

  private match(pattern: RegExp): string | undefined {
    const found = matchAt(pattern, this.text, this.at)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private skipGaps(): void {
    while (this.match(this.gap) ?? this.match(COMMENT));
  }

  private alternatives(depth: number): string {
    if (depth > DEEPEST_NESTING) throw new PatternError('groups nest too deep', this.at);
    let regex = '';
    for (this.skipGaps(); /[^\s)]/.test(this.text[this.at] ?? ''); this.skipGaps())
      regex += this.match(/\|/y) ?? this.term(depth);
    return regex;
  }

  private term(depth: number): string {
    const look = depth <= DEEPEST_NESTING && this.match(/\/!?/y);
    if (look) return `(?${look === '/' ? '=' : '!'}${this.term(depth + 1)})`;
    let regex = this.atom(depth);
    for (let mark = this.match(REPEAT); mark; mark = this.match(REPEAT)) regex += mark;
    return regex;
  }

  private atom(depth: number): string {
    const { at } = this;
    const opener = this.match(/\((?:\?[:=!])?/y);
    if (opener) {
      const inner = this.alternatives(depth + 1);
      if (!this.match(/\)/y)) throw new PatternError('this ( is never closed', at);
      return `${opener}${inner})`;
    }
    const quoted = this.match(STRING);
    if (quoted) return this.literal(quoted, at);
    if (this.match(/<<EOF>>/y)) return '$';
    const kept = this.match(AS_IT_IS) ?? this.match(/\\./y)?.slice(1);
    if (kept !== undefined || matchAt(REPEAT, this.text, at)) return kept ?? '';
    const stray = this.match(/\S/uy);
    if (stray === undefined) throw new PatternError('a pattern is missing here', at);
    if (/["'[]/.test(stray)) throw new PatternError(`this ${stray} is never closed`, at);
    this.reporter.warnOnce(
      'read-as-the-tool-does',
      `Jison passes over a bare ${stray} in a pattern; write "${stray}" to match it`,
      at,
    );
    return '';
  }

  private literal(quoted: string, at: number): string {
    const text = quoted.slice(1, -1).replaceAll(`\\${quoted[0]}`, quoted[0]).replaceAll('\\\\', '\\');
    const [escaped] = /(?<!\\)\\[nrt]/.exec(quoted) ?? [];
    if (escaped)
      this.reporter.warning(
        'read-as-the-tool-does',
        `within quotes, Jison takes ${escaped} for a backslash and a letter; write it outside them`,
        at,
      );
    return text.replace(/[.*+?^${}()|[\]/]|\\(?!u[\da-fA-F]{4})/g, '\\$&');
  }
}

function expanded(regex: string, definitions: ReadonlyMap<string, string>, within: readonly string[]): string {
  let size = 0;
  return regex.replace(/\{([A-Za-z_][\w-]*)\}/g, (use, name: string, index: number) => {
    const body = definitions.get(name);
    // Jison leaves such a use as text, which is meant only within a class.
    if (body === undefined && /\[[^\]]*$/.test(regex.slice(0, index))) return use;
    if (body === undefined) throw new PatternError(`${use} is not defined`, 0);
    if (within.includes(name) || within.length > DEEPEST_NESTING)
      throw new PatternError('definitions nest too deep, or a definition uses itself', 0);
    const inner = `(${expanded(body, definitions, [...within, name])})`;
    size += inner.length;
    if (size > LARGEST_PATTERN) throw new PatternError('this pattern is too large once its definitions are put in', 0);
    return inner;
  });
}

export function jisonPattern(
  regex: string,
  definitions: ReadonlyMap<string, string>,
  ignoresCase: boolean,
): ScannerPattern {
  const whole = expanded(regex, definitions, []);
  const read = (boundary: string): Pattern => readJavaScriptRegex(whole.replaceAll(BOUNDARY, boundary), ignoresCase);
  return {
    pattern: read('\\b'),
    unbounded: whole.includes(BOUNDARY) ? read('') : undefined,
    countsLines: true,
    namesCarriageReturn: /\\(?:r|x0D|u000[dD])/.test(whole),
  };
}
