import { matchAt } from '../../support/source.js';

const COMMENT_ENDS: readonly (readonly [RegExp, string])[] = [
  [/^\/\*/, '*/'],
  [/^\(\*/, '*)'],
  [/^\{-/, '-}'],
  [/^<!--/, '-->'],
  [/^#\|/, '|#'],
  [/^\{$/, '}'],
  [/"""$/, '"""'],
];

/**
 * Where an action that reads on by itself must stop, going by the mark that it matched: after the end of the comment
 * or the string. -1 if that is never closed, and undefined if the mark tells nothing.
 */
export function endOfReadingOn(text: string, start: number, end: number): number | undefined {
  const opener = text.slice(start, end).trimStart();
  const closer = COMMENT_ENDS.find(([mark]) => mark.test(opener))?.[1];
  if (closer) return text.includes(closer, end) ? text.indexOf(closer, end) + closer.length : -1;
  if (/^(?:\/\/|#|--|;|%)/.test(opener)) return matchAt(/(?<!\\)\n|$/g, text, end)?.index;
  const quote = /["'`]$/.exec(opener)?.[0];
  if (!quote) return undefined;
  for (let at = end; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === quote) return at + 1;
  }
  return -1;
}
