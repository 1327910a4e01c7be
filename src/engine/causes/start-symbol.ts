// The cause in which the input is several sentences, and the grammar has no rule for a list of them.
import { NONE, type SymbolId } from '../grammar/grammar.js';
import type { Tokens } from '../lexer/tokens.js';
import type { Trial } from '../run/trial.js';
import type { ErrorCause, ErrorSite, Progress } from './error-site.js';

/** The first sentence may end this many tokens before the error shows. */
const NEAR = 2;

/** The end marker, after the tokens of no length that a scanner adds at the end. */
function endingOf({ symbols, starts, ends }: Tokens): SymbolId[] {
  let first = symbols.length - 1;
  while (first > 0 && starts[first - 1] === ends[first - 1]) first--;
  return Array.from(symbols.subarray(first));
}

function canEnd(trial: Trial | undefined, ending: readonly SymbolId[]): boolean {
  let current: Trial | 'accepted' | undefined = trial;
  for (const symbol of ending) if (typeof current === 'object') current = current.take(symbol);
  return current === 'accepted';
}

/** Reads sentences from a token on, each as long as it can be. At least one must be whole. */
function readSentences(site: ErrorSite, token: number, ending: readonly SymbolId[]): Progress | undefined {
  const fresh = site.session.run.trialAt(0);
  let [trial, wholeCount, reaches] = [fresh, 0, 0];
  for (const { symbol, start } of site.tokensFrom(token)) {
    reaches = start;
    let next = symbol === NONE ? undefined : trial.take(symbol);
    if (!next && symbol !== NONE && trial !== fresh && canEnd(trial, ending)) {
      wholeCount++;
      next = fresh.take(symbol);
    }
    if (next === 'accepted') return {};
    if (!next) return wholeCount > 1 ? { reaches } : undefined;
    trial = next;
  }
  return { reaches };
}

export function causesInStartSymbol(site: ErrorSite): ErrorCause[] {
  const { grammar, tokens } = site.session.run;
  const ending = endingOf(tokens);
  if (site.position >= tokens.symbols.length - ending.length) return [];
  for (let token = site.position; token > 0 && token >= Math.max(site.first, site.position - NEAR); token--) {
    const progress = canEnd(site.trialBefore(token), ending) && readSentences(site, token, ending);
    if (!progress) continue;
    const start = grammar.ownsStartRule ? grammar.rules[0].lhs : grammar.rules[0].rhs[0];
    const { name } = grammar.symbols[start];
    const message = `the start symbol ${name} is complete before ${tokens.source.locate(tokens.starts[token])}, and another ${name} follows; for several, the grammar needs a list of them`;
    const place = { source: grammar.source, at: grammar.rules[grammar.rulesOf[start][0]].at };
    return [{ severity: 'note', code: 'start-symbol-complete', message, place, progress }];
  }
  return [];
}
