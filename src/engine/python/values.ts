// The values of Python. Tuples and sets are held as lists.

import type { PythonFunctionText } from './syntax.js';

/** What the file does not determine. */
export class Opaque {
  readonly cause: string;
  /** How the file names it, if it is a name from elsewhere or an attribute of one. */
  readonly path?: string;

  constructor(cause: string, path?: string) {
    this.cause = cause;
    this.path = path;
  }
}

const LONGEST_LINEAGE = 100;

/** An instance, a class, a module, or the variables of a call. */
export class PythonObject {
  readonly fields = new Map<string, PythonValue>();
  readonly kind: 'instance' | 'class' | 'scope';
  /** Where a name is looked for: itself, and then each parent before any that it shares with the next. */
  readonly lineage: readonly PythonObject[];
  /** By name: where it was last assigned. */
  readonly places = new Map<string, number>();
  /** The names that other code may set at any time, and that so are never known. */
  changing?: Map<string, Opaque>;

  constructor(kind: PythonObject['kind'], parents: readonly PythonObject[] = []) {
    const inherited = parents.flatMap(({ lineage }) => lineage);
    if (inherited.length > LONGEST_LINEAGE) throw new Raised('nests too deep, and was stopped', true);
    this.kind = kind;
    this.lineage = [this, ...inherited.filter((each, index) => inherited.lastIndexOf(each) === index)];
  }

  find(name: string): PythonValue | undefined {
    const owner = this.ownerOf(name);
    return this.changing?.get(name) ?? owner?.changing?.get(name) ?? owner?.fields.get(name);
  }

  ownerOf(name: string): PythonObject | undefined {
    return this.lineage.find(({ fields }) => fields.has(name));
  }

  /** As `object.name` gives it: a method comes bound. */
  member(name: string): PythonValue | undefined {
    const found = this.find(name);
    if (!(found instanceof PythonFunction) || this.ownerOf(name)?.kind !== 'class') return found;
    const self = found.decorators.includes('classmethod')
      ? this.lineage.find(({ kind }) => kind === 'class')
      : this.kind === 'instance' && !found.decorators.includes('staticmethod') && this;
    return self ? new PythonFunction(found.text, found.scope, found.decorators, { self, method: found }) : found;
  }
}

export class PythonFunction extends PythonObject {
  readonly text: PythonFunctionText;
  readonly scope: PythonObject;
  /** By their last names. */
  readonly decorators: readonly string[];
  /** The first argument of a bound method. */
  readonly self?: PythonObject;

  constructor(
    text: PythonFunctionText,
    scope: PythonObject,
    decorators: readonly string[] = [],
    bound?: { readonly self: PythonObject; readonly method: PythonFunction },
  ) {
    super('instance', bound && [bound.method]);
    this.text = text;
    this.scope = scope;
    this.decorators = decorators;
    this.self = bound?.self;
    if (bound) this.fields.set('__func__', bound.method);
  }
}

/** A function of lrstep's own. Undefined where the arguments are not known well enough. */
export type Native = (values: readonly PythonValue[]) => PythonValue | undefined;
export type Key = string | number | boolean | null;
export type PythonValue = Key | PythonValue[] | Map<Key, PythonValue> | PythonObject | Native | Opaque;

/** An exception of the code that is followed. One that is a limit of ours cannot be caught there. */
export class Raised {
  readonly reason: string;
  readonly isFinal: boolean;

  get exception(): string {
    return this.reason.replace(/^raises /, '');
  }

  constructor(reason: string, isFinal = false) {
    this.reason = reason;
    this.isFinal = isFinal;
  }
}

export const isKey = (value: PythonValue | undefined): value is Key =>
  value === null || /^(?:string|number|boolean)$/.test(typeof value);

export function pythonTruth(value: PythonValue): boolean | undefined {
  if (value instanceof Opaque) return undefined;
  return Array.isArray(value) ? value.length > 0 : value instanceof Map ? value.size > 0 : Boolean(value);
}

/** What a loop over a value gives. */
export function itemsOf(value: PythonValue | undefined): PythonValue[] | undefined {
  if (typeof value === 'string' || Array.isArray(value)) return [...value];
  return value instanceof Map ? [...value.keys()] : undefined;
}

export function textsIn(value: PythonValue | undefined): string[] | undefined {
  const items = itemsOf(value);
  return items?.every((item) => typeof item === 'string') ? items : undefined;
}

export function opaqueAmong(values: readonly (PythonValue | undefined)[], otherwise: string): Opaque {
  const found = values.flat().find((value) => value instanceof Opaque);
  return new Opaque(found?.cause ?? otherwise);
}

/** The changes to objects since some point, so that another way can be tried from there. */
export class Journal {
  private undoings: (() => void)[] = [];
  /** The entries that were written, and the lists that were changed. */
  written: (readonly [Map<Key, PythonValue>, Key] | readonly [PythonValue[]])[] = [];

  set<Name extends Key>(map: Map<Name, PythonValue>, key: Name, value: PythonValue): void {
    const old = map.get(key);
    this.undoings.push(() => (old === undefined ? map.delete(key) : map.set(key, old)));
    this.written.push([map, key]);
    map.set(key, value);
  }

  splice(list: PythonValue[], from: number, count: number, added: readonly PythonValue[]): PythonValue[] {
    const tail = list.splice(from);
    this.undoings.push(() => {
      list.length = from;
      for (const item of tail) list.push(item);
    });
    this.written.push([list]);
    for (const item of [...added, ...tail.slice(count)]) list.push(item);
    return tail.slice(0, count);
  }

  undo(): void {
    for (const undoing of this.undoings.reverse()) undoing();
    this.commit();
  }

  commit(): void {
    this.undoings = [];
    this.written = [];
  }
}
