// What the parts of the compiler share. It makes closures, for one run on one machine.

import { getOrAdd } from '../../support/cache.js';
import type { Stretch } from '../../support/text-map.js';
import type { Slice } from '../slice.js';
import type { Dialect, Expression, FunctionDefinition, Statement, Type, Variable } from '../syntax.js';
import type { Key } from '../writes.js';
import type { Machine, Site } from './machine.js';
import { conversionTo } from './memory.js';
import { Block, type Callable, type Value } from './values.js';

export interface Compiled {
  readonly type: Type;
  readonly run: () => Value;
  /** For a call that gives an element, as `top()` does: the same call, giving a pointer to that. */
  readonly address?: () => Value;
}

export type HostFunction = (values: readonly Value[], site: Site) => Value;

/** What is known of the memory that other files can reach. */
export interface Exposure {
  /** The keys that the scanner assigns to, and those whose elements it assigns to. */
  readonly written: ReadonlySet<Key>;
  readonly writtenThrough: ReadonlySet<Key>;
  /** The objects from elsewhere that the scanner only ever sets to zero. Something else must set them, at any time. */
  readonly onlyCleared: ReadonlySet<Key>;
  /** The numbers that the file's own setting-up gives to objects from elsewhere. */
  readonly firstValues: ReadonlyMap<Key, number>;
  /** The variables that may not start as the file says, each with the reason. Those that it cannot say at all have none. */
  readonly presumptions: ReadonlyMap<Variable, string | undefined>;
}

/** The block changes while a function runs within itself. */
export interface Slot {
  block: Block;
}

export abstract class Context {
  readonly machine: Machine;
  readonly slice: Slice;
  readonly exposure: Exposure;
  readonly host: ReadonlyMap<string, HostFunction>;
  readonly dialect: Dialect;
  /** Where `strtok` goes on. */
  readonly rest = new Block({ name: 'strtok', fill: 'zero', born: 0 }, 1);
  /** The statements whose outcome can be remembered by the matched text, and where that text is. */
  remembering?: { readonly applies: (statement: Statement) => boolean; readonly text: Stretch };
  private readonly slots = new Map<Variable, Slot>();

  constructor(machine: Machine, slice: Slice, exposure: Exposure, host: ReadonlyMap<string, HostFunction>) {
    this.machine = machine;
    this.slice = slice;
    this.exposure = exposure;
    this.host = host;
    this.dialect = slice.writes.program.dialect;
  }

  /** Only the effects of an expression that the slice does not perform. */
  abstract expression(expression: Expression): Compiled;
  /** An object of a type, from its initial value. */
  abstract initial(type: Type, expression: Expression, name: string): () => Value;
  abstract callable(definition: FunctionDefinition): Callable;

  slotOf(variable: Variable): Slot {
    return getOrAdd(this.slots, variable, () => ({ block: blockFor(variable) }));
  }

  /** The cell of a variable that the scanner's runtime declares. */
  global(name: string): Block {
    const variable = this.slice.writes.program.globals.get(name);
    return variable ? this.slotOf(variable).block : new Block({ name, fill: 'zero', born: Infinity }, 1);
  }

  conversionTo(type: Type): (value: Value) => Value {
    return conversionTo(this.machine, type, this.dialect);
  }
}

export function blockFor({ name, storage }: Variable): Block {
  if (storage === 'automatic') return new Block({ name, fill: 'uninitialised', born: Infinity }, 1);
  return new Block({ name, fill: storage === 'static' ? 'zero' : 'outside', born: 0 }, 1);
}
