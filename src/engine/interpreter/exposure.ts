// Which of a scanner's variables the rest of its program can change, so that their first values are only presumed.
import { constantOf } from './arithmetic.js';
import type { Exposure } from './running/context.js';
import type { Slice } from './slice.js';
import {
  type Expression,
  type FunctionDefinition,
  type Node,
  nodesIn,
  takenToBeUndefined,
  type Variable,
} from './syntax.js';
import { isArithmetic } from './types.js';
import type { Key, Writes } from './writes.js';

/** The given functions, and all that they call. */
function reachableFrom(roots: Iterable<FunctionDefinition>, writes: Writes): Set<FunctionDefinition> {
  const reached = new Set(roots);
  for (const { body } of reached) {
    for (const node of nodesIn(body)) {
      const name = node.form === 'name' ? node.variable.name : node.form === 'member' ? node.name : '';
      for (const definition of writes.program.functions.get(name) ?? []) reached.add(definition);
    }
  }
  return reached;
}

/** The functions that only code in other files calls, with all that those call. */
export function calledFromOutside({ writes, live }: Slice): Set<FunctionDefinition> {
  const inner = reachableFrom(live, writes);
  const all = [...writes.program.functions.values()].flat();
  const roots = all.filter(
    (definition) => !inner.has(definition) && (definition.isExported || writes.program.dialect === 'c++'),
  );
  const reached = new Set(roots);
  for (const { body } of reached) {
    for (const node of nodesIn(body)) {
      const callee = node.form === 'call' ? writes.calleeOf(node) : undefined;
      // What the scanner itself does when such a function calls it is no news.
      if (callee?.kind === 'defined' && !isScanner(callee.definition, writes)) reached.add(callee.definition);
    }
  }
  return reached;
}

function isScanner(definition: FunctionDefinition, writes: Writes): boolean {
  return [...reachableFrom([definition], writes)].some(({ body }) =>
    nodesIn(body).some((node) => node.form === 'name' && node.variable.name === MATCH),
  );
}

/** The function of the runtime that finds the next match. */
export const MATCH = 'yy_match';

function restoresInitial(node: Node, { initial }: Variable): boolean {
  const first = initial ? constantOf(initial) : 0;
  return node.form === 'assign' && !node.operator && first !== undefined && constantOf(node.value) === first;
}

function settingIn(value: Expression): number | undefined {
  const initial = value.form === 'name' && value.variable.storage === 'static' ? value.variable.initial : value;
  return initial && constantOf(initial);
}

function rootOf(target: Expression): Key | undefined {
  if (target.form === 'member' || target.form === 'index') return rootOf(target.object);
  return target.form === 'name' ? target.variable : undefined;
}

const isVariable = (key: Key | undefined): key is Variable => typeof key === 'object' && 'storage' in key;

function clearsOutsideObject(node: Node): boolean {
  const root =
    node.form === 'assign' && !node.operator && constantOf(node.value) === 0 ? rootOf(node.target) : undefined;
  return isVariable(root) && root.storage === 'outside';
}

interface OwnWrites {
  readonly written: Set<Key>;
  readonly writtenThrough: Set<Key>;
  readonly onlyCleared: Set<Key>;
  /** The variables of which some part is assigned to. */
  readonly changed: Set<Key | undefined>;
}

/** What the scanner itself writes. */
function ownWrites({ writes, live }: Slice): OwnWrites {
  const own: OwnWrites = { written: new Set(), writtenThrough: new Set(), onlyCleared: new Set(), changed: new Set() };
  for (const node of [...live].flatMap(({ body }) => nodesIn(body))) {
    if (node.form === 'call' && writes.calleeOf(node).kind === 'outside') continue;
    if (node.form === 'assign') own.changed.add(rootOf(node.target));
    for (const { key, isThrough } of writes.of(node))
      own[isThrough ? 'writtenThrough' : clearsOutsideObject(node) ? 'onlyCleared' : 'written'].add(key);
  }
  for (const key of own.written) own.onlyCleared.delete(key);
  return own;
}

/** What the functions that other files call write: which one does, and the constant that it sets, or NaN for several. */
function outsideWrites(slice: Slice): { setters: Map<Key | undefined, string>; firstValues: Map<Key, number> } {
  const setters = new Map<Key | undefined, string>();
  const firstValues = new Map<Key, number>();
  const note = (node: Node, setter: string): void => {
    const all = slice.writes.of(node);
    const [write] = all;
    const value = node.form === 'assign' && !node.operator && !write?.isThrough ? settingIn(node.value) : undefined;
    if (write && value !== undefined)
      firstValues.set(write.key, (firstValues.get(write.key) ?? value) === value ? value : Number.NaN);
    for (const key of [...all.map((each) => each.key), node.form === 'assign' ? rootOf(node.target) : undefined])
      if (!(isVariable(key) && restoresInitial(node, key))) setters.set(key, setter);
  };
  for (const { body, name } of calledFromOutside(slice)) for (const node of nodesIn(body)) note(node, `${name}()`);
  return { setters, firstValues };
}

/** What is presumed of a variable that `setter` may change. Undefined where nothing can be. */
function presumptionOf({ name, type, initial }: Variable, setter: string, isOwn: boolean): string | undefined {
  if (isArithmetic(type) || (isOwn && initial))
    return `${setter} may change ${name}, which is taken to start as this file says`;
  return isOwn ? `${setter} may change ${name}, which is taken to start empty` : undefined;
}

/** `isAssignedElsewhere` says whether the parser's own code assigns to a name. */
export function exposureOf(
  slice: Slice,
  isReserved: (name: string) => boolean,
  isAssignedElsewhere: (name: string) => boolean,
): Exposure {
  const { written, writtenThrough, onlyCleared, changed } = ownWrites(slice);
  const { setters, firstValues } = outsideWrites(slice);
  for (const [key, value] of firstValues) {
    // Where there are several ways to set it up, nothing can be presumed.
    if (Number.isNaN(value) && firstValues.delete(key) && typeof key === 'string') written.delete(key);
  }
  const presumptions = new Map<Variable, string | undefined>();
  for (const variable of [...slice.needed].filter(isVariable)) {
    const { name, type, storage, isExported, isConstant, conditional } = variable;
    if (storage !== 'static' || isReserved(name)) continue;
    const isOwn = written.has(variable) || writtenThrough.has(variable) || changed.has(variable);
    const isSetting = isExported && !isConstant && (isAssignedElsewhere(name) || (!isOwn && isArithmetic(type)));
    const setter = setters.get(variable) ?? (isSetting ? 'another file' : undefined);
    if (setter) presumptions.set(variable, presumptionOf(variable, setter, isOwn));
    else if (conditional) presumptions.set(variable, takenToBeUndefined(conditional));
  }
  return { written, writtenThrough, onlyCleared, presumptions, firstValues };
}
