// Python's operators, and the functions and methods that lexers use. Each gives undefined where it does not follow its arguments.

import { range } from '../support/int-list.js';
import { integerOf } from '../support/integers.js';
import {
  isKey,
  itemsOf,
  type Journal,
  type Key,
  type Native,
  Opaque,
  PythonFunction,
  PythonObject,
  type PythonValue,
  pythonTruth,
  Raised,
  textsIn,
} from './values.js';

const LARGEST = 1 << 24;

const [DIGITS, LETTERS] = ['0123456789', 'abcdefghijklmnopqrstuvwxyz'];
export const STRING_CONSTANTS: Readonly<Record<string, string>> = {
  digits: DIGITS,
  hexdigits: `${DIGITS}abcdefABCDEF`,
  ascii_lowercase: LETTERS,
  ascii_uppercase: LETTERS.toUpperCase(),
  ascii_letters: LETTERS + LETTERS.toUpperCase(),
};

export const CHANGING_METHODS =
  /^(?:append|add|extend|insert|remove|discard|pop|clear|sort|reverse|update|setdefault)$/;

function raise(exception: string): never {
  throw new Raised(`raises ${exception}`);
}

export function bounded(size: number): void {
  if (size > LARGEST) throw new Raised('makes a value without bound, and was stopped', true);
}

function areEqual(left: PythonValue, right: PythonValue): boolean | undefined {
  if (isKey(left) && isKey(right))
    return typeof left === 'boolean' || typeof right === 'boolean'
      ? left !== null && right !== null && Number(left) === Number(right)
      : left === right;
  if (left instanceof Opaque || right instanceof Opaque) return undefined;
  if (!Array.isArray(left) || !Array.isArray(right)) return left === right;
  return [...left, ...right].every(isKey)
    ? left.length === right.length && left.every((item, index) => item === right[index])
    : undefined;
}

function isMember(item: PythonValue, container: PythonValue): boolean | undefined {
  if (typeof container === 'string') return typeof item === 'string' ? container.includes(item) : undefined;
  if (!isKey(item)) return undefined;
  if (container instanceof Map) return container.has(item);
  return Array.isArray(container) && (container.includes(item) || container.every(isKey))
    ? container.includes(item)
    : undefined;
}

export function shown(value: PythonValue | undefined): string | undefined {
  return typeof value === 'string' || Number.isSafeInteger(value) ? String(value) : undefined;
}

function formatted(
  template: string,
  field: RegExp,
  values: readonly PythonValue[],
  named: ReadonlyMap<Key, PythonValue> = new Map(),
): string | undefined {
  let [next, size, isFollowed] = [0, 0, true];
  const text = template.replace(field, (found) => {
    if (/^(?:%%|\{\{|\}\})$/.test(found)) return found[0];
    const key = /^(?:%(?:\(\w+\))?[sd]|\{\w*\})$/.test(found) ? found.replace(/^%\(?|^\{|\)?[sd}]$/g, '') : undefined;
    const own =
      key === undefined ? key : shown(/^\d*$/.test(key) ? values[key ? Number(key) : next++] : named.get(key));
    isFollowed &&= own !== undefined;
    size += own?.length ?? 0;
    bounded(size);
    return own ?? '';
  });
  return isFollowed ? text : undefined;
}

type Arithmetic = (left: number, right: number) => number;

/** JavaScript's own have 32 bits. */
function bitwise(operate: Arithmetic): Arithmetic {
  return (left, right) => (left === (left | 0) && right === (right | 0) ? operate(left, right) : Number.NaN);
}

const ARITHMETIC: Readonly<Record<string, Arithmetic>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '//': (left, right) => Math.floor(left / right),
  '%': (left, right) => left - right * Math.floor(left / right),
  '**': (left, right) => left ** right,
  '|': bitwise((left, right) => left | right),
  '&': bitwise((left, right) => left & right),
  '^': bitwise((left, right) => left ^ right),
};

function compared(operator: string, left: PythonValue, right: PythonValue): boolean | undefined {
  const negated = (truth?: boolean): boolean | undefined =>
    truth === undefined ? undefined : truth !== /!| not/.test(operator);
  if (operator.startsWith('in')) return negated(isMember(left, right));
  if (/^(?:[=!]=|is)/.test(operator)) return negated(areEqual(left, right));
  if (typeof left !== typeof right || (typeof left !== 'number' && typeof left !== 'string')) return undefined;
  return left === right ? operator.endsWith('=') : left < (right as typeof left) === operator.startsWith('<');
}

export function operated(operator: string, left: PythonValue, right: PythonValue): PythonValue | undefined {
  if (/^(?:[=!]=|[<>]=?|in|is)(?: not)?$/.test(operator)) return compared(operator, left, right);
  if (typeof left === 'number' && typeof right === 'number') {
    const result = ARITHMETIC[operator]?.(left, right);
    return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result : undefined;
  }
  if (operator === '%' && typeof left === 'string')
    return formatted(
      left,
      /%(?:\(\w+\))?./gs,
      Array.isArray(right) ? right : [right],
      right instanceof Map ? right : undefined,
    );
  if (operator === '|' && left instanceof Map && right instanceof Map) return new Map([...left, ...right]);
  const areTexts = typeof left === 'string' && typeof right === 'string';
  if (!(operator === '+' && areTexts) && !(/^[+|]$/.test(operator) && Array.isArray(left) && Array.isArray(right)))
    return undefined;
  bounded((left as string).length + (right as string).length);
  return (left as string).concat(right as string);
}

/** Positions count in UTF-16 units, as those of the lexer do. */
export function elementAt(object: PythonValue, index: PythonValue): PythonValue | undefined {
  if (object instanceof Map)
    return isKey(index) ? (object.has(index) ? object.get(index) : raise('KeyError')) : undefined;
  if ((typeof object !== 'string' && !Array.isArray(object)) || typeof index !== 'number') return undefined;
  const item = object.at(index);
  return item === undefined ? raise('IndexError') : item;
}

export function sliceOf(object: PythonValue, [from, to, step = null]: readonly PythonValue[]): PythonValue | undefined {
  const isBound = (bound: PythonValue): bound is number | null => bound === null || typeof bound === 'number';
  if ((typeof object !== 'string' && !Array.isArray(object)) || !isBound(from) || !isBound(to) || step !== null)
    return undefined;
  return object.slice(from ?? 0, to ?? undefined);
}

export function dictionaryOf(pairs: readonly PythonValue[] | undefined): Map<Key, PythonValue> | undefined {
  const isPair = (pair: PythonValue): pair is [Key, PythonValue] =>
    Array.isArray(pair) && pair.length === 2 && isKey(pair[0]);
  return pairs?.every(isPair) ? new Map(pairs) : undefined;
}

const stripped = (text: string, [given]: readonly PythonValue[], sides: string): string | undefined => {
  if (given !== undefined && typeof given !== 'string') return undefined;
  const goes = (character: string): boolean => (given === undefined ? /\s/.test(character) : given.includes(character));
  let [from, to] = [0, text.length];
  while (sides.includes('l') && from < to && goes(text[from])) from++;
  while (sides.includes('r') && to > from && goes(text[to - 1])) to--;
  return text.slice(from, to);
};

function textMethod(text: string, name: string, values: readonly PythonValue[]): PythonValue | undefined {
  const [first, second] = values;
  const texts = values.length === 1 ? (typeof first === 'string' ? [first] : textsIn(first)) : undefined;
  const other = values.length === 1 && typeof first === 'string' ? first : undefined;
  switch (name) {
    case 'lower':
    case 'casefold':
      return text.toLowerCase();
    case 'upper':
      return text.toUpperCase();
    case 'strip':
    case 'lstrip':
    case 'rstrip':
      return stripped(text, values, name === 'strip' ? 'lr' : name[0]);
    case 'startswith':
    case 'endswith':
      return texts?.some((each) => (name === 'startswith' ? text.startsWith(each) : text.endsWith(each)));
    case 'split':
      return values.length === 0 ? (text.match(/\S+/g) ?? []) : other ? text.split(other) : undefined;
    case 'count':
      return other ? text.split(other).length - 1 : undefined;
    case 'find':
      return other === undefined ? undefined : text.indexOf(other);
    case 'join':
      bounded(text.length * (itemsOf(first)?.length ?? 0));
      return textsIn(first)?.join(text);
    case 'replace':
      if (values.length !== 2 || !first || typeof first !== 'string' || typeof second !== 'string') return undefined;
      bounded(text.split(first).length * second.length);
      return text.split(first).join(second);
    case 'isupper':
      return text === text.toUpperCase() && text !== text.toLowerCase();
    case 'islower':
      return text === text.toLowerCase() && text !== text.toUpperCase();
    case 'isdigit':
      return /^\p{Nd}+$/u.test(text);
    default:
      return undefined;
  }
}

function listMethod(
  list: PythonValue[],
  name: string,
  [first]: readonly PythonValue[],
  journal: Journal,
): PythonValue | undefined {
  if (name === 'copy') return [...list];
  const added = name === 'append' || name === 'add' ? [first] : name === 'extend' ? itemsOf(first) : undefined;
  bounded(list.length + (added?.length ?? 0));
  if (added) return journal.splice(list, list.length, 0, added) && null;
  if (name !== 'pop' || (first !== undefined && first !== 0)) return undefined;
  return list.length === 0 ? raise('IndexError') : journal.splice(list, first ?? list.length - 1, 1, [])[0];
}

function dictionaryMethod(
  map: Map<Key, PythonValue>,
  name: string,
  [first, otherwise = null]: readonly PythonValue[],
  journal: Journal,
): PythonValue | undefined {
  if (name === 'keys' || name === 'values') return [...map[name]()];
  if (name === 'items') return [...map];
  if (name === 'copy') return new Map(map);
  if (name === 'get' && isKey(first)) return map.has(first) ? map.get(first) : otherwise;
  if (name !== 'update' || !(first instanceof Map)) return undefined;
  for (const [key, value] of [...first]) journal.set(map, key, value);
  return null;
}

export function methodResult(
  self: PythonValue,
  name: string,
  values: readonly PythonValue[],
  keywords: ReadonlyMap<string, PythonValue>,
  journal: Journal,
): PythonValue | undefined {
  if (typeof self === 'string' && name === 'format') return formatted(self, /\{\{|\}\}|\{[^{}]*\}/g, values, keywords);
  if (keywords.size > 0) return undefined;
  if (typeof self === 'string') return textMethod(self, name, values);
  if (Array.isArray(self)) return listMethod(self, name, values, journal);
  return self instanceof Map ? dictionaryMethod(self, name, values, journal) : undefined;
}

function numberFrom(value: PythonValue | undefined, shape: RegExp): number | undefined {
  if (typeof value !== 'string') return typeof value === 'number' && Number.isInteger(value) ? value : undefined;
  if (/(?![\0-~])[\p{Nd}\s\x85]|\d_\d|^\W*(?:inf|nan)/iu.test(value)) return undefined;
  const number = shape.test(value.trim()) ? Number(value) : raise('ValueError');
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
}

const PREFIXES: Readonly<Record<number, RegExp>> = { 2: /(?<=^[-+]?)0b/i, 8: /(?<=^[-+]?)0o/i, 16: /(?<=^[-+]?)0x/i };

function numberInBase(text: PythonValue, base: PythonValue): number | undefined {
  if (typeof text !== 'string' || typeof base !== 'number' || /(?![\0-~])[\p{Nd}\s\x85]|_/u.test(text))
    return undefined;
  const bare = text.trim();
  // Base 0 reads the text as a literal of Python.
  const radix = base || ([2, 8, 16].find((each) => PREFIXES[each].test(bare)) ?? 10);
  const digits = PREFIXES[radix] ? bare.replace(PREFIXES[radix], '') : bare;
  const isMalformed = /^[-+]?0[box][-+]/i.test(bare) || (base === 0 && /^[-+]?0+[1-9]/.test(bare));
  const number = Number((isMalformed ? undefined : integerOf(digits, radix)) ?? raise('ValueError'));
  return Number.isSafeInteger(number) ? number : undefined;
}

const onNumbers =
  (compute: (...numbers: number[]) => number, least: number): Native =>
  (values) =>
    values.length >= least && values.length < 100 && values.every((value) => typeof value === 'number')
      ? compute(...values)
      : undefined;

const copy: Native = ([items = []]) => itemsOf(items);
const distinct: Native = ([items = []]) => textsIn(items) && [...new Set(textsIn(items))];

/** What this file has not set, another may have. */
const attributeNamed: Native = ([object, name]) => {
  if (!(object instanceof PythonObject) || typeof name !== 'string') return undefined;
  const found = object.member(name);
  if (found instanceof PythonFunction && found.decorators.includes('property')) return undefined;
  return found === undefined ? new Opaque(`${name} is not set in this file`) : found;
};

export const PYTHON_FUNCTIONS: Readonly<Record<string, Native>> = {
  len: ([value]) => (typeof value === 'string' || Array.isArray(value) ? value.length : itemsOf(value)?.length),
  list: copy,
  tuple: copy,
  set: distinct,
  frozenset: distinct,
  dict: ([pairs = []]) => (pairs instanceof Map ? new Map(pairs) : dictionaryOf(itemsOf(pairs))),
  sorted: (values) => (values.length === 1 ? textsIn(values[0])?.sort() : undefined),
  str: ([value]) => shown(value),
  int: (values) => (values.length === 1 ? numberFrom(values[0], /^[-+]?\d+$/) : numberInBase(values[0], values[1])),
  abs: onNumbers(Math.abs, 1),
  min: onNumbers(Math.min, 2),
  max: onNumbers(Math.max, 2),
  float: ([value]) => numberFrom(value, /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i),
  range: (values) =>
    values.length === 1 && typeof values[0] === 'number' && values[0] < LARGEST
      ? range(0, Math.max(0, values[0]))
      : undefined,
  zip: (values) => {
    const [left, right] = values.map(itemsOf);
    return values.length === 2
      ? right && left?.slice(0, right.length).map((item, index) => [item, right[index]])
      : undefined;
  },
  enumerate: (values) => (values.length === 1 ? itemsOf(values[0])?.map((item, index) => [index, item]) : undefined),
  reversed: ([items]) => itemsOf(items)?.reverse(),
  bool: ([value = null]) => pythonTruth(value),
  ord: ([text]) => (typeof text === 'string' && [...text].length === 1 ? text.codePointAt(0) : undefined),
  chr: ([code]) =>
    Number.isInteger(code) && Number(code) >>> 0 < 0x110000 ? String.fromCodePoint(Number(code)) : undefined,
  getattr: attributeNamed,
  hasattr: (values) => {
    const found = attributeNamed(values);
    return found === undefined || found instanceof Opaque ? found : true;
  },
  print: () => null,
  're.escape': ([text]) =>
    typeof text === 'string' ? text.replace(/[()[\]{}?*+\-|^$\\.&~# \t-\r]/g, '\\$&') : undefined,
};
