import { type Grammar, inputTerminals, NONE, type SymbolId } from '../grammar/grammar.js';
import { cached } from '../support/cache.js';
import { type Action, NO_ACTION } from './action.js';

const fallbacksOf = cached((grammar: Grammar): { fallbacks: [SymbolId, SymbolId][]; wildcard: SymbolId } => {
  const ids = new Map(grammar.symbols.map((symbol, id) => [symbol, id]));
  const fallbacks = grammar.symbols.flatMap(({ fallback }, id): [SymbolId, SymbolId][] =>
    fallback ? [[id, ids.get(fallback) as SymbolId]] : [],
  );
  return { fallbacks, wildcard: grammar.symbols.findIndex(({ isWildcard }) => isWildcard) };
});

/** Lemon tries a token's fallback, and then the wildcard, before a state's default. */
export function addFallbacks(grammar: Grammar, cells: Int32Array, defaultAction: Action): void {
  const { fallbacks, wildcard } = fallbacksOf(grammar);
  const isOwn = (token: SymbolId): boolean => cells[token] !== NO_ACTION && cells[token] !== defaultAction;
  for (const [token, fallback] of fallbacks) if (!isOwn(token) && isOwn(fallback)) cells[token] = cells[fallback];
  if (wildcard === NONE || !isOwn(wildcard)) return;
  for (const token of inputTerminals(grammar)) if (cells[token] === NO_ACTION) cells[token] = cells[wildcard];
}
