import type { SymbolId } from '../grammar/grammar.js';
import type { Place } from '../support/diagnostic.js';
import type { FlexFile } from './flex/file.js';
import type { ReadPattern } from './regex.js';

/** In place of a token: the text is passed over. */
export const SKIP = -2;

/** A `%token NAME /pattern/` line, or a `%skip /pattern/` line if it has no name. */
export interface PatternDeclaration extends ReadPattern {
  readonly name?: string;
  /** The pattern as it was written. */
  readonly written: string;
  readonly place: Place;
}

/** What a grammar file says about its tokens. */
export interface LexerDeclarations {
  readonly patterns: readonly PatternDeclaration[];
  /** The notation leaves lexing to another file, so that named tokens have no spelling of their own. */
  readonly isExternal?: boolean;
  /** A scanner that is part of the grammar file. */
  readonly scanner?: FlexFile;
}

export type Origin = 'spelling' | 'declared' | 'guessed' | 'scanner' | 'overlay' | 'default';

/** What a scanner's action can see and do. */
export interface Scan {
  readonly text: string;
  readonly start: number;
  /** Where the next match begins. An action may give text back or read on. */
  end: number;
  condition: number;
  readonly conditionStack: number[];
  /** Values that the actions keep from one match to the next. */
  readonly variables: Map<string, unknown>;
  /** Makes the match the beginning of the next token. */
  keepText(): void;
  emit(token: SymbolId): void;
  /** Makes the match text that is no token, for the given reason. */
  reject(reason: string): void;
  /** Ends the input. */
  stop(): void;
}

export interface LexRule extends ReadPattern {
  /** A token, SKIP, or an action that decides. */
  readonly result: SymbolId | ((scan: Scan) => void);
  /** The tokens that an action may give. */
  readonly mayGive?: readonly SymbolId[];
  /** Rules without actions that do the same, where there are such. */
  readonly asPlainRules?: () => PlainRule[] | undefined;
  /** The guessed rules that decide where an action is not plain. */
  readonly guesses?: () => readonly LexRule[];
  /** The start conditions in which the rule is active. Without any, it is active in the inclusive ones. */
  readonly conditions?: readonly number[];
  /** The rule applies at the end of the input, and its pattern is not used. */
  readonly isAtEnd?: boolean;
  readonly written: string;
  readonly origin: Origin;
  readonly place?: Place;
}

/** A number begins that start condition; `push` first saves the current one, and `pop` goes back to the last saved. */
export type ConditionMove = number | 'push' | 'pop';

/** A rule that always gives one token, SKIP or NONE, and moves among the start conditions in one way. */
export interface PlainRule extends LexRule {
  readonly result: SymbolId;
  readonly moves: readonly ConditionMove[];
}

export interface LexerPlan {
  /** In order of preference among matches of one length. */
  readonly rules: readonly LexRule[];
  /** By start condition: whether it shuts out the rules that name no condition. */
  readonly isExclusive: readonly boolean[];
  /** Some of the rules come from the names of the tokens alone. */
  readonly isGuessed?: boolean;
  /** The first rule that matches wins, however short its match. */
  readonly takesFirstMatch?: boolean;
}

export function tokensOfRule({ result, mayGive }: LexRule): readonly SymbolId[] {
  return typeof result === 'number' ? [result] : (mayGive ?? []);
}
