import { FNV_OFFSET, FNV_PRIME } from './hash.js';

/** A stretch of an array of bytes or of UTF-16 units. */
export interface Stretch {
  readonly buffer: { readonly units: Uint8Array | Uint16Array };
  readonly textStart: number;
  readonly textEnd: number;
}

const LONGEST_TEXT = 64;
const MOST_TEXTS = 50_000;

/** Remembers a value for short texts, without making strings of them. It may forget. */
export class TextMap<Value> {
  private readonly entries = new Map<number, { readonly units: ArrayLike<number>; readonly value: Value }>();

  get(text: Stretch): Value | undefined {
    const { buffer, textStart, textEnd } = text;
    const entry = textEnd - textStart > LONGEST_TEXT ? undefined : this.entries.get(hashOf(text));
    if (entry?.units.length !== textEnd - textStart) return undefined;
    for (let at = textStart; at < textEnd; at++) if (buffer.units[at] !== entry.units[at - textStart]) return undefined;
    return entry.value;
  }

  set(text: Stretch, value: Value): void {
    const { buffer, textStart, textEnd } = text;
    if (textEnd - textStart > LONGEST_TEXT || this.entries.size >= MOST_TEXTS) return;
    const units: number[] = [];
    for (let at = textStart; at < textEnd; at++) units.push(buffer.units[at]);
    this.entries.set(hashOf(text), { units, value });
  }
}

/** FNV-1a, cut to the integers that V8 holds unboxed. */
function hashOf({ buffer: { units }, textStart, textEnd }: Stretch): number {
  let hash = FNV_OFFSET | 0;
  for (let at = textStart; at < textEnd; at++) hash = Math.imul(hash ^ units[at], FNV_PRIME);
  return hash >> 2;
}
