// Where the rules stand in the grammar's file.

import type { Grammar, RuleId } from '../engine/grammar/grammar.js';
import { cached } from '../engine/support/cache.js';
import { firstIndex, range } from '../engine/support/int-list.js';

/** The rules that the user wrote, in the order of the file. */
const writtenRules = cached(({ rules, symbols, ownsStartRule }: Grammar): RuleId[] =>
  range(ownsStartRule ? 0 : 1, rules.length)
    .filter((rule) => !symbols[rules[rule].lhs].isMidRule)
    .sort((a, b) => rules[a].at - rules[b].at),
);

function countUpTo(grammar: Grammar, offset: number): number {
  const written = writtenRules(grammar);
  return firstIndex(0, written.length, (index) => grammar.rules[written[index]].at > offset);
}

/** Where a rule's right side begins and ends, and where its action ends. Without an action, it is taken to be on one line. */
export function extentOfRule(grammar: Grammar, rule: RuleId): [from: number, sideEnd: number, to: number] {
  const { source, rules } = grammar;
  const { at, action } = rules[rule];
  if (action) return [at, Math.max(at, action.at), action.at + action.text.length];
  const next = rules[writtenRules(grammar)[countUpTo(grammar, at)]]?.at ?? Infinity;
  const text = source.text.slice(at, Math.min(next, source.lineEnd(source.lineOf(at)))).trimEnd();
  const end = at + Math.max(1, text.endsWith('|') ? text.slice(0, -1).trimEnd().length : text.length);
  return [at, end, end];
}

/** The rules that begin on a line. */
export function rulesOnLine(grammar: Grammar, line: number): RuleId[] {
  const { source } = grammar;
  return writtenRules(grammar).slice(
    countUpTo(grammar, source.lineStart(line) - 1),
    countUpTo(grammar, source.lineEnd(line)),
  );
}

/** The rule that an offset is in, or that its line leads to by naming the left side. */
export function ruleAtOffset(grammar: Grammar, offset: number): RuleId | undefined {
  const { source, rules, symbols } = grammar;
  const count = countUpTo(grammar, offset);
  const [before, after]: (RuleId | undefined)[] = [writtenRules(grammar)[count - 1], writtenRules(grammar)[count]];
  const line = source.lineOf(offset);
  const text = source.lineText(line).trim();
  if (before !== undefined && offset < extentOfRule(grammar, before)[2]) return before;
  if (after === undefined || text === '') return undefined;
  if (source.lineOf(rules[after].at) === line || text.startsWith(symbols[rules[after].lhs].name)) return after;
  return before !== undefined && rules[before].lhs === rules[after].lhs ? before : undefined;
}
