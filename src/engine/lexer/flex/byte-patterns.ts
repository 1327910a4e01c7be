// Patterns over characters as patterns over their bytes in UTF-8, and back.
import {
  type CharacterSet,
  choice,
  LAST_CODE_POINT,
  literal,
  oneOf,
  type Pattern,
  sequence,
  union,
} from '../pattern.js';

/** The last code point of one, two, three and four bytes. */
const LAST_OF_LENGTH = [0x7f, 0x7ff, 0xffff, LAST_CODE_POINT];
const LEADS = [0, 0xc0, 0xe0, 0xf0];

function mapped(pattern: Pattern, change: (leaf: Pattern) => Pattern): Pattern {
  if (pattern.kind === 'repeat') return { ...pattern, body: mapped(pattern.body, change) };
  return 'parts' in pattern
    ? { ...pattern, parts: pattern.parts.map((part) => mapped(part, change)) }
    : change(pattern);
}

/** Splits a range until each of its bytes runs over a range of its own. */
function sequencesFor(low: number, high: number): Pattern[] {
  const extra = LAST_OF_LENGTH.findIndex((last) => low <= last);
  let split = high > LAST_OF_LENGTH[extra] ? LAST_OF_LENGTH[extra] : undefined;
  for (let tail = 1; tail <= extra && split === undefined; tail++) {
    const mask = (1 << (6 * tail)) - 1;
    if ((low | mask) === (high | mask)) break;
    if ((low & mask) !== 0) split = low | mask;
    else if ((high & mask) !== mask) split = (high & ~mask) - 1;
  }
  if (split !== undefined) return [...sequencesFor(low, split), ...sequencesFor(split + 1, high)];
  const byte = (code: number, index: number): number =>
    index === 0 ? LEADS[extra] | (code >> (6 * extra)) : 0x80 | ((code >> (6 * (extra - index))) & 0x3f);
  return [sequence(Array.from({ length: extra + 1 }, (_, index) => oneOf([[byte(low, index), byte(high, index)]])))];
}

export function overBytes(pattern: Pattern): Pattern {
  return mapped(pattern, (leaf) => {
    if (!('set' in leaf) || leaf.set.every(([, high]) => high < 0x80)) return leaf;
    if (leaf.kind === 'set') return choice(leaf.set.flatMap(([low, high]) => sequencesFor(low, high)));
    return { ...leaf, set: union([...leaf.set.filter(([low]) => low < 0x80), [0x80, LAST_CODE_POINT]]) };
  });
}

/** The first code point whose UTF-8 form starts with a byte, or with a later one. */
function firstWithLead(byte: number): number {
  if (byte <= 0xc2) return 0x80;
  if (byte <= 0xe0) return (byte - 0xc0) << 6;
  return byte <= 0xf0 ? (byte - 0xe0) << 12 : Math.min(LAST_CODE_POINT + 1, (byte - 0xf0) << 18);
}

function charactersBegunBy([low, high]: readonly [number, number]): CharacterSet {
  const leads: CharacterSet = high >= 0xc2 && low <= 0xf4 ? [[firstWithLead(low), firstWithLead(high + 1) - 1]] : [];
  return low < 0x80 ? [[low, Math.min(high, 0x7f)], ...leads] : leads;
}

/** Near enough for an example or a `%token` line: outside a fixed text, a byte that begins a character stands for all of it. */
export function overCharacters(pattern: Pattern): Pattern {
  if (pattern.kind === 'repeat') return { ...pattern, body: overCharacters(pattern.body) };
  if (pattern.kind === 'set') {
    const set = union(pattern.set.flatMap(charactersBegunBy));
    return set.length === 0 ? sequence([]) : oneOf(set);
  }
  if (!('parts' in pattern)) return pattern;
  const bytes = pattern.parts.map((part) =>
    part.kind === 'set' && part.set.length === 1 && part.set[0][0] === part.set[0][1] ? part.set[0][0] : -1,
  );
  const isText = pattern.kind === 'sequence' && !bytes.includes(-1) && bytes.some((byte) => byte >= 0x80);
  return isText
    ? literal(new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(bytes)))
    : { ...pattern, parts: pattern.parts.map(overCharacters) };
}
