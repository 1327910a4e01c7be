// The NFA whose states are the LR(0) items. The LR(0) automaton is what the subset construction makes of it.
import { dotOf, type Grammar, type ItemId } from '../../engine/grammar/grammar.js';
import { range } from '../../engine/support/int-list.js';
import { dotLabel, dotOpening } from '../formats/dot.js';
import { jsonList, jsonWith } from '../json/stream.js';
import type { Labels } from '../labels.js';
import type { Sheet } from '../sheet.js';
import { concat, joined, line, styled } from '../text/line.js';

function emptyEdges({ items, rules, rulesOf }: Grammar, item: ItemId): ItemId[] {
  return (rulesOf[items[item]] ?? []).map((rule) => rules[rule].firstItem);
}

export function nfaSheet(labels: Labels): Sheet {
  const { grammar } = labels;
  return {
    columns: [
      { title: 'State', alignment: 'right' },
      { title: 'Item' },
      { title: 'On a symbol' },
      { title: `On ${labels.empty}` },
    ],
    length: grammar.items.length,
    row: (item) => [
      concat(item),
      labels.item(item),
      grammar.items[item] < 0
        ? styled('dim', grammar.itemRule[item] === 0 ? 'accept' : `reduce by rule ${grammar.itemRule[item]}`)
        : line`${labels.symbol(grammar.items[item])} to ${item + 1}`,
      joined(emptyEdges(grammar, item)),
    ],
  };
}

export function nfaJson(grammar: Grammar): Iterable<string> {
  const stateJson = (item: ItemId): object => {
    const symbol = grammar.symbols[grammar.items[item]]?.name;
    return {
      rule: grammar.itemRule[item],
      dot: dotOf(grammar, item),
      symbol,
      next: symbol === undefined ? undefined : item + 1,
      epsilon: emptyEdges(grammar, item),
    };
  };
  return jsonWith({ start: 0 }, 'states', jsonList(grammar.items.length, stateJson));
}

export function* nfaDot(labels: Labels): Generator<string> {
  const { grammar } = labels;
  yield dotOpening('nfa', 'rankdir=LR; node [shape=box, style=rounded];');
  for (const item of range(0, grammar.items.length)) {
    const isComplete = grammar.items[item] < 0;
    yield `  ${item} [${dotLabel(labels.item(item))}${isComplete ? ', peripheries=2' : ''}];\n`;
    if (!isComplete) yield `  ${item} -> ${item + 1} [${dotLabel(labels.symbol(grammar.items[item]))}, weight=10];\n`;
    for (const target of emptyEdges(grammar, item))
      yield `  ${item} -> ${target} [${dotLabel(concat(labels.empty))}, style=dashed];\n`;
  }
  yield '}\n';
}
