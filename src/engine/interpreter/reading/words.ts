// The preprocessing tokens of C, and the tokens of JavaScript. They are called words, to tell them from the grammar's.
import { endOfInert } from '../../support/code.js';
import type { Place } from '../../support/diagnostic.js';
import { matchAt } from '../../support/source.js';
import type { Dialect, OpenConditional } from '../syntax.js';

export interface CodeWord extends Place {
  readonly kind: 'name' | 'number' | 'string' | 'character' | 'regex' | 'mark';
  readonly text: string;
  readonly startsLine: boolean;
  readonly isSpaced: boolean;
  readonly conditional?: OpenConditional;
  /** The macros whose expansion it came from, and which it therefore does not call again. */
  readonly hidden?: ReadonlySet<string>;
}

const SPACE = /(?:[^\S\n]|\\[ \t]*\n|\/\*[\s\S]*?(?:\*\/|$)|\/\/(?:\\\n|[^\n])*)*/y;
const NAME = /[A-Za-z_$][\w$]*/y;
const NUMBER = /\.?\d(?:[eEpP][-+]|'(?=\w)|[\w.])*/y;
const C_MARK = /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|::|[-+*/%&|^<>=!]=|./sy;
const JAVASCRIPT_MARK = /[=!]==|=>|\.\.\.|<<=|>>=|\+\+|--|<<|>>|&&|\|\||[-+*/%&|^<>=!]=|./sy;
const LITERAL_PREFIX = /^(?:u8|[uUL])?R?$/;

function wordAt(text: string, at: number, dialect: Dialect): [kind: CodeWord['kind'], end: number] {
  const isJavaScript = dialect === 'javascript';
  const name = matchAt(NAME, text, at)?.[0] ?? '';
  const quote = text[at + name.length];
  if (
    (quote === '"' || quote === "'" || (isJavaScript && (quote === '`' || quote === '/'))) &&
    LITERAL_PREFIX.test(name)
  ) {
    const end = endOfInert(text, at + name.length, isJavaScript ? 'javascript' : 'c');
    const isCharacter = quote === "'" && !isJavaScript;
    if (end > at + name.length) return [quote === '/' ? 'regex' : isCharacter ? 'character' : 'string', end];
  }
  if (name) return ['name', at + name.length];
  const number = matchAt(NUMBER, text, at);
  const [written] = number ?? (matchAt(isJavaScript ? JAVASCRIPT_MARK : C_MARK, text, at) as RegExpExecArray);
  return [number ? 'number' : 'mark', at + written.length];
}

/** The words of a text that begins at a place. */
export function wordsOf(text: string, { source, at: offset }: Place, dialect: Dialect): CodeWord[] {
  const words: CodeWord[] = [];
  let startsLine = true;
  for (let from = 0; ; ) {
    const at = from + (matchAt(SPACE, text, from) as RegExpExecArray)[0].length;
    if (at >= text.length) return words;
    if (text[at] === '\n') {
      [startsLine, from] = [true, at + 1];
      continue;
    }
    const [kind, end] = wordAt(text, at, dialect);
    words.push({
      kind,
      text: text.slice(at, end),
      source,
      at: offset + at,
      startsLine,
      isSpaced: startsLine || at > from,
    });
    [startsLine, from] = [false, end];
  }
}
