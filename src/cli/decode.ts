import { isUtf8 } from 'node:buffer';
import { type Encoding, WINDOWS_1252 } from '../engine/support/encoding.js';

/** How much of a file tells its encoding. */
const SAMPLE_LENGTH = 4096;
/** Text has no greater share of control characters than this. */
const MOST_CONTROLS = 1 / 20;
/** In UTF-16 many of the high bytes are zero, and hardly any of the low ones. */
const [LEAST_HIGH_ZEROS, MOST_LOW_ZEROS] = [1 / 4, 1 / 50];

export interface Decoded {
  readonly text: string;
  readonly encoding?: Encoding;
  /** What had to be guessed, and the first character that it bears on. */
  readonly doubt?: { readonly message: string; readonly character: RegExp };
}

function utf16(bytes: Buffer, isBigEndian: boolean): string {
  const even = bytes.subarray(0, bytes.length & ~1);
  return (isBigEndian ? Buffer.from(even).swap16() : even).toString('utf16le');
}

/** Bytes that are not UTF-8 as a whole: either nearly so, or in a code page. */
function guessed(bytes: Buffer): Decoded | undefined {
  const nearly = bytes.toString('utf8');
  const sample = nearly.replace(/[\0-\x7f]+/g, '').slice(0, SAMPLE_LENGTH);
  const invalidCount = sample.split('\ufffd').length - 1;
  if (2 * invalidCount <= sample.length)
    return {
      text: nearly,
      doubt: { message: 'this byte is not UTF-8, though the rest of the file is', character: /\ufffd/ },
    };
  const text = bytes.toString('latin1').replace(/[\x80-\x9f]/g, (unit) => WINDOWS_1252[unit.charCodeAt(0) - 0x80]);
  const controls = text.slice(0, SAMPLE_LENGTH).replace(/[\P{Cc}\s]/gu, '').length;
  const message = 'read as Windows-1252, since it is not UTF-8; save it as UTF-8 if that is wrong';
  return controls > Math.min(text.length, SAMPLE_LENGTH) * MOST_CONTROLS
    ? undefined
    : { text, encoding: 'windows-1252', doubt: { message, character: /[^\0-\x7f]/ } };
}

/** The text of a file in any encoding that editors save in, or undefined if it is not text. */
export function decode(bytes: Buffer): Decoded | undefined {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  let text: string;
  if (mark === 0xfffe || mark === 0xfeff) {
    text = utf16(bytes, mark === 0xfeff);
  } else if (bytes.includes(0)) {
    // In UTF-16 without a mark, the zero bytes are many and nearly all on one side.
    const sample = bytes.subarray(0, SAMPLE_LENGTH);
    const [even, odd] = [0, 1].map((side) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length);
    if (Math.max(even, odd) < sample.length * LEAST_HIGH_ZEROS || Math.min(even, odd) > sample.length * MOST_LOW_ZEROS)
      return undefined;
    text = utf16(bytes, even > odd);
  } else {
    return isUtf8(bytes) ? { text: bytes.toString('utf8') } : guessed(bytes);
  }
  return text.includes('\0') ? undefined : { text };
}
