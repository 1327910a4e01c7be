import { assemble } from '../grammar/assemble.js';
import type { Draft } from '../grammar/draft.js';
import type { Convention, Grammar, Method } from '../grammar/grammar.js';
import { misspeltNonterminals } from '../grammar/lints.js';
import { type Diagnostic, Reporter } from '../support/diagnostic.js';
import type { Limits } from '../support/limits.js';
import { Source } from '../support/source.js';
import { straightened } from '../support/typography.js';
import { looksLikeCup, readCup } from './cup.js';
import { looksLikeEbnf, readEbnf } from './ebnf/reader.js';
import { looksLikeGoyacc, readGoyacc } from './goyacc.js';
import { looksLikeJison, readJison } from './jison.js';
import { looksLikeLemon, readLemon } from './lemon/reader.js';
import { readTextbook } from './textbook/reader.js';
import { looksLikeYacc, readYacc } from './yacc/reader.js';

export const NOTATIONS = ['textbook', 'yacc', 'goyacc', 'jison', 'cup', 'lemon', 'ebnf'] as const;
export type Notation = (typeof NOTATIONS)[number];

export interface ReadOptions {
  readonly notation?: Notation;
  readonly convention?: Convention;
  readonly method?: Method;
  readonly start?: string;
  /** The names that count as defined in Lemon's %ifdef. */
  readonly defines?: readonly string[];
  readonly limits: Limits;
}

interface Reader {
  readonly recognises: (source: Source) => boolean;
  readonly read: (reporter: Reporter, options: ReadOptions) => Draft;
}

/** In the order in which they are asked to recognise a file. */
const READERS: Record<Notation, Reader> = {
  jison: { recognises: looksLikeJison, read: readJison },
  goyacc: { recognises: looksLikeGoyacc, read: readGoyacc },
  yacc: { recognises: looksLikeYacc, read: (reporter) => readYacc(reporter) },
  cup: { recognises: looksLikeCup, read: readCup },
  lemon: { recognises: looksLikeLemon, read: readLemon },
  ebnf: { recognises: looksLikeEbnf, read: readEbnf },
  textbook: { recognises: () => true, read: readTextbook },
};

export interface ReadGrammar {
  readonly grammar: Grammar;
  /** Warnings and notes. Errors are thrown. */
  readonly diagnostics: readonly Diagnostic[];
}

export function readGrammar(source: Source, options: ReadOptions): ReadGrammar {
  const reporter = new Reporter(source);
  const plain = new Source(source.name, straightened(source.text));
  const notation =
    options.notation ??
    ((Object.keys(READERS) as Notation[]).find((name) => READERS[name].recognises(plain)) as Notation);
  const grammar = assemble(READERS[notation].read(reporter, options), { ...options, notation }, reporter);
  return { grammar, diagnostics: [...reporter.diagnostics, ...misspeltNonterminals(grammar)] };
}
