import type { Reporter } from '../support/diagnostic.js';
import { matchAt } from '../support/source.js';
import { PatternError, readRegex } from './regex.js';
import type { PatternDeclaration } from './rules.js';

const SLASHED = /\/((?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])*)\/([a-z]*)/y;
const LINE_REST = /[^\S\n]*(?:(?:#|\/\/).*)?$/my;
const HEAD = /%(?:skip|token[^\S\n]+('[^'\n]+'|"[^"\n]+"|<[^>\n]+>|[^\s/]+))[^\S\n]*(?=\/)/y;

/** Whether the line at an offset is `%token NAME /…` or `%skip /…`. */
export function isPatternDeclaration(text: string, at: number): boolean {
  return matchAt(HEAD, text, at) !== null;
}

/** Reads a line for which `isPatternDeclaration` holds. */
export function readPatternDeclaration(reporter: Reporter, at: number): PatternDeclaration | undefined {
  const { source } = reporter;
  const [head, name] = matchAt(HEAD, source.text, at) as RegExpExecArray;
  const patternAt = at + head.length;
  const slashed = matchAt(SLASHED, source.text, patternAt);
  if (!slashed) {
    reporter.error('this pattern has no closing /, or a [ in it has no closing ]', patternAt);
    return undefined;
  }
  const [written, body, flags] = slashed;
  const after = patternAt + written.length;
  if (/[^isu]/.test(flags))
    reporter.error(
      'a pattern takes the flags i, s and u; write \\/ for a slash within it',
      after - flags.length,
      flags.length,
    );
  else if (!matchAt(LINE_REST, source.text, after))
    reporter.error('unexpected text after the pattern; write \\/ for a slash within it', after);
  try {
    return { name, written, place: { source, at }, ...readRegex(body, flags) };
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    reporter.error(`in this pattern: ${error.message}`, patternAt + 1 + error.at);
    return undefined;
  }
}

/** Reads a file that holds only `%token` and `%skip` lines and comments. */
export function readOverlay(reporter: Reporter): PatternDeclaration[] {
  const { text } = reporter.source;
  return [...text.matchAll(/^([^\S\n]*)(?!#|\/\/)\S.*/gm)].flatMap(({ 1: indent, index }, count) => {
    const at = index + indent.length;
    if (isPatternDeclaration(text, at)) return readPatternDeclaration(reporter, at) ?? [];
    if (count === 0 && /^[\p{L}\d ,.:()-]+$/u.test(reporter.source.lineText(reporter.source.lineOf(at))))
      reporter.note('read-as-title', 'title', 'read the first line as a title; begin it with # to say so', at);
    else reporter.error('expected %token NAME /pattern/ or %skip /pattern/; a flex file needs its %% line', at);
    return [];
  });
}
