import { type Problem, rulesIn } from '../../engine/explain/conflicts.js';
import type { PredictionCause, PredictionReport } from '../../engine/explain/predictions.js';
import { ruleOf } from '../../engine/grammar/grammar.js';
import { actionCode } from '../../engine/tables/action.js';
import type { Inadequacy } from '../../engine/tables/inadequacies.js';
import { type Labels, series } from '../labels.js';
import type { Entry } from '../listing.js';
import { wrappedProse } from '../text/layout.js';
import { concat, type Line, line, styled } from '../text/line.js';
import { exampleLines } from '../trees/derivation-tree.js';
import { abridged, whyInFollow } from '../why/sets.js';

export function predictionTitle(report: PredictionReport, { conflicts }: Problem, labels: Labels): Line {
  return line`${report.typeOf(conflicts[0])} in ${labels.place(conflicts[0].state)}, on ${series(
    conflicts.map(({ token }) => labels.symbol(token)),
    'and',
    6,
  )}`;
}

function causeLines(cause: PredictionCause, { state, token }: Inadequacy, labels: Labels): Line[] {
  const { grammar } = labels;
  const advice = (flag: string): Line => line`${styled('good', 'Advice')}: lrstep rewrite ${flag} removes it.`;
  if (cause.kind === 'left-recursion') {
    const cycle = abridged(cause.cycle, (item) => [
      line`  ${labels.item(item)}  ${styled('dim', grammar.source.cite(ruleOf(grammar, item).at))}`,
    ]);
    return [
      line`${styled('warning', 'Left recursion')}: ${labels.symbol(state)} can begin with itself, through`,
      ...cycle,
      advice('--left-recursion'),
    ];
  }
  if (cause.kind === 'nullable') {
    return [
      line`${styled('warning', 'Nullable clash')}: ${labels.rule(cause.rule)} can be empty, and`,
      ...whyInFollow(labels, state, token),
    ];
  }
  const title = styled('warning', 'Common prefix');
  if (cause.prefix.length > 0)
    return [line`${title}: the rules both begin with ${labels.symbols(cause.prefix, 20)}.`, advice('--left-factor')];
  return [
    line`${title}: the rules can both begin with ${labels.symbol(token)}. Put in the rules of their first nonterminals, and then left-factor.`,
  ];
}

export function predictionEntries(
  report: PredictionReport,
  { conflicts: [conflict] }: Problem,
  labels: Labels,
  width: number,
): Entry[] {
  const { grammar } = labels;
  const examples = report.examplesOf({ ...conflict, remaining: conflict.remaining.slice(0, 4) });
  const cell = `${grammar.symbols[conflict.state].name} ${grammar.symbols[conflict.token].name}`;
  const block = (lines: readonly Line[], example = examples[0]): Entry[] =>
    lines.map((row) => ({
      line: row,
      open: example && `example ${cell} ${actionCode(example.action)}`,
      question: `cell ${cell}`,
    }));
  const rules = abridged(rulesIn(conflict), (rule, index) => [
    line`${index === 0 ? styled('marked', '▸') : ' '} predict ${labels.rule(rule)}  ${styled('dim', grammar.source.cite(grammar.rules[rule].at))}`,
  ]);
  const opening = [
    line`On ${labels.symbol(conflict.token)} (${styled('marked', '▸')} wins):`,
    ...rules,
    concat(),
    ...causeLines(report.causeOf(conflict), conflict, labels),
  ];
  return [
    ...block(wrappedProse(opening, width)),
    ...examples.flatMap((example) => block(exampleLines(example, labels, width), example)),
  ];
}
