import { clamp } from '../../engine/support/int-list.js';
import { concat, graphemes, type Line, type Piece, type Span, styled, textWidth, widthOf } from './line.js';

import { isNarrow } from './narrow.js';

export function spaces(count: number): string {
  return ' '.repeat(Math.max(0, count));
}

/** The columns from `from` up to `to`. Half of a wide character becomes a space. */
export function columns(spans: Line, from: number, to: number): Line {
  const kept: Span[] = [];
  let column = 0;
  for (const { text, style } of spans) {
    if (column >= to) break;
    let part = '';
    if (isNarrow(text)) {
      part = text.slice(Math.max(0, from - column), to - column);
      column += text.length;
    } else {
      // No real character takes more units for a column than this, and a span may be megabytes long.
      for (const grapheme of graphemes(text.slice(0, (to - column) * 12))) {
        const next = column + textWidth(grapheme);
        if (column >= from && next <= to) part += grapheme;
        else part += spaces(Math.min(next, to) - Math.max(column, from));
        column = next;
        if (column >= to) break;
      }
    }
    if (part !== '') kept.push({ text: part, style });
  }
  return kept;
}

const ELLIPSIS = styled('dim', '…');

export function truncated(spans: Line, width: number): Line {
  if (widthOf(spans) <= width) return spans;
  return width < 1 ? [] : [...columns(spans, 0, width - 1), ...ELLIPSIS];
}

export function truncatedAtStart(spans: Line, width: number): Line {
  const whole = widthOf(spans);
  if (whole <= width) return spans;
  return width < 1 ? [] : [...ELLIPSIS, ...columns(spans, whole - width + 1, whole)];
}

export function padded(piece: Piece, width: number, alignment: 'left' | 'right' = 'left'): Line {
  const spans = concat(piece);
  const padding = spaces(width - widthOf(spans));
  return alignment === 'left' ? concat(spans, padding) : concat(padding, spans);
}

/** Exactly `width` columns. */
export function fitted(spans: Line, width: number): Line {
  return padded(truncated(spans, width), width);
}

export function widest(lines: Iterable<Line>): number {
  let width = 0;
  for (const spans of lines) width = Math.max(width, widthOf(spans));
  return width;
}

/** Breaks at spaces. Later lines begin with `indent` spaces. */
export function wrapped(spans: Line, width: number, indent = 0): Line[] {
  if (widthOf(spans) <= width) return [spans];
  const margin = indent < width / 2 ? indent : 0;
  const lines: Span[][] = [[]];
  let used = 0;
  for (let word of wordsOf(spans)) {
    let length = widthOf(word);
    const trailing = word[word.length - 1].text.endsWith(' ') ? 1 : 0;
    while (used + length - trailing > width) {
      if (used <= margin || length - trailing > width - margin) {
        const room = Math.max(used <= margin ? 1 : 0, width - used);
        lines[lines.length - 1].push(...columns(word, 0, room));
        word = columns(word, room, length);
        length -= room;
      }
      lines.push([...concat(spaces(margin))]);
      used = margin;
      if (length <= 0) break;
    }
    lines[lines.length - 1].push(...word);
    used += length;
  }
  return lines.map((spansOfLine) => columns(spansOfLine, 0, width));
}

export function wrappedProse(paragraphs: readonly Line[], width: number): Line[] {
  return paragraphs.flatMap((paragraph) => {
    const indent = /^ */.exec(paragraph[0]?.text ?? '')?.[0].length ?? 0;
    return wrapped(paragraph, width, indent && indent + 2);
  });
}

/** Each word with the space after it. A word may run over several spans. */
function wordsOf(spans: Line): Line[] {
  const words: Span[][] = [[]];
  for (const { text, style } of spans) {
    for (const part of text.split(/(?<= )/)) {
      words[words.length - 1].push({ text: part, style });
      if (part.endsWith(' ')) words.push([]);
    }
  }
  return words.filter((word) => word.length > 0);
}

/** The first row to show so that `row` is in sight. It moves in jumps, which costs fewer bytes than scrolling. */
export function windowStart(row: number, rowCount: number, height: number): number {
  const jump = Math.max(1, height >> 1);
  return clamp(Math.floor((row - (height >> 2)) / jump) * jump, 0, Math.max(0, rowCount - height));
}

/** Blocks of lines next to each other. */
export function sideBySide(blocks: readonly (readonly Line[])[], gap: number): Line[] {
  const widths = blocks.map(widest);
  return Array.from({ length: Math.max(...blocks.map((block) => block.length)) }, (_, row) =>
    concat(
      ...blocks.map((block, index) =>
        index === blocks.length - 1 ? block[row] : padded(block[row], widths[index] + gap),
      ),
    ),
  );
}
