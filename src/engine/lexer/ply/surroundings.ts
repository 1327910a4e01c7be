// The code round a PLY lexer's rules: the parser's functions, and whatever stands between the two. None of it is run,
// so what it may change is unknown, and what it may do to the tokens is a premise.

import { CHANGING_METHODS } from '../../python/library.js';
import {
  lastNameOf,
  namesAlong,
  type PythonExpression,
  type PythonFunctionText,
  type PythonStatement,
  pythonNodesIn,
} from '../../python/syntax.js';
import { Opaque } from '../../python/values.js';
import { groupBy } from '../../support/cache.js';
import type { Place } from '../../support/diagnostic.js';
import type { Source } from '../../support/source.js';
import type { PlyFile } from './file.js';
import { statementsOf, withoutMain } from './module.js';

export const STEERING_METHODS = ['begin', 'push_state', 'pop_state', 'skip'];
const NAMES_LEXER = /lex|scan/i;

export interface Premise {
  readonly place: Place;
  readonly cause: string;
}

/** A function, or a statement outside any. */
interface Code {
  readonly name: string;
  readonly place: Place;
  readonly parameters: PythonFunctionText['parameters'];
  readonly nodes: readonly (PythonExpression | PythonStatement)[];
}

function codeIn(source: Source): Code[] {
  const statements = withoutMain(statementsOf(source));
  const loose = statements
    .filter(({ form }) => form !== 'def' && form !== 'class')
    .map((each) => ({ at: each.at, name: 'this statement', parameters: [], body: [each] }));
  const functions = pythonNodesIn(statements).flatMap((node) => (node.form === 'def' ? node.text : []));
  return [...functions, ...loose].map(({ at, name, parameters, body }) => ({
    name,
    place: { source, at },
    parameters,
    nodes: pythonNodesIn(body),
  }));
}

/** The functions with such names, and all that they may call. */
function reachedFrom(roots: RegExp, all: readonly Code[]): Set<Code> {
  const byName = groupBy(all, ({ name }) => name);
  const reached = new Set(all.filter(({ name }) => roots.test(name)));
  for (const { nodes } of reached)
    for (const node of nodes)
      if (node.form === 'call') for (const callee of byName.get(lastNameOf(node)) ?? []) reached.add(callee);
  return reached;
}

/** Each as the names along it, less the function's own variables. */
function changedBy({ nodes, parameters }: Code): string[][] {
  const targets = nodes.flatMap((node) => (node.form === 'assign' ? node.targets : []));
  const assigned = targets.flatMap((target) => (target.form === 'list' ? target.items : target));
  const globals = nodes.flatMap((node) => (node.form === 'global' ? node.names : []));
  const own = [...parameters, ...assigned.filter((target) => target.form === 'name')].map(({ name }) => name);
  const containers = nodes.flatMap((node) =>
    node.form === 'call' && CHANGING_METHODS.test(lastNameOf(node)) ? [namesAlong(node).slice(0, -1)] : [],
  );
  return [...assigned.map(namesAlong), ...containers].filter(
    ([name, next]) => next !== undefined || globals.includes(name) || !own.includes(name),
  );
}

/** It does more than hand on the token of one call. */
function isFilter({ nodes }: Code): boolean {
  return (
    nodes.filter(({ form }) => form === 'call').length !== 1 ||
    nodes.some(
      (node) =>
        /^(?:if|while|for|conditional|try|unread)$/.test(node.form) ||
        (node.form === 'assign' && node.targets.some((target) => lastNameOf(target) === 'type')),
    )
  );
}

function replacesToken({ nodes }: Code): boolean {
  return nodes.some(
    (node) =>
      (node.form === 'call' && node.keywords.has('tokenfunc')) ||
      (node.form === 'assign' &&
        node.targets.some(
          (target) =>
            target.form === 'attribute' &&
            target.name === 'token' &&
            namesAlong(target).some((name) => NAMES_LEXER.test(name)),
        )),
  );
}

/** Before a parse, to begin INITIAL changes nothing. */
function steers(code: Code, isInParse: boolean): boolean {
  const isSteering = (node: PythonExpression | PythonStatement): boolean => {
    if (node.form !== 'call' || !NAMES_LEXER.test(namesAlong(node).at(-2) ?? '')) return false;
    const [state] = node.values;
    if (!isInParse)
      return (
        /^(?:begin|push_state)$/.test(lastNameOf(node)) && !(state?.form === 'constant' && state.value === 'INITIAL')
      );
    return [...STEERING_METHODS, ...(code.name === 'token' ? [] : ['token'])].includes(lastNameOf(node));
  };
  return code.nodes.some(isSteering) || (isInParse && changedBy(code).some((names) => names.at(-1) === 'lexpos'));
}

export class Surroundings {
  readonly premises: readonly Premise[];
  /** What runs between two tokens. `p_error` runs only after an error has been found. */
  private readonly inParse: ReadonlySet<Code>;

  constructor({ source, module }: PlyFile, parserSource?: Source) {
    const all = [...new Set([source, parserSource ?? source])].flatMap(codeIn);
    const [inLexer, inErrors] = [/^t_/, /^p_error$/].map((roots) => reachedFrom(roots, all));
    this.inParse = reachedFrom(/^(?:p_(?!error$)|token$)/, all);
    const premiseOf = (code: Code): Premise[] => {
      const { name, place } = code;
      const isInParse = this.inParse.has(code);
      if ((name === 'token' && isFilter(code)) || replacesToken(code))
        return [
          {
            place,
            cause: `${name === 'token' ? 'token()' : 'the code'} between the lexer and the parser is taken to pass the tokens on unchanged`,
          },
        ];
      const isOutside = isInParse || !(inLexer.has(code) || inErrors.has(code));
      return isOutside && steers(code, isInParse)
        ? [{ place, cause: `${name} may move the lexer or change its state, and is taken not to` }]
        : [];
    };
    this.premises = [...all.flatMap(premiseOf), ...module.foreignBases('t_')];
  }

  /** Makes unknown whatever the lexer's rules may read and the parser may change. */
  forgetChanged({ source, owner, module }: PlyFile): void {
    const globals = module.interpreter.module;
    for (const code of this.inParse)
      for (const names of changedBy(code)) {
        const [name, holder] = [names.at(-1) ?? '', names.at(-2)];
        const isOwn = holder === 'self' && code.place.source === source;
        const objects =
          holder === undefined
            ? [globals]
            : isOwn
              ? [owner]
              : NAMES_LEXER.test(holder)
                ? [owner, module.lexer, globals]
                : [];
        for (const object of /^lex(?:pos|state|statestack)$/.test(name) ? [] : objects) {
          object.changing ??= new Map();
          object.changing.set(name, new Opaque(`${code.name} may change ${name}`));
        }
      }
  }
}
