// From what a scanner returns to the grammar's tokens.

import { NONE, type SymbolId } from '../../grammar/grammar.js';
import { Halt } from '../../interpreter/running/machine.js';
import { Sequence, Unknown, unknownFrom, type Value } from '../../interpreter/running/values.js';
import { type Expression, nodesIn, tokenIn } from '../../interpreter/syntax.js';
import { cached } from '../../support/cache.js';
import { isJison } from '../scanner-file.js';
import { terminalsByName } from '../tokens.js';
import type { ScannerProgram } from './program.js';
import type { Result } from './runtime.js';
import { Speller } from './speller.js';

/** Jison's number for the end of the input. */
const JISON_END = 1;

/** Undefined where the result is unknown. */
export function symbolOf({ codes, grammar, file }: ScannerProgram, result: Result): SymbolId | undefined {
  if (typeof result === 'number')
    return isJison(file) ? (result === JISON_END ? grammar.end : NONE) : codes.symbolOf(result);
  if (typeof result === 'string')
    return result === '$end' ? grammar.end : (terminalsByName(grammar).get(result) ?? NONE);
  return result instanceof Halt || typeof result === 'bigint' ? NONE : undefined;
}

export function whyUnknown(result: Result): string {
  return result instanceof Sequence
    ? 'it returns a list of tokens, and %options token-stack is not followed'
    : unknownFrom(result as Value).cause;
}

/** The token that an unknown result probably is: the one given to a function, or the one that a name resembles. */
export function likelySymbol({ codes }: ScannerProgram, result: Result): SymbolId | undefined {
  return result instanceof Unknown && result.likely !== undefined ? codes.symbolOf(result.likely) : undefined;
}

export const spellerOf = cached(({ grammar, actions, codes }: ScannerProgram): Speller => {
  // To compare something with a token is not to give it.
  const compared = new Set(
    actions
      .flat()
      .flatMap(nodesIn)
      .flatMap((node) => (node.form === 'binary' ? [node.left, node.right] : [])),
  );
  const nodes = actions
    .flat()
    .flatMap(nodesIn)
    .filter((node) => !compared.has(node as Expression));
  return new Speller(
    grammar,
    new Set(nodes.flatMap((node) => tokenIn(node) ?? []).map((code) => codes.symbolOf(code))),
  );
});
