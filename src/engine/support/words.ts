import { distance } from 'fastest-levenshtein';

/** Digits in groups of three, whatever the locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** Past `most` entries, the rest are counted. */
export function atMost<Entry>(entries: readonly Entry[], most: number): readonly (Entry | string)[] {
  return entries.length > most ? [...entries.slice(0, most - 1), `${entries.length - most + 1} more`] : entries;
}

/** `a, b or c`. */
export function listed(entries: readonly string[], conjunction: 'and' | 'or', most = Infinity): string {
  const shown = atMost(entries, most);
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function shortened(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** The candidate that `word` is most likely a misspelling of. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const letters = (text: string): string => [...text].sort().join('');
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = word.length < 5 ? 2 : 3;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const edits = distance(typed, known);
    const isSwap = edits === 2 && letters(typed) === letters(known);
    const apart = isSwap || (edits > 1 && typed.length > 2 && known.startsWith(typed)) ? 1 : edits;
    if (apart < bestDistance) {
      best = candidate;
      bestDistance = apart;
    }
  }
  return best;
}

/** `; did you mean X?`, or nothing. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const found = nearest(word, candidates);
  return found === undefined ? '' : `; did you mean ${found}?`;
}
