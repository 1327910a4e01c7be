// stdio.h: formats on strings. Output goes nowhere.
import { converterTo, isNumeric, smallest } from '../arithmetic.js';
import { asPointer, type Value } from '../running/values.js';
import type { Type } from '../syntax.js';
import { elementType, INT, integer } from '../types.js';
import { type Builtin, type Builtins, type Call, writesFirst } from './builtin.js';
import { floatPrefix, integerPrefix, type Prefix } from './stdlib-h.js';
import { read, write } from './string-h.js';

const BASES: Readonly<Record<string, number>> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16 };
const SCAN_DIRECTIVE = /%(\*?)(\d*)[hlLjzt]*(\[\^?\]?[^\]]*\]|.)|\s+|./gs;

/** What one conversion reads from the start of a text. Undefined if it is not followed. */
function converted(conversion: string, text: string, hasWidth: boolean): Prefix<Value> | undefined {
  if (conversion in BASES) {
    const { value, length } = integerPrefix(text, BASES[conversion]);
    return BigInt.asIntN(64, value) === value ? { value: smallest(value), length } : undefined;
  }
  if (/^[efg]$/i.test(conversion)) return floatPrefix(text);
  let length = 0;
  if (conversion === 'c') length = hasWidth ? text.length : Math.min(1, text.length);
  else if (conversion === 's') length = text.search(/\s|$/);
  else if (conversion.length > 1) while (length < text.length && isInSet(conversion, text[length])) length++;
  else return undefined;
  return { value: text.slice(0, length) + (conversion === 'c' ? '' : '\0'), length };
}

function isInSet(set: string, character: string): boolean {
  const isNegated = set[1] === '^';
  const ranges = set.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gs);
  return [...ranges].some(([, low, high = low]) => character >= low && character <= high) !== isNegated;
}

function assign(call: Call, target: Value | undefined, type: Type | undefined, value: Value): void {
  const pointer = asPointer(target);
  if (typeof value === 'string') write(call, target, value);
  else if (pointer && type && isNumeric(value))
    call.machine.store(pointer.block, pointer.offset, converterTo(elementType(type))(value));
}

const skipsSpace = (written: string, conversion = 'c'): boolean => /^\s/.test(written) || /^[^c[n]/.test(conversion);
const widthOf = (digits: string): number => (digits ? Number(digits) : Infinity);

function scan(values: readonly Value[], call: Call): Value | undefined {
  const [text, format] = [read(call, values[0]), read(call, values[1])];
  if (text === undefined || format === undefined) return undefined;
  let [at, next, count] = [0, 2, 0];
  for (const [written, skips, width, conversion] of format.matchAll(SCAN_DIRECTIVE)) {
    const isSpace = /^\s/.test(written);
    at = skipsSpace(written, conversion) ? at + text.slice(at).search(/\S|$/) : at;
    if (isSpace) continue;
    if (conversion === 'n') {
      assign(call, values[next], call.types[next++], at);
      continue;
    }
    if (at === text.length) return count || -1;
    if (conversion === undefined || conversion === '%') {
      if (text[at++] !== written[0]) break;
      continue;
    }
    const found = converted(conversion, text.slice(at, at + widthOf(width)), width !== '');
    if (!found) return undefined;
    if (found.length === 0) break;
    at += found.length;
    if (skips) continue;
    assign(call, values[next], call.types[next++], found.value);
    count++;
  }
  return count;
}

function formatted(call: Call, [format, ...values]: readonly Value[]): string | undefined {
  let isKnown = true;
  const text = read(call, format)?.replace(/%([hlzj]*)(.)/gs, (_, length: string, conversion: string) => {
    if (conversion === '%') return '%';
    const value = values.shift();
    const type = integer(/[lzj]/.test(length) ? 64 : 32, conversion === 'd' || conversion === 'i');
    let piece = conversion === 's' ? read(call, value) : undefined;
    if (conversion === 'c' && typeof value === 'number') piece = String.fromCharCode(value & 0xff);
    if (/[diuox]/.test(conversion) && isNumeric(value))
      piece = converterTo(type)(value).toString(BASES[conversion] || 10);
    isKnown &&= piece !== undefined;
    return piece ?? '';
  });
  return isKnown ? text : undefined;
}

const print = (isBounded: boolean): Builtin => ({
  type: INT,
  writes: writesFirst,
  run([target, ...rest], call) {
    const room = isBounded ? rest.shift() : Infinity;
    const text = formatted(call, rest);
    if (text === undefined || typeof room !== 'number') return undefined;
    if (room > 0) write(call, target, `${text.slice(0, room - 1)}\0`);
    return text.length;
  },
});

const OUTPUT: Builtin = { type: INT };

export const STDIO_H: Builtins = {
  sscanf: { type: INT, writes: (index) => index >= 2, run: scan },
  sprintf: print(false),
  snprintf: print(true),
  ...Object.fromEntries(
    'printf fprintf puts fputs putc fputc putchar fwrite fflush perror strerror ferror clearerr'
      .split(' ')
      .map((name) => [name, OUTPUT]),
  ),
};
