import type { CodeDialect } from '../../support/code.js';
import {
  type Item,
  isGroup,
  isName,
  itemsOfCode,
  Obscure,
  type Statement,
  splitAt,
  statementsOf,
  wordsIn,
} from './syntax.js';

interface Macro {
  readonly parameters?: readonly string[];
  readonly body: readonly Item[];
}

export interface Helper {
  readonly parameters: readonly string[];
  readonly body: readonly Statement[];
  readonly items: readonly Item[];
}

/** Flex's own names keep their meaning, even where a file defines them for the compiler's sake. */
const FLEX_NAMES = /^(?:yy(?:text|leng|less|more|input|terminate|error)|BEGIN|YY_START|YYSTATE)$/;
const MOST_EXPANDED = 20_000;

/** The macros, functions and counters that a lexer file defines outside its actions. */
export class Library {
  /** File-level integers, with the values they start from. */
  readonly counters = new Map<string, number>();
  private readonly dialect: CodeDialect;
  private readonly macros = new Map<string, Macro>();
  private readonly functions = new Map<string, { head: readonly Item[]; body: readonly Item[]; helper?: Helper }>();
  private expandedCount = 0;

  constructor(code: string, dialect: CodeDialect) {
    this.dialect = dialect;
    for (const [, name, parameters, body] of code
      .replaceAll('\\\n', ' ')
      .matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)(\([^)\n]*\))?(.*)/gm)) {
      if (FLEX_NAMES.test(name) || this.macros.has(name)) continue;
      this.macros.set(name, {
        parameters: parameters
          ?.slice(1, -1)
          .split(',')
          .map((word) => word.trim()),
        body: itemsOfCode(body, dialect),
      });
    }
    this.collect(itemsOfCode(code, dialect));
  }

  private collect(items: readonly Item[]): void {
    items.forEach((item, at) => {
      const [head, next] = [items[at + 1], items[at + 2]];
      if (isName(item) && isGroup(head, '(') && isGroup(next, '{') && !FLEX_NAMES.test(item))
        this.functions.set(item, { head: head.items, body: next.items });
      else if (isGroup(item, '{') && items.slice(Math.max(0, at - 4), at).includes('namespace'))
        this.collect(item.items);
      else if (
        /^(?:int|unsigned|long|bool|size_t|var|let)$/.test(item as string) &&
        isName(head) &&
        items[at - 1] !== 'extern'
      ) {
        const value =
          next === ';'
            ? 0
            : next === '='
              ? Number({ false: 0, true: 1 }[items[at + 3] as string] ?? items[at + 3])
              : Number.NaN;
        if (Number.isInteger(value)) this.counters.set(head, value);
      }
    });
  }

  statements(code: string): Statement[] {
    this.expandedCount = 0;
    return statementsOf(this.expanded(itemsOfCode(code, this.dialect), []));
  }

  helper(name: string): Helper | undefined {
    const found = this.functions.get(name);
    if (found && !found.helper) {
      this.expandedCount = 0;
      const items = this.expanded(found.body, []);
      found.helper = {
        parameters: splitAt(found.head, ',').map((words) => words.findLast(isName) ?? ''),
        body: statementsOf(items),
        items,
      };
    }
    return found?.helper;
  }

  private expanded(items: readonly Item[], active: readonly string[]): Item[] {
    const result: Item[] = [];
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      const call = items[at + 1];
      if (++this.expandedCount > MOST_EXPANDED || active.length > 12) throw new Obscure();
      const macro = isGroup(item) || active.includes(item) ? undefined : this.macros.get(item);
      if (!macro || (macro.parameters && !isGroup(call, '('))) {
        result.push(isGroup(item) ? { open: item.open, items: this.expanded(item.items, active) } : item);
        continue;
      }
      const given = macro.parameters && isGroup(call) ? splitAt(call.items, ',') : [];
      if (macro.parameters) at++;
      for (const part of this.expanded(substituted(macro.body, macro.parameters ?? [], given), [
        ...active,
        item as string,
      ]))
        result.push(part);
    }
    return result;
  }
}

function substituted(body: readonly Item[], parameters: readonly string[], given: readonly Item[][]): Item[] {
  const result: Item[] = [];
  for (const item of body) {
    const index = isGroup(item) ? -1 : parameters.indexOf(item === '__VA_ARGS__' ? '...' : item);
    const parts = isGroup(item)
      ? [{ open: item.open, items: substituted(item.items, parameters, given) }]
      : index < 0
        ? [item]
        : (given[index] ?? []);
    const pasted = result.at(-1) === '##' ? result.splice(-2)[0] : undefined;
    for (const part of pasted === undefined
      ? parts
      : [[...wordsIn([pasted, ...parts.slice(0, 1)])].join(''), ...parts.slice(1)])
      result.push(part);
  }
  return result;
}
