// A grammar is dense integers. Terminals come first among the symbols. All right-hand sides share the array `items`,
// each followed by the complement of its rule's number: an item is an index into it, and moving the dot adds one.
import type { LexerDeclarations } from '../lexer/rules.js';
import { cached } from '../support/cache.js';
import { range } from '../support/int-list.js';
import type { Source } from '../support/source.js';

/** Any number is accepted as an id, but an id of one kind is not accepted as another. */
export type Id<Kind extends string> = number & { readonly idOf?: Kind };
export type SymbolId = Id<'symbol'>;
export type RuleId = Id<'rule'>;
export type ItemId = Id<'item'>;

export const NONE = -1;

export const LR_METHODS = ['lr0', 'slr', 'lalr', 'ielr', 'lr1'] as const;
export const METHODS = [...LR_METHODS] as const;
export type LrMethod = (typeof LR_METHODS)[number];
export type Method = (typeof METHODS)[number];
export const METHOD_TITLES: Record<Method, string> = {
  lr0: 'LR(0)',
  slr: 'SLR(1)',
  lalr: 'LALR(1)',
  ielr: 'IELR(1)',
  lr1: 'LR(1)',
};

export const CONVENTIONS = ['textbook', 'bison'] as const;
export type Convention = (typeof CONVENTIONS)[number];

export type Associativity = 'left' | 'right' | 'nonassoc' | 'precedence';

export interface Precedence {
  /** Higher binds tighter. */
  readonly level: number;
  readonly associativity: Associativity;
  readonly at: number;
}

export interface GrammarSymbol {
  name: string;
  /** Where it is declared, defined or first mentioned. */
  at: number;
  /** The text that a terminal stands for, where the grammar says so. */
  spelling?: string;
  /** The name by which a lexer's code returns a token. */
  identifier?: string;
  code?: number;
  precedence?: Precedence;
  /** The nonterminal stands for an action in the middle of a rule. */
  isMidRule?: boolean;
}

/** What a rule says beyond its symbols. */
export interface RuleTraits {
  at: number;
  /** Its action calls yyerrok. */
  endsRecovery?: boolean;
  /** Its action calls yyclearin. */
  dropsLookahead?: boolean;
  /** Its %dprec. */
  dynamicPrecedence?: number;
}

export interface Rule extends Readonly<RuleTraits> {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  readonly firstItem: ItemId;
  /** The terminal whose precedence the rule has, or NONE. */
  readonly rankedBy: SymbolId;
}

/** What a grammar file asks of its parser. */
export interface Directives {
  method?: LrMethod;
  expectedShiftReduce?: number;
  expectedReduceReduce?: number;
  defaultReductions?: 'most' | 'consistent' | 'accepting';
  keepsUnreachableStates?: boolean;
  correctsLookahead?: boolean;
  isGlr?: boolean;
}

export interface Grammar {
  readonly source: Source;
  readonly notation: string;
  readonly convention: Convention;
  readonly symbols: readonly Readonly<GrammarSymbol>[];
  readonly terminalCount: number;
  readonly end: SymbolId;
  /** yacc's `error`, or NONE. */
  readonly error: SymbolId;
  /** Terminals that no input can spell: the end marker, `error` and `$undefined`. */
  readonly reserved: readonly SymbolId[];
  readonly rules: readonly Rule[];
  /** Rule 0 is the user's own. */
  readonly ownsStartRule: boolean;
  readonly rulesOf: readonly (readonly RuleId[])[];
  readonly items: Int32Array;
  readonly itemRule: Int32Array;
  readonly directives: Readonly<Directives>;
  readonly lexer: LexerDeclarations;
}

export function isTerminal(grammar: Grammar, symbol: SymbolId): boolean {
  return symbol < grammar.terminalCount;
}

export function dotOf(grammar: Grammar, item: ItemId): number {
  return item - ruleOf(grammar, item).firstItem;
}

export function ruleOf(grammar: Grammar, item: ItemId): Rule {
  return grammar.rules[grammar.itemRule[item]];
}

/** The item with the dot at the end of a rule. */
export function lastItem(rule: Rule): ItemId {
  return rule.firstItem + rule.rhs.length;
}

/** The symbols from an item's dot to the end of its rule. */
export function restOf(grammar: Grammar, item: ItemId): SymbolId[] {
  return ruleOf(grammar, item).rhs.slice(dotOf(grammar, item));
}

/** The nonterminals that the user wrote. */
export function ownNonterminals(grammar: Grammar): SymbolId[] {
  return range(grammar.terminalCount + (grammar.ownsStartRule ? 0 : 1), grammar.symbols.length);
}

/** The terminals that an input can hold. */
export function inputTerminals(grammar: Grammar): SymbolId[] {
  return range(0, grammar.terminalCount).filter((terminal) => !grammar.reserved.includes(terminal));
}

export function namesOf(grammar: Grammar, symbols: readonly SymbolId[]): string[] {
  return symbols.map((symbol) => grammar.symbols[symbol].name);
}

/** A rule in words that do not depend on any numbering. */
export function ruleText(grammar: Grammar, rule: RuleId): string {
  const { lhs, rhs } = grammar.rules[rule];
  return [grammar.symbols[lhs].name, '->', ...namesOf(grammar, rhs)].join(' ');
}

/** Every way to name a symbol: as printed, else by its identifier, else by its spelling. */
export const symbolsByName = cached((grammar: Grammar): ReadonlyMap<string, SymbolId> => {
  const found = new Map<string, SymbolId>();
  for (const key of ['spelling', 'identifier', 'name'] as const) {
    grammar.symbols.forEach((symbol, id) => {
      if (symbol[key] !== undefined) found.set(symbol[key], id);
    });
  }
  return found;
});

/** For each symbol, the items whose dot stands before it. */
export const usesOf = cached((grammar: Grammar): readonly (readonly ItemId[])[] => {
  const uses = grammar.symbols.map((): ItemId[] => []);
  grammar.items.forEach((symbol, item) => {
    if (symbol >= 0) uses[symbol].push(item);
  });
  return uses;
});

/** Splits a text into the names of symbols. A name with spaces is in quotes or angle brackets. */
export function splitNames(grammar: Grammar, text: string): string[] {
  const pieces = text.match(/"(?:\\.|[^"\\])*"(?!\S)|'[^']*'(?!\S)|<[^>]*>'*(?!\S)|\S+/g) ?? [];
  return pieces.flatMap((piece) => (symbolsByName(grammar).has(piece) ? [piece] : piece.split(/\s+/)));
}
