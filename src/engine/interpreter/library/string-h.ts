// string.h and ctype.h, in the C locale.
import { copyOf } from '../running/memory.js';
import {
  asNumber,
  asPointer,
  Block,
  byteAt,
  Pointer,
  pointerToText,
  Struct,
  textOf,
  type Value,
} from '../running/values.js';
import type { Type } from '../syntax.js';
import { CHAR_POINTER, elementType, INT, pointerTo, SIZE, sizeOf, UNKNOWN_TYPE } from '../types.js';
import { type Builtin, type Builtins, type Call, writesFirst } from './builtin.js';

/** What an allocation costs beyond its cells. */
export const BLOCK_OVERHEAD = 16;

const lowered = (byte: number): number => (byte >= 65 && byte <= 90 ? byte + 32 : byte);
const loweredText = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** A text that is paid for by its length. */
export function read({ machine }: Call, value: Value | undefined, most?: number): string | undefined {
  const text = textOf(value, most);
  machine.spend(text?.length ?? 0);
  return text;
}

export function write(
  { machine }: Call,
  target: Value | undefined,
  text: string | undefined,
  skipped = 0,
): Value | undefined {
  const pointer = asPointer(target);
  if (!pointer || text === undefined) return undefined;
  machine.spend(text.length);
  for (let index = 0; index < text.length; index++)
    machine.store(pointer.block, pointer.offset + skipped + index, (text.charCodeAt(index) << 24) >> 24);
  return pointer;
}

const moved = (value: Value, count: number): Value | undefined => {
  const pointer = asPointer(value);
  return count < 0 ? 0 : pointer && new Pointer(pointer.block, pointer.offset + count);
};

function comparison(ignoresCase: boolean, stopsAtZero = true): Builtin {
  return {
    type: INT,
    run(values, { machine }) {
      const [left, right] = [asPointer(values[0]), asPointer(values[1])];
      const most = values.length > 2 ? asNumber(values[2]) : Infinity;
      if (!left || !right || most === undefined) return undefined;
      for (let index = 0; index < most; index++) {
        const a = byteAt(left.block, left.offset + index);
        const b = byteAt(right.block, right.offset + index);
        if (a === undefined || b === undefined) return undefined;
        const difference = ignoresCase ? lowered(a) - lowered(b) : a - b;
        if (difference !== 0 || (a === 0 && stopsAtZero)) return difference;
        machine.spend(1);
      }
      return 0;
    },
  };
}

/** A function of a string, and a string or a character. */
function search(type: Type, find: (text: string, other: string) => number): Builtin {
  return {
    type,
    run([first, second], call) {
      const [text, other] = [
        read(call, first),
        typeof second === 'number' ? String.fromCharCode(second & 0xff) : read(call, second),
      ];
      if (text === undefined || other === undefined) return undefined;
      return type === SIZE ? find(text, other) : moved(first, find(text, other));
    },
  };
}

function span(text: string, set: string, isWithin: boolean): number {
  let length = 0;
  while (length < text.length && set.includes(text[length]) === isWithin) length++;
  return length;
}

const limitOf = (values: readonly Value[], index: number): number | undefined =>
  values.length > index ? asNumber(values[index]) : Infinity;

const concatenation: Builtin = {
  type: CHAR_POINTER,
  writes: writesFirst,
  run(values, call) {
    const most = limitOf(values, 2);
    const [head, tail] = [read(call, values[0]), most === undefined ? undefined : read(call, values[1], most)];
    return head === undefined || tail === undefined ? undefined : write(call, values[0], `${tail}\0`, head.length);
  },
};

const duplication: Builtin = {
  type: CHAR_POINTER,
  allocates: true,
  run(values, call) {
    const most = limitOf(values, 1);
    const text = most === undefined ? undefined : read(call, values[0], most);
    if (text === undefined) return undefined;
    call.machine.allocate(text.length + 1 + BLOCK_OVERHEAD);
    return pointerToText(text, { name: 'a copied string', fill: 'unknown', born: call.machine.epoch });
  },
};

/** The number of elements in a count of bytes. */
function elementCount(bytes: Value | undefined, ...pointers: readonly Type[]): number | undefined {
  const element = pointers.map(elementType).find(({ kind }) => kind !== 'unknown');
  const count = (asNumber(bytes) ?? Number.NaN) / ((element && sizeOf(element)) ?? 1);
  return Number.isInteger(count) ? count : undefined;
}

const memoryCopy: Builtin = {
  type: pointerTo(UNKNOWN_TYPE),
  writes: writesFirst,
  run([target, source, bytes], { machine, types }) {
    const [to, from, count] = [asPointer(target), asPointer(source), elementCount(bytes, types[0], types[1])];
    if (!to || !from || count === undefined) return undefined;
    machine.spend(count);
    const cells = Array.from(
      { length: count },
      (_, index) => from.block.cells[from.offset + index] ?? byteAt(from.block, from.offset + index),
    );
    if (cells.includes(undefined)) return undefined;
    for (const [index, cell] of cells.entries())
      machine.store(to.block, to.offset + index, copyOf(machine, cell as Value));
    return to;
  },
};

function setMemory([target, byte, bytes]: readonly Value[], { machine, types }: Call): Value | undefined {
  const [to, count] = [asPointer(target), elementCount(bytes, types[0])];
  const element = elementType(types[0]);
  if (!to || count === undefined || typeof byte !== 'number' || target instanceof Struct) return undefined;
  if (byte === 0 && to.offset === 0 && (count >= to.block.size || element.kind === 'struct') && !to.block.writer) {
    if (count < to.block.cells.length) return undefined;
    machine.refill(to.block, 'zero');
    return to;
  }
  if (element.kind !== 'integer' || (byte !== 0 && element.bits > 8)) return undefined;
  machine.spend(count);
  for (let index = 0; index < count; index++) machine.store(to.block, to.offset + index, (byte << 24) >> 24);
  return to;
}

function nextPiece([given, separators]: readonly Value[], call: Call): Value | undefined {
  const { machine, rest } = call;
  const start = given === 0 ? (rest.cells[0] ?? 0) : given;
  if (start === 0) return 0;
  const [text, set] = [read(call, start), read(call, separators)];
  machine.store(rest, 0, call.unknown);
  if (text === undefined || set === undefined) return undefined;
  const from = span(text, set, true);
  const to = from + span(text.slice(from), set, false);
  if (to < text.length) write(call, start, '\0', to);
  machine.store(rest, 0, to < text.length ? moved(start, to + 1) : 0);
  return from < to ? moved(start, from) : 0;
}

/** glibc gives a bit of its own for each class, so only the truth of the result is portable. */
const characterClass = (pattern: RegExp): Builtin => ({
  type: INT,
  run: ([code]) =>
    typeof code === 'number' ? Number(code >= 0 && code < 128 && pattern.test(String.fromCharCode(code))) : undefined,
});

const caseChange = (low: number, shift: number): Builtin => ({
  type: INT,
  run([code]) {
    if (typeof code !== 'number') return undefined;
    // glibc gives a negative char back as an unsigned one.
    return code >= low && code < low + 26 ? code + shift : code < -1 ? code & 0xff : code;
  },
});

export const STRING_H: Builtins = {
  strlen: { type: SIZE, run: ([text], call) => read(call, text)?.length },
  strnlen: {
    type: SIZE,
    run: ([text, most], call) => (typeof most === 'number' ? read(call, text, most)?.length : undefined),
  },
  strcmp: comparison(false),
  strncmp: comparison(false),
  strcasecmp: comparison(true),
  strncasecmp: comparison(true),
  memcmp: comparison(false, false),
  strchr: search(CHAR_POINTER, (text, other) => `${text}\0`.indexOf(other)),
  strrchr: search(CHAR_POINTER, (text, other) => `${text}\0`.lastIndexOf(other)),
  strstr: search(CHAR_POINTER, (text, other) => text.indexOf(other)),
  strcasestr: search(CHAR_POINTER, (text, other) => loweredText(text).indexOf(loweredText(other))),
  strpbrk: search(CHAR_POINTER, (text, set) => (span(text, set, false) < text.length ? span(text, set, false) : -1)),
  strspn: search(SIZE, (text, set) => span(text, set, true)),
  strcspn: search(SIZE, (text, set) => span(text, set, false)),
  memchr: {
    type: CHAR_POINTER,
    run([start, byte, count], { machine }) {
      const text = typeof count === 'number' ? textOf(start, count, count) : undefined;
      machine.spend(text?.length ?? 0);
      return text === undefined || typeof byte !== 'number'
        ? undefined
        : moved(start, text.indexOf(String.fromCharCode(byte & 0xff)));
    },
  },
  strcpy: {
    type: CHAR_POINTER,
    writes: writesFirst,
    run: ([target, source], call) => write(call, target, read(call, source)?.concat('\0')),
  },
  strncpy: {
    type: CHAR_POINTER,
    writes: writesFirst,
    run([target, source, count], call) {
      if (typeof count !== 'number') return undefined;
      call.machine.spend(count >> 4);
      return write(call, target, read(call, source, count)?.padEnd(count, '\0'));
    },
  },
  strcat: concatenation,
  strncat: concatenation,
  strdup: duplication,
  strndup: duplication,
  strtok: { type: CHAR_POINTER, writes: writesFirst, hasEffect: true, run: nextPiece },
  memcpy: memoryCopy,
  memmove: memoryCopy,
  memset: { type: pointerTo(UNKNOWN_TYPE), writes: writesFirst, run: setMemory },
  isalnum: characterClass(/[a-z\d]/i),
  isalpha: characterClass(/[a-z]/i),
  isascii: characterClass(/./s),
  isblank: characterClass(/[ \t]/),
  iscntrl: characterClass(/[^ -~]/),
  isdigit: characterClass(/\d/),
  isgraph: characterClass(/[!-~]/),
  islower: characterClass(/[a-z]/),
  isprint: characterClass(/[ -~]/),
  ispunct: characterClass(/[!-/:-@[-`{-~]/),
  isspace: characterClass(/[ \t-\r]/),
  isupper: characterClass(/[A-Z]/),
  isxdigit: characterClass(/[\da-f]/i),
  tolower: caseChange(65, 32),
  toupper: caseChange(97, -32),
};

export function newBlock({ machine }: Call, fill: 'zero' | 'uninitialised'): Block {
  machine.allocate(BLOCK_OVERHEAD);
  machine.spend(BLOCK_OVERHEAD);
  return new Block({ name: 'allocated memory', fill, born: machine.epoch });
}
