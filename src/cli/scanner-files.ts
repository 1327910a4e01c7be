// Scanner files that belong to a grammar, though --lexer does not name them.

import { readdirSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { type Grammar, inputTerminals, usesOf } from '../engine/grammar/grammar.js';
import { readerOf } from '../engine/lexer/written-lexers.js';
import { type Diagnostic, UserError } from '../engine/support/diagnostic.js';
import { DEFAULT_LIMITS } from '../engine/support/limits.js';
import { errorCode, readSource } from './files.js';
import { statusOf } from './output.js';

const FLEX_NAME = /\.(?:l|ll|lpp|lxx|l\+\+|lex|flex|jflex|jisonlex)$/i;
const RETURNED_NAME = /\b(?:return[\s(]+|sym\.)([A-Z][A-Z\d_]+)[\s)]*[;,]/g;
const MOST_FILES = 20;
/** Naming this many tokens is as good as naming half of them. */
const ENOUGH_TOKENS = 12;
/** In megabytes. A larger file is no scanner that was written by hand. */
const LARGEST_SCANNER = 2;

export function hasFlexName(path: string): boolean {
  return FLEX_NAME.test(path);
}

/** How many of the grammar's named tokens a flex file names, as a share. */
function shareNamedIn(path: string, grammar: Grammar): number {
  if (!statusOf(path)?.isFile()) return 0;
  const source = readSource(path, { ...DEFAULT_LIMITS, fileSize: LARGEST_SCANNER }, [], false);
  const { tokenPrefix = '' } = grammar.directives;
  const words = new Set(Array.from(source.text.matchAll(/\w+/g), ([word]) => word.replace(/^make_/, tokenPrefix)));
  const names = inputTerminals(grammar).flatMap(
    (token) => (usesOf(grammar)[token].length > 0 && grammar.symbols[token].identifier) || [],
  );
  const named = names.filter((name) => words.has(tokenPrefix + name)).length;
  const known = new Set(grammar.symbols.map(({ identifier }) => tokenPrefix + identifier));
  const returned = new Set(Array.from(source.text.matchAll(RETURNED_NAME), ([, name]) => name));
  // Another grammar's scanner may well have NAME and NUMBER too.
  if ([...returned].filter((name) => !known.has(name)).length > named) return 0;
  // A large grammar's keywords are often in a table elsewhere.
  return readerOf(source, grammar.notation) ? Math.max(named / (names.length || 1), named / ENOUGH_TOKENS / 2) : 0;
}

export function returnsTokensOf(path: string, grammar: Grammar): boolean {
  return scannersAmong([path], grammar).length > 0;
}

/** The likeliest first. A file that cannot be read is none. */
function scannersAmong(paths: readonly string[], grammar: Grammar): string[] {
  const shares = paths.map((path) => {
    try {
      return { path, share: shareNamedIn(path, grammar) };
    } catch (error) {
      if (error instanceof UserError) return { path, share: 0 };
      throw error;
    }
  });
  const isNamesake = (path: string): number => Number(parse(path).name === parse(grammar.source.name).name);
  return shares
    .filter(({ share }) => share >= 0.5)
    .sort((a, b) => isNamesake(b.path) - isNamesake(a.path) || b.share - a.share)
    .map(({ path }) => path);
}

export function noteOnScannerBeside(grammar: Grammar): Diagnostic[] {
  const folder = dirname(grammar.source.name);
  try {
    const paths = readdirSync(folder)
      .filter(hasFlexName)
      .sort()
      .slice(0, MOST_FILES)
      .map((name) => join(folder, name));
    return scannersAmong(paths, grammar)
      .slice(0, 1)
      .map((path) => {
        const typed = /^[\w./+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
        return {
          severity: 'note',
          code: 'unused-scanner',
          message: `the lexer is guessed, but ${path} returns this grammar's tokens; use it with --lexer ${typed}`,
        };
      });
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return [];
  }
}
