/** A value with more digits than this is past any that a machine's integer holds, and is worked out no further. */
const MOST_DIGITS = 200;

/** The value of a sign and some digits, or undefined if the text is not just that. */
export function integerOf(text: string, radix: number): bigint | undefined {
  const digits = Array.from(text.replace(/^[-+]?(?:0+(?=.))?/, ''), (digit) => Number.parseInt(digit, radix));
  if (digits.length === 0 || digits.some(Number.isNaN)) return undefined;
  const size = digits.slice(0, MOST_DIGITS).reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
  return text.startsWith('-') ? -size : size;
}
