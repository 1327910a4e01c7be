// Advice is given only for conflicts of a known shape, and precedence lines only after they are tried on the table.
import {
  type Associativity,
  dotOf,
  type Grammar,
  NONE,
  type RuleId,
  ruleOf,
  type SymbolId,
} from '../grammar/grammar.js';
import { cached, groupBy } from '../support/cache.js';
import { isReduce, isShift, reducedRule } from '../tables/action.js';
import { kernelOf } from '../tables/automaton.js';
import { type Inadequacy, isConflict } from '../tables/inadequacies.js';
import type { LrTable } from '../tables/lr-table.js';
import { resolve } from '../tables/resolve.js';

export type Shape = 'operator' | 'dangling' | 'other';

/** `E → E + E •` against `E → E • * E`, or `S → if C S •` against `S → if C S • else S`. */
export function shapeOf({ grammar, automaton }: LrTable, { state, token, remaining }: Inadequacy): Shape {
  if (remaining.length !== 2 || !isShift(remaining[0])) return 'other';
  const { lhs, rhs, precedenceSymbol } = grammar.rules[reducedRule(remaining[1])];
  if (precedenceSymbol === NONE || (rhs.at(-1) ?? NONE) < grammar.terminalCount) return 'other';
  const shifting = Array.from(kernelOf(automaton, state)).filter((item) => grammar.items[item] === token);
  if (
    shifting.some(
      (item) => dotOf(grammar, item) === 1 && ruleOf(grammar, item).lhs === rhs.at(-1) && lhs === rhs.at(-1),
    )
  )
    return 'operator';
  return shifting.some((item) => dotOf(grammar, item) === rhs.length && ruleOf(grammar, item).lhs === lhs)
    ? 'dangling'
    : 'other';
}

export interface PrecedenceLine {
  readonly associativity: Associativity;
  readonly tokens: readonly SymbolId[];
}

export type Advice =
  | {
      readonly kind: 'precedence';
      readonly shape: Shape;
      /** Loosest first. */
      readonly lines: readonly PrecedenceLine[];
      /** Where they go among the lines that are there. */
      readonly position: 'before' | 'after' | 'anywhere';
      readonly conflictsLeft: number;
    }
  | { readonly kind: 'unranked'; readonly tokens: readonly SymbolId[] }
  | { readonly kind: 'merge'; readonly rules: readonly RuleId[] }
  | { readonly kind: 'midRule'; readonly rule: RuleId };

/** From loosest to tightest, as most languages have them. An operator that is not here binds like `*`. */
const CUSTOMARY_LEVELS: readonly (readonly [Associativity, string])[] = [
  ['left', ', ;'],
  ['right', '= := += -= *= /= assign'],
  ['right', '? : -> =>'],
  ['left', '|| or ∨'],
  ['left', '&& and ∧'],
  ['right', 'not ¬'],
  ['left', '|'],
  ['left', '&'],
  ['nonassoc', '== != <> eq ne neq'],
  ['nonassoc', '< > <= >= lt gt le ge'],
  ['left', '<< >>'],
  ['left', '+ - plus minus'],
  ['left', '* / % × div mod times star slash mul divide'],
  ['right', '! ~ uminus neg'],
  ['right', '^ ** pow'],
  ['left', '. ( [ ++ --'],
];
const DEFAULT_LEVEL = CUSTOMARY_LEVELS.findIndex(([, names]) => names.startsWith('* '));

function customaryLevel(grammar: Grammar, token: SymbolId): number {
  const { spelling, identifier } = grammar.symbols[token];
  const level = CUSTOMARY_LEVELS.findIndex(([, names]) =>
    [spelling, identifier].some((name) => names.split(' ').includes(name?.toLowerCase() ?? '')),
  );
  return level < 0 ? DEFAULT_LEVEL : level;
}

function precedenceSymbolOf({ rules }: Grammar, { remaining }: Inadequacy): SymbolId {
  return rules[reducedRule(remaining[1])].precedenceSymbol;
}

/** Settles the table again with the lines added. Undefined unless they mend the conflicts and change nothing else. */
function tried(
  table: LrTable,
  mended: readonly Inadequacy[],
  lines: readonly PrecedenceLine[],
  position: 'before' | 'after',
  shape: Shape,
): Advice | undefined {
  const { grammar } = table;
  const base = position === 'before' ? -lines.length - 1 : 1e6;
  const symbols = [...grammar.symbols];
  lines.forEach(({ associativity, tokens }, index) => {
    for (const token of tokens)
      symbols[token] = { ...symbols[token], precedence: { level: base + index, associativity, at: 0 } };
  });
  const changed = { ...grammar, symbols };
  const settled = new Map(
    table.inadequacies.map((inadequacy) => [
      inadequacy,
      { ...inadequacy, ...resolve(changed, inadequacy.token, inadequacy.actions) },
    ]),
  );
  const isWanted = (inadequacy: Inadequacy): boolean =>
    shape === 'operator' && isConflict(inadequacy) && shapeOf(table, inadequacy) === shape;
  const keepsTheRest = [...settled].every(([before, after]) => after.chosen === before.chosen || isWanted(before));
  if (lines.length === 0 || !keepsTheRest || mended.some((conflict) => isConflict(settled.get(conflict) as Inadequacy)))
    return undefined;
  const hasOthers = grammar.symbols.some(({ precedence }) => precedence);
  return {
    kind: 'precedence',
    shape,
    lines,
    position: hasOthers ? position : 'anywhere',
    conflictsLeft: [...settled.values()].filter(isConflict).length,
  };
}

/** One set of lines serves all the operator conflicts of a grammar. */
const operatorAdvice = cached((table: LrTable): Advice | undefined => {
  const { grammar } = table;
  const conflicts = table.conflicts.filter((conflict) => shapeOf(table, conflict) === 'operator');
  const operators = [
    ...new Set(conflicts.flatMap((conflict) => [precedenceSymbolOf(grammar, conflict), conflict.token])),
  ].sort((a, b) => a - b);
  const levelsOf = (ranked: boolean): number[] =>
    operators
      .filter((token) => (grammar.symbols[token].precedence !== undefined) === ranked)
      .map((token) => customaryLevel(grammar, token));
  const unranked = operators.filter((token) => !grammar.symbols[token].precedence);
  const byLevel = [...groupBy(unranked, (token) => customaryLevel(grammar, token))].sort(([a], [b]) => a - b);
  const lines = byLevel.map(([level, tokens]) => ({ associativity: CUSTOMARY_LEVELS[level][0], tokens }));
  const [old, added] = [levelsOf(true), levelsOf(false)];
  if (added.every((level) => old.every((other) => other < level)))
    return tried(table, conflicts, lines, 'after', 'operator');
  // Lines that belong between those that are there cannot be given as one block.
  return added.every((level) => old.every((other) => other > level))
    ? tried(table, conflicts, lines, 'before', 'operator')
    : { kind: 'unranked', tokens: unranked };
});

function danglingAdvice(table: LrTable, conflicts: readonly Inadequacy[]): Advice | undefined {
  const { grammar } = table;
  const groups = [[precedenceSymbolOf(grammar, conflicts[0])], [...new Set(conflicts.map(({ token }) => token))]];
  const lines = groups.map((tokens) => ({
    associativity: 'precedence' as const,
    tokens: tokens.filter((token) => !grammar.symbols[token].precedence),
  }));
  const needed = lines.filter(({ tokens }) => tokens.length > 0);
  return tried(table, conflicts, needed, 'before', 'dangling') ?? tried(table, conflicts, needed, 'after', 'dangling');
}

export function adviceFor(table: LrTable, conflicts: readonly Inadequacy[], isAmbiguous: boolean): Advice | undefined {
  const { grammar } = table;
  const rules = conflicts[0].remaining.filter(isReduce).map(reducedRule);
  const midRule = rules.find((rule) => grammar.symbols[grammar.rules[rule].lhs].isMidRule);
  if (midRule !== undefined) return { kind: 'midRule', rule: midRule };
  const sides = new Set(rules.map((rule) => grammar.rules[rule].rhs.join()));
  if (rules.length > 1 && sides.size === 1) return { kind: 'merge', rules };
  const shape = isAmbiguous ? shapeOf(table, conflicts[0]) : 'other';
  return shape === 'operator'
    ? operatorAdvice(table)
    : shape === 'dangling'
      ? danglingAdvice(table, conflicts)
      : undefined;
}
