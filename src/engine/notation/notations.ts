import type { Grammar, GrammarSymbol } from '../grammar/grammar.js';
import { misspeltNonterminals } from '../grammar/lints.js';
import type { LexerDeclarations } from '../lexer/lexer.js';
import { type Diagnostic, failWith, Reporter } from '../support/diagnostic.js';
import { Source } from '../support/source.js';
import { straightened } from '../support/typography.js';
import { assemble } from './assemble.js';
import { cupNotation } from './cup.js';
import { ebnfNotation } from './ebnf/reader.js';
import { goyaccNotation } from './goyacc.js';
import { jisonNotation } from './jison/reader.js';
import { larkNotation } from './lark/reader.js';
import { lemonNotation } from './lemon/reader.js';
import { menhirNotation, ocamlyaccNotation } from './menhir/reader.js';
import type { ReadOptions } from './notation.js';
import { plyNotation } from './ply.js';
import { textbookNotation } from './textbook/reader.js';
import { refusalOf } from './unread.js';
import { yaccNotation } from './yacc/reader.js';

/** From the most general to the most particular: the last that recognises a file reads it. */
const NOTATIONS = [
  textbookNotation,
  ebnfNotation,
  lemonNotation,
  cupNotation,
  yaccNotation,
  goyaccNotation,
  jisonNotation,
  larkNotation,
  menhirNotation,
  plyNotation,
  ocamlyaccNotation,
];

export type NotationName = (typeof NOTATIONS)[number]['name'];
export const NOTATION_NAMES: readonly NotationName[] = NOTATIONS.map(({ name }) => name);

export interface ReadGrammar {
  readonly grammar: Grammar;
  readonly declarations: LexerDeclarations;
  /** The start symbols for which the notation's tool makes further parsers. */
  readonly otherStarts: readonly GrammarSymbol[];
  /** Warnings and notes. Errors are thrown. */
  readonly diagnostics: readonly Diagnostic[];
}

export function readGrammar(source: Source, options: ReadOptions): ReadGrammar {
  const reporter = new Reporter(source, 'bad-grammar');
  const plain = new Source(source.name, straightened(source.text));
  const notation =
    NOTATIONS.findLast(({ name, recognises }) => (options.notation ? name === options.notation : recognises(plain))) ??
    textbookNotation;
  // Happy's files have yacc's %%.
  const hasCode = notation.lexer !== 'spelling' && !/^%tokentype\b/m.test(plain.text);
  const refusal = options.notation ? undefined : refusalOf(plain, hasCode);
  if (refusal) failWith('notation-not-read', `${source.name}: ${refusal}`);
  const draft = notation.read(reporter, options);
  const grammar = assemble(draft, notation, options, reporter);
  return {
    grammar,
    declarations: draft.lexer ?? {},
    otherStarts: draft.otherStarts ?? [],
    diagnostics: [...reporter.diagnostics, ...misspeltNonterminals(grammar)],
  };
}
