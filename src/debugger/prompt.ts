// Editing the text of a prompt. No key costs more than a copy of the text.
import { graphemes } from '../render/text/line.js';
import type { Prompt } from './state.js';

/** The offset of the line's first character, and of its end. */
export function lineAround({ text, cursor }: Pick<Prompt, 'text' | 'cursor'>): [number, number] {
  const end = text.indexOf('\n', cursor);
  return [cursor === 0 ? 0 : text.lastIndexOf('\n', cursor - 1) + 1, end < 0 ? text.length : end];
}

/** No character that a reader sees as one takes more units than this. */
const LONGEST_GRAPHEME = 32;

function stepBack({ text, cursor }: Prompt): number {
  return cursor - (graphemes(text.slice(Math.max(0, cursor - LONGEST_GRAPHEME), cursor)).at(-1)?.length ?? 0);
}

export function stepForward({ text, cursor }: Prompt): number {
  return cursor + (graphemes(text.slice(cursor, cursor + LONGEST_GRAPHEME))[0]?.length ?? 0);
}

function sameColumn(prompt: Prompt, direction: 1 | -1): number {
  const [start, end] = lineAround(prompt);
  const other = direction > 0 ? end + 1 : start - 1;
  if (other < 0 || other > prompt.text.length) return prompt.cursor;
  const [otherStart, otherEnd] = lineAround({ text: prompt.text, cursor: other });
  const cursor = Math.min(otherEnd, otherStart + prompt.cursor - start);
  return /[\udc00-\udfff]/.test(prompt.text[cursor] ?? '') ? cursor - 1 : cursor;
}

function wordStart({ text, cursor }: Prompt): number {
  let at = text.slice(0, cursor).trimEnd().length;
  while (at > 0 && /\S/.test(text[at - 1])) at--;
  return at;
}

export function replaced(prompt: Prompt, from: number, to: number, text = ''): Prompt {
  return { ...prompt, text: prompt.text.slice(0, from) + text + prompt.text.slice(to), cursor: from + text.length };
}

/** The text that a key stands for in a prompt, if it stands for any. */
export function textOfKey({ isMultiline }: Prompt, key: string | undefined): string | undefined {
  if (key === 'Space') return ' ';
  if (isMultiline && (key === 'Enter' || key === 'Tab')) return key === 'Tab' ? '\t' : '\n';
  return key !== undefined && [...key].length === 1 ? key : undefined;
}

/** Undefined for a key that is not for editing. */
export function edited(prompt: Prompt, key: string): Prompt | undefined {
  const { cursor } = prompt;
  const text = textOfKey(prompt, key);
  if (text !== undefined) return replaced(prompt, cursor, cursor, text);
  switch (key) {
    case 'Left':
      return { ...prompt, cursor: stepBack(prompt) };
    case 'Right':
      return { ...prompt, cursor: stepForward(prompt) };
    case 'Home':
    case 'Ctrl-A':
      return { ...prompt, cursor: lineAround(prompt)[0] };
    case 'End':
    case 'Ctrl-E':
      return { ...prompt, cursor: lineAround(prompt)[1] };
    case 'Up':
    case 'Down':
      return prompt.isMultiline ? { ...prompt, cursor: sameColumn(prompt, key === 'Up' ? -1 : 1) } : undefined;
    case 'Backspace':
      return replaced(prompt, stepBack(prompt), cursor);
    case 'Delete':
      return replaced(prompt, cursor, stepForward(prompt));
    case 'Ctrl-U':
      return replaced(prompt, ...lineAround(prompt));
    case 'Ctrl-W':
      return replaced(prompt, wordStart(prompt), cursor);
    default:
      return undefined;
  }
}
