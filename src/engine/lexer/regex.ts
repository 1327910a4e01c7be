import { type AST, RegExpParser, RegExpSyntaxError } from '@eslint-community/regexpp';
import { getOrAdd } from '../support/cache.js';
import {
  type CharacterSet,
  choice,
  complement,
  DIGITS,
  inBothCases,
  LAST_CODE_POINT,
  NOT_NEWLINE,
  oneOf,
  type Pattern,
  sequence,
  union,
  WHITE_SPACE,
  WORD_CHARACTERS,
} from './pattern.js';

/** A fault in a pattern, at an offset within it. */
export class PatternError extends Error {
  readonly at: number;

  constructor(message: string, at: number) {
    super(message);
    this.at = at;
  }
}

export const DEEPEST_NESTING = 200;

export interface ReadPattern {
  readonly pattern: Pattern;
  /** What must come after the match without being part of it. */
  readonly trailing?: Pattern;
}

/** Reads a pattern in JavaScript's syntax, less the parts that cannot be matched in linear time. */
export function readRegex(text: string, flags = ''): ReadPattern {
  const { alternatives } = parse(text);
  const converter = new Converter(flags.includes('i'), flags.includes('s'));
  const last = alternatives[0].elements.at(-1);
  if (alternatives.length === 1 && last?.type === 'Assertion' && last.kind === 'lookahead' && !last.negate) {
    const pattern = sequence(alternatives[0].elements.slice(0, -1).map((element) => converter.element(element)));
    const trailing = converter.alternatives(last.alternatives);
    if (trailing.kind !== 'set') return { pattern, trailing };
  }
  return { pattern: converter.alternatives(alternatives) };
}

function parse(text: string): AST.Pattern {
  let depth = 0;
  for (const { 0: part, index } of text.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]?|[()]/gs)) {
    if (part === ')') depth--;
    if (part === '(' && ++depth > DEEPEST_NESTING)
      throw new PatternError(`groups nest more than ${DEEPEST_NESTING} deep`, index);
  }
  // Unicode mode has \p{…} and whole code points, but refuses harmless escapes such as \" and \-.
  const unicode = /\\[pPu]\{|[\ud800-\udbff]/.test(text);
  const strictText = unicode
    ? text.replace(/\\(.)/gs, (escaped, mark: string) => (/["'`#%&,:;<=>@~!_ ]/.test(mark) ? mark : escaped))
    : text;
  try {
    return new RegExpParser({ ecmaVersion: 2022 }).parsePattern(strictText, 0, strictText.length, { unicode });
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    throw new PatternError(error.message.replace(/^.*: /s, '').toLowerCase(), Math.min(error.index, text.length));
  }
}

const ESCAPE_SETS = { digit: DIGITS, space: WHITE_SPACE, word: WORD_CHARACTERS };
const propertySets = new Map<string, CharacterSet>();

/** Node knows the Unicode tables, and tells them one character at a time. */
function propertySet(property: string): CharacterSet {
  return getOrAdd(propertySets, property, () => {
    const member = new RegExp(`\\p{${property}}`, 'u');
    const ranges: [number, number][] = [];
    for (let codePoint = 0; codePoint <= LAST_CODE_POINT; codePoint++) {
      if (!member.test(String.fromCodePoint(codePoint))) continue;
      const last = ranges.at(-1);
      if (last?.[1] === codePoint - 1) last[1] = codePoint;
      else ranges.push([codePoint, codePoint]);
    }
    return ranges;
  });
}

class Converter {
  private readonly ignoresCase: boolean;
  private readonly dotMatchesAll: boolean;

  constructor(ignoresCase: boolean, dotMatchesAll: boolean) {
    this.ignoresCase = ignoresCase;
    this.dotMatchesAll = dotMatchesAll;
  }

  alternatives(alternatives: readonly AST.Alternative[]): Pattern {
    return choice(alternatives.map(({ elements }) => sequence(elements.map((element) => this.element(element)))));
  }

  element(node: AST.Element): Pattern {
    switch (node.type) {
      case 'Group':
      case 'CapturingGroup':
        return this.alternatives(node.alternatives);
      case 'Quantifier':
        return { kind: 'repeat', body: this.element(node.element), min: node.min, max: node.max, isLazy: !node.greedy };
      case 'Assertion':
        return this.assertion(node);
      case 'Backreference':
        throw new PatternError('a backreference cannot be matched in linear time', node.start);
      default:
        return oneOf(this.set(node));
    }
  }

  private assertion(node: AST.Assertion): Pattern {
    if (node.kind === 'word') return { kind: 'assert', assertion: node.negate ? 'noWordBoundary' : 'wordBoundary' };
    if (node.kind !== 'lookahead' && node.kind !== 'lookbehind')
      return { kind: 'assert', assertion: node.kind === 'start' ? 'lineStart' : 'lineEnd' };
    if (node.kind === 'lookbehind') throw new PatternError('lookbehind is not supported', node.start);
    const ahead = this.alternatives(node.alternatives);
    const sets = (ahead.kind === 'choice' ? ahead.parts : [ahead]).flatMap((part) => {
      if (part.kind === 'set') return part.set;
      throw new PatternError('lookahead must be one character, or (?=…) at the end of the pattern', node.start);
    });
    return { kind: 'peek', set: union(sets), isNegated: node.negate };
  }

  private set(node: AST.Node): CharacterSet {
    const cased = (set: CharacterSet): CharacterSet => (this.ignoresCase ? inBothCases(set) : set);
    if (node.type === 'Character') return cased([[node.value, node.value]]);
    if (node.type === 'CharacterClassRange') return cased([[node.min.value, node.max.value]]);
    let set: CharacterSet;
    if (node.type === 'CharacterClass') set = union(node.elements.flatMap((element) => this.set(element)));
    else if (node.type !== 'CharacterSet')
      throw new PatternError('this kind of character class is not supported', node.start);
    else if (node.kind === 'any') return this.dotMatchesAll ? complement([]) : NOT_NEWLINE;
    else if (node.kind === 'property') set = propertySet(node.value === null ? node.key : `${node.key}=${node.value}`);
    else set = ESCAPE_SETS[node.kind];
    return node.negate ? complement(set) : set;
  }
}
