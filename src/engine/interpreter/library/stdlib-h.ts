// stdlib.h and assert.h, and the conversions between numbers and strings of C++.
import { digitsAt } from '../../support/integers.js';
import { converterTo, isNumeric, type Numeric, smallest } from '../arithmetic.js';
import { Halt } from '../running/machine.js';
import { asNumber, asPointer, Callable, Pointer, truthOf, type Value } from '../running/values.js';
import type { IntegerType } from '../syntax.js';
import { DOUBLE, INT, LONG, pointerTo, SIZE, STRING, UNKNOWN_TYPE } from '../types.js';
import { type Builtin, type Builtins, type Call, writesFirst } from './builtin.js';
import { BLOCK_OVERHEAD, newBlock, read } from './string-h.js';

export const ERANGE = 34;

export interface Prefix<Parsed> {
  readonly value: Parsed;
  /** 0 if the text begins with no number. */
  readonly length: number;
}

export function integerPrefix(text: string, givenBase: number): Prefix<bigint> {
  const [lead, sign, hex] = /^[ \t-\r]*([-+]?)(0[xX](?=[\da-fA-F]))?/.exec(text) as RegExpExecArray;
  const isHex = hex !== undefined && (givenBase === 0 || givenBase === 16);
  const start = lead.length - (hex && !isHex ? 2 : 0);
  const base = isHex ? 16 : givenBase || (text[start] === '0' ? 8 : 10);
  const { value, end } = digitsAt(text, start, base);
  return { value: sign === '-' ? -value : value, length: end > start ? end : 0 };
}

/** Undefined for the forms that JavaScript does not read: hexadecimal, infinite and not a number. */
export function floatPrefix(text: string): Prefix<number> | undefined {
  if (/^[ \t-\r]*[-+]?(?:0x|inf|nan)/i.test(text)) return undefined;
  const written = /^[ \t-\r]*[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/.exec(text)?.[0] ?? '';
  return { value: Number(written), length: written.length };
}

function setEnd({ machine }: Call, start: Value, end: Value | undefined, length: number): void {
  const [from, target] = [asPointer(start), asPointer(end)];
  if (from && target) machine.store(target.block, target.offset, new Pointer(from.block, from.offset + length));
}

function clamped(value: bigint, isSigned: boolean, call: Call): Numeric {
  const [low, high] = isSigned ? [-(2n ** 63n), 2n ** 63n - 1n] : [1n - 2n ** 64n, 2n ** 64n - 1n];
  if (value >= low && value <= high) return smallest(isSigned ? value : BigInt.asUintN(64, value));
  call.machine.store(call.errno, 0, ERANGE);
  return value < low && isSigned ? low : high;
}

function toInteger(type: IntegerType, takesBase: boolean): Builtin {
  const convert = converterTo(type);
  return {
    type,
    writes: (index) => index === 1,
    setsErrno: true,
    run([start, end, base], call) {
      const [text, radix] = [read(call, start), takesBase ? asNumber(base) : 10];
      if (text === undefined || radix === undefined || radix < 0 || radix > 36) return undefined;
      const isShort = radix === 10 && /^\d{1,9}$/.test(text);
      const { value, length } = isShort ? { value: Number(text), length: text.length } : integerPrefix(text, radix);
      setEnd(call, start, end, length);
      return typeof value === 'number' ? value : convert(clamped(value, type.isSigned, call));
    },
  };
}

const toFloat: Builtin = {
  type: DOUBLE,
  writes: (index) => index === 1,
  setsErrno: true,
  run([start, end], call) {
    const text = read(call, start);
    const number = text === undefined ? undefined : floatPrefix(text);
    if (!number) return undefined;
    const isTiny = Math.abs(number.value) < 2.3e-308 && /^[^eE]*[1-9]/.test((text as string).slice(0, number.length));
    if (isTiny || !Number.isFinite(number.value)) call.machine.store(call.errno, 0, ERANGE);
    setEnd(call, start, end, number.length);
    return number.value;
  },
};

/** `std::stoi` and its kin, which throw where `strtol` sets errno. */
function checkedInteger(type: IntegerType): Builtin {
  return {
    type,
    hasEffect: true,
    writes: (index) => index === 1,
    run([given, position = 0, base = 10], call) {
      const text = read(call, given);
      if (text === undefined || typeof base !== 'number' || position !== 0) return undefined;
      const { value, length } = integerPrefix(text, base);
      if (length === 0 || BigInt.asIntN(type.bits, value) !== value)
        throw new Halt('throws an exception on this number', 'exception');
      return smallest(value);
    },
  };
}

const ending = (name: string): Builtin => ({
  type: UNKNOWN_TYPE,
  hasEffect: true,
  run() {
    throw new Halt(`calls ${name}()`);
  },
});

const extreme = (sign: number): Builtin => ({
  type: UNKNOWN_TYPE,
  run: ([left, right]) =>
    isNumeric(left) && isNumeric(right) ? (left < right === sign < 0 ? left : right) : undefined,
});

const absolute: Builtin = { type: LONG, run: ([value]) => (typeof value === 'number' ? Math.abs(value) : undefined) };
const MEMORY = pointerTo(UNKNOWN_TYPE);

function binarySearch([key, base, count, , compare]: readonly Value[], { machine }: Call): Value | undefined {
  const table = asPointer(base);
  if (!table || typeof count !== 'number' || !(compare instanceof Callable)) return undefined;
  for (let [low, high] = [0, count]; low < high; machine.spend(1)) {
    const middle = Math.floor((low + high) / 2);
    const entry = new Pointer(table.block, table.offset + middle);
    const order = compare.call([key, entry]);
    if (typeof order !== 'number') return undefined;
    if (order === 0) return entry;
    [low, high] = order < 0 ? [low, middle] : [middle + 1, high];
  }
  return 0;
}

export const STDLIB_H: Builtins = {
  atoi: toInteger(INT, false),
  atol: toInteger(LONG, false),
  atoll: toInteger(LONG, false),
  strtol: toInteger(LONG, true),
  strtoll: toInteger(LONG, true),
  strtoimax: toInteger(LONG, true),
  strtoul: toInteger(SIZE, true),
  strtoull: toInteger(SIZE, true),
  strtoumax: toInteger(SIZE, true),
  atof: toFloat,
  strtod: toFloat,
  abs: absolute,
  labs: absolute,
  llabs: absolute,
  malloc: { type: MEMORY, allocates: true, run: (_, call) => new Pointer(newBlock(call, 'uninitialised')) },
  calloc: { type: MEMORY, allocates: true, run: (_, call) => new Pointer(newBlock(call, 'zero')) },
  // Allocated memory has no end here, so it never needs to move.
  realloc: {
    type: MEMORY,
    run([old], call) {
      if (old !== 0 && !(old instanceof Pointer && old.block.size < Infinity)) return old;
      const block = newBlock(call, 'uninitialised');
      if (old !== 0) block.cells = [...old.block.cells];
      return new Pointer(block);
    },
  },
  free: {
    type: UNKNOWN_TYPE,
    writes: writesFirst,
    run([old], { machine }) {
      if (old instanceof Pointer) machine.allocate(-old.block.cells.length - BLOCK_OVERHEAD);
      return 0;
    },
  },
  bsearch: { type: MEMORY, run: binarySearch },
  exit: ending('exit'),
  _exit: ending('_exit'),
  abort: ending('abort'),
  longjmp: ending('longjmp'),
  siglongjmp: ending('siglongjmp'),
  assert: {
    type: UNKNOWN_TYPE,
    hasEffect: true,
    run([condition = 1]) {
      if (truthOf(condition) === false) throw new Halt('fails an assert()');
      return 0;
    },
  },
};

export const CPP_FUNCTIONS: Builtins = {
  stoi: checkedInteger(INT),
  stol: checkedInteger(LONG),
  stoll: checkedInteger(LONG),
  to_string: { type: STRING, run: ([value]) => (Number.isInteger(value) ? String(value) : undefined) },
  move: { type: UNKNOWN_TYPE, run: (values) => (values.length === 1 ? values[0] : undefined) },
  min: extreme(-1),
  max: extreme(1),
};
