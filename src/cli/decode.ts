import { isUtf8 } from 'node:buffer';

export interface Decoded {
  readonly text: string;
  /** The encoding, where nothing in the file marks it and so it had to be guessed. */
  readonly guess?: string;
}

/** Bytes 0x80 to 0x9F in Windows-1252. Some releases of Node decode that encoding as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16(bytes: Buffer, isBigEndian: boolean): string {
  const even = bytes.subarray(0, bytes.length & ~1);
  return (isBigEndian ? Buffer.from(even).swap16() : even).toString('utf16le');
}

/** The text of a file in any encoding that editors save in, or undefined if it is not text. */
export function decode(bytes: Buffer): Decoded | undefined {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  let text: string;
  if (mark === 0xfffe || mark === 0xfeff) {
    text = utf16(bytes, mark === 0xfeff);
  } else if (bytes.includes(0)) {
    // In UTF-16 without a mark, the zero bytes are many and nearly all on one side.
    const sample = bytes.subarray(0, 4096);
    const [even, odd] = [0, 1].map((side) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length);
    if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 50) return undefined;
    text = utf16(bytes, even > odd);
  } else if (isUtf8(bytes)) {
    return { text: bytes.toString('utf8') };
  } else {
    text = bytes.toString('latin1').replace(/[\x80-\x9f]/g, (unit) => WINDOWS_1252[unit.charCodeAt(0) - 0x80]);
    const controls = text.slice(0, 4096).replace(/[\P{Cc}\s]/gu, '').length;
    return controls > Math.min(text.length, 4096) / 20 ? undefined : { text, guess: 'Windows-1252' };
  }
  return text.includes('\0') ? undefined : { text };
}
