// What each piece of code writes, by name alone: a variable, a field of any struct, or all that some pointers can reach.
import { cached } from '../support/cache.js';
import { type Callee, calleeOf, exposedBy, type HostNames } from './callees.js';
import { READERS } from './library/methods.js';
import { type Expression, type FunctionDefinition, type Node, nodesIn, type Program, type Variable } from './syntax.js';
import { isArithmetic } from './types.js';

/** A string is the name of a field, and a function stands for its result. */
export type Key = Variable | FunctionDefinition | string;

export interface Write {
  readonly key: Key;
  /** It goes to what the key points to, or to an element of it. */
  readonly isThrough: boolean;
}

const NO_WRITES: readonly Write[] = [];

export class Writes {
  readonly program: Program;
  readonly calleeOf: (call: Expression<'call'>) => Callee;
  /** What a node itself writes, without its children or the functions that it calls. */
  readonly of = cached((node: Node): readonly Write[] => this.find(node));
  /** Union-find over the keys that may point to the same memory, after Steensgaard. */
  private readonly parents = new Map<Key, Key>();

  constructor(program: Program, hostNames: HostNames) {
    this.program = program;
    this.calleeOf = cached((call: Expression<'call'>) => calleeOf(call, program, hostNames));
  }

  aliasClassOf(key: Key): Key {
    let root = key;
    for (let parent = this.parents.get(root); parent !== undefined; parent = this.parents.get(root)) root = parent;
    return root;
  }

  /** Notes which pointers some code copies to which. */
  addAliases(root: Node, owner?: FunctionDefinition): void {
    for (const node of nodesIn(root)) {
      if (node.form === 'assign' && !node.operator) this.join(this.rootsOf(node.target), node.value);
      else if (node.form === 'declaration' && node.initial) this.join([node.variable], node.initial);
      else if (node.form === 'return' && node.value && owner && !isArithmetic(owner.result))
        this.join([owner], node.value);
      else if (node.form === 'call') this.joinArguments(node);
    }
  }

  join(targets: readonly Key[], value: Expression): void {
    const isNumber = (key: Key): boolean => typeof key === 'object' && 'storage' in key && isArithmetic(key.type);
    if (targets.length === 0 || targets.every(isNumber)) return;
    for (const key of [...targets, ...this.rootsOf(value)]) {
      const [from, to] = [this.aliasClassOf(key), this.aliasClassOf(targets[0])];
      if (from !== to) this.parents.set(from, to);
    }
  }

  private joinArguments(call: Expression<'call'>): void {
    const callee = this.calleeOf(call);
    const definitions =
      callee.kind === 'defined'
        ? [callee.definition]
        : callee.kind === 'pointer'
          ? [...this.program.functions.values()].flat()
          : [];
    call.values.forEach((value, index) => {
      for (const { parameters } of definitions) this.join(parameters.slice(index, index + 1), value);
      if (callee.kind === 'method' && !READERS.has(callee.name)) this.join(this.rootsOf(callee.object), value);
    });
  }

  /** The keys from which an expression may take a pointer. */
  private rootsOf(expression: Expression): Key[] {
    switch (expression.form) {
      case 'name':
        return [expression.variable];
      case 'member':
        return [expression.name];
      case 'index':
        return this.rootsOf(expression.object);
      case 'address':
      case 'cast':
        return this.rootsOf(expression.operand);
      case 'binary': {
        const { left, right, operator } = expression;
        const isNumber = left.form === 'number' || (left.form === 'name' && isArithmetic(left.variable.type));
        return operator === '+' || operator === '-' ? this.rootsOf(isNumber ? right : left) : [];
      }
      case 'comma':
      case 'logical':
        return [...this.rootsOf(expression.left), ...this.rootsOf(expression.right)];
      case 'conditional':
        return [...this.rootsOf(expression.consequent), ...this.rootsOf(expression.alternative)];
      case 'assign':
        return this.rootsOf(expression.target);
      case 'list':
        return expression.items.flatMap(({ value }) => this.rootsOf(value));
      case 'call':
        return this.rootsOfCall(expression);
      default:
        return [];
    }
  }

  private rootsOfCall(call: Expression<'call'>): Key[] {
    const callee = this.calleeOf(call);
    if (callee.kind === 'defined') return [callee.definition];
    if (callee.kind === 'method') return this.rootsOf(callee.object);
    const passesPointer = callee.kind === 'standard' && !callee.builtin.allocates && !isArithmetic(callee.builtin.type);
    return passesPointer
      ? call.values.slice(0, callee.name === 'bsearch' ? 2 : 1).flatMap((value) => this.rootsOf(value))
      : [];
  }

  private through(pointer: Expression): Write[] {
    return pointer.form === 'address'
      ? this.to(pointer.operand)
      : this.rootsOf(pointer).map((key) => ({ key, isThrough: true }));
  }

  private to(target: Expression): Write[] {
    if (target.form === 'name') return [{ key: target.variable, isThrough: false }];
    return target.form === 'member' ? [{ key: target.name, isThrough: false }] : this.through(target);
  }

  private find(node: Node): readonly Write[] {
    if (node.form === 'assign') return this.to(node.target);
    if (node.form === 'declaration') return [{ key: node.variable, isThrough: false }];
    if (node.form === 'unread')
      return node.variables.filter(({ isConstant }) => !isConstant).map((key) => ({ key, isThrough: false }));
    if (node.form !== 'call') return NO_WRITES;
    const callee = this.calleeOf(node);
    const errno = this.program.globals.get('errno') ?? 'errno';
    const exposed = (): Write[] => exposedBy(node).flatMap((object) => this.to(object));
    switch (callee.kind) {
      case 'standard':
        return [
          ...node.values.flatMap((value, index) => (callee.builtin.writes?.(index) ? this.through(value) : [])),
          ...(callee.builtin.setsErrno ? [{ key: errno, isThrough: false }] : []),
        ];
      case 'method':
        return READERS.has(callee.name)
          ? NO_WRITES
          : [...this.to(callee.object), ...this.through(callee.object), ...exposed()];
      case 'outside':
        return [...exposed(), { key: errno, isThrough: false }];
      default:
        return NO_WRITES;
    }
  }
}
