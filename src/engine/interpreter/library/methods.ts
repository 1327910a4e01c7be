// The methods of strings and containers, in C++ and in JavaScript.
import { isNumeric } from '../arithmetic.js';
import type { Machine } from '../running/machine.js';
import { joinedText } from '../running/operators.js';
import {
  asNumber,
  Block,
  Dictionary,
  Pointer,
  pointerToText,
  Sequence,
  Struct,
  textOf,
  UNDEFINED_RESULT,
  type Value,
} from '../running/values.js';
import type { Type } from '../syntax.js';
import { CHAR_POINTER, elementType, INT, pointerTo, SIZE, STRING, UNKNOWN_TYPE } from '../types.js';

export const NPOS = 2n ** 64n - 1n;

export interface MethodCall {
  readonly machine: Machine;
  readonly values: readonly Value[];
  /** Converts a value to the type of the elements. */
  readonly convert: (value: Value) => Value;
  /** Puts another object in the place of this one. */
  readonly replace: (value: Value) => Value;
}

/** Undefined if the arguments are not known well enough. */
export type Method<Self> = (self: Self, call: MethodCall) => Value | undefined;
export type Methods<Self> = ReadonlyMap<string, Method<Self>>;

export function methods<Self>(table: Readonly<Record<string, Method<Self>>>): Methods<Self> {
  return new Map(
    Object.entries(table).flatMap(([names, method]) => names.split(' ').map((name) => [name, method] as const)),
  );
}

const wordSet = (text: string): ReadonlySet<string> => new Set(text.split(' '));

/** The methods that leave their object as it is. */
export const READERS = wordSet(
  'size length empty c_str data at substr find rfind find_first_of find_first_not_of find_last_of find_last_not_of compare starts_with ends_with count contains begin end element reserve top back front trim toUpperCase toLowerCase slice substring charAt charCodeAt indexOf includes startsWith endsWith match replace split test equals equalsIgnoreCase isEmpty toString peek peekFirst peekLast getFirst getLast lastElement get getOrDefault containsKey lastIndexOf intValue matches replaceAll',
);
/** The methods that give an element which can be assigned to. They return its address. */
export const ACCESSORS = wordSet('top back front at');
/** The methods that change a string and give that same string. */
export const RETURNING_SELF = wordSet('append assign insert erase delete deleteCharAt reverse appendCodePoint');
/** The methods that show an object from another file to be a container. */
export const SEQUENCE_WRITERS = wordSet(
  'push push_back emplace emplace_back push_front pop pop_back pop_front clear append',
);

export function methodType(name: string, self: Type): Type {
  if (/^(?:size|length|count|r?find(?:_\w+)?)$/.test(name) && (self.kind !== 'map' || name !== 'find'))
    return self.kind === 'unknown' && name === 'find' ? UNKNOWN_TYPE : SIZE;
  if (name === 'c_str' || name === 'data') return CHAR_POINTER;
  if (name === 'substr') return STRING;
  if (name === 'compare' || name === 'empty') return INT;
  if (name === 'element') return pointerTo(self.kind === 'map' ? UNKNOWN_TYPE : elementType(self));
  return ACCESSORS.has(name) ? elementType(self) : UNKNOWN_TYPE;
}

/** The text that the arguments of a string's constructor, or of `append`, stand for. */
export function textFrom([first = '', second, third]: readonly Value[]): string | undefined {
  if (typeof first === 'number') {
    if (second === undefined) return String.fromCharCode(first & 0xff);
    return typeof second === 'number' && first >= 0 && first < 1 << 20
      ? String.fromCharCode(second & 0xff).repeat(first)
      : undefined;
  }
  if (second === undefined) return textOf(first);
  if (first instanceof Pointer && second instanceof Pointer && first.block === second.block)
    return textOf(first, Infinity, second.offset - first.offset);
  if (typeof second !== 'number') return undefined;
  return typeof first === 'string'
    ? first.slice(second, second + (asNumber(third) ?? Infinity))
    : textOf(first, second, second);
}

const characterAt = (text: string, index: Value | undefined): Value | undefined =>
  typeof index === 'number' && index >= 0 && index < text.length ? pointerToText(text[index]) : undefined;

const finder =
  (find: (text: string, other: string, from: number | undefined) => number): Method<string> =>
  (text, { values: [wanted, from], machine }) => {
    const other = textFrom([wanted]);
    if (other === undefined || (from !== undefined && !isNumeric(from))) return undefined;
    machine.spend(text.length);
    const found = find(text, other, asNumber(from));
    return found < 0 ? NPOS : found;
  };

export const withText =
  (use: (text: string, other: string) => Value): Method<string> =>
  (text, { values }) => {
    const other = values.length === 1 ? textFrom(values) : undefined;
    return other === undefined ? undefined : use(text, other);
  };

const firstOf = (isMember: boolean): Method<string> =>
  finder((text, set, from = 0) => [...text].findIndex((each, at) => at >= from && set.includes(each) === isMember));
const lastOf = (isMember: boolean): Method<string> =>
  finder((text, set, from = Infinity) =>
    [...text].findLastIndex((each, at) => at <= from && set.includes(each) === isMember),
  );

const CPP_STRING = methods<string>({
  'size length': (text) => text.length,
  empty: (text) => Number(text === ''),
  'c_str data': (text, { machine }) => {
    machine.spend(text.length);
    return pointerToText(text);
  },
  'at element': (text, { values }) => characterAt(text, values[0]),
  front: (text) => characterAt(text, 0),
  back: (text) => characterAt(text, text.length - 1),
  substr: (text, { values: [from = 0, length] }) =>
    typeof from === 'number' && from <= text.length && isNumeric(length ?? 0)
      ? textFrom([text, from, length])
      : undefined,
  find: finder((text, other, from) => text.indexOf(other, from)),
  rfind: finder((text, other, from) => text.lastIndexOf(other, from)),
  find_first_of: firstOf(true),
  find_first_not_of: firstOf(false),
  find_last_of: lastOf(true),
  find_last_not_of: lastOf(false),
  compare: withText((text, other) => (text === other ? 0 : text < other ? -1 : 1)),
  starts_with: withText((text, other) => Number(text.startsWith(other))),
  ends_with: withText((text, other) => Number(text.endsWith(other))),
  reserve: () => 0,
  clear: (_, { replace }) => replace(''),
  pop_back: (text, { replace }) => replace(text.slice(0, -1)),
  'append push_back': (text, { values, replace }) => {
    const tail = textFrom(values);
    return tail === undefined ? undefined : replace(joinedText(text, tail));
  },
  assign: (_, { values, replace }) => {
    const text = textFrom(values);
    return text === undefined ? undefined : replace(text);
  },
  erase: (text, { values: [from = 0, length = Infinity], replace }) =>
    typeof from === 'number' && isNumeric(length)
      ? replace(text.slice(0, from) + text.slice(from + Number(length)))
      : undefined,
});

export const withNumbers =
  (use: (text: string, ...numbers: number[]) => Value): Method<string> =>
  (text, { values }) =>
    values.every((value) => typeof value === 'number') ? use(text, ...(values as number[])) : undefined;

export const JAVASCRIPT_STRING = methods<string>({
  trim: (text) => text.trim(),
  toUpperCase: (text) => text.toUpperCase(),
  toLowerCase: (text) => text.toLowerCase(),
  slice: withNumbers((text, from, to) => text.slice(from, to)),
  substring: withNumbers((text, from, to) => text.substring(from, to)),
  substr: withNumbers((text, from, length) =>
    text.slice(from).slice(0, length === undefined ? undefined : Math.max(0, length)),
  ),
  charAt: withNumbers((text, at) => text.charAt(at)),
  charCodeAt: withNumbers((text, at) => text.charCodeAt(at)),
  indexOf: withText((text, other) => text.indexOf(other)),
  includes: withText((text, other) => Number(text.includes(other))),
  startsWith: withText((text, other) => Number(text.startsWith(other))),
  endsWith: withText((text, other) => Number(text.endsWith(other))),
});

export function append(machine: Machine, sequence: Sequence, value: Value): void {
  machine.spend(1);
  machine.store(sequence.block, sequence.end, value);
  machine.set(sequence, 'end', sequence.end + 1);
}

export function removed(machine: Machine, sequence: Sequence, isFront: boolean): Value {
  const { first, end, block } = sequence;
  if (first === end) return UNDEFINED_RESULT;
  if (isFront) machine.set(sequence, 'first', first + 1);
  else machine.set(sequence, 'end', end - 1);
  return block.cells[isFront ? first : end - 1] ?? UNDEFINED_RESULT;
}

export function elementOf({ first, end, block }: Sequence, index: Value | undefined): Pointer | undefined {
  return typeof index === 'number' && index >= 0 && first + index < end ? new Pointer(block, first + index) : undefined;
}

const endOf =
  (isFront: boolean): Method<Sequence> =>
  (sequence) => {
    sequence.popsFront = isFront;
    return elementOf(sequence, isFront ? 0 : sequence.end - sequence.first - 1);
  };

export const SEQUENCE = methods<Sequence>({
  'size length': ({ first, end }) => end - first,
  empty: ({ first, end }) => Number(first === end),
  'top back': endOf(false),
  front: endOf(true),
  'at element': (sequence, { values }) => elementOf(sequence, values[0]),
  'push push_back emplace emplace_back': (sequence, { machine, values, convert }) => {
    if (values.length !== 1) return undefined;
    append(machine, sequence, convert(values[0]));
    return sequence.end - sequence.first;
  },
  'push_front unshift': ({ block, first, end }, { machine, values, convert, replace }) => {
    const longer = new Sequence({ ...block.origin, born: machine.epoch });
    for (const value of [convert(values[0] ?? 0), ...block.cells.slice(first, end)])
      append(machine, longer, value ?? 0);
    return replace(longer);
  },
  pop: (sequence, { machine }) => removed(machine, sequence, sequence.popsFront),
  pop_back: (sequence, { machine }) => removed(machine, sequence, false),
  'pop_front shift': (sequence, { machine }) => removed(machine, sequence, true),
  clear: ({ block }, { machine, replace }) => {
    machine.allocate(-block.cells.length);
    return replace(new Sequence({ ...block.origin, born: machine.epoch }));
  },
  reserve: () => 0,
});

function slotOf(dictionary: Dictionary, given: Value | undefined): Block | undefined {
  const key = isNumeric(given) ? given : textOf(given);
  if (key === undefined) return undefined;
  // An empty slot means nothing, so making one needs no undoing.
  if (!dictionary.slots.has(key)) dictionary.slots.set(key, new Block(dictionary.origin, 1));
  return dictionary.slots.get(key);
}

export const isTaken = (dictionary: Dictionary, given: Value | undefined): boolean | undefined => {
  const key = isNumeric(given) ? given : textOf(given);
  return key === undefined ? undefined : dictionary.slots.get(key)?.cells[0] instanceof Struct;
};

/** The cell of the value under a key. It is added if it is not there. */
export function entryOf(
  machine: Machine,
  dictionary: Dictionary,
  key: Value | undefined,
  value?: Value,
): Block | undefined {
  const slot = slotOf(dictionary, key);
  if (!slot) return undefined;
  if (!(slot.cells[0] instanceof Struct)) {
    const pair = new Struct({ ...dictionary.origin, fill: 'zero', born: machine.epoch });
    pair.field('first').cells = [isNumeric(key) ? key : textOf(key)];
    pair.field('second').cells = [value];
    machine.spend(PAIR_COST);
    machine.allocate(PAIR_COST);
    machine.store(slot, 0, pair);
    machine.set(dictionary, 'size', dictionary.size + 1);
  }
  return (slot.cells[0] as Struct).field('second');
}

const PAIR_COST = 100;

export const DICTIONARY = methods<Dictionary>({
  size: ({ size }) => size,
  empty: ({ size }) => Number(size === 0),
  end: () => 0,
  'count contains': (dictionary, { values }) => {
    const isThere = isTaken(dictionary, values[0]);
    return isThere === undefined ? undefined : Number(isThere);
  },
  find: (dictionary, { values }) => {
    const isThere = isTaken(dictionary, values[0]);
    return isThere ? new Pointer(slotOf(dictionary, values[0]) as Block) : isThere === false ? 0 : undefined;
  },
  at: (dictionary, { machine, values }) =>
    isTaken(dictionary, values[0]) ? new Pointer(entryOf(machine, dictionary, values[0]) as Block) : undefined,
  'insert emplace': (dictionary, { machine, values, convert }) =>
    entryOf(machine, dictionary, values[0], convert(values[1] ?? 0)) && UNDEFINED_RESULT,
  erase: (dictionary, { machine, values }) => {
    const isThere = isTaken(dictionary, values[0]);
    if (!isThere) return isThere === false ? 0 : undefined;
    machine.store(slotOf(dictionary, values[0]) as Block, 0, 0);
    machine.set(dictionary, 'size', dictionary.size - 1);
    return 1;
  },
  clear: ({ origin }, { machine, replace }) => replace(new Dictionary({ ...origin, born: machine.epoch })),
});

/** Only what a loop over a range needs. */
const ARRAY = methods<Pointer>({
  size: ({ block }) => (block.size < Infinity ? block.size : undefined),
  element: ({ block }, { values: [index] }) => (typeof index === 'number' ? new Pointer(block, index) : undefined),
});

/** Undefined where the method is not followed. */
export function callMethod(self: Value, name: string, call: MethodCall, isJavaScript: boolean): Value | undefined {
  if (typeof self === 'string') return (isJavaScript ? JAVASCRIPT_STRING : CPP_STRING).get(name)?.(self, call);
  if (self instanceof Dictionary) return DICTIONARY.get(name)?.(self, call);
  if (self instanceof Pointer) return ARRAY.get(name)?.(self, call);
  if (!(self instanceof Sequence)) return undefined;
  const method = SEQUENCE.get(name);
  // What was taken for a container of unknown type may turn out to be a string.
  const text = method || isJavaScript ? undefined : textOf(self);
  return text === undefined ? method?.(self, call) : CPP_STRING.get(name)?.(text, call);
}
