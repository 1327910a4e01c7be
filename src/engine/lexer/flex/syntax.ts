// An action's code as a tree of words and brackets, and then as statements. Whatever is not recognised stays words.
import { type CodeDialect, endOfInert } from '../../support/code.js';
import { matchAt } from '../../support/source.js';

export interface Group {
  readonly open: string;
  readonly items: Item[];
}
export type Item = string | Group;

/** The code is too large or too tangled to have a plain meaning. */
export class Obscure extends Error {}

const DEEPEST = 60;
const WORD = /[A-Za-z_$][\w$]*|\d[\w.']*|->|::|##|\+\+|--|===|!==|<<=?|>>=?|&&|\|\||[-+*/%&|^<>=!]=|\S/y;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

export function isGroup(item: Item | undefined, open?: string): item is Group {
  return typeof item === 'object' && (open === undefined || item.open === open);
}

export function isName(item: Item | undefined): item is string {
  return typeof item === 'string' && /^[A-Za-z_$][\w$]*$/.test(item);
}

/** Of `#if … #else … #endif` only the first branch is kept, unless it is `#if 0`. */
function withoutPreprocessor(code: string): string {
  const skipping: boolean[] = [];
  const lines = code
    .replaceAll('\\\n', ' ')
    .split('\n')
    .filter((line) => {
      const directive = /^\s*#\s*([a-z]+)\s*(.*)/.exec(line);
      if (directive?.[1].startsWith('if')) skipping.push(/^0\b/.test(directive[2]));
      else if (directive?.[1].startsWith('el')) skipping.push(!skipping.pop());
      else if (directive?.[1] === 'endif') skipping.pop();
      return !directive && !skipping.includes(true);
    });
  return lines.join('\n');
}

export function itemsOfCode(source: string, dialect: CodeDialect): Item[] {
  const code = withoutPreprocessor(source);
  const open: Group[] = [{ open: '', items: [] }];
  for (let at = 0; at < code.length; ) {
    const { items } = open[open.length - 1];
    if (/\s/.test(code[at])) {
      // JavaScript needs no semicolon at the end of a line.
      if (code[at] === '\n' && dialect === 'javascript' && endsStatement(items)) items.push(';');
      at++;
      continue;
    }
    const inertEnd = endOfInert(code, at, dialect);
    const word = inertEnd > at ? code.slice(at, inertEnd) : (matchAt(WORD, code, at) as RegExpExecArray)[0];
    at += word.length;
    if (Object.hasOwn(CLOSERS, word) && open.length < DEEPEST) {
      open.push({ open: word, items: [] });
      items.push(open[open.length - 1]);
    } else if (open.length > 1 && word === CLOSERS[open[open.length - 1].open]) open.pop();
    else if (!/^\/[/*]/.test(word)) items.push(word);
  }
  return open[0].items;
}

function endsStatement(items: readonly Item[]): boolean {
  const last = items.at(-1);
  if (isGroup(last)) return last.open !== '{' && !['if', 'while', 'for', 'switch'].includes(items.at(-2) as string);
  return last !== undefined && last !== 'else' && /[\w'"]$|\+\+|--/.test(last);
}

export function splitAt(items: readonly Item[], separator: string): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (item === separator) parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  return parts;
}

export function* wordsIn(items: readonly Item[]): Generator<string> {
  for (const item of items) {
    if (!isGroup(item)) yield item;
    else yield* [item.open, ...wordsIn(item.items), CLOSERS[item.open]];
  }
}

/** `items` is all of the statement, for a quick look at what it mentions. */
export type Statement = { readonly items: readonly Item[] } & (
  | { readonly kind: 'expression' | 'break' | 'continue' | 'throw' | 'goto' | 'default' }
  | { readonly kind: 'return' | 'case'; readonly value: readonly Item[] }
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | {
      readonly kind: 'if';
      readonly value: readonly Item[];
      readonly body: readonly Statement[];
      readonly otherwise: readonly Statement[];
    }
  | { readonly kind: 'switch' | 'loop'; readonly value: readonly Item[]; readonly body: readonly Statement[] }
);

export function statementsOf(items: readonly Item[], depth = 0): Statement[] {
  let at = 0;
  const until = (mark: string): Item[] => {
    const end = items.indexOf(mark, at);
    const taken = items.slice(at, end < 0 ? items.length : end);
    at += taken.length + 1;
    return taken;
  };
  const inner = (level: number): Statement[] => {
    const statement = next(level + 1);
    return statement.kind === 'block' ? [...statement.body] : [statement];
  };
  const head = (): Item[] => (isGroup(items[at], '(') ? (items[at++] as Group).items : []);

  function next(level: number): Statement {
    if (level > 4 * DEEPEST) throw new Obscure();
    const from = at;
    const first = items[at++];
    const whole = <Rest>(rest: Rest): Rest & { items: Item[] } => ({ ...rest, items: items.slice(from, at) });
    if (isGroup(first, '{')) return whole({ kind: 'block', body: statementsOf(first.items, level + 1) } as const);
    switch (first) {
      case 'if': {
        const [value, body] = [head(), inner(level)];
        if (items[at] === ';' && items[at + 1] === 'else') at++;
        const hasElse = items[at] === 'else';
        if (hasElse) at++;
        return whole({ kind: 'if', value, body, otherwise: hasElse ? inner(level) : [] } as const);
      }
      case 'switch':
      case 'while':
        return whole({ kind: first === 'switch' ? first : 'loop', value: head(), body: inner(level) } as const);
      case 'for':
        return whole({ kind: 'loop', value: splitAt(head(), ';')[1] ?? ['unknown'], body: inner(level) } as const);
      case 'do': {
        const body = inner(level);
        const [, condition] = until(';');
        const value = isGroup(condition) ? condition.items : [];
        return whole(
          value[0] === '0' || value[0] === 'false'
            ? ({ kind: 'switch', value: ['0'], body: [{ kind: 'default', items: [] }, ...body] } as const)
            : ({ kind: 'loop', value, body } as const),
        );
      }
      case 'try': {
        const body = inner(level);
        while (items[at] === 'catch') at += 3;
        return whole({ kind: 'block', body } as const);
      }
      case 'return':
      case 'case':
        return whole({ kind: first, value: until(first === 'case' ? ':' : ';') } as const);
      case 'default':
      case 'break':
      case 'continue':
      case 'throw':
      case 'goto':
        until(first === 'default' ? ':' : ';');
        return whole({ kind: first } as const);
      default:
        if (isName(first) && items[at] === ':') return { kind: 'expression', items: items.slice(++at, at) };
        at = from;
        // A macro that expands to a block needs no semicolon, and neither does a call of one that is not known.
        return {
          kind: 'expression',
          items:
            isName(first) && isGroup(items[at + 1], '(') && items[at + 2] === 'return'
              ? [items[at++], items[at++]]
              : until(';'),
        };
    }
  }
  const statements: Statement[] = [];
  while (at < items.length) statements.push(next(depth));
  return statements;
}
