// A grammar is dense integers. Terminals come first among the symbols. All right-hand sides share the array `items`,
// each followed by the complement of its rule's number: an item is an index into it, and moving the dot adds one.
import { cached } from '../support/cache.js';
import type { Code } from '../support/code.js';
import { range } from '../support/int-list.js';
import type { Source } from '../support/source.js';

/** Any number is accepted as an id, but an id of one kind is not accepted as another. */
export type Id<Kind extends string> = number & { readonly idOf?: Kind };
export type SymbolId = Id<'symbol'>;
export type RuleId = Id<'rule'>;
export type ItemId = Id<'item'>;

export const NONE = -1;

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
  /** Where the grammar fixes it: by a number, or as a character literal. */
  code?: number;
  precedence?: Precedence;
  /** The nonterminal stands for an action in the middle of a rule. */
  isMidRule?: boolean;
  /** Lemon's %fallback: the token that this one stands in for, in a state that has no action on this one. */
  fallback?: GrammarSymbol;
  /** Lemon's %wildcard: any token stands in for this one. */
  isWildcard?: boolean;
}

/** The macros with which an action leaves the parser's usual course. */
export const EXITS = ['YYERROR', 'YYABORT', 'YYACCEPT'] as const;
export type Exit = (typeof EXITS)[number];
/** How an action ends: by one of those, or in the usual way. */
export type ActionEnd = Exit | 'none';

/** How a rule stands in its file, for a patch. */
export interface RuleLayout {
  /** The offset of the left side under which it is written. */
  readonly head: number;
  /** The `:`, arrow or `|` before it. */
  readonly opener: Code;
  /** The offset after its last word. */
  readonly end: number;
  /** Its symbols and mid-rule actions, each with its label. */
  readonly parts: readonly Code[];
  /** What it says besides those and its action: `%prec X`, `%empty` and the like. */
  readonly extras: readonly Code[];
}

/** What a rule says beyond its symbols. */
export interface RuleTraits {
  at: number;
  layout?: RuleLayout;
  /** Its action, which may change the state of the scanner. */
  action?: Code;
  /** Its action calls yyerrok. */
  callsYyerrok?: boolean;
  /** Its action calls yyclearin. */
  callsYyclearin?: boolean;
  /** What its action ends in, unless a condition holds. */
  exit?: Exit;
  /** What it ends in otherwise. Taking it not to is an assumption. */
  otherEnds?: readonly ActionEnd[];
  /** Its %dprec, and the function of its %merge. */
  dynamicPrecedence?: number;
  merger?: string;
  /** Lark's: of two reductions, the higher wins. */
  priority?: number;
}

export interface Rule extends Readonly<RuleTraits> {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  readonly firstItem: ItemId;
  /** The terminal whose precedence the rule has, or NONE. */
  readonly precedenceSymbol: SymbolId;
  /** A %prec has named it. */
  readonly hasPrec: boolean;
}

/** What a grammar file asks of its parser. */
export interface Directives {
  /** The name of a method, from `lr.type`. */
  method?: 'lr0' | 'lalr' | 'ielr' | 'lr1';
  expectedShiftReduce?: number;
  expectedReduceReduce?: number;
  /** Beside Bison's three: where a row has a `single` cell, or where all its actions are `unanimous`. */
  defaultReductions?: 'most' | 'consistent' | 'accepting' | 'single' | 'unanimous';
  /** The parser is never told of the end of the input. It accepts as soon as it has a sentence and nothing to decide. */
  lacksEndMarker?: boolean;
  /** It does not even reduce at the end, in a state that has an action on a token: an end-of-stream conflict. */
  hasEndOfStreamConflicts?: boolean;
  keepsUnreachableStates?: boolean;
  /** `parse.lac`: lookahead correction. */
  usesLac?: boolean;
  /** `%no-default-prec`: only %prec gives a rule a precedence. */
  lacksDefaultPrecedence?: boolean;
  /** The parser splits its stack at a conflict. */
  isGlr?: boolean;
  /** The GLR skeletons recover from errors in a way of their own, whether or not they split. */
  hasGlrSkeleton?: boolean;
  /** The language of the parser, in small letters, where the file names it. */
  language?: string;
  /** `api.token.prefix`, and `api.prefix` in capitals, which renames YYEOF and its kin. */
  tokenPrefix?: string;
  apiPrefix?: string;
  /** `api.token.raw`: the code of a token is its number as a symbol. */
  hasRawTokens?: boolean;
}

/** How a notation's own tool applies precedence. */
export interface PrecedenceRule {
  /** The terminal whose precedence a rule without %prec takes. */
  readonly terminal: 'last' | 'firstWithPrecedence';
  /** A rule or a token without a precedence ranks below one that has any. */
  readonly isMissingLowest?: boolean;
  /** Precedence settles reduce/reduce conflicts too. */
  readonly settlesReductions?: boolean;
  /** Of a shift and several reductions, precedence settles all in one way or none. */
  readonly needsAgreement?: boolean;
  /** A rule with a precedence beats a token with none. */
  readonly isMissingTokenLowest?: boolean;
}

/** What precedence has left of a cell in conflict. */
export interface ConflictCell {
  readonly state: number;
  readonly shifts: boolean;
  readonly rules: readonly RuleId[];
}

/** The parser generator whose files a notation is, where that is not Bison. */
export interface Tool {
  readonly name: string;
  /** Its own count of some conflicts, as the rest of a sentence that begins with its name. Undefined where that is Bison's. */
  readonly count?: (cells: readonly ConflictCell[]) => string | undefined;
  /** It settles a cell two `actions` or two `items` at a time, so that with three the order may matter. */
  readonly settlesInTurn?: 'actions' | 'items';
  /**
   * How its lookaheads differ from those of LALR(1): rules of a state with the same right side have them `shared`; they are
   * `widened` where a rule's own nonterminal may come next within it; or some may be `lost` on a loop of the automaton.
   */
  readonly lookaheads?: 'shared' | 'widened' | 'lost';
  /** Of two reductions, the one whose item it has found first wins, and not the earlier rule. */
  readonly prefersFirstItem?: boolean;
  /** A state with nothing left but one reduction makes it at once, even on a token that %nonassoc has made an error. */
  readonly reducesPastNonassoc?: 'always' | 'withoutGotos';
  /** It merges LR(1) states by a test of its own, which takes no account of precedence. */
  readonly mergesStates?: boolean;
  /** Its LALR(1) has a state twice where it comes upon the same items in another order. */
  readonly splitsByItemOrder?: boolean;
  readonly refusesReduceReduce?: boolean;
}

/**
 * Where a notation's tokens come from: their own `spelling`; an `external` lexer that knows them by name; or a lexer in
 * `c` that shares a header, and with it codes and variables, with the parser.
 */
export type LexerDialect = 'spelling' | 'external' | 'c';

/** What the later stages need to know of a notation. */
export interface NotationTraits {
  readonly name: string;
  readonly precedence: PrecedenceRule;
  readonly lexer: LexerDialect;
  readonly tool?: Tool;
  /** It gives other rules to a top-down method than to a bottom-up one. */
  readonly dependsOnMethod?: boolean;
  /** The syntax in which a patch to such a file is written. Without one, a fix is given in words. */
  readonly patchSyntax?: 'yacc' | 'textbook';
}

export interface Grammar {
  readonly source: Source;
  readonly notation: NotationTraits;
  readonly convention: Convention;
  readonly symbols: readonly Readonly<GrammarSymbol>[];
  readonly terminalCount: number;
  readonly end: SymbolId;
  /** yacc's `error`, or NONE. */
  readonly error: SymbolId;
  /** Terminals that no input can spell: the end marker, `error` and `$undefined`. */
  readonly reserved: readonly SymbolId[];
  readonly rules: readonly Rule[];
  /** The terminals that the file's rules use or rank by, the rules that are left out too. */
  readonly usedTokens: ReadonlySet<SymbolId>;
  /** Rule 0 is the user's own. */
  readonly ownsStartRule: boolean;
  readonly rulesOf: readonly (readonly RuleId[])[];
  readonly items: Int32Array;
  readonly itemRule: Int32Array;
  readonly directives: Readonly<Directives>;
  /** The terminals that tables and sets show first. */
  readonly columnOrder?: readonly SymbolId[];
  /** The names for which the file has a `%token` pattern. */
  readonly namesWithPattern: ReadonlySet<string>;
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

/** What a whole input must derive: the start rule's right side, less a closing end marker. */
export function goalOf({ rules, end }: Grammar): readonly SymbolId[] {
  return rules[0].rhs.at(-1) === end ? rules[0].rhs.slice(0, -1) : rules[0].rhs;
}

/** The terminals that an input can hold. */
export function inputTerminals(grammar: Grammar): SymbolId[] {
  return range(0, grammar.terminalCount).filter((terminal) => !grammar.reserved.includes(terminal));
}

export function inColumnOrder({ columnOrder }: Grammar, terminals: readonly SymbolId[]): SymbolId[] {
  const first = [...new Set(columnOrder)].filter((terminal) => terminals.includes(terminal));
  return [...first, ...terminals.filter((terminal) => !first.includes(terminal))];
}

export function namesOf(grammar: Grammar, symbols: readonly SymbolId[]): string[] {
  return symbols.map((symbol) => grammar.symbols[symbol].name);
}

/** A rule in words that do not depend on any numbering. */
export function ruleText(grammar: Grammar, rule: RuleId): string {
  const { lhs, rhs } = grammar.rules[rule];
  return [grammar.symbols[lhs].name, '->', ...namesOf(grammar, rhs)].join(' ');
}

/** For each symbol, the items whose dot stands before it. */
export const usesOf = cached((grammar: Grammar): readonly (readonly ItemId[])[] => {
  const uses = grammar.symbols.map((): ItemId[] => []);
  grammar.items.forEach((symbol, item) => {
    if (symbol >= 0) uses[symbol].push(item);
  });
  return uses;
});

/** The terminal whose precedence a rule without %prec takes, of those in it. */
export function defaultPrecedenceSymbol<Terminal>(
  { notation, directives }: Pick<Grammar, 'notation' | 'directives'>,
  terminals: readonly Terminal[],
  hasPrecedence: (terminal: Terminal) => unknown,
): Terminal | undefined {
  if (directives.lacksDefaultPrecedence) return undefined;
  return notation.precedence.terminal === 'last' ? terminals.at(-1) : terminals.find(hasPrecedence);
}
