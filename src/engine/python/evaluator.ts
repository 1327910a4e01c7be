// Follows Python's expressions. Nothing is imported or run: a name from elsewhere is unknown, and so is all that is made of it.

import {
  bounded,
  CHANGING_METHODS,
  dictionaryOf,
  elementAt,
  methodResult,
  operated,
  PYTHON_FUNCTIONS,
  shown,
  sliceOf,
} from './library.js';
import type { Clause, PythonCall, PythonExpression } from './syntax.js';
import { namesAlong } from './syntax.js';
import {
  isKey,
  itemsOf,
  Journal,
  type Native,
  Opaque,
  opaqueAmong,
  PythonFunction,
  PythonObject,
  type PythonValue,
  pythonTruth,
  Raised,
} from './values.js';

/** A branch on the unknown. With one way, it is only something that is taken for granted. */
export interface PythonDecision {
  readonly cause: string;
  readonly isTaken: boolean;
  readonly isPremise: boolean;
}

const NOT_FOLLOWED = 'an expression of it is not followed';
const OTHER_BUILT_INS =
  /^(?:all|any|bytes|eval|exec|filter|format|hex|isinstance|iter|map|next|open|repr|round|setattr|sum|super|type)$/;
/** A function from elsewhere with such a name may not come back, unless it is a logger's. */
const [COMPLAINS, LOGS] = [/(?:^|_)(?:err(?:or)?|fail|fatal|abort|panic|die|raise)(?![a-z])/, /log/i];
const EXITS = /^(?:sys\.exit|exit|quit|os\._exit)$/;

export abstract class Evaluator {
  readonly journal = new Journal();
  /** By dotted name, what stands in for the things that a file imports. */
  readonly natives = new Map<string, PythonValue>(Object.entries(PYTHON_FUNCTIONS));
  /** The objects that code from elsewhere may change if it is handed them. */
  watched: readonly PythonValue[] = [];
  /** Their methods that matter, in case one of them is reached by a way that is not known. */
  watchedMethods: readonly string[] = [];
  decisions: PythonDecision[] = [];
  /** Which of the next branches on the unknown are taken. Past these, none is. */
  ways: readonly boolean[] = [];
  workLeft = 0;
  /** The result of the last call that was not followed, and that so may have raised anything. */
  protected unfollowedCall?: Opaque;

  abstract callDefined(
    definition: PythonFunction,
    values: readonly PythonValue[],
    keywords: ReadonlyMap<string, PythonValue>,
  ): PythonValue;
  protected abstract assign(target: PythonExpression, value: PythonValue, scope: PythonObject): void;

  protected spend(work: number): void {
    this.workLeft -= work;
    if (this.workLeft < 0) throw new Raised('runs without end, and was stopped', true);
  }

  protected holds(value: PythonValue): boolean {
    const truth = pythonTruth(value);
    if (truth !== undefined) return truth;
    const isTaken = this.ways[this.decisions.length] ?? false;
    this.decisions.push({ cause: (value as Opaque).cause, isTaken, isPremise: false });
    return isTaken;
  }

  protected presume(cause: string): void {
    this.decisions.push({ cause, isTaken: false, isPremise: true });
  }

  private outside(path: string): PythonValue {
    return (
      this.natives.get(path) ??
      this.natives.get(path.replace(/^ply\./, '')) ??
      new Opaque(`${path} is not in this file`, path)
    );
  }

  evaluate(expression: PythonExpression, scope: PythonObject): PythonValue {
    this.spend(1);
    const all = (parts: readonly PythonExpression[]): PythonValue[] => parts.map((part) => this.evaluate(part, scope));
    const known = (parts: readonly PythonExpression[], make: Native): PythonValue => this.applied(make, all(parts));
    switch (expression.form) {
      case 'constant':
        return expression.value;
      case 'name':
        return scope.ownerOf(expression.name)
          ? (scope.find(expression.name) as PythonValue)
          : this.outside(expression.name);
      case 'attribute':
        return this.attribute(this.evaluate(expression.object, scope), expression.name);
      case 'index':
        return known([expression.object, expression.index], ([object, index]) => elementAt(object, index));
      case 'slice':
        return known([expression.object, ...expression.bounds], ([object, ...bounds]) => sliceOf(object, bounds));
      case 'call': {
        const result = this.call(expression, scope);
        if (result instanceof Opaque) this.unfollowedCall = result;
        return result;
      }
      case 'operation':
        return this.operation(expression, scope);
      case 'conditional':
        return this.evaluate(expression.choices[this.holds(this.evaluate(expression.test, scope)) ? 0 : 1], scope);
      case 'list':
        return this.spreadOut(expression.items, scope);
      case 'dictionary':
        return this.applied(([pairs]) => dictionaryOf(itemsOf(pairs)), [this.spreadOut(expression.items, scope, true)]);
      case 'formatted':
        return known(expression.items, (parts) =>
          parts.every((part) => shown(part) !== undefined) ? parts.join('') : undefined,
        );
      case 'comprehension': {
        const items: PythonValue[] = [];
        const inner = new PythonObject('scope', [scope]);
        const stop = this.comprehend(expression.clauses, inner, () =>
          items.push(this.evaluate(expression.item, inner)),
        );
        return stop ?? (expression.isDictionary ? this.applied(() => dictionaryOf(items), items) : items);
      }
      case 'lambda':
        return new PythonFunction(expression.text, scope);
      default:
        return new Opaque(expression.form === 'unknown' ? expression.cause : NOT_FOLLOWED);
    }
  }

  private applied(make: Native, values: readonly PythonValue[], otherwise = NOT_FOLLOWED): PythonValue {
    const result = make(values);
    if (typeof result === 'string' || Array.isArray(result)) bounded(result.length);
    // A slice of a string shares its characters.
    if (Array.isArray(result) || result instanceof Map) this.spend(Array.isArray(result) ? result.length : result.size);
    return result === undefined ? opaqueAmong(values, otherwise) : result;
  }

  private spreadOut(parts: readonly PythonExpression[], scope: PythonObject, asPairs = false): PythonValue[] | Opaque {
    const items: PythonValue[] = [];
    for (const part of parts) {
      const value = this.evaluate(part.form === 'spread' ? part.operand : part, scope);
      const more = part.form !== 'spread' ? [value] : asPairs && value instanceof Map ? [...value] : itemsOf(value);
      if (!more) return opaqueAmong([value], NOT_FOLLOWED);
      this.spend(more.length);
      for (const item of more) items.push(item);
    }
    return items;
  }

  /** Gives what stopped it, if anything did. */
  private comprehend([clause, ...inner]: readonly Clause[], scope: PythonObject, add: () => void): Opaque | undefined {
    if (!clause) return void add();
    const source = this.evaluate(clause.source, scope);
    for (const item of itemsOf(source) ?? []) {
      this.assign(clause.target, item, scope);
      const tests = clause.tests.map((test) => this.evaluate(test, scope));
      const stop =
        tests.find((test) => test instanceof Opaque) ??
        (tests.every(pythonTruth) ? this.comprehend(inner, scope, add) : undefined);
      if (stop) return stop;
    }
    return itemsOf(source) ? undefined : opaqueAmong([source], NOT_FOLLOWED);
  }

  protected attribute(object: PythonValue, name: string): PythonValue {
    if (object instanceof Opaque) return object.path ? this.outside(`${object.path}.${name}`) : object;
    const found = object instanceof PythonObject ? object.member(name) : undefined;
    if (found instanceof PythonFunction && found.self && found.decorators.includes('property'))
      return this.callDefined(found, [], new Map());
    return found === undefined ? new Opaque(`${name} is not set in this file`) : found;
  }

  protected operate(operator: string, left: PythonValue, right: PythonValue): PythonValue {
    if (Array.isArray(right) && operator.startsWith('in')) this.spend(right.length >> 6);
    return this.applied(() => operated(operator, left, right), [left, right]);
  }

  private operation(
    { operator, operands }: PythonExpression & { form: 'operation' },
    scope: PythonObject,
  ): PythonValue {
    const first = this.evaluate(operands[0], scope);
    if (operator === 'and' || operator === 'or')
      return this.holds(first) === (operator === 'or')
        ? this.settled(first, operator === 'or')
        : this.evaluate(operands[1], scope);
    if (operator === 'not') return first instanceof Opaque ? new Opaque(first.cause) : !pythonTruth(first);
    if (operands.length === 1) return this.operate(operator.slice(-1), 0, first);
    return operands
      .slice(1)
      .reduce((left: PythonValue, right) => this.operate(operator, left, this.evaluate(right, scope)), first);
  }

  /** An unknown that has been taken for false is not asked about again. */
  private settled(value: PythonValue, truth: boolean): PythonValue {
    return value instanceof Opaque && !truth ? false : value;
  }

  private call({ callee, values: parts, keywords: named }: PythonCall, scope: PythonObject): PythonValue {
    const self = callee.form === 'attribute' ? this.evaluate(callee.object, scope) : null;
    const target = callee.form === 'attribute' ? this.attribute(self, callee.name) : this.evaluate(callee, scope);
    const values = this.spreadOut(parts, scope);
    const keywords = new Map(Array.from(named, ([name, value]) => [name, this.evaluate(value, scope)]));
    if (values instanceof Opaque) return values;
    if (callee.form === 'attribute' && !(self instanceof PythonObject || self instanceof Opaque))
      return this.callMethod(self, callee.name, values, keywords);
    if (target instanceof PythonFunction) return this.callDefined(target, values, keywords);
    if (callee.form === 'attribute' && target instanceof Opaque && this.watchedMethods.includes(callee.name))
      this.presume(`${callee.name}() is called on what is not known, and is taken to change nothing`);
    return this.callOther(target, namesAlong(callee), values, keywords);
  }

  private callMethod(
    self: PythonValue,
    name: string,
    values: readonly PythonValue[],
    keywords: ReadonlyMap<string, PythonValue>,
  ): PythonValue {
    const cause = `${name}() is not followed`;
    if (typeof self === 'string') this.spend(self.length >> 8);
    const result = this.applied(
      () => methodResult(self, name, values, keywords, this.journal),
      [self, ...values, ...keywords.values()],
      cause,
    );
    const mayChange = result instanceof Opaque && CHANGING_METHODS.test(name);
    if (mayChange && Array.isArray(self)) this.journal.splice(self, 0, self.length, [result]);
    else if (mayChange) this.presume(`${cause}, and is taken to change nothing`);
    return result;
  }

  private callOther(
    target: PythonValue,
    names: readonly string[],
    values: readonly PythonValue[],
    keywords: ReadonlyMap<string, PythonValue>,
  ): PythonValue {
    const path = (target instanceof Opaque && target.path) || '';
    if (path === 'map' && values[0] instanceof PythonFunction && values.length === 2)
      return (
        itemsOf(values[1])?.map((item) => this.callDefined(values[0] as PythonFunction, [item], new Map())) ??
        opaqueAmong(values, NOT_FOLLOWED)
      );
    if (EXITS.test(path)) throw new Raised(`calls ${path}()`, true);
    if (target === PYTHON_FUNCTIONS.dict && values.length === 0) return new Map(keywords);
    const heedsKeywords =
      keywords.size > 0 &&
      target !== PYTHON_FUNCTIONS.print &&
      Object.values<PythonValue>(PYTHON_FUNCTIONS).includes(target);
    if (typeof target === 'function') return this.applied(heedsKeywords ? () => undefined : target, values);
    const lack = OTHER_BUILT_INS.test(path) ? 'is not followed' : 'is not in this file';
    const result = new Opaque(
      path ? `${path}() ${lack}` : target instanceof Opaque ? target.cause : 'a new object is not followed',
    );
    if (COMPLAINS.test(names.at(-1) ?? '') && !names.some((name) => LOGS.test(name)) && this.holds(result))
      throw new Raised(`is ended by ${names.at(-1)}()`);
    if (values.some((value) => !isKey(value) && this.watched.includes(value)))
      this.presume(`${result.cause}, and is taken to return and to change nothing`);
    return result;
  }
}
