// Expressions that name a cell.
import { converterTo, isNumeric } from '../arithmetic.js';
import { elementOf, entryOf } from '../library/methods.js';
import { type Expression, isLvalue, type Type } from '../syntax.js';
import { elementType, fieldType } from '../types.js';
import type { Compiled, Context } from './context.js';
import type { Site } from './machine.js';
import { firstValue, type Use } from './memory.js';
import {
  asPointer,
  Block,
  Dictionary,
  Pointer,
  Sequence,
  Struct,
  UNDEFINED_RESULT,
  Unknown,
  unknownFrom,
  type Value,
} from './values.js';

export interface Location {
  readonly type: Type;
  /** Gives the block, and leaves the index in the machine. */
  readonly locate: () => Block;
  /** Reads the cell that was located. */
  readonly read: (block: Block, index: number) => Value;
}

/** A cell that stands in for a value with no place of its own. What is written to it is lost. */
function temporary({ machine }: Context, value: Value): Block {
  const block = new Block({ name: 'a value', fill: 'unknown', born: Infinity }, 1);
  block.cells = [value];
  machine.index = 0;
  return block;
}

export function isWritten(context: Context, expression: Expression, isElement = false): boolean {
  const keys = isElement ? context.exposure.writtenThrough : context.exposure.written;
  if (expression.form === 'index') return isWritten(context, expression.object, true);
  return expression.form === 'name'
    ? keys.has(expression.variable)
    : expression.form === 'member' && keys.has(expression.name);
}

/** `isBase`: a field or an element of the cell's value is wanted. */
export function locationOf(context: Context, expression: Expression, isBase = false): Location {
  const { machine, dialect } = context;
  const [type, locate] = locator(context, expression);
  const site: Site = { kind: 'premise', place: expression.place };
  const key = expression.form === 'name' ? expression.variable : expression.form === 'member' ? expression.name : '';
  const setting = context.exposure.firstValues.get(key);
  const use: Use = { type, site, dialect, isBase, isWritten: isWritten(context, expression), setting };
  const read = (block: Block, index: number): Value => block.cells[index] ?? firstValue(machine, block, index, use);
  if (expression.form !== 'index' || type.kind !== 'integer' || type.bits !== 8) return { type, locate, read };
  // The same bytes are read through pointers to signed and to unsigned characters.
  const convert = converterTo(type);
  return {
    type,
    locate,
    read: (block, index) => {
      const value = read(block, index);
      return typeof value === 'number' ? convert(value) : value;
    },
  };
}

export function loadOf(context: Context, expression: Expression, isBase = false): Compiled {
  if (!isLvalue(expression) || !context.slice.performed.has(expression)) return context.expression(expression);
  const { machine } = context;
  const { type, locate, read } = locationOf(context, expression, isBase);
  if (expression.form !== 'name') {
    const run = (): Value => read(locate(), machine.index);
    return { type, run: (expression.form === 'index' && plainElementLoad(context, expression, read, run)) || run };
  }
  const slot = context.slotOf(expression.variable);
  return { type, run: () => slot.block.cells[0] ?? read(slot.block, 0) };
}

/** `array[i]` and `*p` are most of what scanners compute, and need no closures of their own for their parts. */
function plainElementLoad(
  context: Context,
  { object, index }: Expression<'index'>,
  read: Location['read'],
  otherwise: () => Value,
): (() => Value) | undefined {
  if (object.form !== 'name' || (index.form !== 'name' && index.form !== 'number')) return undefined;
  const array = context.slotOf(object.variable);
  const subscript = index.form === 'name' ? context.slotOf(index.variable) : undefined;
  const fixed = index.form === 'number' ? index.value : 0;
  return () => {
    const pointer = array.block.cells[0];
    const key = subscript ? subscript.block.cells[0] : fixed;
    return pointer instanceof Pointer && typeof key === 'number'
      ? read(pointer.block, pointer.offset + key)
      : otherwise();
  };
}

function locator(context: Context, expression: Expression): [type: Type, locate: () => Block] {
  const { machine } = context;
  if (expression.form === 'member') return memberLocator(context, expression);
  if (expression.form === 'index') return elementLocator(context, expression);
  if (expression.form !== 'name') {
    const { type, run, address } = context.expression(expression);
    return [
      type,
      () => {
        const value = (address ?? run)();
        if (!address || !(value instanceof Pointer)) return temporary(context, value);
        machine.index = value.offset;
        return value.block;
      },
    ];
  }
  const slot = context.slotOf(expression.variable);
  return [
    expression.variable.type,
    () => {
      machine.index = 0;
      return slot.block;
    },
  ];
}

function memberLocator(context: Context, { object, name, place }: Expression<'member'>): [Type, () => Block] {
  const { machine, dialect } = context;
  const base = loadOf(context, object, true);
  const use: Use = { type: elementType(base.type), site: { kind: 'premise', place }, dialect, isBase: true };
  return [
    fieldType(base.type, name),
    () => {
      let owner = base.run();
      if (owner instanceof Pointer)
        owner = owner.block.cells[owner.offset] ?? firstValue(machine, owner.block, owner.offset, use);
      machine.index = 0;
      if (owner instanceof Struct) return owner.field(name);
      if (name === 'length' && typeof owner === 'string') return temporary(context, owner.length);
      if (name === 'length' && owner instanceof Sequence) return temporary(context, owner.end - owner.first);
      return temporary(context, owner === 0 ? UNDEFINED_RESULT : unknownFrom(owner));
    },
  ];
}

function elementLocator(context: Context, { object, index }: Expression<'index'>): [Type, () => Block] {
  const { machine } = context;
  const base = loadOf(context, object, true);
  const subscript = context.expression(index).run;
  return [
    elementType(base.type),
    () => {
      const owner = base.run();
      const key = subscript();
      if (!(owner instanceof Pointer) || typeof key !== 'number') return unusualElement(context, owner, key);
      machine.index = owner.offset + key;
      return owner.block;
    },
  ];
}

function unusualElement(context: Context, owner: Value, key: Value): Block {
  const { machine, dialect } = context;
  machine.index = 0;
  if (owner instanceof Dictionary) return entryOf(machine, owner, key) ?? temporary(context, unknownFrom(key));
  if (dialect === 'javascript' && owner instanceof Struct && typeof key === 'string') return owner.field(key);
  if (typeof owner === 'string' && typeof key === 'number') {
    const character = dialect === 'javascript' ? (owner[key] ?? 0) : ((owner.charCodeAt(key) || 0) << 24) >> 24;
    return lossy(context, character, undefined);
  }
  const pointer = owner instanceof Sequence ? elementOf(owner, key) : asPointer(owner);
  if (pointer && typeof key === 'number') {
    machine.index = pointer.offset + (owner instanceof Sequence ? 0 : key);
    return pointer.block;
  }
  const whole = isNumeric(key) ? undefined : owner instanceof Sequence ? owner.block : pointer?.block;
  return lossy(context, owner === 0 ? UNDEFINED_RESULT : unknownFrom(owner, key), whole);
}

/** A cell that cannot be found. Writing to it makes all of a block unknown. */
function lossy(context: Context, value: Value, whole: Block | undefined): Block {
  const block = temporary(context, value);
  if (whole) block.writer = () => context.machine.refill(whole, 'unknown');
  return block;
}

/** `&x`. An array is already held as a pointer to its first element. */
export function addressOf(context: Context, operand: Expression): () => Value {
  const { machine } = context;
  const { type, locate, read } = locationOf(context, operand, true);
  return () => {
    const block = locate();
    const { index } = machine;
    if (type.kind === 'array') return read(block, index);
    return block.writer && block.size === 1 && block.cells[0] instanceof Unknown
      ? block.cells[0]
      : new Pointer(block, index);
  };
}
