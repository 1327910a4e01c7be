// From calls to closures.

import { type Callee, type Complaint, exposedBy } from '../callees.js';
import type { Builtin, Call } from '../library/builtin.js';
import { callJavaMethod } from '../library/java.js';
import { ACCESSORS, callMethod, methodType, READERS, RETURNING_SELF, SEQUENCE_WRITERS } from '../library/methods.js';
import { type Expression, type FunctionDefinition, isLvalue, nodesIn, type Type, tokenIn } from '../syntax.js';
import { elementType, INT, JAVA_CHAR, UNKNOWN_TYPE } from '../types.js';
import type { Compiled, Context, HostFunction } from './context.js';
import { addressOf, isWritten, locationOf } from './locations.js';
import { Halt, type Site } from './machine.js';
import { firstValue, forget, presume, startsEmpty } from './memory.js';
import {
  asPointer,
  type Block,
  byteAt,
  Callable,
  NOT_FOLLOWED,
  Pointer,
  Sequence,
  Struct,
  Unknown,
  unknownFrom,
  type Value,
} from './values.js';

type CallExpression = Expression<'call'>;

const NO_VALUES: readonly Value[] = [];

function valuesOf(runs: readonly (() => Value)[]): () => readonly Value[] {
  if (runs.length === 0) return () => NO_VALUES;
  const [first, second] = runs;
  if (runs.length === 1) return () => [first()];
  return runs.length === 2 ? () => [first(), second()] : () => runs.map((run) => run());
}

const argumentsOf = (context: Context, call: CallExpression): (() => readonly Value[]) =>
  valuesOf(call.values.map((value) => context.expression(value).run));

export function callOf(context: Context, call: CallExpression): Compiled {
  const callee = context.slice.writes.calleeOf(call);
  switch (callee.kind) {
    case 'host': {
      const [run, values] = [context.host.get(callee.name) as HostFunction, argumentsOf(context, call)];
      const site: Site = { kind: 'premise', place: call.place };
      const type = context.dialect === 'javascript' ? UNKNOWN_TYPE : INT;
      return { type, run: call.values.length === 0 ? () => run(NO_VALUES, site) : () => run(values(), site) };
    }
    case 'defined':
      return definedCall(context, call, callee.definition);
    case 'standard':
      return standardCall(context, call, callee.name, callee.builtin);
    case 'method':
      return methodCall(context, call, callee);
    case 'outside': {
      const [values, run] = [argumentsOf(context, call), outsideCall(context, call, callee.name, callee.complaint)];
      return { type: UNKNOWN_TYPE, run: () => values() && run() };
    }
    case 'pointer': {
      const isDereferenced =
        call.callee.form === 'index' &&
        call.callee.index.form === 'number' &&
        call.callee.object.form === 'name' &&
        elementType(call.callee.object.variable.type).kind === 'function';
      const target = context.expression(isDereferenced ? (call.callee as Expression<'index'>).object : call.callee).run;
      const values = argumentsOf(context, call);
      return {
        type: UNKNOWN_TYPE,
        run: () => {
          const found = target();
          const given = values();
          return found instanceof Callable ? found.call(given) : unknownFrom(found);
        },
      };
    }
  }
}

function definedCall(context: Context, call: CallExpression, definition: FunctionDefinition): Compiled {
  const { parameters, result } = definition;
  const runs = [...call.values, ...parameters.slice(call.values.length).flatMap(({ initial }) => initial ?? [])].map(
    (value, index) => {
      const type = parameters[index]?.type;
      const isByReference = type?.kind === 'pointer' && type.isReference && context.slice.performed.has(value);
      return isByReference ? addressOf(context, value) : context.expression(value).run;
    },
  );
  const [target, values] = [context.callable(definition), valuesOf(runs)];
  const run = (): Value => target.call(values());
  if (result.kind !== 'pointer' || !result.isReference) return { type: result, run };
  return { type: result.target, run: () => referent(run()), address: run };
}

function standardCall(context: Context, call: CallExpression, name: string, builtin: Builtin): Compiled {
  const { machine, rest } = context;
  const given = call.values.map((value) => context.expression(value));
  const values = valuesOf(given.map(({ run }) => run));
  const unknown = new Unknown(`this call of ${name}() is not followed`);
  const details: Call = {
    machine,
    types: given.map(({ type }) => type),
    errno: context.global('errno'),
    rest,
    unknown,
  };
  return {
    type: builtin.type,
    run: () => {
      const passed = values();
      const result = builtin.run?.(passed, details);
      if (result !== undefined) return result;
      const cause = passed.find((value) => value instanceof Unknown || value instanceof Struct);
      passed.forEach((value, index) => {
        const pointer = builtin.writes?.(index) ? asPointer(value) : undefined;
        if (pointer) machine.refill(pointer.block, 'unknown');
      });
      if (builtin.setsErrno) machine.store(details.errno, 0, unknown);
      return cause ? unknownFrom(cause) : unknown;
    },
  };
}

/** The one token among the arguments, which the function may well pass on. */
function tokenGivenTo({ values }: CallExpression): number | undefined {
  const tokens = values.flatMap((value) => tokenIn(value) ?? []);
  return tokens.length === 1 ? tokens[0] : undefined;
}

/** What a function from another file is taken to do. */
function outsideCall(context: Context, call: CallExpression, name: string, complaint?: Complaint): () => Unknown {
  const { machine, slice } = context;
  const callee = slice.writes.calleeOf(call);
  const why =
    callee.kind === 'outside' && callee.isOverloaded
      ? 'has overloads that differ in their types alone'
      : 'is not in this file';
  const result = new Unknown(`${name}() ${why}`, tokenGivenTo(call));
  const exposed = exposedBy(call).filter(
    (object) =>
      isLvalue(object) && slice.performed.has(object) && !nodesIn(object).some(({ form }) => form === 'assign'),
  );
  const locations = exposed.map((object) => locationOf(context, object));
  const errno = slice.writes
    .of(call)
    .some(({ key }) => typeof key === 'object' && key.name === 'errno' && slice.needed.has(key))
    ? context.global('errno')
    : undefined;
  const site: Site = { kind: 'premise', place: call.place };
  const cause = `${name}() ${why}, and is taken to ${complaint === 'stops' ? 'end the program' : 'return'}`;
  return () => {
    for (const { type, locate } of locations) forget(machine, locate(), machine.index, type, result.derived);
    if (errno) machine.store(errno, 0, result.derived);
    if (!complaint || machine.isInParser) return result.particular();
    machine.hasComplained = true;
    if ((machine.decide(site, 2, cause) === 0) === (complaint === 'stops')) throw new Halt(`calls ${name}()`);
    return result;
  };
}

/** In `a.append(b).append(c)`, the second call is one on `a` too. */
function receiverOf(context: Context, object: Expression): Expression {
  const callee = object.form === 'call' ? context.slice.writes.calleeOf(object) : undefined;
  if (callee?.kind !== 'method' || !RETURNING_SELF.has(callee.name)) return object;
  const receiver = receiverOf(context, callee.object);
  const isPlain = isLvalue(receiver) && !nodesIn(receiver).some(({ form }) => form === 'call' || form === 'assign');
  return isPlain ? receiver : object;
}

function methodCall(
  context: Context,
  call: CallExpression,
  { object, name, complaint }: Callee & { kind: 'method' },
): Compiled {
  const { machine, dialect } = context;
  const receiver = receiverOf(context, object);
  const earlierCalls = receiver === object ? undefined : context.expression(object).run;
  const self = locationOf(context, receiver, true);
  const selfType = self.type.kind === 'pointer' ? self.type.target : self.type;
  const site: Site = { kind: 'premise', place: call.place };
  const isList = call.values.length === 1 && call.values[0].form === 'list';
  const values =
    !isList || selfType.kind === 'unknown'
      ? argumentsOf(context, call)
      : listArguments(context, call.values[0] as Expression<'list'>, selfType);
  const convert = context.conversionTo(elementType(selfType));
  const outside = outsideCall(context, call, name, complaint);
  const mayBeSequence =
    dialect !== 'java' &&
    selfType.kind === 'unknown' &&
    isWritten(context, object) &&
    (SEQUENCE_WRITERS.has(name) || READERS.has(name));

  const address = (): Value => {
    earlierCalls?.();
    const passed = values();
    let block: Block = self.locate();
    let { index } = machine;
    let value = self.read(block, index);
    if (value instanceof Pointer && self.type.kind !== 'array') {
      [block, index] = [value.block, value.offset];
      value = block.cells[index] ?? firstValue(machine, block, index, { type: selfType, site, dialect, isBase: true });
    }
    if (mayBeSequence && value instanceof Struct && value.origin.fill === 'outside' && value.fields.size === 0) {
      const empty = new Sequence({ ...value.origin, fill: 'uninitialised' });
      value = name === 'clear' ? empty : presume(machine, block, index, empty, site, startsEmpty(value.origin.name));
    }
    const field = value instanceof Struct ? value.fields.get(name)?.cells[0] : undefined;
    if (field instanceof Callable) return field.call(passed);
    const replace = (fresh: Value): Value => {
      machine.store(block, index, fresh);
      return fresh;
    };
    const given = { machine, values: passed, convert, replace };
    const result =
      dialect === 'java'
        ? callJavaMethod(value, name, given)
        : callMethod(value, name, given, dialect === 'javascript');
    if (result !== undefined) return result;
    const unknown = outside();
    // An object from another file keeps what the scanner has written to it.
    const isOutside = value instanceof Struct && value.origin.fill === 'outside' && !value.type;
    if (!READERS.has(name) && !isOutside && !(value instanceof Unknown))
      forget(machine, block, index, UNKNOWN_TYPE, unknown.derived);
    return value instanceof Unknown && unknown.likely === undefined ? value.derived : unknown;
  };
  if (dialect === 'java') return { type: name === 'charAt' ? JAVA_CHAR : UNKNOWN_TYPE, run: address };
  const type = dialect === 'javascript' ? UNKNOWN_TYPE : methodType(name, selfType);
  if (!ACCESSORS.has(name)) return { type, run: address };
  return { type, run: () => referent(address()), address };
}

function referent(value: Value): Value {
  return value instanceof Pointer
    ? (value.block.cells[value.offset] ?? byteAt(value.block, value.offset) ?? NOT_FOLLOWED)
    : value;
}

/** `push({a, b})` gives one element, and `insert({key, value})` two arguments. */
function listArguments(context: Context, list: Expression<'list'>, container: Type): () => readonly Value[] {
  if (container.kind === 'map') return valuesOf(list.items.map(({ value }) => context.expression(value).run));
  return valuesOf([context.initial(elementType(container), list, 'an element')]);
}
