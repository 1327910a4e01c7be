// Java, cut down to what it shares with C. Classes are not followed: an object is a string, a container or unknown.

import type { Expression, Type } from '../syntax.js';
import { UNKNOWN_TYPE } from '../types.js';
import type { Cursor } from './cursor.js';
import type { CodeWord } from './words.js';

const MODIFIER = /^(?:public|protected|final|static|synchronized|abstract|transient|volatile|strictfp)$/;
const AS_IN_C = new Map(
  Object.entries({ private: 'static', boolean: 'bool', byte: 'signed char', char: 'unsigned short', var: 'Object' }),
);
const WITHIN_TYPE_ARGUMENTS = /^(?:[\w$]+|[.,?[\]<]|>>?)$/;
const CLOSERS = new Map(Object.entries({ '(': ')', '{': '}' }));

/** The index after the bracket that closes the one at an index. */
function afterBrackets(words: readonly CodeWord[], open: number): number {
  const opener = words[open]?.text;
  let at = open + 1;
  for (let depth = 1; depth > 0 && at < words.length; at++)
    depth += words[at].text === opener ? 1 : words[at].text === CLOSERS.get(opener) ? -1 : 0;
  return at;
}

function afterTypeArguments(words: readonly CodeWord[], open: number): number | undefined {
  for (let [at, depth] = [open, 0]; WITHIN_TYPE_ARGUMENTS.test(words[at]?.text ?? ''); at++) {
    const { text } = words[at];
    depth += text === '<' ? 1 : text[0] === '>' ? -text.length : 0;
    if (depth <= 0) return depth === 0 ? at + 1 : undefined;
  }
  return undefined;
}

/** Where the words go on, if those at an index mean nothing here. */
function afterIdle(words: readonly CodeWord[], at: number): number | undefined {
  const textAt = (offset: number): string => words[at + offset]?.text ?? '';
  const next = (wanted: RegExp): number => {
    let found = at;
    while (found < words.length && !wanted.test(words[found].text)) found++;
    return found;
  };
  if (MODIFIER.test(textAt(0))) return at + 1;
  if (textAt(0) === '@') return textAt(2) === '(' ? afterBrackets(words, at + 2) : at + 2;
  if (textAt(0) === 'throws') return next(/^[{;]$/);
  if (textAt(-1) === '.') return undefined;
  if (/^(?:class|interface|enum)$/.test(textAt(0))) return afterBrackets(words, next(/^\{$/));
  if (/^java(?:x|_cup)?$/.test(textAt(0)) && textAt(1) === '.') return next(/^[A-Z]/);
  if (textAt(0) === 'System' && textAt(2) === 'exit') return at + 2;
  // The outer class of a type, as in ComplexSymbolFactory.Location.
  if (
    /^[A-Z]\w*[a-z]/.test(textAt(0)) &&
    textAt(1) === '.' &&
    /^[A-Z][a-z]/.test(textAt(2)) &&
    (textAt(-1) === 'new' || words[at + 3]?.kind === 'name')
  )
    return at + 2;
  return textAt(0) === '<' && /^[A-Z]/.test(textAt(-1)) ? afterTypeArguments(words, at) : undefined;
}

/** `new Integer(text)` is `Integer.valueOf(text)`. */
function withoutBoxing(words: readonly CodeWord[]): CodeWord[] {
  const isBox = (at: number): boolean =>
    words[at - 1]?.text === 'new' && /^(?:Integer|Long)$/.test(words[at]?.text ?? '') && words[at + 1]?.text === '(';
  return words.flatMap((word, at) => {
    if (isBox(at)) return [word, { ...words[at + 1], text: '.' }, { ...word, text: 'valueOf' }];
    return isBox(at + 1) ? [] : [word];
  });
}

export function reducedJava(written: readonly CodeWord[]): CodeWord[] {
  const words = withoutBoxing(written);
  const kept: CodeWord[] = [];
  for (let at = 0; at < words.length; ) {
    const skipped = afterIdle(words, at);
    const word = words[at];
    const isArrayType = word.kind === 'name' && words[at + 1]?.text === '[' && words[at + 2]?.text === ']';
    const isCalled = words[at - 1]?.text === 'new' || words[at - 1]?.text === '.';
    const texts = isArrayType ? 'Object' : ((isCalled ? undefined : AS_IN_C.get(word.text)) ?? word.text);
    if (skipped === undefined)
      for (const text of word.kind === 'name' ? texts.split(' ') : [word.text]) kept.push({ ...word, text });
    at = skipped ?? at + (isArrayType ? 3 : 1);
  }
  return kept;
}

/**
 * The members of a class, with its initialiser blocks moved to `initialisers`. Overloads that differ in their types alone
 * are one method.
 */
export function javaMembers(words: readonly CodeWord[], initialisers: CodeWord[]): CodeWord[] {
  const members: CodeWord[] = [];
  const methods = new Set<string>();
  for (let [from, at] = [0, 0]; at < words.length; ) {
    const open = at;
    at = words[at].text === '{' ? afterBrackets(words, at) : at + 1;
    const isMethod =
      words[open].text === '{' &&
      words[open - 1]?.text === ')' &&
      !words.slice(from, open).some(({ text }) => text === '=');
    const isBlock = words[open].text === '{' && open === from;
    if (!isMethod && !isBlock && words[open].text !== ';' && at < words.length) continue;
    const own = words.slice(from, at);
    const names = own.filter((_, index) => from + index >= open || /^[(,)]$/.test(own[index + 1].text));
    const key = names.map(({ text }) => text).join(' ');
    if (!isMethod || !methods.has(key)) for (const word of own) (isBlock ? initialisers : members).push(word);
    methods.add(key);
    from = at;
  }
  return members;
}

const CONTAINERS: readonly (readonly [RegExp, Type])[] = [
  [/^(?:Stack|Vector)$/, { kind: 'sequence', target: UNKNOWN_TYPE }],
  [/^(?:ArrayList|LinkedList|ArrayDeque)$/, { kind: 'sequence', target: UNKNOWN_TYPE, isQueue: true }],
  [/^(?:(?:Hash|Tree|LinkedHash)(?:Map|Set)|Hashtable)$/, { kind: 'map', target: UNKNOWN_TYPE }],
];

/** What follows `new`. */
export function readJavaCreation(cursor: Cursor, readValue: () => Expression): Expression {
  const place = cursor.name();
  const unknown: Expression = { form: 'unknown', place, cause: `new ${place.text}() is not followed` };
  if (cursor.take('[')) {
    const length = readValue();
    cursor.expect(']');
    if (length.form !== 'number') return unknown;
    return {
      form: 'construct',
      place,
      type: { kind: 'array', target: UNKNOWN_TYPE, length: Number(length.value) },
      values: [],
    };
  }
  const values = cursor.take('(') ? cursor.listUntil(')', readValue) : [];
  const hasBody = cursor.sees('{');
  if (hasBody) cursor.skip();
  const isEmpty = !hasBody && values.every(({ form }) => form === 'number');
  const [, container] = CONTAINERS.find(([name]) => name.test(place.text)) ?? [];
  if (container && isEmpty) return { form: 'construct', place, type: container, values: [] };
  if (/^String(?:Buffer|Builder)?$/.test(place.text) && isEmpty) return { form: 'string', place, value: '' };
  if (/^(?:String(?:Buffer|Builder)?|Character)$/.test(place.text) && values.length === 1) return values[0];
  return (
    cursor.scope.surroundings.tokenMadeBy(`new ${place.text}`, values, place) ??
    values.reduceRight((right: Expression, left): Expression => ({ form: 'comma', place, left, right }), unknown)
  );
}
