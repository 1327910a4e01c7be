import type { Machine } from '../running/machine.js';
import type { Block, Unknown, Value } from '../running/values.js';
import type { Type } from '../syntax.js';

export interface Call {
  readonly machine: Machine;
  /** The types of the arguments. */
  readonly types: readonly Type[];
  readonly errno: Block;
  /** Where `strtok` goes on. */
  readonly rest: Block;
  /** The result, where the arguments do not determine it. */
  readonly unknown: Unknown;
}

/** A function of the standard library. */
export interface Builtin {
  readonly type: Type;
  /** Which of its arguments it writes through. */
  readonly writes?: (index: number) => boolean;
  readonly setsErrno?: boolean;
  /** It may end the program, or keeps state of its own. */
  readonly hasEffect?: boolean;
  /** It gives new memory, which none of its arguments points to. */
  readonly allocates?: boolean;
  /** Undefined if an argument is not known well enough. What the function writes is then unknown too. */
  readonly run?: (values: readonly Value[], call: Call) => Value | undefined;
}

export type Builtins = Readonly<Record<string, Builtin>>;

export const writesFirst = (index: number): boolean => index === 0;
