import { closureChain, followChain, inAutomaton, onStack } from '../../engine/explain/origins.js';
import {
  dotOf,
  type ItemId,
  lastItem,
  NONE,
  type RuleId,
  ruleOf,
  type SymbolId,
} from '../../engine/grammar/grammar.js';
import type { NodeId, Timeline } from '../../engine/run/timeline.js';
import { type Action, EXPLICIT_ERROR, isReduce, isShift, NO_ACTION, reducedRule } from '../../engine/tables/action.js';
import { kernelOf, type StateId } from '../../engine/tables/automaton.js';
import type { Inadequacy } from '../../engine/tables/inadequacies.js';
import { itemsBehind } from '../../engine/tables/inadequacies.js';
import type { LrTable } from '../../engine/tables/lr-table.js';
import { prefixOf } from '../../engine/tables/prefixes.js';
import type { Labels } from '../labels.js';
import { precedenceReason } from '../resolution.js';
import { concat, type Line, line, styled } from '../text/line.js';
import { abridged, followChainLines, inState, link, whyInFollow } from './sets.js';

/** The real stack, where the question is about a step and not only about the table. */
export interface Stack {
  readonly timeline: Timeline;
  readonly top: NodeId;
}

export function heading(text: Line): Line[] {
  return [[], styled('strong', text)];
}

export function whyItem(table: LrTable, state: StateId, item: ItemId, labels: Labels): Line[] {
  const { grammar, automaton } = table;
  const chain = closureChain(automaton, state, item);
  if (chain.length === 0) return [line`${labels.item(item)} is not in ${inState(state)}.`];
  return abridged(chain, (each, index) => {
    const seen = ruleOf(grammar, each).rhs.slice(0, dotOf(grammar, each));
    const kernelRemark =
      seen.length === 0
        ? concat('every parse starts here')
        : line`a kernel item: ${labels.symbols(seen.slice(-8))} is on top of the stack`;
    return link(
      labels,
      each,
      index === 0
        ? kernelRemark
        : line`added by closure, since the dot above is before ${labels.symbol(ruleOf(grammar, each).lhs)}`,
    );
  });
}

export function whyLookahead(
  table: LrTable,
  state: StateId,
  rule: RuleId,
  token: SymbolId,
  labels: Labels,
  stack?: Stack,
): Line[] {
  const { grammar, automaton, method } = table;
  const { lhs, rhs } = grammar.rules[rule];
  const [next, made] = [labels.symbol(token), labels.symbol(lhs)];
  const here = stack && onStack(automaton, stack.timeline);
  const onThisStack = stack && here && followChain(grammar, here, here.placesBefore(stack.top, rhs.length), lhs, token);
  const title = heading(line`Why ${next} can follow ${made}`);
  if (method.lookaheads === 'none') return [...title, line`LR(0) does not ask: it reduces on every token.`];
  if (onThisStack && method.lookaheads !== 'follow') return [...title, ...followChainLines(labels, onThisStack, token)];
  const anywhere = inAutomaton(automaton);
  const chain =
    method.lookaheads === 'follow'
      ? undefined
      : followChain(grammar, anywhere, anywhere.placesBefore(state, rhs.length), lhs, token);
  const cause =
    method.lookaheads === 'follow'
      ? 'SLR(1) uses the FOLLOW set wherever it is'
      : 'this state is shared with another way in';
  const caveat =
    stack && !onThisStack
      ? [
          line`${styled('warning', 'On this stack it cannot,')} so the reduction leads to an error. It is made because ${cause}:`,
        ]
      : [];
  return [...title, ...caveat, ...(chain ? followChainLines(labels, chain, token) : whyInFollow(labels, lhs, token))];
}

function precedenceLine(symbol: SymbolId, labels: Labels): Line {
  const { source, symbols } = labels.grammar;
  const { precedence } = symbols[symbol];
  if (!precedence) return line`  ${labels.symbol(symbol)} has no precedence`;
  return line`  ${styled('dim', source.cite(precedence.at))}  ${source.lineText(source.lineOf(precedence.at)).trim().replace(/\s+/g, ' ').slice(0, 200)}`;
}

function whyResolved({ token, actions, solvedConflicts, remaining, chosen }: Inadequacy, labels: Labels): Line[] {
  const { grammar } = labels;
  const hasShift = isShift(actions[0]);
  const verdicts = actions
    .filter((action) => hasShift && isReduce(action))
    .flatMap((action): Line[] => {
      const rule = reducedRule(action);
      const { precedenceSymbol, at } = grammar.rules[rule];
      const solved = solvedConflicts.find((each) => each.rule === rule);
      const rank =
        precedenceSymbol === NONE
          ? concat('has no terminal to take a precedence from')
          : line`ranks as ${labels.symbol(precedenceSymbol)}`;
      const declarations = new Map(
        [precedenceSymbol, token]
          .filter((symbol) => symbol !== NONE)
          .map((symbol) => [grammar.symbols[symbol].precedence ?? symbol, symbol]),
      );
      const outcome =
        solved &&
        (solved.winner === 'neither'
          ? 'it is an error'
          : `the ${solved.winner === 'shift' ? 'shift' : 'reduction'} wins`);
      return [
        line`${labels.rule(rule)} (${grammar.source.cite(at)}) ${rank}, and the lookahead is ${labels.symbol(token)}:`,
        ...[...declarations.values()].map((symbol) => precedenceLine(symbol, labels)),
        solved
          ? line`So ${outcome}: ${precedenceReason(solved, token, labels)}${declarations.size > 1 && ', as a later line does'}.`
          : concat('So precedence does not decide.'),
      ];
    });
  const byDefault = isReduce(chosen)
    ? 'Between reductions, the rule that is written first wins.'
    : 'A shift wins by default.';
  return [
    ...heading(line`${remaining.length > 1 ? 'The conflict' : 'How precedence settles it'}`),
    ...actions.map(
      (action) =>
        line`  ${action === chosen ? styled('marked', '▸') : styled('warning', '✗')} ${labels.action(action)}`,
    ),
    ...verdicts,
    ...(remaining.length > 1 && chosen !== EXPLICIT_ERROR ? [concat(byDefault)] : []),
  ];
}

const MOST_ITEMS = 4;

/** Why a state takes an action on a token. */
export function whyAction(
  table: LrTable,
  state: StateId,
  token: SymbolId,
  action: Action,
  labels: Labels,
  stack?: Stack,
): Line[] {
  const { grammar, automaton } = table;
  const inadequacy = table.inadequacyAt(state, token);
  const resolution = inadequacy ? whyResolved(inadequacy, labels) : [];
  const items = itemsBehind(table, state, action);
  if (items.length === 0) {
    const waiting = abridged([...kernelOf(automaton, state)], (item) => link(labels, item, []));
    return inadequacy
      ? resolution
      : [
          ...heading(
            line`No item of ${inState(state)} takes ${token === NONE ? 'text that is no token' : labels.symbol(token)}`,
          ),
          ...waiting,
        ];
  }
  const behind = [
    ...heading(line`The ${items.length > 1 ? 'items' : 'item'} behind it, in ${inState(state)}`),
    ...items.slice(0, MOST_ITEMS).flatMap((item) => whyItem(table, state, item, labels)),
    ...(items.length > MOST_ITEMS ? [styled('dim', `  and ${items.length - MOST_ITEMS} more`)] : []),
  ];
  if (!isReduce(action)) {
    const rival = inadequacy?.remaining.find(isReduce);
    return [
      ...behind,
      ...resolution,
      ...(rival === undefined ? [] : whyLookahead(table, state, reducedRule(rival), token, labels)),
    ];
  }
  const row = table.row(state);
  const rule = reducedRule(action);
  const isDefault =
    action === row.defaultAction &&
    !inadequacy &&
    (!row.readsLookahead || token === NONE || row.cells[token] === NO_ACTION);
  const how = row.readsLookahead
    ? line`The state has no action on ${labels.symbol(token)}, so it takes its most common reduction.`
    : concat('The state has only this action, and takes it without reading a token.');
  const byDefault = isDefault
    ? [
        ...heading(concat('It is a default reduction')),
        line`${how} An error then shows a little later, but before any shift.`,
      ]
    : [];
  const isLookahead = table.lookaheadsOf(state, lastItem(grammar.rules[rule]))?.includes(token) ?? true;
  return [
    ...behind,
    ...resolution,
    ...byDefault,
    ...(isLookahead ? whyLookahead(table, state, rule, token, labels, stack) : []),
  ];
}

export function whyCell(table: LrTable, state: StateId, symbol: SymbolId, labels: Labels): Line[] {
  const isGoto = symbol >= table.grammar.terminalCount;
  const action = isGoto ? table.row(state).cells[symbol] : table.action(state, symbol);
  const what = isGoto && action !== NO_ACTION ? line`go to ${inState(action)}` : labels.action(action);
  return [
    line`In ${inState(state)}, on ${labels.symbol(symbol)}: ${what}.`,
    line`The state is reached by ${labels.symbolsOrEmpty(prefixOf(table, state), 40)}.`,
    ...whyAction(table, state, symbol, action, labels),
  ];
}

export function section(title: string, lines: readonly Line[]): Line[] {
  return lines.length === 0 ? [] : [...heading(concat(title)), ...lines.map((row) => concat('  ', row))];
}
