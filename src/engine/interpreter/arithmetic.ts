// C's operators on numbers. An integer is a bigint only where a double could not hold it.
import { SMALL_INTEGER_MASK } from '../support/hash.js';
import type { Expression, IntegerType, Type } from './syntax.js';
import { commonType, INT, promoted } from './types.js';

export type Numeric = number | bigint;
/** Undefined where C leaves the result undefined. */
export type Operation = (left: Numeric, right: Numeric) => Numeric | undefined;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Small numbers that are not negative mean the same in every type, and most numbers are such. */
export function isSmall(value: unknown): value is number {
  return typeof value === 'number' && (value & SMALL_INTEGER_MASK) === value;
}

export function smallest(value: bigint): Numeric {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function wrapped(value: Numeric, { bits, isSigned }: IntegerType): Numeric {
  if (typeof value === 'number' && !Number.isFinite(value)) return 0;
  const whole = typeof value === 'bigint' ? value : BigInt(Math.trunc(value));
  return smallest(isSigned ? BigInt.asIntN(bits, whole) : BigInt.asUintN(bits, whole));
}

/** The conversion of a number to a type. */
export function converterTo(type: Type): (value: Numeric) => Numeric {
  if (type.kind === 'float') return type.bits === 32 ? (value) => Math.fround(Number(value)) : Number;
  if (type.kind !== 'integer') return (value) => value;
  if (type.bits === 1 && !type.isSigned) return (value) => (value ? 1 : 0);
  if (type.bits > 32)
    return (value) => (Number.isSafeInteger(value) && (type.isSigned || value >= 0) ? value : wrapped(value, type));
  const shift = 32 - type.bits;
  return type.isSigned
    ? (value) => (typeof value === 'number' ? (value << shift) >> shift : wrapped(value, type))
    : (value) => (typeof value === 'number' ? (value << shift) >>> shift : wrapped(value, type));
}

/** The casts only quiet the type checker: each of these means the same on two numbers and on two bigints. */
const OPERATORS: Readonly<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
};

export const COMPARISONS: Readonly<Partial<Record<string, <Each>(left: Each, right: Each) => boolean>>> = {
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
};

const isShift = (operator: string): boolean => operator === '<<' || operator === '>>';

/** The type in which an operator works. */
export function operandType(operator: string, left: Type, right: Type): Type {
  return isShift(operator) ? promoted(left) : commonType(left, right);
}

export function operationOn(operator: string, type: Type): Operation {
  const convert = converterTo(type);
  const compare = COMPARISONS[operator];
  if (compare) return (left, right) => (compare(convert(left), convert(right)) ? 1 : 0);
  const apply = OPERATORS[operator];
  const divides = operator === '/' || operator === '%';
  const adds = operator === '+' ? 1 : operator === '-' ? -1 : 0;
  const isBitwise = !'+-*/%'.includes(operator);
  const width = type.kind === 'integer' ? type.bits : 64;
  if (type.kind === 'float') return (left, right) => (isBitwise ? undefined : apply(Number(left), Number(right)));
  const exactly = (left: Numeric, right: Numeric): Numeric | undefined => {
    if (!isWhole(left) || !isWhole(right)) return isBitwise ? undefined : apply(Number(left), Number(right));
    const result = apply(BigInt(left) as never, BigInt(right) as never) as unknown as bigint;
    return convert(smallest(type.kind === 'integer' ? result : BigInt.asIntN(width, result)));
  };
  return (first, second) => {
    if (adds && isSmall(first) && isSmall(second) && first >= second * -adds) return first + adds * second;
    const left = convert(first);
    const right = isShift(operator) ? second : convert(second);
    if ((divides && right === 0) || (isShift(operator) && (right < 0 || right >= width))) return undefined;
    if (!Number.isInteger(left) || !Number.isInteger(right)) return exactly(left, right);
    const [a, b] = [left as number, right as number];
    if (isBitwise)
      return (a | 0) === a && (b | 0) === b && (width === 32 || !isShift(operator))
        ? convert(apply(a, b))
        : exactly(a, b);
    const result = Math.trunc(apply(a, b));
    return Number.isSafeInteger(result) ? convert(result + 0) : exactly(a, b);
  };
}

function isWhole(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

interface Constant {
  readonly value: Numeric;
  readonly type: Type;
}

function folded(expression: Expression): Constant | undefined {
  const truth = (holds: unknown): Constant => ({ value: holds ? 1 : 0, type: INT });
  const combined = (operator: string, left?: Constant, right?: Constant): Constant | undefined => {
    if (!left || !right) return undefined;
    const type = operandType(operator, left.type, right.type);
    const value = operationOn(operator, type)(left.value, right.value);
    return value === undefined ? undefined : { value, type: COMPARISONS[operator] ? INT : type };
  };
  switch (expression.form) {
    case 'number':
      return expression;
    case 'cast': {
      const operand = folded(expression.operand);
      return operand && { value: converterTo(expression.type)(operand.value), type: expression.type };
    }
    case 'unary': {
      const [operator, left] = AS_BINARY[expression.operator];
      return combined(operator, { value: left, type: INT }, folded(expression.operand));
    }
    case 'binary':
      return combined(expression.operator, folded(expression.left), folded(expression.right));
    case 'logical': {
      const left = folded(expression.left);
      if (!left || Boolean(left.value) === (expression.operator === '||')) return left && truth(left.value);
      const right = folded(expression.right);
      return right && truth(right.value);
    }
    case 'conditional': {
      const test = folded(expression.test);
      return test && folded(test.value ? expression.consequent : expression.alternative);
    }
    default:
      return undefined;
  }
}

/** Each unary operator as a binary one with a fixed left side. */
export const AS_BINARY: Readonly<Record<string, readonly [operator: string, left: number]>> = {
  '-': ['-', 0],
  '+': ['+', 0],
  '~': ['^', -1],
  '!': ['==', 0],
};

/** The value of an expression that is made of numbers alone. */
export function constantOf(expression: Expression): number | undefined {
  const value = folded(expression)?.value;
  return value === undefined ? undefined : Number(value);
}
