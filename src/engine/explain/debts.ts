import { type Grammar, type ItemId, lastItem, NONE, ruleOf, type SymbolId } from '../grammar/grammar.js';
import { nullableOf } from '../grammar/sets.js';

/** A string of symbols that a side of the search has yet to derive. Equal strings are one object. */
export interface Debt {
  readonly id: number;
  /** NONE in the empty string. */
  readonly symbol: SymbolId;
  readonly rest: Debt;
  /** Its length, with less for a symbol that can be empty. */
  readonly weight: number;
}

const NULLABLE_WEIGHT = 0.25;

export class Debts {
  private readonly grammar: Grammar;
  private readonly known = new Map<number, Debt>();
  private readonly none: Debt;

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    const none = { id: 0, symbol: NONE, weight: 0 };
    this.none = Object.assign(none, { rest: none as Debt });
  }

  /** What follows an item's dot, and then another debt. */
  withRest(item: ItemId, then: Debt = this.none): Debt {
    const { grammar, known } = this;
    const nullable = nullableOf(grammar);
    let debt = then;
    for (let at = lastItem(ruleOf(grammar, item)) - 1; at >= item; at--) {
      const symbol = grammar.items[at];
      const key = debt.id * grammar.symbols.length + symbol;
      const longer = known.get(key) ?? {
        id: known.size + 1,
        symbol,
        rest: debt,
        weight: debt.weight + (nullable[symbol] ? NULLABLE_WEIGHT : 1),
      };
      known.set(key, longer);
      debt = longer;
    }
    return debt;
  }
}
