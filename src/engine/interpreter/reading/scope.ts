// What the names of a program stand for, at the point that its parser has reached.
import { getOrAdd } from '../../support/cache.js';
import type { Place } from '../../support/diagnostic.js';
import type { Dialect, Expression, FunctionDefinition, Program, Type, Variable } from '../syntax.js';
import { UNKNOWN_TYPE } from '../types.js';

export type Meaning = { readonly variable: Variable } | { readonly constant: Expression } | { readonly type: Type };

/** What the scanner's surroundings add to the language. */
export interface Surroundings {
  /** The value of a name that the file does not declare. */
  constantNamed(name: string, place: Place): Expression | undefined;
  /** The value of a call that makes a token. */
  tokenMadeBy(name: string, values: readonly Expression[], place: Place): Expression | undefined;
  /** A name whose meaning the file cannot change. */
  isReserved(name: string): boolean;
}

const NO_SURROUNDINGS: Surroundings = {
  constantNamed: () => undefined,
  tokenMadeBy: () => undefined,
  isReserved: () => false,
};

/** The function whose body is being read. */
export interface Frame {
  readonly locals: Variable[];
  readonly labels: Map<string, number>;
}

export class Scope implements Program {
  readonly dialect: Dialect;
  readonly surroundings: Surroundings;
  readonly globals = new Map<string, Variable>();
  readonly functions = new Map<string, FunctionDefinition[]>();
  frame?: Frame;
  private readonly blocks: Map<string, Meaning>[] = [new Map()];
  private labelCount = 0;

  constructor(dialect: Dialect, surroundings = NO_SURROUNDINGS) {
    this.dialect = dialect;
    this.surroundings = surroundings;
  }

  /** A qualified name passes over the local ones. */
  find(name: string, isQualified = false): Meaning | undefined {
    return (isQualified ? this.blocks[0] : this.blocks.findLast((block) => block.has(name)))?.get(name);
  }

  declare(name: string, meaning: Meaning): void {
    this.blocks[this.blocks.length - 1].set(name, meaning);
  }

  /** There is one variable for a name at file level, whether it is defined before its use, after it, or elsewhere. */
  global(name: string, place: Place): Variable {
    return getOrAdd(this.globals, name, (): Variable => ({ name, type: UNKNOWN_TYPE, storage: 'outside', place }));
  }

  inBlock<Result>(read: () => Result): Result {
    this.blocks.push(new Map());
    try {
      return read();
    } finally {
      this.blocks.pop();
    }
  }

  inFunction<Result>(parameters: readonly Variable[], read: (frame: Frame) => Result): Result {
    const outer = this.frame;
    const frame = { locals: [...parameters], labels: new Map() };
    this.frame = frame;
    try {
      return this.inBlock(() => {
        for (const variable of parameters) this.declare(variable.name, { variable });
        return read(frame);
      });
    } finally {
      this.frame = outer;
    }
  }

  define(definition: FunctionDefinition): void {
    getOrAdd(this.functions, definition.name, () => []).push(definition);
  }

  /** Labels count from 1. */
  newLabel(): number {
    return ++this.labelCount;
  }

  labelNamed(name: string): number {
    return getOrAdd(this.frame?.labels ?? new Map<string, number>(), name, () => this.newLabel());
  }
}
