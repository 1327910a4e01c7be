// The part of Java's library that scanners use. A StringBuilder is held as a string, and null is 0.

import { integerOf } from '../../support/integers.js';
import { isNumeric, smallest } from '../arithmetic.js';
import { Halt } from '../running/machine.js';
import { joinedText } from '../running/operators.js';
import { Dictionary, NOT_FOLLOWED, Sequence, type Value } from '../running/values.js';
import { INT, LONG } from '../types.js';
import type { Builtin } from './builtin.js';
import {
  DICTIONARY,
  elementOf,
  entryOf,
  isTaken,
  JAVASCRIPT_STRING,
  type Method,
  type MethodCall,
  methods,
  removed,
  SEQUENCE,
  withNumbers,
  withText,
} from './methods.js';

function raise(exception: string): never {
  throw new Halt(`throws ${exception}`, 'exception');
}

const within = (text: string, ...offsets: number[]): string =>
  offsets.every((offset, index) => offset >= (offsets[index - 1] ?? 0) && offset <= text.length)
    ? text
    : raise('StringIndexOutOfBoundsException');

const STRING = methods<string>({
  length: (text) => text.length,
  isEmpty: (text) => Number(text === ''),
  toString: (text: string) => text,
  equals: withText((text, other) => Number(text === other)),
  equalsIgnoreCase: withText((text, other) => Number(text.toLowerCase() === other.toLowerCase())),
  contains: withText((text, other) => Number(text.includes(other))),
  lastIndexOf: withText((text, other) => text.lastIndexOf(other)),
  charAt: withNumbers((text, at) => within(text, at, at + 1).charCodeAt(at)),
  substring: withNumbers((text, from, to = text.length) => within(text, from, to).slice(from, to)),
  append: (text, { values: [tail], replace }) => {
    const added = typeof tail === 'number' ? String.fromCharCode(tail) : tail;
    return typeof added === 'string' ? replace(joinedText(text, added)) : undefined;
  },
  setLength: (text, { values: [length], replace }) =>
    typeof length === 'number' && length <= text.length ? replace(text.slice(0, length)) : undefined,
});

const cellAt = (sequence: Sequence, index: Value | undefined): Value | undefined => {
  const pointer = elementOf(sequence, index);
  return pointer?.block.cells[pointer.offset];
};

/** `popsFront` tells a queue or a deque, whose top is its front, from a stack. */
const atEnd =
  (end: 'front' | 'back' | 'top', takes: boolean, mayBeEmpty: boolean): Method<Sequence> =>
  (sequence, { machine }) => {
    const isFront = end === 'top' ? sequence.popsFront : end === 'front';
    const size = sequence.end - sequence.first;
    if (size === 0) return mayBeEmpty && sequence.popsFront ? 0 : raise('an exception, since the container is empty');
    return takes ? removed(machine, sequence, isFront) : cellAt(sequence, isFront ? 0 : size - 1);
  };

const as =
  (name: string): Method<Sequence> =>
  (sequence, call) =>
    SEQUENCE.get(name)?.(sequence, call);

function addFirst(sequence: Sequence, call: MethodCall): Value | undefined {
  const replace = (longer: Value): Value => call.replace(Object.assign(longer, { popsFront: true }));
  return as('push_front')(sequence, { ...call, replace });
}

const LIST = methods<Sequence>({
  size: as('size'),
  'isEmpty empty': as('empty'),
  'add addLast addElement offer offerLast': as('push_back'),
  'addFirst offerFirst': addFirst,
  push: (sequence, call) => (sequence.popsFront ? addFirst : as('push_back'))(sequence, call),
  pop: atEnd('top', true, false),
  peek: atEnd('top', false, true),
  'poll pollFirst': atEnd('front', true, true),
  removeFirst: atEnd('front', true, false),
  removeLast: atEnd('back', true, false),
  remove: (sequence, call) => (call.values.length === 0 ? atEnd('front', true, false)(sequence, call) : undefined),
  'getFirst firstElement': atEnd('front', false, false),
  'getLast lastElement': atEnd('back', false, false),
  get: (sequence, { values: [index] }) => cellAt(sequence, index),
  clear: (sequence, { machine }) => {
    machine.set(sequence, 'end', sequence.first);
    return 0;
  },
});

const MAP = methods<Dictionary>({
  size: ({ size }) => size,
  isEmpty: ({ size }) => Number(size === 0),
  'containsKey contains': (map, call) => DICTIONARY.get('count')?.(map, call),
  'get getOrDefault': (map, { machine, values: [key, otherwise = 0] }) => {
    const isThere = isTaken(map, key);
    return isThere ? entryOf(machine, map, key)?.cells[0] : isThere === false ? otherwise : undefined;
  },
  'put add': (map, { machine, values: [key, value = 1] }) => {
    const cell = entryOf(machine, map, key);
    if (cell) machine.store(cell, 0, value);
    return cell && NOT_FOLLOWED;
  },
  clear: (map, call) => DICTIONARY.get('clear')?.(map, call),
});

/** Undefined where the method is not followed. */
export function callJavaMethod(self: Value, name: string, call: MethodCall): Value | undefined {
  if (typeof self === 'string') return (STRING.get(name) ?? JAVASCRIPT_STRING.get(name))?.(self, call);
  if (self instanceof Sequence) return LIST.get(name)?.(self, call);
  if (self instanceof Dictionary) return MAP.get(name)?.(self, call);
  return isNumeric(self) && name === 'intValue' ? self : undefined;
}

const parser = (bits: number): Builtin => ({
  type: bits === 32 ? INT : LONG,
  hasEffect: true,
  run: ([text, radix = 10]) => {
    if (typeof text !== 'string') return typeof text === 'number' ? text : undefined;
    // Java takes the digits of other scripts too.
    if (typeof radix !== 'number' || /(?![\0-~])\p{Nd}|[Ａ-ｚ]/u.test(text)) return undefined;
    const value = integerOf(text, radix);
    return value !== undefined && BigInt.asIntN(bits, value) === value
      ? smallest(value)
      : raise('NumberFormatException');
  },
});

export const JAVA_FUNCTIONS: ReadonlyMap<string, Builtin> = new Map([
  ['Integer.parseInt', parser(32)],
  ['Integer.valueOf', parser(32)],
  ['Long.parseLong', parser(64)],
  ['Long.valueOf', parser(64)],
]);
