const NAMED: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export const ESCAPE = /\\(?:[0-7]{1,3}|x[0-9a-fA-F]{1,2}|u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}|.)/gsu;

/** Replaces C's escapes by the characters they stand for. An unknown escape stands for its letter. */
export function unescaped(text: string): string {
  return text.replace(ESCAPE, (sequence) => {
    const body = sequence.slice(1);
    if (/^[0-7]/.test(body)) return String.fromCodePoint(Number.parseInt(body, 8));
    if (/^[xuU]./.test(body)) return String.fromCodePoint(Number.parseInt(body.slice(1), 16));
    return NAMED[body] ?? body;
  });
}

/** Writes a text between quotes, with C's escapes where they are needed. */
export function quoted(text: string, quote: string): string {
  const body = Array.from(text, (character) => {
    const letter = Object.keys(NAMED).find((key) => NAMED[key] === character);
    if (letter) return `\\${letter}`;
    if (character === quote || character === '\\') return `\\${character}`;
    const code = character.charCodeAt(0);
    return code < 32 || code === 127 ? `\\${code.toString(8).padStart(3, '0')}` : character;
  });
  return quote + body.join('') + quote;
}

/** One UTF-16 unit, as JSON and JavaScript escape it. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
