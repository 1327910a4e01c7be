// The lexer of a PLY file: its `t_` strings and functions, by state and in the order in which PLY tries them.

import { PythonFunction, type PythonObject, textsIn } from '../../python/values.js';
import type { Reporter } from '../../support/diagnostic.js';
import { range } from '../../support/int-list.js';
import type { Source } from '../../support/source.js';
import { exampleOf, lengthRangeOf, needsBacktracking } from '../pattern.js';
import { readPythonRegex } from '../python-regex.js';
import { PatternError } from '../regex.js';
import type { LexRule } from '../rules.js';
import { type Member, memberOf, membersOf, type PlyModule, REGEX_FLAGS, whyNotKnown } from './module.js';

export interface PlyRule extends LexRule {
  /** The name after `t_` and the states. */
  readonly type: string;
  readonly action?: PythonFunction;
}

export interface PlyState {
  readonly name: string;
  /** Its own rules first, and then those of INITIAL if it is inclusive. */
  readonly rules: number[];
  ignored?: string;
  onError?: PythonFunction;
  onEnd?: PythonFunction;
}

export interface PlyFile {
  readonly source: Source;
  readonly module: PlyModule;
  readonly owner: PythonObject;
  readonly rules: readonly PlyRule[];
  readonly states: readonly PlyState[];
  readonly literals: readonly string[];
}

export function isPlyLexer({ name, text }: Source): boolean {
  return name.endsWith('.py') || /^[ \t]*(?:def t_\w+\(|t_\w+ *= *r?['"])/m.test(text);
}

function statesOf(owner: PythonObject, reporter: Reporter): { name: string; isInclusive: boolean }[] {
  const member = memberOf(owner, 'states');
  const pairs = Array.isArray(member?.value) ? member.value.map(textsIn) : member?.value ? [undefined] : [];
  if (member && pairs.some((pair) => pair?.length !== 2))
    reporter.fatal(whyNotKnown(member, "pairs such as ('text', 'exclusive')"), member.at);
  return [['INITIAL'], ...(pairs as string[][])].map(([name, kind]) => ({ name, isInclusive: kind === 'inclusive' }));
}

/** `t_a_b_NAME` is for the states a and b. */
function split(name: string, states: readonly string[]): { conditions: number[]; type: string } {
  const parts = name.split('_').slice(1);
  const count = parts.findIndex(
    (part, index) => index === parts.length - 1 || (part !== 'ANY' && !states.includes(part)),
  );
  const named = parts.slice(0, count);
  const conditions = named.includes('ANY')
    ? range(0, states.length)
    : count > 0
      ? named.map((state) => states.indexOf(state))
      : [0];
  return { conditions, type: parts.slice(count).join('_') };
}

/** Functions go by their lines, and then strings by falling length. Strings of one length stay in the order of their owner's names. */
function inOrder(members: readonly Member[], isSorted: boolean): Member[] {
  const all = isSorted ? members.toSorted((a, b) => (a.name < b.name ? -1 : 1)) : members;
  const lengthOf = ({ value }: Member): number => (typeof value === 'string' ? [...value].length : 0);
  return [
    ...all.filter(({ value }) => value instanceof PythonFunction).sort((a, b) => a.at - b.at),
    ...all.filter(({ value }) => !(value instanceof PythonFunction)).sort((a, b) => lengthOf(b) - lengthOf(a)),
  ];
}

function flagsOf(module: PlyModule, reporter: Reporter): string {
  const given = module.keywordsOf('lex', 'reflags')[0] ?? REGEX_FLAGS.x[1];
  if (typeof given !== 'number')
    return reporter.fatal(
      'the reflags of this lexer cannot be read; write them out, as in re.VERBOSE | re.IGNORECASE',
      reporter.source.text.indexOf('reflags'),
    );
  return Object.entries(REGEX_FLAGS)
    .flatMap(([letter, [, value]]) => (given & value ? letter : []))
    .join('');
}

function ruleOf(
  member: Member,
  flags: string,
  reporter: Reporter,
): Pick<PlyRule, 'pattern' | 'written' | 'place' | 'origin' | 'action'> | undefined {
  const { name, value, at } = member;
  const action = value instanceof PythonFunction ? value : undefined;
  const regex = action ? (action.find('__doc__') ?? null) : value;
  if (typeof regex !== 'string')
    return void reporter.error(whyNotKnown({ ...member, value: regex }, 'a pattern, or a function with one'), at);
  try {
    const pattern = readPythonRegex(regex, flags);
    if (exampleOf(pattern) === '' && lengthRangeOf(pattern)[0] === 0 && !needsBacktracking(pattern))
      reporter.error(
        `${name} matches the empty text, which PLY refuses; in a pattern, a space and # need a backslash`,
        at,
      );
    return { pattern, action, written: name, origin: 'scanner', place: { source: reporter.source, at } };
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return void reporter.error(`in the pattern of ${name}: ${error.message}`, at);
  }
}

/** PLY lists an object that it is given by dir(), which sorts, and its caller's names as they were defined. */
function isAlphabetical(module: PlyModule, owner: PythonObject): boolean {
  const [call] = module.callsOf('lex');
  if (owner.kind !== 'scope' || !call) return true;
  return call.values.length > 0 || call.keywords.has('module') || call.keywords.has('object');
}

const SPECIAL_MEMBERS = new Map<string, keyof PlyState>([
  ['ignore', 'ignored'],
  ['error', 'onError'],
  ['eof', 'onEnd'],
]);

function fitsItsName(member: Member, type: string, reporter: Reporter): boolean {
  const fits = type === 'ignore' ? typeof member.value === 'string' : member.value instanceof PythonFunction;
  if (!fits) reporter.error(whyNotKnown(member, type === 'ignore' ? 'a string' : 'a function'), member.at);
  return fits;
}

function inherit(state: PlyState, initial: PlyState): void {
  state.rules.push(...initial.rules.filter((rule) => !state.rules.includes(rule)));
  state.ignored ??= initial.ignored;
  state.onError ??= initial.onError;
}

function literalsOf(member: Member | undefined, reporter: Reporter): PlyFile['literals'] {
  if (!member?.value) return [];
  return textsIn(member.value) ?? reporter.fatal(whyNotKnown(member, 'characters'), member.at);
}

export function readPlyFile(reporter: Reporter, module: PlyModule): PlyFile {
  const owner = module.ownerOf('t_') ?? reporter.fatal('this file has no lexer: no name in it begins with t_', 0);
  const declared = statesOf(owner, reporter);
  const states = declared.map(({ name }): PlyState => ({ name, rules: [] }));
  const flags = flagsOf(module, reporter);
  const rules: PlyRule[] = [];
  for (const member of inOrder(membersOf(owner, 't_'), isAlphabetical(module, owner))) {
    const { conditions, type } = split(
      member.name,
      states.map(({ name }) => name),
    );
    const own = conditions.map((condition) => states[condition]);
    const special = SPECIAL_MEMBERS.get(type);
    const rule = special ? undefined : ruleOf(member, flags, reporter);
    if (special && fitsItsName(member, type, reporter))
      for (const state of own) Object.assign(state, { [special]: member.value });
    if (!rule) continue;
    for (const state of own) state.rules.push(rules.length);
    rules.push({ ...rule, type, conditions: conditions.includes(0) ? undefined : conditions });
  }
  for (const state of states.filter((_, index) => declared[index].isInclusive)) inherit(state, states[0]);
  const literals = literalsOf(memberOf(owner, 'literals'), reporter);
  return { source: reporter.source, module, owner, rules, states, literals };
}
