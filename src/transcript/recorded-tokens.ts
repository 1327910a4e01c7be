// The tokens that a transcript's steps show, for when the lexer now gives others.
import { type Grammar, NONE, type SymbolId } from '../engine/grammar/grammar.js';
import { symbolsByName } from '../engine/grammar/names.js';
import { TokenList, type Tokens } from '../engine/lexer/tokens.js';
import type { Run } from '../engine/run/run.js';
import type { RecordedStep } from './format.js';
import type { Transcript } from './read.js';

/** How far ahead among today's tokens the place of a recorded one is looked for. */
const FURTHEST_MATCH = 3;

interface Seen {
  readonly symbol: SymbolId;
  /** An error step tells where its token is. */
  error?: RecordedStep;
}

function tokensSeen(transcript: Transcript, grammar: Grammar): { taken: Seen[]; lookahead?: Seen } {
  const taken: Seen[] = [];
  let lookahead: Seen | undefined;
  for (let index = 0; index < transcript.stepCount; index++) {
    const step = transcript.step(index);
    const named = symbolsByName(grammar).get(step.symbol ?? '') ?? NONE;
    const symbol = step.symbol === '$undefined' ? NONE : named;
    if (step.action === 'error') lookahead = { symbol, error: step };
    const usesUp =
      ['shift', 'match', 'discard'].includes(step.action) && (symbol !== grammar.error || step.action === 'discard');
    if (!usesUp || symbol === grammar.end) continue;
    taken.push(lookahead ?? { symbol });
    lookahead = undefined;
  }
  return { taken, lookahead };
}

/** Steps hold no places, so each token takes that of the nearest of today's. */
export function recordedTokens(transcript: Transcript, { tokens: fresh, grammar, timeline }: Run): Tokens {
  const { source, symbols, starts, ends } = fresh;
  const { taken, lookahead } = tokensSeen(transcript, grammar);
  const list = new TokenList();
  let [next, lastEnd] = [timeline.position(Math.min(transcript.firstStep - 1, timeline.length)), 0];
  const add = (symbol: SymbolId, start: number, end: number): void => {
    const from = Math.min(source.text.length, Math.max(lastEnd, start));
    lastEnd = Math.min(source.text.length, Math.max(from, end));
    list.add(symbol, from, lastEnd);
  };
  for (let index = 0; index < next; index++) add(symbols[index], starts[index], ends[index]);
  for (const { symbol, error } of lookahead && lookahead.symbol !== grammar.end ? [...taken, lookahead] : taken) {
    const { line = 0, column = 1, text = '', reason } = (error ?? {}) as Partial<RecordedStep>;
    if (typeof reason === 'string') list.reasons.set(list.length, reason);
    if (line >= 1 && line <= source.lineCount && Number.isInteger(line + column)) {
      add(symbol, source.lineStart(line) + column - 1, source.lineStart(line) + column - 1 + String(text).length);
      while (next < symbols.length - 1 && starts[next] < lastEnd) next++;
      continue;
    }
    next = Math.min(
      symbols.length - 1,
      next + Math.max(0, symbols.subarray(next, next + FURTHEST_MATCH).indexOf(symbol)),
    );
    add(symbol, starts[next], ends[next]);
    next = Math.min(symbols.length - 1, next + 1);
  }
  const hasEnded = lookahead
    ? lookahead.symbol === grammar.end
    : /accepted|recovered/.test(transcript.footer?.verdict ?? '') && !transcript.header.steps;
  for (; !hasEnded && next < symbols.length - 1; next++) add(symbols[next], starts[next], ends[next]);
  return list.finish(source, grammar.end);
}
