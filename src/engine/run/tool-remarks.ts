// Where a run is not quite that of the parser which a notation's own tool makes.

import { NONE } from '../grammar/grammar.js';
import type { Tokens } from '../lexer/tokens.js';
import type { Diagnostic, Place } from '../support/diagnostic.js';
import type { LrTable } from '../tables/lr-table.js';
import { LrFollower } from './follower.js';
import { landmarksOf, type Run } from './run.js';

export function notRead(place: Place): Diagnostic {
  const message = 'the parser has a whole sentence before this, and accepts it without reading on';
  return { severity: 'warning', code: 'input-not-read', message, place };
}

/** A parser with no end marker stops at the first sentence that it is sure of, and never asks for the rest. */
export function tokensThatAreRead(table: LrTable, tokens: Tokens): Tokens {
  const { end, directives } = table.grammar;
  const count = directives.lacksEndMarker ? new LrFollower(table).lengthOfSentence(tokens.symbols) : NONE;
  if (count === NONE || count >= tokens.symbols.length - 1) return tokens;
  const { source, symbols, starts, ends } = tokens;
  const cut = (column: Int32Array, last: number): Int32Array =>
    Int32Array.from(column.subarray(0, count + 1)).fill(last, count);
  const unread = starts[count] < ends[count] ? [notRead({ source, at: starts[count] })] : [];
  const at = ends[count - 1] ?? 0;
  return {
    ...tokens,
    symbols: cut(symbols, end),
    starts: cut(starts, at),
    ends: cut(ends, at),
    remarks: [...(tokens.remarks ?? []), ...unread],
  };
}

export function remarksOnTool(run: Run): Diagnostic[] {
  const { grammar, tokens, timeline } = run;
  const { tool } = grammar.notation;
  const hasRecovery = tool && run.verdict !== 'accepted' && grammar.items.includes(grammar.error);
  const error = hasRecovery ? landmarksOf(run).errors[0] : undefined;
  if (error === undefined) return [];
  const message = `from this error on, the run assumes Bison's way to recover; ${tool?.name} has a way of its own`;
  return [
    {
      severity: 'note',
      code: 'tool-differs',
      message,
      place: { source: tokens.source, at: tokens.starts[timeline.position(error)] },
    },
  ];
}
