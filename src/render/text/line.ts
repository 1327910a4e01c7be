// Everything that lrstep shows is lines of styled spans. A span never holds a control character, so a user's text
// cannot reach the terminal as anything but text.
import stringWidth from 'string-width';
import { isNarrow } from './narrow.js';

export type Style =
  | 'plain'
  | 'dim'
  | 'strong'
  | 'terminal'
  | 'nonterminal'
  | 'state'
  | 'marked'
  | 'selected'
  | 'underlined'
  | 'good'
  | 'warning'
  | 'error'
  | 'accent';

export interface Span {
  readonly text: string;
  readonly style: Style;
}

export type Line = readonly Span[];
export type Piece = Line | string | number | false | undefined;

// Controls, line separators, the marks that reorder text, and halves of surrogate pairs.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\u200e\u200f\u061c]/gu;
const MAYBE_UNPRINTABLE = /[^ -~]/;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function printable(text: string): string {
  if (!MAYBE_UNPRINTABLE.test(text)) return text;
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return (
      SHORT_ESCAPES[character] ?? (code.length <= 2 ? `\\x${code.padStart(2, '0')}` : `\\u${code.padStart(4, '0')}`)
    );
  });
}

export function styled(style: Style, piece: Piece): Line {
  if (piece === false || piece === undefined || piece === '') return [];
  return [{ text: typeof piece === 'object' ? plainText(piece) : printable(String(piece)), style }];
}

export function concat(...pieces: readonly Piece[]): Line {
  return joined(pieces, '');
}

export function joined(pieces: readonly Piece[], separator: Piece = ' '): Line {
  const spans: Span[] = [];
  const between = typeof separator === 'object' ? separator : styled('plain', separator);
  for (const piece of pieces) {
    const line = typeof piece === 'object' ? piece : styled('plain', piece);
    if (line.length > 0 && spans.length > 0) for (const span of between) spans.push(span);
    for (const span of line) spans.push(span);
  }
  return spans;
}

/** A template that makes a line: line`shift ${token}, go to ${state}`. */
export function line(literals: TemplateStringsArray, ...pieces: readonly Piece[]): Line {
  return joined(
    literals.flatMap((literal, index) => [literal, pieces[index]]),
    '',
  );
}

export function plainText(spans: Line): string {
  let text = '';
  for (const span of spans) text += span.text;
  return text;
}

let segmenter: Intl.Segmenter | undefined;

export function textWidth(text: string): number {
  return isNarrow(text) ? text.length : stringWidth(text);
}

export function graphemes(text: string): string[] {
  if (isNarrow(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export function widthOf(spans: Line): number {
  let width = 0;
  for (const span of spans) width += textWidth(span.text);
  return width;
}
