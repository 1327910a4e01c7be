import { ESCAPE, unescaped } from '../../support/escapes.js';
import { matchAt } from '../../support/source.js';
import {
  type CharacterSet,
  choice,
  complement,
  contains,
  EMPTY,
  inBothCases,
  literal,
  NOT_NEWLINE,
  oneOf,
  type Pattern,
  sequence,
  union,
} from '../pattern.js';
import { DEEPEST_NESTING, PatternError, type ReadPattern, readRegex } from '../regex.js';

const POSIX_CLASSES: Record<string, string> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  blank: ' \\t',
  cntrl: '\\0-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-\\/:-@\\[-`{-~',
  space: ' \\t-\\r',
  upper: 'A-Z',
  xdigit: '0-9A-Fa-f',
};
const ONE_ESCAPE = new RegExp(ESCAPE.source.replace(/\|u\[.*(?=\|\.\))/, ''), 'suy');
/** Definitions can double a pattern's size at each use, so its size is counted as it is read. */
const LARGEST_PATTERN = 100_000;

export interface PatternOptions {
  readonly definitions: ReadonlyMap<string, string>;
  readonly ignoresCase: boolean;
  /** Jison's patterns are flex's with JavaScript's escapes, lazy repeats and lookahead. */
  readonly isJison?: boolean;
  readonly endsWords?: boolean;
}

/** Reads a rule's pattern, which ends at white space, and says where it ends. */
export function readFlexPattern(
  text: string,
  at: number,
  options: PatternOptions,
): ReadPattern & { readonly end: number } {
  const reader = new PatternReader(text, at, options, { depth: 0, size: 0 });
  const flags = { ignoresCase: options.ignoresCase, dotMatchesAll: false, ignoresSpace: false };
  let pattern = reader.readChoice(flags);
  let trailing: Pattern | undefined;
  if (reader.take('/')) {
    const isNegated = options.isJison && reader.take('!');
    trailing = reader.readChoice(flags);
    if (isNegated) [pattern, trailing] = [sequence([pattern, reader.peek(trailing, true)]), undefined];
  }
  // Jison ends a pattern that ends in a letter or a digit at a word boundary.
  if (options.endsWords && !trailing && /(?<!\\[xu]?\w{0,3})\w["']?$/.test(text.slice(at, reader.at)))
    pattern = atWordEnd(pattern);
  if (reader.take('$')) trailing = sequence([trailing ?? EMPTY, literal('\n')]);
  if (/\S/.test(text[reader.at] ?? ' ')) throw new PatternError(`unexpected ${text[reader.at]}`, reader.at);
  return { pattern, trailing, end: reader.at };
}

/** Only the last alternative gets the boundary, as in Jison. */
function atWordEnd(pattern: Pattern): Pattern {
  const parts = pattern.kind === 'choice' ? pattern.parts : [pattern];
  return choice(parts.with(-1, sequence([parts[parts.length - 1], { kind: 'assert', assertion: 'wordBoundary' }])));
}

interface Flags {
  readonly ignoresCase: boolean;
  readonly dotMatchesAll: boolean;
  readonly ignoresSpace: boolean;
}

/** The first code point whose UTF-8 form starts with a byte, or with a later one. */
function firstWithLead(byte: number): number {
  if (byte <= 0xc2) return 0x80;
  if (byte <= 0xe0) return (byte - 0xc0) << 6;
  return byte <= 0xf0 ? (byte - 0xe0) << 12 : Math.min(0x110000, (byte - 0xf0) << 18);
}

/** Flex matches bytes and lrstep characters. A byte that begins a UTF-8 character stands for the whole of it. */
function bytesAsCharacters(low: number, high: number): CharacterSet {
  const leads: CharacterSet = high >= 0xc2 && low <= 0xf4 ? [[firstWithLead(low), firstWithLead(high + 1) - 1]] : [];
  return low < 0x80 ? [[low, Math.min(high, 0x7f)], ...leads] : leads;
}

class PatternReader {
  at: number;
  private readonly text: string;
  private readonly options: PatternOptions;
  private readonly budget: { depth: number; size: number };
  private readonly isDefinition: boolean;
  private readonly start: number;

  constructor(text: string, at: number, options: PatternOptions, budget: { depth: number; size: number }) {
    this.text = text;
    this.at = at;
    this.start = at;
    this.options = options;
    this.budget = budget;
    this.isDefinition = budget.depth > 0;
  }

  take(mark: string): boolean {
    const isThere = this.text.startsWith(mark, this.at);
    if (isThere) this.at += mark.length;
    return isThere;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    const found = matchAt(pattern, this.text, this.at);
    if (found) this.at += found[0].length;
    return found;
  }

  private complain(message: string, at = this.at): never {
    throw new PatternError(message, at);
  }

  readChoice(flags: Flags): Pattern {
    if (++this.budget.depth > DEEPEST_NESTING)
      this.complain('groups or definitions nest too deep, or a definition uses itself');
    const parts = [this.readSequence(flags)];
    while (this.take('|')) parts.push(this.readSequence(flags));
    this.budget.depth--;
    return choice(parts);
  }

  private readSequence(flags: Flags): Pattern {
    const parts: Pattern[] = [];
    for (;;) {
      if (flags.ignoresSpace) this.match(/(?:\s|\/\*[\s\S]*?\*\/)*/y);
      else if (this.isDefinition || this.budget.depth > 1) this.match(/[ \t]*(?=[|)])|(?<=[|(])[ \t]+/y);
      const next = this.text[this.at];
      if (next === undefined || /[\s|)]/.test(next) || (next === '/' && this.budget.depth === 1)) break;
      if (!this.isDefinition && matchAt(/\$(?!\S)/y, this.text, this.at) && !this.options.isJison) break;
      parts.push(this.readRepeats(this.readAtom(flags)));
    }
    return sequence(parts);
  }

  private readRepeats(atom: Pattern): Pattern {
    let pattern = atom;
    for (
      let count = 0, found = this.match(/[*+?]|\{(\d+)(,(\d*))?\}/y);
      found;
      found = this.match(/[*+?]|\{(\d+)(,(\d*))?\}/y)
    ) {
      const [mark, low, comma, high] = found;
      const min = low === undefined ? Number(mark === '+') : Number(low);
      const max = mark === '?' ? 1 : low !== undefined && !comma ? min : Number(high || Infinity);
      if (max < min || ++count > 4) this.complain('this repeat makes no sense', found.index);
      this.budget.size += min;
      pattern = { kind: 'repeat', body: pattern, min, max, isLazy: this.options.isJison && this.take('?') };
    }
    return pattern;
  }

  private readAtom(flags: Flags): Pattern {
    const { at, options } = this;
    if (++this.budget.size > LARGEST_PATTERN)
      this.complain('this pattern is too large once its definitions are put in');
    if (this.text[at] === '^' && (at === this.start || options.isJison) && this.take('^'))
      return { kind: 'assert', assertion: 'lineStart' };
    if ((options.isJison || at === this.text.length - 1) && this.take('$'))
      return { kind: 'assert', assertion: 'lineEnd' };
    if (this.take('.')) return oneOf(flags.dotMatchesAll ? complement([]) : NOT_NEWLINE);
    if (this.take('(')) return this.readGroup(flags, at);
    if (this.text[at] === '[') return this.readClasses(flags);
    if (this.text[at] === '"' || (options.isJison && this.text[at] === "'")) {
      const string =
        this.match(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/y) ?? this.complain('this quote is never closed');
      return literal(unescaped(string[0].slice(1, -1)), flags.ignoresCase);
    }
    const name = this.match(/\{([A-Za-z_][\w-]*)\}/y)?.[1];
    if (name !== undefined) return this.readDefinition(name, flags, at);
    if (/[*+?]/.test(this.text[at])) this.complain(`there is nothing for ${this.text[at]} to repeat`);
    const special = options.isJison && this.match(/\\(?:[sSdDwWbB]|u[\da-fA-F]{4})/y);
    if (special) return readRegex(special[0]).pattern;
    const set = this.readRange(false);
    return set.length === 0 ? EMPTY : oneOf(set, flags.ignoresCase);
  }

  private readGroup(flags: Flags, open: number): Pattern {
    if (this.match(/\?#[^)]*\)/y)) return EMPTY;
    const look = this.options.isJison ? this.match(/\?([=!])/y)?.[1] : undefined;
    const [, on = '', off = ''] = this.match(/\?([isx]*)(?:-([isx]*))?:/y) ?? [];
    const setting = (letter: string, before: boolean): boolean =>
      (on.includes(letter) || before) && !off.includes(letter);
    const inner = this.readChoice({
      ignoresCase: setting('i', flags.ignoresCase),
      dotMatchesAll: setting('s', flags.dotMatchesAll),
      ignoresSpace: setting('x', flags.ignoresSpace),
    });
    if (!this.take(')')) this.complain('this ( is never closed', open);
    return look ? this.peek(inner, look === '!') : inner;
  }

  peek(ahead: Pattern, isNegated: boolean): Pattern {
    const sets = (ahead.kind === 'choice' ? ahead.parts : [ahead]).flatMap((part) =>
      part.kind === 'set' ? part.set : this.complain('this lookahead must be one character'),
    );
    return { kind: 'peek', set: union(sets), isNegated };
  }

  private readDefinition(name: string, flags: Flags, at: number): Pattern {
    const body = this.options.definitions.get(name) ?? this.complain(`{${name}} is not defined`, at);
    try {
      const reader = new PatternReader(body, 0, this.options, this.budget);
      const pattern = reader.readChoice(flags);
      if (!/^(?:\s|$)/.test(body.slice(reader.at))) reader.complain(`unexpected ${body[reader.at]}`);
      return pattern;
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      return this.complain(error.message.startsWith('in {') ? error.message : `in {${name}}: ${error.message}`, at);
    }
  }

  private readClasses(flags: Flags): Pattern {
    let set = this.readClass(flags);
    for (let operator = this.match(/\{([-+])\}(?=\[)/y); operator; operator = this.match(/\{([-+])\}(?=\[)/y)) {
      const other = this.readClass(flags);
      set = operator[1] === '+' ? union([...set, ...other]) : complement(union([...complement(set), ...other]));
    }
    // A class of bytes that only continue a character: that character has been matched whole already.
    return set.length === 0 ? EMPTY : oneOf(set);
  }

  private readClass({ ignoresCase }: Flags): CharacterSet {
    const open = this.at++;
    const isNegated = this.take('^');
    const ranges: (readonly [number, number])[] = [];
    for (let isFirst = !this.options.isJison; isFirst || !this.take(']'); isFirst = false) {
      if ((this.text[this.at] ?? '\n') === '\n') this.complain('this [ is never closed', open);
      const [, negation, name] = this.match(/\[:(\^?)([a-z]+):\]/y) ?? [];
      if (name !== undefined && !Object.hasOwn(POSIX_CLASSES, name))
        this.complain(`there is no class [:${name}:]`, open);
      const regex =
        name === undefined
          ? this.options.isJison && this.match(/\\[sSdDwW]/y)?.[0]
          : `[${negation}${POSIX_CLASSES[name]}]`;
      ranges.push(...(regex ? (readRegex(regex).pattern as { set: CharacterSet }).set : this.readRange(true)));
    }
    const set = ignoresCase ? inBothCases(union(ranges)) : union(ranges);
    return isNegated ? complement(set) : set;
  }

  private readRange(isInClass: boolean): CharacterSet {
    const from = this.at;
    const low = this.readCharacter();
    const high = isInClass && this.match(/-(?![\]\n]|$)/y) ? this.readCharacter() : low;
    if (high < low) this.complain('this range runs backwards', from);
    const isBytes =
      contains([[0x80, 0xff]], high) && !this.options.isJison && /^[ -~]+$/.test(this.text.slice(from, this.at));
    return isBytes ? bytesAsCharacters(low, high) : [[low, high]];
  }

  private readCharacter(): number {
    const written =
      (this.options.isJison && this.match(/\\u[\da-fA-F]{4}/y)) ||
      this.match(ONE_ESCAPE) ||
      (this.match(/./suy) as RegExpExecArray);
    return unescaped(written[0]).codePointAt(0) as number;
  }
}
