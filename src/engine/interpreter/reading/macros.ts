// Macro expansion, by Prosser's algorithm with its hide sets.
import type { OpenConditional } from '../syntax.js';
import { type CodeWord, wordsOf } from './words.js';

export interface Macro {
  /** `...` is last, as `__VA_ARGS__` or under its own name. */
  readonly parameters?: readonly string[];
  readonly isVariadic?: boolean;
  readonly body: readonly CodeWord[];
  readonly conditional?: OpenConditional;
}

/** Macros can double their size at each level. */
const MOST_EXPANDED_WORDS = 400_000;
/** Each use in the text earns this many, so that one such macro does not spoil the rest. */
const WORDS_PER_USE = 200;
const DEEPEST_ARGUMENT = 100;

/** Stands for an expansion that was given up. No statement that holds it can be parsed. */
const TOO_LARGE = '@';

/** The `#define` whose words follow the name of the directive. */
export function readMacro([, ...words]: readonly CodeWord[], conditional?: OpenConditional): Macro {
  if (words[0]?.text !== '(' || words[0].isSpaced) return { body: words, conditional };
  const close = words.findIndex(({ text }) => text === ')');
  const head = words.slice(1, close).map(({ text }) => text);
  const isVariadic = head.at(-1) === '...';
  const parameters = head.filter((text) => text !== ',' && text !== '...');
  if (isVariadic && (head.length === 1 || head.at(-2) === ',')) parameters.push('__VA_ARGS__');
  return { parameters, isVariadic, body: words.slice(close + 1), conditional };
}

export class Expander {
  readonly macros = new Map<string, Macro>();
  private wordsLeft = MOST_EXPANDED_WORDS;

  expand(words: readonly CodeWord[], depth = 0): CodeWord[] {
    const result: CodeWord[] = [];
    const pending = words.toReversed();
    for (let word = pending.pop(); word; word = pending.pop()) {
      const macro = word.kind === 'name' && !word.hidden?.has(word.text) ? this.macros.get(word.text) : undefined;
      const given = macro?.parameters ? takeArguments(pending, macro) : [];
      if (macro && depth === 0 && !word.hidden) this.wordsLeft = Math.max(this.wordsLeft, WORDS_PER_USE);
      if (!macro || !given) result.push(word);
      else if (this.wordsLeft <= 0 || depth > DEEPEST_ARGUMENT) result.push({ ...word, kind: 'mark', text: TOO_LARGE });
      else for (const part of this.replacement(word, macro, given, depth).reverse()) pending.push(part);
    }
    return result;
  }

  private replacement(use: CodeWord, macro: Macro, given: readonly CodeWord[][], depth: number): CodeWord[] {
    const hidden = new Set(use.hidden).add(use.text);
    const conditional = macro.conditional ?? use.conditional;
    const words = this.substituted(macro, given, depth);
    this.wordsLeft -= words.length + hidden.size;
    return words.map((word, index) => ({
      ...word,
      source: use.source,
      at: use.at,
      startsLine: index === 0 && use.startsLine,
      conditional: conditional ?? word.conditional,
      hidden: word.hidden ? new Set([...word.hidden, ...hidden]) : hidden,
    }));
  }

  private substituted({ body, parameters = [] }: Macro, given: readonly CodeWord[][], depth: number): CodeWord[] {
    const result: CodeWord[] = [];
    const argumentFor = (word?: CodeWord): CodeWord[] | undefined => {
      const index = word ? parameters.indexOf(word.text) : -1;
      return index < 0 ? undefined : (given[index] ?? []);
    };
    let wasEmpty = false;
    for (let index = 0; index < body.length && result.length < this.wordsLeft; index++) {
      const word = body[index];
      if (word.text === '##') continue;
      const isPasted: boolean = body[index - 1]?.text === '##' && !wasEmpty;
      const quoted = word.text === '#' ? argumentFor(body[index + 1]) : undefined;
      const argument = argumentFor(word);
      let parts = quoted ? [stringized(body[index++], quoted)] : (argument ?? [word]);
      if (argument && body[index - 1]?.text !== '##' && body[index + 1]?.text !== '##')
        parts = this.expand(parts, depth + 1);
      wasEmpty = parts.length === 0 && !isPasted;
      for (const part of isPasted ? pasted(result.pop(), parts) : parts) result.push(part);
    }
    return result;
  }
}

/** Undefined, with nothing taken, if no whole list of arguments comes next. */
function takeArguments(pending: CodeWord[], { parameters = [], isVariadic }: Macro): CodeWord[][] | undefined {
  if (pending.at(-1)?.text !== '(') return undefined;
  const given: CodeWord[][] = [[]];
  for (let index = pending.length - 2, depth = 0; index >= 0; index--) {
    const word = pending[index];
    if (word.text === ')' && depth-- === 0) {
      pending.length = index;
      return given;
    }
    if (word.text === '(') depth++;
    if (word.text === ',' && depth === 0 && !(isVariadic && given.length === parameters.length)) given.push([]);
    else given[given.length - 1].push(word);
  }
  return undefined;
}

function stringized(hash: CodeWord, words: readonly CodeWord[]): CodeWord {
  const text = words.map((word, index) => (index > 0 && word.isSpaced ? ' ' : '') + word.text).join('');
  return { ...hash, kind: 'string', text: `"${text.replace(/["\\]/g, '\\$&')}"` };
}

const LONGEST_PASTED_WORD = 1000;

function pasted(left: CodeWord | undefined, [right, ...rest]: readonly CodeWord[]): CodeWord[] {
  // GNU C drops the comma of `, ## __VA_ARGS__` where there are no such arguments.
  if (!right) return left && left.text !== ',' ? [left] : [];
  const text = (left?.text ?? '') + right.text;
  return [...wordsOf(text.length > LONGEST_PASTED_WORD ? TOO_LARGE : text, right, 'c'), ...rest];
}
