import { NONE, type RuleId } from '../../engine/grammar/grammar.js';
import { range } from '../../engine/support/int-list.js';
import type { Labels } from '../labels.js';
import type { Listing } from '../listing.js';
import { alignedRow, alignedTitles, type Column, type Sheet } from '../sheet.js';
import { concat, joined, type Line, line, styled } from '../text/line.js';
import { matchingSymbols, nextRule, positionIn, type Viewpoint } from '../viewpoint.js';

const COLUMNS: Column[] = [
  { title: 'Rule', alignment: 'right' },
  { title: 'Line', alignment: 'right' },
  { title: 'Production' },
];

function cells(labels: Labels, number: RuleId): Line[] {
  const { rules, source, ownsStartRule, terminalCount } = labels.grammar;
  const { at, rhs, precedenceSymbol } = rules[number];
  const hasOwnPrecedence =
    precedenceSymbol !== NONE && precedenceSymbol !== rhs.findLast((symbol) => symbol < terminalCount);
  return [
    concat(number),
    styled('dim', (number > 0 || ownsStartRule) && source.lineOf(at)),
    joined([
      labels.rule(number, Infinity),
      hasOwnPrecedence && line`${styled('dim', '%prec')} ${labels.symbol(precedenceSymbol)}`,
    ]),
  ];
}

export function grammarSheet(labels: Labels): Sheet {
  return { columns: COLUMNS, length: labels.grammar.rules.length, row: (rule) => cells(labels, rule) };
}

export function grammarListing({ labels, filter, now }: Viewpoint): Listing {
  const { grammar } = labels;
  const wanted = matchingSymbols(grammar, filter);
  const rules = range(0, grammar.rules.length).filter((number) => {
    const { lhs, rhs } = grammar.rules[number];
    return wanted.has(lhs) || rhs.some((symbol) => wanted.has(symbol)) || String(number) === filter;
  });
  const widths = [grammar.rules.length, grammar.source.lineCount, 0].map((most) => Math.max(4, String(most).length));
  const ruleOfTop = now?.run.forestAt(now.step).rule(now.run.forestAt(now.step).top);
  return {
    title: 'Grammar',
    header: [alignedTitles(COLUMNS, widths)],
    length: rules.length,
    row: (index) => alignedRow(COLUMNS, widths, cells(labels, rules[index])),
    current: positionIn(rules, now && (nextRule(now) ?? ruleOfTop)),
    target: (index) => ({ breakpoint: { kind: 'rule', number: rules[index] }, open: `find rule ${rules[index]}` }),
  };
}
