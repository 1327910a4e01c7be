// A backward slice, after Weiser: the code that can reach the token, the start condition or the place in the input.
import { constantOf } from './arithmetic.js';
import { exposedBy } from './callees.js';
import {
  childrenOf,
  type Expression,
  type FunctionDefinition,
  isLvalue,
  type Node,
  nodesIn,
  type OpenConditional,
  type Statement,
} from './syntax.js';
import type { Key, Write, Writes } from './writes.js';

/** What a node does that matters: beyond its function, within it, or by jumping. */
const [OUTER, LOCAL, JUMPS, BREAKS, CONTINUES] = [1, 2, 4, 8, 16];

export class Slice {
  readonly writes: Writes;
  /** The keys whose values matter. */
  readonly needed = new Set<Key>();
  /** The functions that are run. */
  readonly live = new Set<FunctionDefinition>();
  /** The expressions whose own operation is carried out. Of any other, only the effects of its parts are. */
  readonly performed = new Set<Node>();
  private readonly isControlWord: (name: string) => boolean;
  private readonly acting = new Set<FunctionDefinition>();
  private neededClasses = new Set<Key>();
  private effects = new Map<Node, number>();

  /** Code that cannot be followed matters if it has a word that affects control, such as `return`. */
  constructor(writes: Writes, isControlWord: (name: string) => boolean) {
    this.writes = writes;
    this.isControlWord = isControlWord;
  }

  /** Grows the slice until it holds all that the live functions need. */
  settle(): void {
    const definitions = [...this.writes.program.functions.values()].flat();
    const sizes = (): number => this.needed.size + this.live.size + this.acting.size;
    for (let before = -1; before !== sizes(); ) {
      before = sizes();
      this.effects = new Map();
      this.neededClasses = new Set(Array.from(this.needed, (key) => this.writes.aliasClassOf(key)));
      for (const definition of definitions) if (this.effectsOf(definition.body) & OUTER) this.acting.add(definition);
      for (const definition of this.live) this.markStatement(definition.body, definition);
      for (const key of this.needed)
        if (typeof key === 'object' && 'storage' in key && key.initial) this.markValue(key.initial);
    }
  }

  keeps(node: Node): boolean {
    return this.effectsOf(node) !== 0;
  }

  /** Whether a function can change anything that matters outside it. */
  acts(definition: FunctionDefinition): boolean {
    return this.acting.has(definition);
  }

  matters({ key, isThrough }: Write): boolean {
    return this.needed.has(key) || (isThrough && this.neededClasses.has(this.writes.aliasClassOf(key)));
  }

  /** Whether any of the names is one that matters. */
  isTold({ names }: Pick<OpenConditional, 'names'> | Statement<'unread'>): boolean {
    const { globals, functions } = this.writes.program;
    return [...names].some(
      (name) =>
        this.isControlWord(name) ||
        functions.get(name)?.some((definition) => this.acting.has(definition)) ||
        (globals.has(name) && this.needed.has(globals.get(name) as Key) && !name.startsWith('yy')),
    );
  }

  private effectsOf(node: Node): number {
    let effects = this.effects.get(node);
    if (effects === undefined) {
      effects = childrenOf(node).reduce((all, child) => all | this.effectsOf(child), 0);
      if (node.form === 'loop')
        effects = (effects & ~(BREAKS | CONTINUES)) | (this.neverEnds(node, effects) ? OUTER : 0);
      else effects = node.form === 'switch' ? effects & ~BREAKS : effects | this.ownEffects(node);
      this.effects.set(node, effects);
    }
    return effects;
  }

  private ownEffects(node: Node): number {
    let effects = 0;
    for (const write of this.writes.of(node)) {
      const isLocal = typeof write.key === 'object' && 'storage' in write.key && write.key.storage === 'automatic';
      if (this.matters(write)) effects |= isLocal && !write.isThrough ? LOCAL : OUTER;
    }
    switch (node.form) {
      case 'call':
        return effects | (this.callActs(node) ? OUTER : 0);
      case 'return':
      case 'goto':
        return JUMPS;
      case 'break':
        return BREAKS;
      case 'continue':
        return CONTINUES;
      case 'throw':
        return OUTER;
      case 'premise':
        return LOCAL;
      case 'unread':
        return effects | (this.isTold(node) ? OUTER : 0);
      case 'ifdef':
        return this.isTold(node.conditional) ? OUTER : 0;
      default:
        return effects;
    }
  }

  private callActs(call: Expression<'call'>): boolean {
    const callee = this.writes.calleeOf(call);
    switch (callee.kind) {
      case 'host':
        return true;
      case 'defined':
        return this.acting.has(callee.definition);
      case 'standard':
        return callee.builtin.hasEffect === true;
      case 'outside':
        return callee.complaint !== undefined;
      case 'method':
        // In C, what looks like a method is a pointer to a function.
        return callee.complaint !== undefined || this.writes.program.dialect === 'c';
      case 'pointer':
        return true;
    }
  }

  /** A loop that nothing leaves, and whose test nothing changes, does not end for the real scanner either. */
  private neverEnds(loop: Statement<'loop'>, effects: number): boolean {
    if (effects & (BREAKS | JUMPS) || (loop.test && constantOf(loop.test) === 0)) return false;
    const tested = loop.test ? nodesIn(loop.test) : [];
    if (tested.some(({ form }) => form === 'call' || form === 'member' || form === 'index')) return false;
    const variables = new Set<Key>(tested.flatMap((node) => (node.form === 'name' ? [node.variable] : [])));
    const mayChange = (node: Node): boolean =>
      node.form === 'unread' ||
      (node.form === 'call' && this.writes.calleeOf(node).kind !== 'standard') ||
      this.writes.of(node).some(({ key, isThrough }) => isThrough || variables.has(key));
    return variables.size === 0 || !nodesIn(loop).some(mayChange);
  }

  private markStatement(statement: Statement, owner: FunctionDefinition): void {
    if (!this.keeps(statement)) return;
    for (const child of childrenOf(statement)) {
      if (isStatement(child)) this.markStatement(child, owner);
      else if (this.isValueWanted(statement, child, owner)) this.markValue(child);
      else this.markEffects(child);
    }
    if (statement.form === 'switch')
      for (const { low, high = low } of statement.cases) for (const bound of [low, high]) this.markValue(bound);
  }

  private isValueWanted(statement: Statement, child: Expression, owner: FunctionDefinition): boolean {
    switch (statement.form) {
      case 'return':
        return this.needed.has(owner);
      case 'declaration':
        return this.needed.has(statement.variable);
      case 'loop':
        return child === statement.test;
      case 'if':
      case 'switch':
        return (
          !this.onlyComplains(statement) &&
          childrenOf(statement)
            .slice(1)
            .some((part) => this.keeps(part))
        );
      default:
        return false;
    }
  }

  /** Code that reports an error whichever way it goes. Which words it picks is of no interest. */
  private onlyComplains(statement?: Statement): boolean {
    if (statement?.form === 'if')
      return this.onlyComplains(statement.consequent) && this.onlyComplains(statement.alternative);
    if (statement?.form === 'block') {
      const kept = statement.body.filter((part) => this.keeps(part));
      return kept.length === 1 && this.onlyComplains(kept[0]);
    }
    const callee =
      statement?.form === 'expression' && statement.expression.form === 'call'
        ? this.writes.calleeOf(statement.expression)
        : undefined;
    return callee?.kind === 'outside' && callee.complaint !== undefined;
  }

  private markEffects(expression: Expression): void {
    if (!this.keeps(expression)) return;
    const children = childrenOf(expression) as readonly Expression[];
    const isBranching = expression.form === 'logical' || expression.form === 'conditional';
    if (isBranching && children.slice(1).some((child) => this.keeps(child))) {
      this.performed.add(expression);
      this.markValue(children[0]);
      for (const child of children.slice(1)) this.markEffects(child);
    } else if (this.ownEffects(expression) === 0) {
      for (const child of children) this.markEffects(child);
    } else if (expression.form === 'call') {
      this.markCall(expression);
    } else {
      this.markValue(expression);
    }
  }

  private markValue(expression: Expression): void {
    this.performed.add(expression);
    if (expression.form === 'call') {
      const callee = this.writes.calleeOf(expression);
      if (callee.kind === 'defined') this.needed.add(callee.definition);
      this.markCall(expression);
    } else if (expression.form === 'comma') {
      this.markEffects(expression.left);
      this.markValue(expression.right);
    } else {
      if (expression.form === 'member') this.needed.add(expression.name);
      if (expression.form === 'name') this.markName(expression);
      for (const child of childrenOf(expression)) this.markValue(child as Expression);
    }
  }

  private markName({ variable }: Expression<'name'>): void {
    this.needed.add(variable);
    const definitions = variable.storage === 'outside' ? this.writes.program.functions.get(variable.name) : undefined;
    for (const definition of definitions ?? []) {
      for (const key of [definition, ...definition.parameters]) this.needed.add(key);
      this.live.add(definition);
    }
  }

  private markCall(call: Expression<'call'>): void {
    const callee = this.writes.calleeOf(call);
    this.performed.add(call);
    if (callee.kind === 'defined') this.live.add(callee.definition);
    if (callee.kind === 'pointer' || callee.kind === 'method') this.markValue(call.callee);
    call.values.forEach((value, index) => {
      const isWanted =
        callee.kind === 'defined' ? this.needed.has(callee.definition.parameters[index]) : callee.kind !== 'outside';
      if (isWanted) this.markValue(value);
      else this.markEffects(value);
    });
    for (const object of callee.kind === 'outside' ? exposedBy(call) : [])
      if (isLvalue(object) && this.isChanged(call, object)) this.markValue(object);
  }

  private isChanged(call: Expression<'call'>, object: Expression): boolean {
    return object.form === 'name'
      ? this.needed.has(object.variable)
      : this.writes.of(call).some((write) => this.matters(write));
  }
}

const STATEMENT_FORMS = new Set(
  'block expression declaration if loop switch label goto break continue return throw try unread premise ifdef'.split(
    ' ',
  ),
);

function isStatement(node: Node): node is Statement {
  return STATEMENT_FORMS.has(node.form);
}
