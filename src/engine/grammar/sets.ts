// The least sets for which these hold. Dragon Book, 2nd edition, section 4.4.2, but with ε kept out of FIRST:
//   A is nullable if A → X1 … Xn and each Xi is nullable.
//   FIRST(a) = { a }, and FIRST(A) ⊇ FIRST(X) if A → αXβ and α is nullable.
//   $ ∈ FOLLOW(S'), and for A → αBβ, FOLLOW(B) ⊇ FIRST(β), and FOLLOW(B) ⊇ FOLLOW(A) if β is nullable.
import { BitMatrix } from '../support/bit-matrix.js';
import { cached } from '../support/cache.js';
import { digraph, RelationBuilder } from '../support/digraph.js';
import { deriving } from './deriving.js';
import type { Grammar, ItemId } from './grammar.js';

/** By symbol: 1 if it derives the empty string. */
export const nullableOf = cached((grammar: Grammar): Uint8Array => {
  const nullable = new Uint8Array(grammar.symbols.length);
  for (const symbol of deriving(grammar.rules, () => false)) nullable[symbol] = 1;
  return nullable;
});

/** By item: 1 if all that follows the dot is nullable. */
export const nullableRestOf = cached((grammar: Grammar): Uint8Array => {
  const { items } = grammar;
  const nullable = nullableOf(grammar);
  const rest = new Uint8Array(items.length);
  for (let item = items.length - 1; item >= 0; item--) {
    rest[item] = items[item] < 0 ? 1 : nullable[items[item]] & rest[item + 1];
  }
  return rest;
});

/** By symbol: the terminals that can begin it. A terminal begins itself. */
export const firstOf = cached((grammar: Grammar): BitMatrix => {
  const nullable = nullableOf(grammar);
  const first = new BitMatrix(grammar.symbols.length, grammar.terminalCount);
  for (let terminal = 0; terminal < grammar.terminalCount; terminal++) first.add(terminal, terminal);
  const beginsWith = new RelationBuilder();
  for (const { lhs, rhs } of grammar.rules) {
    for (const symbol of rhs) {
      beginsWith.add(lhs, symbol);
      if (!nullable[symbol]) break;
    }
  }
  digraph(beginsWith.build(grammar.symbols.length), first);
  return first;
});

/** By item: the terminals that can begin what follows the dot. */
export const firstOfRest = cached((grammar: Grammar): BitMatrix => {
  const { items } = grammar;
  const nullable = nullableOf(grammar);
  const first = firstOf(grammar);
  const rest = new BitMatrix(items.length, grammar.terminalCount);
  for (let item: ItemId = items.length - 1; item >= 0; item--) {
    if (items[item] < 0) continue;
    rest.addRow(item, first, items[item]);
    if (nullable[items[item]]) rest.addRow(item, rest, item + 1);
  }
  return rest;
});

/** By symbol: the terminals that can come right after it. */
export const followOf = cached((grammar: Grammar): BitMatrix => {
  const { items, itemRule, rules } = grammar;
  const rest = firstOfRest(grammar);
  const nullableRest = nullableRestOf(grammar);
  const follow = new BitMatrix(grammar.symbols.length, grammar.terminalCount);
  const ends = new RelationBuilder();
  follow.add(rules[0].lhs, grammar.end);
  items.forEach((symbol, item) => {
    if (symbol < grammar.terminalCount) return;
    follow.addRow(symbol, rest, item + 1);
    if (nullableRest[item + 1]) ends.add(symbol, rules[itemRule[item]].lhs);
  });
  digraph(ends.build(grammar.symbols.length), follow);
  return follow;
});
