// Just enough of C, C++, Java, Go and JavaScript to find where a piece of code ends. Nothing here runs it.
import { matchAt } from './source.js';

/** How far back the text before a slash, and before a quote, is read. */
const [LONGEST_WORD_BEFORE_REGEX, LONGEST_LITERAL_PREFIX] = [12, 24];

const SIGNIFICANT = /[{}"'`/]|<%|%[>}]/g;
const LITERAL_END: Record<string, RegExp> = { '"': /["\\\n]/g, "'": /['\\\n]/g };
const RAW_STRING_START = /"([^\s()\\"]{0,16})\(/y;
const REGEX_LITERAL = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;

/** A piece of code, and its offset in its file. */
export interface Code {
  readonly text: string;
  readonly at: number;
}

export type CodeDialect = 'c' | 'javascript';

function after(text: string, closer: string, from: number): number {
  const found = text.indexOf(closer, from);
  return found < 0 ? text.length : found + closer.length;
}

/** The end of the comment, string or character that starts at an offset. The offset itself if none does. */
export function endOfInert(text: string, at: number, dialect: CodeDialect = 'c'): number {
  const character = text[at];
  if (character === '/') {
    if (text[at + 1] === '*') return after(text, '*/', at + 2);
    if (text[at + 1] === '/') return matchAt(/(?<!\\)\n|$/g, text, at)?.index ?? text.length;
    const mayBeRegex =
      dialect === 'javascript' &&
      /(?:[(,=:[!&|?{;]|return)\s*$/.test(text.slice(Math.max(0, at - LONGEST_WORD_BEFORE_REGEX), at));
    return at + ((mayBeRegex && matchAt(REGEX_LITERAL, text, at)?.[0].length) || 0);
  }
  if (character === '`') return text.includes('`', at + 1) ? after(text, '`', at + 1) : at;
  if (character !== '"' && character !== "'") return at;
  const before = text.slice(Math.max(0, at - LONGEST_LITERAL_PREFIX), at);
  if (character === "'" && /(?<![\w'])\d[\w']*$/.test(before)) return at;
  const raw = character === '"' && /(?<!\w)(?:u8|[uUL])?R$/.test(before) && matchAt(RAW_STRING_START, text, at);
  if (raw) return after(text, `)${raw[1]}"`, at + raw[0].length);
  if (matchAt(/"""[ \t]*\n/y, text, at)) return after(text, '"""', at + 3);
  for (
    let stop = matchAt(LITERAL_END[character], text, at + 1);
    stop;
    stop = matchAt(LITERAL_END[character], text, stop.index + 2)
  ) {
    if (stop[0] === character) return stop.index + 1;
    if (stop[0] === '\n') break;
  }
  // A quote that its line does not close is an apostrophe, as in `#error don't`.
  return at;
}

/** The offset after the brace that closes the one at `open`, or undefined if none does. */
export function endOfBraces(text: string, open: number, dialect: CodeDialect = 'c'): number | undefined {
  let depth = 0;
  for (let at = open, found = matchAt(SIGNIFICANT, text, at); found; found = matchAt(SIGNIFICANT, text, at)) {
    const [mark] = found;
    at = found.index + mark.length;
    if (mark === '{' || mark === '<%') depth++;
    else if (mark.length === 1 && mark !== '}') at = Math.max(at, endOfInert(text, found.index, dialect));
    else if (--depth === 0) return at;
  }
  return undefined;
}

/** The offset after the `%}` that closes a `%{`, or undefined if none does. */
export function endOfPrologue(text: string, open: number, dialect: CodeDialect = 'c'): number | undefined {
  for (let at = open + 2, found = matchAt(SIGNIFICANT, text, at); found; found = matchAt(SIGNIFICANT, text, at)) {
    if (found[0] === '%}') return found.index + 2;
    at = Math.max(found.index + 1, endOfInert(text, found.index, dialect));
  }
  return undefined;
}

/** Code with a space in place of each comment, string and character. */
export function withoutInert(code: string): string {
  let kept = '';
  let at = 0;
  for (let found = matchAt(/["'`/]/g, code, 0); found; found = matchAt(/["'`/]/g, code, at)) {
    const end = endOfInert(code, found.index);
    kept += code.slice(at, found.index) + (end > found.index ? ' ' : found[0]);
    at = Math.max(end, found.index + 1);
  }
  return kept + code.slice(at);
}
