import { ownNonterminals, type SymbolId } from '../../engine/grammar/grammar.js';
import { firstOf, followOf, nullableOf } from '../../engine/grammar/sets.js';
import type { Labels } from '../labels.js';
import type { Sheet } from '../sheet.js';
import { concat, type Line } from '../text/line.js';

function cells(labels: Labels, symbol: SymbolId): Line[] {
  const { grammar } = labels;
  return [
    labels.symbol(symbol),
    concat(nullableOf(grammar)[symbol] ? 'yes' : 'no'),
    labels.symbols(firstOf(grammar).members(symbol)),
    labels.symbols(followOf(grammar).members(symbol)),
  ];
}

export function setsSheet(labels: Labels): Sheet {
  const symbols = ownNonterminals(labels.grammar);
  return {
    columns: [{ title: 'Symbol' }, { title: 'Nullable' }, { title: 'FIRST' }, { title: 'FOLLOW' }],
    length: symbols.length,
    row: (index) => cells(labels, symbols[index]),
  };
}
