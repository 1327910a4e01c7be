// What a program computes with. A cell holds a whole value, so pointers count elements, not bytes.
import { isNumeric, type Numeric } from '../arithmetic.js';
import type { FunctionDefinition, StructType } from '../syntax.js';

/** A value that the file does not determine. */
export class Unknown {
  /** Why, as a clause: `is_type() is not in this file`. */
  readonly cause: string;
  /** The token that it probably is, as for `wrap(PLUS)`. */
  readonly likely?: number;
  /** What is known of anything computed from it. */
  readonly derived: Unknown;

  constructor(cause: string, likely?: number, derived?: Unknown) {
    this.cause = cause;
    this.likely = likely;
    this.derived = derived ?? (likely === undefined ? this : new Unknown(cause));
  }

  /** It is one particular value, so that what a test has found out about it holds at the next. */
  get isParticular(): boolean {
    return this.derived !== this;
  }

  particular(): Unknown {
    return new Unknown(this.cause, this.likely, this.derived);
  }
}

/** Whether a particular unknown value is a given number. */
export class Equality extends Unknown {
  readonly subject: Unknown;
  readonly number: number;
  readonly isNegated: boolean;

  constructor(subject: Unknown, number: number, isNegated: boolean) {
    super(subject.cause, undefined, subject.derived);
    this.subject = subject;
    this.number = number;
    this.isNegated = isNegated;
  }
}

export const UNDEFINED_RESULT = new Unknown('C leaves the result undefined');
export const NOT_FOLLOWED = new Unknown('the operation is not followed');

/** What a cell holds before it is first written. */
export type Fill = 'zero' | 'uninitialised' | 'unknown' | 'outside';

/** How a piece of memory came to be. Its parts are made when they are first used, and share this. */
export interface Origin {
  readonly name: string;
  readonly fill: Fill;
  /** The call of the scanner during which it was made. Changes to newer memory need no undoing. */
  readonly born: number;
}

export class Block {
  cells: (Value | undefined)[] | Int8Array = [];
  origin: Origin;
  readonly size: number;
  /** The last attempt that noted the old value of cell 0. */
  notedIn = -1;
  /** A first value that another file may have changed. */
  presumed?: { readonly value: Value | undefined; readonly cause: string };
  /** Takes over all writes. */
  writer?: (index: number, value: Value) => void;
  /** The struct from another file whose elements these are, and which is itself element 0. */
  owner?: Struct;

  constructor(origin: Origin, size = Infinity) {
    this.origin = origin;
    this.size = size;
  }
}

export class Pointer {
  readonly block: Block;
  readonly offset: number;

  constructor(block: Block, offset = 0) {
    this.block = block;
    this.offset = offset;
  }
}

/** Without a type, it is an object from another file or a pointer to one, and has whatever fields are asked for. */
export class Struct {
  readonly fields = new Map<string, Block>();
  readonly origin: Origin;
  readonly type?: StructType;
  private ownElements?: Block;
  private ownUnknown?: Unknown;

  constructor(origin: Origin, type?: StructType) {
    this.origin = origin;
    this.type = type;
  }

  field(name: string): Block {
    let block = this.fields.get(name);
    if (!block) {
      block = new Block({ ...this.origin, name }, 1);
      this.fields.set(name, block);
    }
    return block;
  }

  /** What it is as a number. */
  get unknown(): Unknown {
    this.ownUnknown ??= outsideName(this.origin.name);
    return this.ownUnknown;
  }

  get elements(): Block {
    this.ownElements ??= Object.assign(new Block(this.origin), { owner: this });
    return this.ownElements;
  }
}

/** A vector, stack, list or queue. Its elements are the cells from `first` up to `end`. */
export class Sequence {
  readonly block: Block;
  first = 0;
  end = 0;
  /** `pop` takes from the end that was last looked at, which tells a queue from a stack of unknown type. */
  popsFront = false;

  constructor(origin: Origin) {
    this.block = new Block(origin);
  }
}

/** A map or a set. Each slot holds a struct of `first` and `second`, or 0 where the key is absent. */
export class Dictionary {
  readonly slots = new Map<string | Numeric, Block>();
  readonly origin: Origin;
  size = 0;

  constructor(origin: Origin) {
    this.origin = origin;
  }
}

/** Something that a program can only pass on and compare. */
export class Handle<Content = unknown> {
  readonly content: Content;

  constructor(content: Content) {
    this.content = content;
  }
}

export class Callable {
  readonly definition: FunctionDefinition;
  readonly call: (values: readonly Value[]) => Value;

  constructor(definition: FunctionDefinition, call: (values: readonly Value[]) => Value) {
    this.definition = definition;
    this.call = call;
  }
}

export type Value = Numeric | string | Pointer | Unknown | Struct | Sequence | Dictionary | Handle | Callable;

export function outsideName(name: string): Unknown {
  return new Unknown(`${name} is set outside this file`);
}

/** The result of an operation that some of these values do not allow. */
export function unknownFrom(first?: Value, second?: Value, third?: Value): Unknown {
  if (first instanceof Unknown) return first.derived;
  if (first instanceof Struct && !first.type) return first.unknown;
  return second === undefined && third === undefined ? NOT_FOLLOWED : unknownFrom(second, third);
}

export function isUnknown(value: Value): boolean {
  return value instanceof Unknown || (value instanceof Struct && !value.type && value.origin.fill !== 'zero');
}

/** Undefined where it cannot be told. */
export function truthOf(value: Value): boolean | undefined {
  if (typeof value === 'number') return value !== 0;
  return isUnknown(value) ? undefined : true;
}

const LITERAL: Origin = { name: 'a string', fill: 'unknown', born: 0 };

/** A C string with the given bytes. */
export function pointerToText(text: string, origin = LITERAL): Pointer {
  const block = new Block(origin, text.length + 1);
  const cells = new Array<Value>(text.length + 1).fill(0);
  for (let index = 0; index < text.length; index++) cells[index] = (text.charCodeAt(index) << 24) >> 24;
  block.cells = cells;
  return new Pointer(block);
}

/** Undefined for a null pointer, and for an unknown one. */
export function asPointer(value: Value | undefined): Pointer | undefined {
  if (value instanceof Pointer) return value;
  if (typeof value === 'string') return pointerToText(value);
  return value instanceof Struct && !value.type ? new Pointer(value.elements) : undefined;
}

/** From 0 to 255, or undefined if the cell holds no known character. */
export function byteAt({ cells, origin, size }: Block, index: number): number | undefined {
  const cell = cells[index];
  if (typeof cell === 'number') return cell & 0xff;
  return cell === undefined && origin.fill === 'zero' && index >= 0 && index < size ? 0 : undefined;
}

/** The bytes of a C string or a C++ string, a character for each. `length` reads so many, zeros too. */
export function textOf(value: Value | undefined, most = Infinity, length?: number): string | undefined {
  if (typeof value === 'string') return value.slice(0, length ?? most);
  if (value instanceof Sequence) return textOf(new Pointer(value.block, value.first), most, value.end - value.first);
  const pointer = asPointer(value);
  if (!pointer) return undefined;
  const { block, offset } = pointer;
  let text = '';
  for (let index = 0; index < (length ?? most); index++) {
    const byte = index > block.cells.length ? undefined : byteAt(block, offset + index);
    if (byte === undefined) return undefined;
    if (byte === 0 && length === undefined) break;
    text += String.fromCharCode(byte);
  }
  return text;
}

export function areSame(left: unknown, right: unknown): boolean {
  if (left instanceof Pointer && right instanceof Pointer)
    return left.block === right.block && left.offset === right.offset;
  return left === right || (left instanceof Unknown && right instanceof Unknown);
}

export function asNumber(value: Value | undefined): number | undefined {
  return isNumeric(value) ? Number(value) : undefined;
}
