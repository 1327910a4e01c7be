// The words of a user's command.

import { fail } from './diagnostic.js';
import { listed, suggestion } from './words.js';

export function wholeNumber(text: string, what: string, low: number, high: number): number {
  const number = /^\d[\d,]*$/.test(text) ? Number(text.replaceAll(',', '')) : Number.NaN;
  return number >= low && number <= high
    ? number
    : fail(`${what} is a number from ${low} to ${high}${text === '' ? '' : `, not ${text}`}`);
}

export function oneOf<Word extends string>(text: string, what: string, words: readonly Word[]): Word {
  return (
    words.find((word) => word === text) ??
    fail(`${what} is ${listed(words, 'or')}${text === '' ? '' : `, not ${text}${suggestion(text, words)}`}`)
  );
}

/** The first word of a text, and the rest. */
export function splitWord(text: string): [string, string] {
  const [, word, rest] = /^\s*(\S*)\s*(.*)$/s.exec(text) as RegExpExecArray;
  return [word, rest];
}
