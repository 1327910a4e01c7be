import { type Advice, adviceFor } from '../../engine/explain/advice.js';
import type { ConflictReport, Problem } from '../../engine/explain/conflicts.js';
import { rulesIn } from '../../engine/explain/conflicts.js';
import type { Example } from '../../engine/explain/examples.js';
import { followChain, inAutomaton } from '../../engine/explain/origins.js';
import { type RuleId, ruleOf, usesOf } from '../../engine/grammar/grammar.js';
import { shortestOf } from '../../engine/grammar/shortest.js';
import { counted, grouped } from '../../engine/support/words.js';
import { actionCode, isReduce, isShift } from '../../engine/tables/action.js';
import { statesBefore } from '../../engine/tables/automaton.js';
import { type Inadequacy, itemsBehind } from '../../engine/tables/inadequacies.js';
import type { LrMethod } from '../../engine/tables/method.js';
import { IELR } from '../../engine/tables/methods/ielr.js';
import { LR0 } from '../../engine/tables/methods/lr0.js';
import { type Labels, series, stateLabel } from '../labels.js';
import type { Entry } from '../listing.js';
import { conflictKinds } from '../resolution.js';
import { padded, sideBySide, widest, wrappedProse } from '../text/layout.js';
import { concat, type Line, line, styled } from '../text/line.js';
import {
  derivationOutline,
  drawDerivation,
  exampleLines,
  frontierLine,
  sentenceLines,
} from '../trees/derivation-tree.js';

const MOST_ITEMS = 3;

const verb = (action: number): string => (isShift(action) ? 'shift' : isReduce(action) ? 'reduce' : 'accept');
const indented = (lines: readonly Line[]): Line[] => lines.map((row) => concat('  ', row));

export function problemTitle({ conflicts }: Problem, labels: Labels): Line {
  const kinds = conflictKinds(conflicts);
  const states = [...new Set(conflicts.map(({ state }) => state))];
  const tokens = [...new Set(conflicts.map(({ token }) => token))].map((token) => labels.symbol(token));
  return line`${kinds} in ${states.length > 1 ? 'states' : 'state'} ${series(states.map(stateLabel), 'and', 5)}, on ${series(tokens, 'and', 6)}`;
}

function competingItems(
  { table }: ConflictReport,
  { state, token, remaining, chosen }: Inadequacy,
  labels: Labels,
  width: number,
): Line[] {
  const { grammar } = table;
  const rows = remaining.slice(0, 8).flatMap((action) =>
    itemsBehind(table, state, action)
      .slice(0, MOST_ITEMS)
      .map((item) => {
        const place = grammar.source.cite(ruleOf(grammar, item).at);
        return {
          lead: line`${action === chosen ? styled('marked', '▸') : ' '} ${padded(verb(action), 7)}`,
          item: labels.item(item, width - place.length - 13),
          place,
        };
      }),
  );
  const itemWidth = widest(rows.map(({ item }) => item));
  return [
    line`In state ${stateLabel(state)}, on ${labels.symbol(token)} (${styled('marked', '▸')} wins):`,
    ...rows.map(({ lead, item, place }) => line`${lead}${padded(item, itemWidth)}  ${styled('dim', place)}`),
  ];
}

/** Two trees next to each other if they fit, drawn if they can be; else one under the other. */
function treePair(examples: readonly Example[], labels: Labels, width: number): Line[] {
  const titled = (trees: readonly Line[][]): Line[][] =>
    trees.map((tree, side) => [
      styled('strong', `with ${verb(examples[side].action)} (${actionCode(examples[side].action)}):`),
      ...tree,
    ]);
  const drawings = examples.flatMap(({ focus }) =>
    [drawDerivation(focus, labels, width) ?? []].filter((drawing) => drawing.length > 0),
  );
  const outlines = titled(examples.map(({ focus }) => derivationOutline(focus, labels, width)));
  const fitting = [drawings.length === 2 ? titled(drawings) : outlines, outlines].find(
    (blocks) => widest(blocks[0]) + widest(blocks[1]) + 4 <= width,
  );
  return fitting ? sideBySide(fitting, 4) : outlines.flat();
}

/** What a method does that a stronger one does not. */
function weaknessLine({ table }: ConflictReport, conflict: Inadequacy, stronger: LrMethod, labels: Labels): Line {
  const token = labels.symbol(conflict.token);
  if (table.method === LR0) return line`LR(0) reduces without a look at the next token.`;
  if (stronger === IELR)
    return line`State ${stateLabel(conflict.state)} is the merge of LR(1) states with one core, and only their lookaheads together clash on ${token}.`;
  const { automaton, grammar } = table;
  const cannotFollow = (rule: RuleId): boolean => {
    const { lhs, rhs } = grammar.rules[rule];
    return !followChain(
      grammar,
      inAutomaton(automaton),
      statesBefore(automaton, conflict.state, rhs.length),
      lhs,
      conflict.token,
    );
  };
  const name = labels.symbol(grammar.rules[rulesIn(conflict).find(cannotFollow) ?? rulesIn(conflict)[0]].lhs);
  return line`SLR(1) reduces to ${name} on all of FOLLOW(${name}). That holds ${token}, though it cannot follow ${name} in this state.`;
}

function causeLines(report: ConflictReport, problem: Problem, conflict: Inadequacy, labels: Labels): Line[] {
  const cause = report.causeOf(conflict);
  const shown = problem.conflicts.filter((each) => report.causeOf(each)?.kind === cause?.kind).length;
  const share =
    shown < problem.conflicts.length &&
    report.isDiagnosed(problem) &&
    styled('dim', ` (${shown} of its ${problem.conflicts.length} cells)`);
  if (!cause) return [styled('dim', 'Looking for the cause…')];
  if (cause.kind === 'ambiguity') {
    const [{ focus }] = cause.examples;
    return [
      line`${styled('error', 'Ambiguity')}${share}: this ${labels.symbol(focus.symbol)} has two trees.`,
      line`  ${frontierLine(focus, labels)}`,
    ];
  }
  if (cause.kind === 'method') {
    const title = cause.method === IELR ? 'IELR(1), like canonical LR(1),' : cause.method.title;
    return [
      line`${styled('warning', 'Method')}${share}: ${title} has no such conflict. Use -m ${cause.method.name}.`,
      weaknessLine(report, conflict, cause.method, labels),
    ];
  }
  const { grammar } = labels;
  const barren = rulesIn(conflict)
    .flatMap((rule) => grammar.rules[rule].rhs)
    .find((symbol) => shortestOf(grammar).length[symbol] === Infinity);
  if (report.examplesOf(conflict).length === 0) {
    const why =
      barren !== undefined &&
      line`, since ${labels.symbol(barren)} derives none: each of its rules needs a nonterminal that never ends. Give it a base case`;
    return [line`${styled('warning', 'Useless')}${share}: no sentence comes to this conflict${why}.`];
  }
  return [
    line`${styled('warning', 'Undecided')}${share}: no ambiguity was found within --budget ${grouped(report.budget)}, and no LR(1) method avoids the conflict. The grammar may need more lookahead.`,
  ];
}

function adviceLines(advice: Advice, labels: Labels): Line[] {
  const { grammar } = labels;
  const title = styled('good', 'Advice');
  if (advice.kind === 'midRule') {
    const { lhs, at } = grammar.rules[advice.rule];
    const holder = labels.item(usesOf(grammar)[lhs][0]);
    return [
      line`${title}: the action at ${grammar.source.cite(at)}, in ${holder}, makes the parser choose that rule before it has seen enough. Move the action later in its rule.`,
    ];
  }
  if (advice.kind === 'unranked') {
    const tokens = series(
      advice.tokens.map((token) => labels.symbol(token)),
      'and',
      8,
    );
    return [
      line`${title}: give ${tokens} a precedence, with %left or %right. Its place among the other precedence lines is yours to choose: later lines bind tighter.`,
    ];
  }
  if (advice.kind === 'merge') {
    const rules = advice.rules.map(
      (rule) => line`${labels.rule(rule)} (${grammar.source.cite(grammar.rules[rule].at)})`,
    );
    return [
      line`${title}: ${series(rules, 'and', 4)} derive the same thing. Merge them into one rule, and tell the cases apart later.`,
    ];
  }
  const purpose =
    advice.shape === 'dangling'
      ? 'to let the inner rule take the token, as the parser does now'
      : 'with the order of binding that most languages have (later lines bind tighter)';
  const where = advice.position === 'anywhere' ? '' : ` ${advice.position} the other precedence lines`;
  return [
    line`${title}: ${purpose}, add${where}:`,
    ...advice.lines.map(({ associativity, tokens }) => line`  %${associativity} ${labels.symbols(tokens)}`),
    concat(
      `With these lines the table has ${advice.conflictsLeft === 0 ? 'no conflicts' : `${counted(advice.conflictsLeft, 'cell')} in conflict`}.`,
    ),
  ];
}

/** All that there is to say of a problem. Each row knows the example that it belongs to. */
export function problemEntries(report: ConflictReport, problem: Problem, labels: Labels, width: number): Entry[] {
  const conflict = report.representative(problem);
  const cause = report.causeOf(conflict);
  const examples = report.examplesOf(conflict);
  const unifying: readonly Example[] = cause?.kind === 'ambiguity' ? cause.examples : [];
  const cell = `${conflict.state} ${labels.grammar.symbols[conflict.token].name}`;
  const block = (lines: readonly Line[], example = unifying[0] ?? examples[0]): Entry[] =>
    lines.map((row) => ({
      line: row,
      open: example && `example ${cell} ${actionCode(example.action)}`,
      question: `cell ${cell}`,
      breakpoint: { kind: 'state', number: conflict.state },
    }));
  const prose = (paragraphs: readonly Line[]): Line[] => wrappedProse(paragraphs, width);

  const separate = conflict.remaining
    .slice(0, 4)
    .filter((action) => !unifying.some((example) => example.action === action))
    .flatMap((action) => {
      const example = examples.find((each) => each.action === action);
      if (!example) return block([[], ...prose([line`No sentence needs to ${labels.action(action)} here.`])]);
      return block(exampleLines(example, labels, width), example);
    });
  const trees =
    unifying.length === 0
      ? []
      : [
          ...indented(treePair(unifying, labels, width - 2)),
          ...prose([concat('In a whole sentence:'), ...sentenceLines(unifying[0], labels)]),
        ];
  const advice =
    cause && cause.kind !== 'method' ? adviceFor(report.table, problem.conflicts, unifying.length > 0) : undefined;
  return [
    ...block([
      ...competingItems(report, conflict, labels, width),
      [],
      ...prose(causeLines(report, problem, conflict, labels)),
      ...trees,
    ]),
    ...separate,
    ...block(advice ? [[], ...prose(adviceLines(advice, labels))] : []),
  ];
}
