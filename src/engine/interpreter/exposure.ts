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
export function reachableFrom(roots: Iterable<FunctionDefinition>, writes: Writes): Set<FunctionDefinition> {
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

/** `isAssignedElsewhere` says whether the parser's own code assigns to a name. */
export function exposureOf(
  slice: Slice,
  isReserved: (name: string) => boolean,
  isAssignedElsewhere: (name: string) => boolean,
): Exposure {
  const { writes } = slice;
  const [written, writtenThrough, changed] = [new Set<Key>(), new Set<Key>(), new Set<Key | undefined>()];
  const isCleared = new Map<Key, boolean>();
  for (const node of [...slice.live].flatMap(({ body }) => nodesIn(body))) {
    const isOutsideCall = node.form === 'call' && writes.calleeOf(node).kind === 'outside';
    for (const { key, isThrough } of isOutsideCall ? [] : writes.of(node))
      (isThrough ? writtenThrough : written).add(key);
    if (node.form === 'assign') changed.add(rootOf(node.target));
    for (const { key } of isOutsideCall ? [] : writes.of(node).filter(({ isThrough }) => !isThrough)) {
      const root =
        node.form === 'assign' && !node.operator && constantOf(node.value) === 0 ? rootOf(node.target) : undefined;
      isCleared.set(
        key,
        isCleared.get(key) !== false && typeof root === 'object' && 'storage' in root && root.storage === 'outside',
      );
    }
  }
  const onlyCleared = new Set([...written].filter((key) => isCleared.get(key)));
  for (const key of onlyCleared) written.delete(key);
  const setters = new Map<Key | undefined, string>();
  const firstValues = new Map<Key, number>();
  for (const { body, name } of calledFromOutside(slice)) {
    for (const node of nodesIn(body)) {
      const [write] = writes.of(node);
      const value = node.form === 'assign' && !node.operator && !write?.isThrough ? settingIn(node.value) : undefined;
      if (write && value !== undefined)
        firstValues.set(write.key, (firstValues.get(write.key) ?? value) === value ? value : Number.NaN);
      const keys = [...writes.of(node).map(({ key }) => key), node.form === 'assign' ? rootOf(node.target) : undefined];
      for (const key of keys)
        if (!(typeof key === 'object' && 'storage' in key && restoresInitial(node, key))) setters.set(key, `${name}()`);
    }
  }
  for (const [key, value] of firstValues) {
    // Where there are several ways to set it up, nothing can be presumed.
    if (Number.isNaN(value) && firstValues.delete(key) && typeof key === 'string') written.delete(key);
  }
  const doubts = new Map<Variable, string | undefined>();
  for (const variable of slice.needed) {
    if (
      typeof variable === 'string' ||
      !('storage' in variable) ||
      variable.storage !== 'static' ||
      isReserved(variable.name)
    )
      continue;
    const { name, type, isExported, isConstant, conditional } = variable;
    const isOwn = written.has(variable) || writtenThrough.has(variable) || changed.has(variable);
    const isSetting = isExported && !isConstant && (isAssignedElsewhere(name) || (!isOwn && isArithmetic(type)));
    const setter = setters.get(variable) ?? (isSetting ? 'another file' : undefined);
    if (setter && !isArithmetic(type) && !(isOwn && variable.initial))
      doubts.set(variable, isOwn ? `${setter} may change ${name}, which is taken to start empty` : undefined);
    else if (setter) doubts.set(variable, `${setter} may change ${name}, which is taken to start as this file says`);
    else if (conditional) doubts.set(variable, takenToBeUndefined(conditional));
  }
  return { written, writtenThrough, onlyCleared, doubts, firstValues };
}
