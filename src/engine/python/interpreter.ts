// Follows Python's statements, within a bound on work and depth.

import { Evaluator } from './evaluator.js';
import { type Handler, lastNameOf, type PythonExpression, type PythonStatement, pythonNodesIn } from './syntax.js';
import {
  isKey,
  itemsOf,
  type Key,
  Opaque,
  opaqueAmong,
  PythonFunction,
  PythonObject,
  type PythonValue,
  pythonTruth,
  Raised,
} from './values.js';

type Flow = 'break' | 'continue' | { readonly result: PythonValue } | undefined;

const FOLLOWED_DECORATORS = /^(?:TOKEN|Token|staticmethod|classmethod|property)$/;
/** The exceptions that the interpreter raises itself, with what else catches them. */
const BASE_CLASSES = new Map([
  ['KeyError', 'LookupError'],
  ['IndexError', 'LookupError'],
  ['ValueError', 'Exception'],
]);
const DEEPEST_CALL = 12;
const SETUP_WORK = 3_000_000;

export class PythonInterpreter extends Evaluator {
  readonly module = new PythonObject('scope');
  /** The places of the definitions that a later one of the same name has replaced. */
  readonly replaced: { readonly name: string; readonly at: number }[] = [];
  private readonly globalNames = new WeakMap<PythonObject, readonly string[]>();
  private isSettingUp = false;
  private callDepth = 0;
  private at = 0;

  /** As at an import. What is assigned under a condition that is not known is not known either. */
  setUp(work: () => void): void {
    [this.isSettingUp, this.workLeft] = [true, SETUP_WORK];
    try {
      work();
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
    }
    [this.isSettingUp, this.decisions] = [false, []];
    this.journal.commit();
  }

  load(statements: readonly PythonStatement[]): void {
    this.module.fields.set('__name__', 'module');
    this.natives.set('globals', () => this.module.fields as Map<Key, PythonValue>);
    // An exception here would be at an import, and more likely is a fault of ours.
    for (const statement of statements) if (this.workLeft >= 0) this.setUpOne(statement);
  }

  private setUpOne(statement: PythonStatement): void {
    try {
      this.run(statement, this.module);
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      this.forgetAssignedIn([statement], this.module, new Opaque(`the code that sets it ${error.reason}`));
    }
  }

  callDefined(
    { text, scope, self, decorators }: PythonFunction,
    written: readonly PythonValue[],
    keywords: ReadonlyMap<string, PythonValue>,
  ): PythonValue {
    const frame = new PythonObject('scope', [scope]);
    const values = self ? [self, ...written] : written;
    const other = decorators.find((name) => !FOLLOWED_DECORATORS.test(name));
    if (other) this.presume(`the decorator ${other} is not followed, and is taken to leave ${text.name} as it is`);
    text.parameters.forEach(({ name, initial }, index) => {
      const given = index < values.length ? values[index] : keywords.get(name);
      frame.fields.set(
        name,
        given !== undefined
          ? given
          : initial
            ? this.evaluate(initial, scope)
            : new Opaque(`${name} is given from outside`),
      );
    });
    if (this.callDepth >= DEEPEST_CALL) throw new Raised('calls too deep, and was stopped', true);
    this.callDepth++;
    try {
      const flow = this.runAll(text.body, frame);
      return typeof flow === 'object' ? flow.result : null;
    } finally {
      this.callDepth--;
    }
  }

  protected assign(target: PythonExpression, value: PythonValue, scope: PythonObject): void {
    if (target.form === 'list') {
      const items = itemsOf(value);
      for (const [index, each] of target.items.entries())
        this.assign(
          each,
          items?.length === target.items.length ? items[index] : opaqueAmong([value], 'an assignment is not followed'),
          scope,
        );
    } else if (target.form === 'name') {
      const owner = this.globalNames.get(scope)?.includes(target.name) ? this.module : scope;
      // The variables of a call go with it, and need no undoing.
      if (owner === this.module) this.journal.set(owner.fields, target.name, value);
      else owner.fields.set(target.name, value);
      if (this.isSettingUp) owner.places.set(target.name, this.at);
    } else if (target.form === 'attribute' || target.form === 'index') {
      this.store(
        this.evaluate(target.object, scope),
        target.form === 'index' ? this.evaluate(target.index, scope) : target.name,
        value,
        target.form,
      );
    }
  }

  private store(object: PythonValue, key: PythonValue, value: PythonValue, form: string): void {
    const old = object instanceof PythonObject && form === 'attribute' ? object.find(key as string) : undefined;
    if (old instanceof PythonFunction && old.decorators.includes('property'))
      this.presume(`the setter of ${old.text.name} is not followed, and is taken to change nothing`);
    else if (object instanceof PythonObject && form === 'attribute')
      this.journal.set(object.fields, key as string, value);
    else if (object instanceof Map && isKey(key)) this.journal.set(object, key, value);
    else if (Array.isArray(object) && typeof key === 'number' && object.at(key) !== undefined)
      this.journal.splice(object, key < 0 ? object.length + key : key, 1, [value]);
    else if (!(object instanceof Opaque)) this.presume('an assignment is not followed, and is taken to change nothing');
  }

  private forgetAssignedIn(statements: readonly PythonStatement[], scope: PythonObject, unknown: Opaque): void {
    for (const node of pythonNodesIn(
      statements.map((each) => (each.form === 'def' || each.form === 'class' ? { ...each, text: {}, body: [] } : each)),
    )) {
      const method =
        node.form === 'call' &&
        node.callee.form === 'attribute' &&
        /^(?:append|extend|add|update)$/.test(node.callee.name)
          ? [node.callee.object]
          : [];
      for (const target of node.form === 'assign' ? node.targets : method)
        this.assign(target.form === 'index' ? target.object : target, unknown, scope);
    }
  }

  private runAll(statements: readonly PythonStatement[], scope: PythonObject): Flow {
    for (const statement of statements) {
      const flow = this.run(statement, scope);
      if (flow) return flow;
    }
    return undefined;
  }

  private run(statement: PythonStatement, scope: PythonObject): Flow {
    this.spend(1);
    this.at = statement.at;
    switch (statement.form) {
      case 'expression':
        return void this.evaluate(statement.value, scope);
      case 'return':
        return { result: this.evaluate(statement.value, scope) };
      case 'raise':
        throw new Raised(`raises ${lastNameOf(statement.value) || 'an exception'}`);
      case 'assign':
        return void this.runAssignment(statement, scope);
      case 'if':
        return this.runIf(statement, scope);
      case 'while':
      case 'for':
        return this.runLoop(statement, scope);
      case 'try':
        return this.runTry(statement, scope);
      case 'def':
      case 'class':
        return void this.define(statement, scope);
      case 'global':
        return void this.globalNames.set(scope, [...(this.globalNames.get(scope) ?? []), ...statement.names]);
      case 'unread':
        return void this.presume('a statement of it is not read, and is taken to change nothing');
      default:
        return statement.form === 'pass' ? undefined : statement.form;
    }
  }

  private runAssignment(
    { targets, value: source, operator }: PythonStatement & { form: 'assign' },
    scope: PythonObject,
  ): void {
    const value = this.evaluate(source, scope);
    for (const target of targets)
      this.assign(target, operator ? this.operate(operator, this.evaluate(target, scope), value) : value, scope);
  }

  private runIf({ test, body, otherwise }: PythonStatement & { form: 'if' | 'while' }, scope: PythonObject): Flow {
    const value = this.evaluate(test, scope);
    if (!this.isSettingUp || pythonTruth(value) !== undefined)
      return this.runAll(this.holds(value) ? body : otherwise, scope);
    this.forgetAssignedIn([...body, ...otherwise], scope, value as Opaque);
    const definitions = [...body, ...otherwise].flatMap((each) => (each.form === 'def' ? [each.text.name] : []));
    for (const name of definitions) this.assign({ form: 'name', name }, value, scope);
    return undefined;
  }

  private runLoop(loop: PythonStatement & { form: 'for' | 'while' | 'if' }, scope: PythonObject): Flow {
    const source = loop.form === 'for' ? this.evaluate(loop.source, scope) : [];
    const items = itemsOf(source);
    const goesOn = (index: number): boolean => {
      if (loop.form !== 'for') return this.holds(this.evaluate(loop.test, scope));
      // A loop over the unknown is tried once, or not at all.
      if (items ? index >= items.length : index > 0 || !this.holds(opaqueAmong([source], 'a loop is not followed')))
        return false;
      this.assign(loop.target, items ? items[index] : source, scope);
      return true;
    };
    if (!items) this.forgetAssignedIn(loop.body, scope, opaqueAmong([source], 'a loop is not followed'));
    for (let index = 0; goesOn(index); index++) {
      this.spend(1);
      const flow = this.runAll(loop.body, scope);
      if (flow && flow !== 'continue') return flow === 'break' ? undefined : flow;
    }
    return loop.form === 'for' ? undefined : this.runAll(loop.otherwise, scope);
  }

  private runTry({ body, handlers, last }: PythonStatement & { form: 'try' }, scope: PythonObject): Flow {
    let flow: Flow;
    let handler: Handler | undefined;
    this.unfollowedCall = undefined;
    try {
      flow = this.runAll(body, scope);
      const doubt = this.isSettingUp ? undefined : this.unfollowedCall;
      if (doubt) handler = handlers.find(() => this.holds(doubt));
    } catch (error) {
      handler = error instanceof Raised && !error.isFinal ? this.handlerOf(error.exception, handlers) : undefined;
      if (!handler) throw error;
    }
    if (handler) flow = this.runAll(handler.body, scope);
    return this.runAll(last, scope) ?? flow;
  }

  private handlerOf(exception: string, handlers: readonly Handler[]): Handler | undefined {
    const catching = [exception, BASE_CLASSES.get(exception), 'Exception', 'BaseException'];
    const found = handlers.find(({ names }) => names.length === 0 || names.some((name) => catching.includes(name)));
    if (!BASE_CLASSES.has(exception) && found !== handlers[0])
      this.presume(`${exception} is taken to be no kind of ${handlers[0].names[0]}`);
    return found;
  }

  private define(statement: PythonStatement & { form: 'def' | 'class' }, scope: PythonObject): void {
    const name = statement.form === 'def' ? statement.text.name : statement.name;
    const earlier = scope.fields.get(name);
    if (statement.form === 'def' && statement.decorators.some((each) => /^(?:setter|deleter)$/.test(lastNameOf(each))))
      return;
    if (earlier instanceof PythonFunction && this.isSettingUp) this.replaced.push({ name, at: earlier.text.at });
    const value = statement.form === 'def' ? this.functionOf(statement, scope) : this.classOf(statement, scope);
    this.at = statement.at;
    this.assign({ form: 'name', name }, value, scope);
  }

  /** While its body runs, a class is a scope within the one round it. */
  private classOf({ bases, body }: PythonStatement & { form: 'class' }, scope: PythonObject): PythonObject {
    const inner = new PythonObject('class', [scope]);
    this.runAll(body, inner);
    const made = new PythonObject(
      'class',
      bases.map((base) => this.evaluate(base, scope)).filter((base) => base instanceof PythonObject),
    );
    for (const [name, value] of inner.fields) made.fields.set(name, value);
    for (const [name, at] of inner.places) made.places.set(name, at);
    return made;
  }

  private functionOf({ text, decorators }: PythonStatement & { form: 'def' }, scope: PythonObject): PythonFunction {
    const made = new PythonFunction(
      text,
      scope.lineage.find(({ kind }) => kind !== 'class') ?? scope,
      decorators.map(lastNameOf),
    );
    const [first] = text.body;
    if (first?.form === 'expression' && /^(?:constant|formatted)$/.test(first.value.form))
      made.fields.set('__doc__', this.evaluate(first.value, scope));
    for (const decorator of decorators) {
      const isToken = decorator.form === 'call' && /^(?:TOKEN|Token)$/.test(lastNameOf(decorator));
      const given = isToken && decorator.values[0] ? this.evaluate(decorator.values[0], scope) : undefined;
      if (given !== undefined)
        made.fields.set('__doc__', given instanceof PythonFunction ? (given.find('__doc__') ?? null) : given);
    }
    return made;
  }
}
