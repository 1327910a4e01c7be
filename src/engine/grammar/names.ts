// From what a user types to symbols.

import { cached } from '../support/cache.js';
import { fail } from '../support/diagnostic.js';
import { range } from '../support/int-list.js';
import { straightened } from '../support/typography.js';
import { suggestion } from '../support/words.js';
import type { Grammar, SymbolId } from './grammar.js';

/** Every way to name a symbol: as printed, else by its identifier, else by its spelling. */
export const symbolsByName = cached((grammar: Grammar): ReadonlyMap<string, SymbolId> => {
  const found = new Map<string, SymbolId>();
  for (const key of ['spelling', 'identifier', 'name'] as const) {
    grammar.symbols.forEach((symbol, id) => {
      if (symbol[key] !== undefined) found.set(symbol[key], id);
    });
  }
  return found;
});

export function symbolNamed(grammar: Grammar, name: string): SymbolId {
  const names = symbolsByName(grammar);
  return (
    names.get(name) ??
    names.get(straightened(name)) ??
    fail(name === '' ? 'a symbol is missing' : `the grammar has no symbol ${name}${suggestion(name, names.keys())}`)
  );
}

const LONGEST_NAME = 120;

/** Splits a text into words. A symbol's name may hold spaces, and names may be run together, as in `E+T`. */
export function splitNames(grammar: Grammar, text: string): string[] {
  const names = symbolsByName(grammar);
  const longestAt = (rest: string, mustEndWord: boolean): string | undefined =>
    range(1, Math.min(rest.length, LONGEST_NAME) + 1)
      .map((length) => rest.slice(0, length))
      .findLast((name) => names.has(name) && !(mustEndWord && /\S/.test(rest[name.length] ?? '')));
  const words: string[] = [];
  for (let rest = text.trim(); rest !== ''; ) {
    const word = longestAt(rest, true) ?? rest.split(/\s/, 1)[0];
    const parts: string[] = [];
    let left = /^\d+$|^[rs]\d+$/.test(word) ? '?' : word;
    for (let part = longestAt(left, false); part && left !== '?'; part = longestAt(left, false))
      [parts[parts.length], left] = [part, left.slice(part.length)];
    words.push(...(left === '' ? parts : [word]));
    rest = rest.slice(word.length).trimStart();
  }
  return words;
}

export function symbolsNamed(grammar: Grammar, text: string): SymbolId[] {
  return splitNames(grammar, text).map((name) => symbolNamed(grammar, name));
}
