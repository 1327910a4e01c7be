/** A value of more bits than this overflows any integer, and is worked out no further. */
const MOST_BITS = 80n;

/** The value of the digits that begin at an offset, and where they end. */
export function digitsAt(text: string, start: number, radix: number): { value: bigint; end: number } {
  let [value, end] = [0n, start];
  for (; Number.parseInt(text[end] ?? '', 36) < radix; end++)
    if (value >> MOST_BITS === 0n) value = value * BigInt(radix) + BigInt(Number.parseInt(text[end], 36));
  return { value, end };
}

/** The value of a sign and some digits, or undefined if the text is not just that. */
export function integerOf(text: string, radix: number): bigint | undefined {
  if (!Number.isInteger(radix) || radix < 2 || radix > 36) return undefined;
  const start = /^[-+]/.test(text) ? 1 : 0;
  const { value, end } = digitsAt(text, start, radix);
  if (end === start || end < text.length) return undefined;
  return text.startsWith('-') ? -value : value;
}
