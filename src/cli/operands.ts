// Which operands a command gets.

import { readGrammar } from '../engine/notation/notations.js';
import { fail } from '../engine/support/diagnostic.js';
import type { CliCommand } from './commands/command.js';
import type { Context } from './context.js';
import { statusOf } from './output.js';
import { withSampleFallback } from './samples.js';
import { hasFlexName, returnsTokensOf } from './scanner-files.js';

/** Where it could be an input, as to a grammar of flex files, it is the scanner only if it returns the grammar's tokens. */
function isScannerOf(context: Context, grammarPath: string, path: string): boolean {
  const located = (given: string): string => withSampleFallback(context.samplesFolder, given);
  // A pipe cannot be read twice.
  if (context.args.all('lexer').includes(path) || !statusOf(located(grammarPath))?.isFile()) return false;
  return returnsTokensOf(located(path), readGrammar(context.read(grammarPath), context.settings).grammar);
}

/** A flex file after the grammar is as good as one after --lexer. */
function withoutScanner(context: Context, expected: readonly string[], given: readonly string[]): readonly string[] {
  const grammar = expected.findIndex((name) => name.includes('GRAMMAR'));
  if (grammar < 0) return given;
  const hasInput = context.args.has('input');
  const isSurplus = hasInput || context.args.has('yydebug') || given.length > expected.length;
  const takesMany = expected.some((name) => name.includes('...')) && !hasInput;
  const scanner = given.findIndex((path, index) => index > grammar && hasFlexName(path));
  if (scanner < 0 || !((isSurplus && !takesMany) || isScannerOf(context, given[grammar], given[scanner]))) return given;
  context.lexerOperands.push(given[scanner]);
  return given.filter((_, index) => index !== scanner);
}

export function operandsOf(
  context: Context,
  name: string,
  command: CliCommand,
  given: readonly string[],
): readonly string[] {
  const usage = `usage: ${['lrstep', name, command.operands].filter(Boolean).join(' ')}`;
  const expected = command.operands.split(' ');
  const operands = withoutScanner(context, expected, given);
  const missing = expected[operands.length];
  if (missing && !missing.startsWith('[')) fail(`${missing.replace('...', '')} is missing; ${usage}`);
  if (operands.length > expected.length && !command.operands.includes('...')) {
    const typed = command.flags.includes('input') ? ", or -e 'TEXT' in place of INPUT" : '';
    fail(
      `unexpected ${operands[expected.length]}; ${usage}${typed}. A lexer whose name does not end in .l goes after --lexer`,
    );
  }
  return operands;
}
