// A Python file as PLY looks at it: the names of the module, or of a class in it, that begin with `t_` or `p_`.

import { PythonInterpreter } from '../../python/interpreter.js';
import { STRING_CONSTANTS } from '../../python/library.js';
import { readPython } from '../../python/reader.js';
import { lastNameOf, namesAlong, type PythonCall, type PythonStatement, pythonNodesIn } from '../../python/syntax.js';
import { Opaque, PythonFunction, PythonObject, type PythonValue } from '../../python/values.js';
import { cached } from '../../support/cache.js';
import type { Place, Reporter } from '../../support/diagnostic.js';
import type { Source } from '../../support/source.js';

/** The values of the flags of `re`, by their letters. */
export const REGEX_FLAGS = {
  i: ['IGNORECASE', 2],
  m: ['MULTILINE', 8],
  s: ['DOTALL', 16],
  u: ['UNICODE', 32],
  x: ['VERBOSE', 64],
  a: ['ASCII', 256],
} as const;

export interface Member {
  readonly name: string;
  readonly value: PythonValue;
  readonly at: number;
}

export const statementsOf = cached(({ text }: Source) => readPython(text));

export class PlyModule {
  readonly interpreter = new PythonInterpreter();
  /** What `lex.lex()` gives, with all that the file sets on it. */
  readonly lexer = new PythonObject('instance');
  readonly statements: readonly PythonStatement[];
  private readonly reporter: Reporter;

  constructor(reporter: Reporter) {
    const { interpreter, lexer } = this;
    this.reporter = reporter;
    this.statements = statementsOf(reporter.source);
    for (const [letter, [name, value]] of Object.entries(REGEX_FLAGS))
      for (const each of [name, letter.toUpperCase()]) interpreter.natives.set(`re.${each}`, value);
    for (const [name, characters] of Object.entries(STRING_CONSTANTS))
      interpreter.natives.set(`string.${name}`, characters);
    interpreter.natives.set('lex.lex', () => lexer);
    interpreter.setUp(() => interpreter.load(this.statements));
  }

  /** The module or an instance of the class that has the most such names. */
  ownerOf(prefix: string): PythonObject | undefined {
    const { interpreter } = this;
    const classes = [...interpreter.module.fields.values()].filter(
      (value) => value instanceof PythonObject && value.kind === 'class',
    ) as PythonObject[];
    const [best] = [interpreter.module, ...classes.reverse()].sort(
      (a, b) => membersOf(b, prefix).length - membersOf(a, prefix).length,
    );
    if (membersOf(best, prefix).length === 0) return undefined;
    this.warnOfLost(prefix);
    const owner = best.kind === 'class' ? new PythonObject('instance', [best]) : best;
    const setUp = owner.member('__init__');
    if (setUp instanceof PythonFunction) {
      const given = setUp.text.parameters.slice(1).map(({ name }) => new Opaque(`${name} is given from outside`));
      interpreter.setUp(() => interpreter.callDefined(setUp, given, new Map()));
    }
    this.nameLexer(owner);
    return owner;
  }

  /** The function that builds the lexer is not run, but its rules may reach the lexer by the name that it gives it. */
  private nameLexer(owner: PythonObject): void {
    for (const node of pythonNodesIn(this.statements)) {
      if (node.form !== 'assign' || node.value.form !== 'call' || lastNameOf(node.value) !== 'lex') continue;
      for (const [first, second] of node.targets.map(namesAlong)) {
        const holder = first === 'self' ? owner : this.interpreter.module;
        const name = first === 'self' ? second : first;
        if (!(holder.find(name) instanceof PythonObject)) holder.fields.set(name, this.lexer);
      }
    }
  }

  /** Where a class with such rules inherits from another file, which may have more. */
  foreignBases(prefix: string): { readonly place: Place; readonly cause: string }[] {
    const { source } = this.reporter;
    return this.statements.flatMap((each) => {
      const hasRules =
        each.form === 'class' && each.body.some((part) => part.form === 'def' && part.text.name.startsWith(prefix));
      return (hasRules ? each.bases.map(lastNameOf) : [])
        .filter(
          (base) =>
            !/^(?:object|ABC|Generic)$/.test(base) && !(this.interpreter.module.find(base) instanceof PythonObject),
        )
        .map((base) => ({
          place: { source, at: each.at },
          cause: `the base class ${base} is not in this file, and is taken to add no rules`,
        }));
    });
  }

  private warnOfLost(prefix: string): void {
    const { reporter } = this;
    for (const { name, at } of this.interpreter.replaced.filter((each) => each.name.startsWith(prefix)))
      reporter.warning(
        'read-as-the-tool-does',
        `a later function is called ${name} too, and so PLY never sees this one`,
        at,
      );
    for (const node of pythonNodesIn(this.statements)) {
      const isOwn =
        node.form === 'unread' &&
        new RegExp(`^(?:@.*\\s*)*(?:def\\s+)?(?:${prefix}|precedence\\b|literals\\b|states\\b)`).test(
          reporter.source.text.slice(node.at, node.at + 200),
        );
      if (isOwn) reporter.error('this is not Python that lrstep can read', node.at);
    }
  }

  /** The calls of `lex.lex` or `yacc.yacc`, wherever they stand. Those of a file's own trial run count only if there are no others. */
  callsOf(name: 'lex' | 'yacc'): PythonCall[] {
    const [usual, all] = [withoutMain(this.statements), this.statements].map((statements) =>
      pythonNodesIn(statements).filter(
        (node): node is PythonCall => node.form === 'call' && 'name' in node.callee && node.callee.name === name,
      ),
    );
    return usual.length > 0 ? usual : all;
  }

  /** Its different values in those calls, with null where it is not given. */
  keywordsOf(name: 'lex' | 'yacc', keyword: string): PythonValue[] {
    const { interpreter } = this;
    const values = this.callsOf(name).map(({ keywords }) => {
      const expression = keywords.get(keyword);
      let value: PythonValue = null;
      if (expression)
        interpreter.setUp(() => {
          value = interpreter.evaluate(expression, interpreter.module);
        });
      return value;
    });
    return [...new Set(values)];
  }
}

/** Without what stands under `if __name__ == '__main__'`. */
export function withoutMain(statements: readonly PythonStatement[]): PythonStatement[] {
  return statements.filter(
    (each) =>
      each.form !== 'if' ||
      !pythonNodesIn(each.test).some((node) => node.form === 'constant' && node.value === '__main__'),
  );
}

/** In the order of their first definitions. */
export function membersOf(owner: PythonObject, prefix: string): Member[] {
  const names = new Set(owner.lineage.toReversed().flatMap(({ fields }) => [...fields.keys()]));
  return [...names].filter((name) => name.startsWith(prefix)).map((name) => memberOf(owner, name) as Member);
}

export function memberOf(owner: PythonObject, name: string): Member | undefined {
  const value = owner.member(name);
  return value === undefined
    ? undefined
    : {
        name,
        value,
        at: value instanceof PythonFunction ? value.text.at : (owner.ownerOf(name)?.places.get(name) ?? 0),
      };
}

export function whyNotKnown({ name, value }: Member, wanted: string): string {
  const opaque = [value].flat(2).find((each) => each instanceof Opaque);
  return opaque ? `${name} cannot be read, since ${opaque.cause}; write it out` : `${name} must be ${wanted}`;
}
