// `for (T x : all)` of C++, as a loop over an index.
import type { Place } from '../../support/diagnostic.js';
import { block, type Expression, type Statement, type Type, type Variable } from '../syntax.js';
import { INT } from '../types.js';
import { numberAt, variableAt } from './expressions.js';
import type { Scope } from './scope.js';

interface RangeHead {
  readonly name: string;
  readonly type: Type;
  readonly object: Expression;
}

export function rangeLoop(
  place: Place,
  { name, type, object }: RangeHead,
  scope: Scope,
  readBody: () => Statement,
): Statement {
  const [counter, variable] = [INT, type].map((each): Variable => ({ name, type: each, storage: 'automatic', place }));
  scope.frame?.locals.push(counter, variable);
  scope.declare(name, { variable });
  const index = variableAt(place, counter);
  const element: Expression = {
    form: 'call',
    place,
    callee: { form: 'member', place, object, name: 'element' },
    values: [index],
  };
  const size: Expression = {
    form: 'call',
    place,
    callee: { form: 'member', place, object, name: 'size' },
    values: [],
  };
  const initial: Expression =
    type.kind === 'pointer' && type.isReference
      ? element
      : { form: 'index', place, object: element, index: numberAt(place, 0) };
  return block(place, [
    { form: 'declaration', place, variable: counter, initial: numberAt(place, 0) },
    {
      form: 'loop',
      place,
      test: { form: 'binary', place, operator: '<', left: index, right: size },
      step: { form: 'assign', place, operator: '+', target: index, value: numberAt(place, 1) },
      body: block(place, [{ form: 'declaration', place, variable, initial }, readBody()]),
      testsFirst: true,
    },
  ]);
}
