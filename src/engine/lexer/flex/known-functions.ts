// Functions whose meaning an action can count on without defining them.
import type { Value } from './expressions.js';

/** Flex's names for the methods of Jison's lexer. */
export const JISON_NAMES: ReadonlyMap<string, string> = new Map([
  ['begin', 'yy_push_state'],
  ['pushState', 'yy_push_state'],
  ['popState', 'yy_pop_state'],
  ['less', 'yyless'],
  ['more', 'yymore'],
]);

/** What a standard function gives for a known text, or undefined for any other call. */
export function stringFunction(name: string, text: Value, operand: Value): Value {
  if (typeof text !== 'string') return undefined;
  if (name === 'strlen') return text.length;
  if (name.endsWith('strdup')) return text;
  if (name === 'toUpperCase' || name === 'toLowerCase') return text[name]();
  const other = typeof operand === 'number' ? String.fromCodePoint(Math.min(Math.max(operand, 0), 0x10ffff)) : operand;
  if (typeof other !== 'string') return undefined;
  if (name === 'strcmp') return Number(text !== other);
  if (name === 'strcasecmp') return Number(text.toLowerCase() !== other.toLowerCase());
  if (name === 'strstr' || name === 'strchr') return text.includes(other) ? text.slice(text.indexOf(other)) : 0;
  return undefined;
}
