import { assemble } from '../grammar/assemble.js';
import type { Draft } from '../grammar/draft.js';
import type { Convention, Grammar } from '../grammar/grammar.js';
import { misspeltNonterminals } from '../grammar/lints.js';
import { type Diagnostic, Reporter } from '../support/diagnostic.js';
import type { Source } from '../support/source.js';
import { readTextbook } from './textbook/reader.js';
import { looksLikeYacc, readYacc } from './yacc/reader.js';

interface Reader {
  readonly recognises: (source: Source) => boolean;
  readonly read: (reporter: Reporter) => Draft;
}

/** In the order in which they are asked to recognise a file. */
const READERS = {
  yacc: { recognises: looksLikeYacc, read: readYacc },
  textbook: { recognises: () => true, read: readTextbook },
} satisfies Record<string, Reader>;

export type Notation = keyof typeof READERS;
export const NOTATIONS = Object.keys(READERS) as Notation[];

export interface ReadOptions {
  readonly notation?: Notation;
  readonly convention?: Convention;
  readonly start?: string;
}

export interface ReadGrammar {
  readonly grammar: Grammar;
  /** Warnings and notes. Errors are thrown. */
  readonly diagnostics: readonly Diagnostic[];
}

export function readGrammar(source: Source, options: ReadOptions = {}): ReadGrammar {
  const reporter = new Reporter(source);
  const recognises = (name: Notation): boolean => (READERS[name] as Reader).recognises(source);
  const notation = options.notation ?? (NOTATIONS.find(recognises) as Notation);
  const grammar = assemble(READERS[notation].read(reporter), { ...options, notation }, reporter);
  return { grammar, diagnostics: [...reporter.diagnostics, ...misspeltNonterminals(grammar)] };
}
