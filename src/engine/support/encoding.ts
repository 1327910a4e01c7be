/** How a file's characters were saved. UTF-16 counts as UTF-8, since no flex scanner reads it. */
export type Encoding = 'utf-8' | 'windows-1252';

/** Bytes 0x80 to 0x9F in Windows-1252. Some releases of Node decode that encoding as Latin-1. */
export const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const NON_ASCII = /[^\0-\x7f]/gu;

export function isAscii(text: string): boolean {
  return text.search(NON_ASCII) < 0;
}

/** A character for each byte of the text. */
export function bytesOf(text: string, encoding: Encoding): string {
  return text.replace(NON_ASCII, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    if (encoding === 'windows-1252' && (index >= 0 || character <= '\xff'))
      return index < 0 ? character : String.fromCharCode(0x80 + index);
    return String.fromCharCode(...new TextEncoder().encode(character));
  });
}

/** The UTF-16 units of a text, in one byte each where they fit. */
export function unitsOf(text: string): Uint8Array | Uint16Array {
  if (isAscii(text)) return new TextEncoder().encode(text);
  const units = new Uint16Array(text.length);
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  return units;
}

export const LINE_FEED = 0x0a;
