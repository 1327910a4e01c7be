import { unescaped } from '../../support/escapes.js';
import { type Item, isGroup, isName, splitAt, wordsIn } from './syntax.js';

/** The name of a token or a start condition. `orOther` marks one that a look-up might replace by a keyword. */
export interface Constant {
  readonly name: string;
  readonly orOther?: boolean;
}

/** Undefined is a value that the lexer file does not tell. */
export type Value = number | string | Constant | undefined;

/** What an expression can refer to. */
export interface Scope {
  readonly hasCharacterLiterals: boolean;
  read(name: string): Value;
  write(name: string, value: Value, isDeclaration: boolean): void;
  call(name: string, values: readonly Value[], written: readonly Item[][]): Value;
  /** Takes one side of a condition whose value is not known. */
  choose(): boolean;
  /** The number of a start condition. */
  numberOf(constant: Constant): number | undefined;
  spend(work: number): void;
}

const BINARY_LEVELS = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!=', '===', '!=='],
  ['<', '>', '<=', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const KNOWN_WORDS = new Map<string, number>([
  ['NULL', 0],
  ['nullptr', 0],
  ['null', 0],
  ['false', 0],
  ['true', 1],
  ['EOF', -1],
  ['YY_NULL', 0],
]);

export function isTrue(value: Value, scope: Scope): boolean | undefined {
  return value === undefined ? undefined : (typeof value === 'object' ? scope.numberOf(value) : value) !== 0;
}

export function areEqual(a: Value, b: Value, scope: Scope): boolean | undefined {
  if (a === undefined || b === undefined) return undefined;
  const plain = (value: number | string | Constant): number | string =>
    typeof value === 'object' ? (scope.numberOf(value) ?? `\0${value.name}`) : value;
  return plain(a) === plain(b);
}

const asNumber = (truth: boolean | undefined): Value => (truth === undefined ? undefined : Number(truth));
const pathOf = (items: readonly Item[]): string =>
  [...wordsIn(items)].filter((word) => word !== '(' && word !== ')').join('');
const isOperand = (item: Item | undefined): boolean =>
  item !== undefined && (isGroup(item) || /^[\w$'"]|^\+\+|^--/.test(item));

function arithmetic(operator: string, a: Value, b: Value, scope: Scope): Value {
  if (operator[0] === '=') return asNumber(areEqual(a, b, scope));
  if (operator[0] === '!') return areEqual(a, b, scope) === undefined ? undefined : Number(!areEqual(a, b, scope));
  // A pointer into the matched text is the text from there on.
  if (typeof a === 'string' && typeof b === 'string' && operator === '-') return b.length - a.length;
  if (typeof a === 'string' && typeof b === 'number' && operator === '+' && b >= 0) return a.slice(b);
  if (typeof a !== 'number' || typeof b !== 'number') return undefined;
  const results: Record<string, number | boolean> = {
    '+': a + b,
    '-': a - b,
    '<': a < b,
    '>': a > b,
    '<=': a <= b,
    '>=': a >= b,
  };
  return operator in results ? Number(results[operator]) : undefined;
}

/** The value of an expression, as far as the matched text and the lexer's own variables tell it. */
export function evaluate(items: readonly Item[], scope: Scope): Value {
  scope.spend(items.length + 1);
  if (items.includes(','))
    return splitAt(items, ',')
      .map((part) => evaluate(part, scope))
      .at(-1);
  const question = items.indexOf('?');
  const assignment = items.findIndex((item) => !isGroup(item) && ASSIGNMENT.test(item));
  if (assignment > 0 && (question < 0 || assignment < question))
    return assign(items.slice(0, assignment), items[assignment] as string, items.slice(assignment + 1), scope);
  if (question > 0 && items.includes(':', question)) {
    const colon = items.indexOf(':', question);
    const holds = isTrue(evaluate(items.slice(0, question), scope), scope) ?? scope.choose();
    return evaluate(holds ? items.slice(question + 1, colon) : items.slice(colon + 1), scope);
  }
  if (/^(?:static|reinterpret)_cast$/.test(items[0] as string) && items.at(-2) === '>')
    return evaluate(items.slice(-1), scope);
  for (const operators of BINARY_LEVELS) {
    const at = items.findLastIndex(
      (item, index) =>
        operators.includes(item as string) && isOperand(items[index - 1]) && !isCast(items.slice(0, index)),
    );
    if (at > 0) return binary(items.slice(0, at), items[at] as string, items.slice(at + 1), scope);
  }
  return unary(items, scope);
}

function isCast(items: readonly Item[]): boolean {
  return (
    items.length === 1 &&
    isGroup(items[0], '(') &&
    /^(?:unsigned|signed|int|char|long|const)/.test(items[0].items[0] as string)
  );
}

function assign(target: readonly Item[], operator: string, source: readonly Item[], scope: Scope): Value {
  const isDeclaration =
    isName(target[0]) &&
    isName(target.at(-1)) &&
    target.length > 1 &&
    !['.', '->', '::'].includes(target.at(-2) as string);
  const name = isDeclaration ? (target.at(-1) as string) : pathOf(target);
  const given = evaluate(source, scope);
  const value = operator === '=' ? given : arithmetic(operator.slice(0, -1), scope.read(name), given, scope);
  scope.write(name, value, isDeclaration);
  return value;
}

function binary(left: readonly Item[], operator: string, right: readonly Item[], scope: Scope): Value {
  const first = evaluate(left, scope);
  if (operator !== '&&' && operator !== '||') return arithmetic(operator, first, evaluate(right, scope), scope);
  const deciding = operator === '||';
  if (isTrue(first, scope) === deciding) return Number(deciding);
  const second = isTrue(evaluate(right, scope), scope);
  return second === deciding || first !== undefined ? asNumber(second) : undefined;
}

function unary(items: readonly Item[], scope: Scope): Value {
  const [first, ...rest] = items;
  const last = items.at(-1);
  const step = [first, last].find((item) => item === '++' || item === '--');
  if (step) {
    const name = pathOf(items.filter((item) => item !== step));
    const before = scope.read(name);
    const after = arithmetic('+', before, step === '++' ? 1 : -1, scope);
    scope.write(name, after, false);
    return first === step ? after : before;
  }
  if (first === '!') return arithmetic('==', asNumber(isTrue(evaluate(rest, scope), scope)), 0, scope);
  if (first === '-') return arithmetic('-', 0, evaluate(rest, scope), scope);
  if (first === '*') return characterAt(evaluate(rest, scope), 0, scope);
  if (first === 'BEGIN') return scope.call(first, [evaluate(rest, scope)], [rest]);
  if (first === '&') {
    scope.write(pathOf(rest), undefined, false);
    return undefined;
  }
  if (isGroup(first, '(') && !['.', '->'].includes(rest[0] as string) && !isGroup(rest[0], '['))
    return evaluate(rest.length > 0 ? rest : first.items, scope);
  if (isGroup(last, '[') && rest.length > 0)
    return characterAt(evaluate(items.slice(0, -1), scope), evaluate(last.items, scope), scope);
  if (isGroup(last) && isName(items.at(-2))) {
    const written = last.items.length === 0 ? [] : splitAt(last.items, ',');
    if (items.at(-3) === '.' && items.at(-2) === 'charAt')
      return characterAt(evaluate(items.slice(0, -3), scope), evaluate(last.items, scope), scope);
    const values = written.map((argument) => evaluate(argument, scope));
    return scope.call(
      items.at(-2) as string,
      items.at(-3) === '.' && items[0] === 'yytext' ? [scope.read('yytext'), ...values] : values,
      written,
    );
  }
  return typeof first === 'string' && rest.length === 0 && !isName(first)
    ? literalValue(first, scope)
    : (KNOWN_WORDS.get(pathOf(items)) ?? scope.read(pathOf(items)));
}

function characterAt(text: Value, index: Value, scope: Scope): Value {
  if (typeof text !== 'string' || typeof index !== 'number') return undefined;
  return scope.hasCharacterLiterals ? (text.codePointAt(index) ?? 0) : text[index];
}

function literalValue(word: string, scope: Scope): Value {
  if (/^\d/.test(word)) return Number.parseInt(word, /^0x/i.test(word) ? 16 : 10);
  if (!/^['"]./s.test(word)) return undefined;
  const text = unescaped(word.slice(1, -1));
  return word[0] === "'" && scope.hasCharacterLiterals ? text.codePointAt(0) : text;
}
