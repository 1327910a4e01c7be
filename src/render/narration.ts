// A step in plain words: what it does, and why.

import { goalOf, NONE, type SymbolId } from '../engine/grammar/grammar.js';
import { firstOfRest } from '../engine/grammar/sets.js';
import { unmatchedReason } from '../engine/lexer/tokens.js';
import { actionAt, isErrorShift, lookaheadAt, type Run } from '../engine/run/run.js';
import type { Place } from '../engine/support/diagnostic.js';
import { successors } from '../engine/support/digraph.js';
import {
  type Action,
  EXPLICIT_ERROR,
  isReduce,
  isShift,
  NO_ACTION,
  reducedRule,
  shiftTo,
} from '../engine/tables/action.js';
import type { StateId } from '../engine/tables/automaton.js';
import { type Inadequacy, isConflict, itemsBehind } from '../engine/tables/inadequacies.js';
import type { LrTable } from '../engine/tables/lr-table.js';
import type { SolvedConflict } from '../engine/tables/resolve.js';
import { type Labels, series, stateLabel } from './labels.js';
import { concat, joined, type Line, line, styled } from './text/line.js';
import { citeOf, suspectsAt } from './why/assumptions.js';

export function placeOfToken({ tokens }: Run, index: number): Place {
  return { source: tokens.source, at: tokens.starts[index], length: tokens.ends[index] - tokens.starts[index] };
}

/** What an error step found, and exactly what would have done instead. */
export function errorMessage(run: Run, step: number, labels: Labels, most = Infinity): Line {
  const [suspect] = suspectsAt(run, step);
  return concat(
    suspect && styled('warning', `after the assumption at ${citeOf(suspect)}, `),
    mismatch(run, step, labels, most),
  );
}

function mismatch(run: Run, step: number, labels: Labels, most: number): Line {
  const index = run.timeline.position(step);
  const token = run.tokens.symbols[index];
  const cause = run.causes?.get(step);
  if (cause) return concat(cause);
  const expected = run.expectedAt(step);
  const wanted =
    expected.length === 0 ? concat('no token can come here') : line`expected ${labels.choices(expected, most)}`;
  if (token === NONE || run.tokens.reasons.has(index)) return line`${unmatchedReason(run.tokens, index)}; ${wanted}`;
  return line`found ${token === run.grammar.end ? 'the end of the input' : labels.token(run.tokens, index)}, ${wanted}`;
}

/** What a step does. */
export function describeStep(run: Run, step: number, labels: Labels, mostExpected = 16): Line {
  const { timeline, tokens, grammar } = run;
  const subject = timeline.subject(step);
  const target = stateLabel(timeline.state(step));
  switch (timeline.kind(step)) {
    case 'shift': {
      const shifted = isErrorShift(timeline, grammar, step)
        ? labels.symbol(subject)
        : labels.token(tokens, timeline.position(step - 1));
      return line`shift ${shifted}, go to ${target}`;
    }
    case 'reduce':
      return line`reduce ${labels.rule(subject)}, go to ${target}`;
    case 'accept':
      return styled('good', 'accept');
    case 'error': {
      const { source, at } = placeOfToken(run, timeline.position(step));
      return line`${styled('error', 'error')} at ${source.locate(at)}: ${errorMessage(run, step, labels, mostExpected)}`;
    }
    case 'pop':
      return line`pop ${labels.symbol(subject)}, back to ${target}`;
    case 'discard':
      return line`discard ${labels.token(tokens, timeline.position(step - 1))}`;
    case 'predict':
      return line`predict ${labels.rule(subject)}`;
    case 'match':
      return line`match ${labels.token(tokens, timeline.position(step - 1))}`;
    default:
      return line`nothing yet: the stack holds ${run.table.kind === 'll' ? labels.symbols([...goalOf(grammar), grammar.end], 8) : labels.place(0)}`;
  }
}

/** What a step does, and why. */
export function explainStep(run: Run, step: number, labels: Labels): Line {
  const what = describeStep(run, step, labels);
  const { table, timeline } = run;
  const inadequacy = table.inadequacyAt(timeline.state(step - 1), lookaheadAt(run, step - 1));
  const action = actionAt(run, step);
  if (run.causes?.has(step)) return timeline.kind(step) === 'error' ? what : line`${what}: ${run.causes.get(step)}`;
  if (
    inadequacy &&
    (action !== NO_ACTION || (timeline.kind(step) === 'error' && inadequacy.chosen === EXPLICIT_ERROR))
  ) {
    return line`${what}. ${resolutionLine(inadequacy, action, labels)}`;
  }
  return joined([what, reasonFor(run, step, labels)], ': ');
}

function reasonFor(run: Run, step: number, labels: Labels): Line {
  const { table, timeline, grammar } = run;
  const state = timeline.state(step - 1);
  const token = lookaheadAt(run, step - 1);
  const error = grammar.error === NONE ? [] : labels.symbol(grammar.error);
  if (table.kind === 'll') return reasonTopDown(run, step, labels);
  switch (timeline.kind(step)) {
    case 'shift':
      if (isErrorShift(timeline, grammar, step))
        return line`state ${stateLabel(state)} has a rule that recovers from errors`;
      return reasonToShift(table, state, timeline.state(step), token, labels);
    case 'reduce':
      return reasonToReduce(table, state, token, actionAt(run, step), labels);
    case 'accept':
      return line`the input is used up, and the stack holds a whole ${labels.symbol(grammar.rules[0].rhs[0] ?? grammar.rules[0].lhs)}`;
    case 'pop':
      return line`state ${stateLabel(state)} cannot shift ${error}`;
    case 'discard':
      return timeline.kind(step - 1) === 'reduce'
        ? concat('the action says yyclearin')
        : line`it does not fit after ${error}`;
    default:
      return concat(timeline.isSuppressed(step) && 'not reported, since recovery is still under way');
  }
}

function reasonTopDown(run: Run, step: number, labels: Labels): Line {
  const { grammar, timeline } = run;
  const token = lookaheadAt(run, step - 1);
  if (timeline.kind(step) === 'match') return concat('it is on top of the stack, and next in the input');
  if (timeline.kind(step) !== 'predict')
    return concat(timeline.kind(step) === 'accept' && 'the stack and the input are both used up');
  const { lhs, rhs, firstItem } = grammar.rules[timeline.subject(step)];
  if (firstOfRest(grammar).has(firstItem, token))
    return line`${labels.symbol(token)} is in FIRST(${labels.symbols(rhs, 8)})`;
  return line`the rule can be empty, and ${labels.symbol(token)} is in FOLLOW(${labels.symbol(lhs)})`;
}

function reasonToShift(table: LrTable, state: StateId, target: StateId, token: SymbolId, labels: Labels): Line {
  const [item, ...others] = itemsBehind(table, state, shiftTo(target));
  const shifted = table.automaton.entrySymbol[target];
  if (shifted !== token) return line`the state has no action on it, so it stands in for ${labels.symbol(shifted)}`;
  const expects = line`${labels.item(item, 60)}${others.length > 0 ? ` and ${others.length} more expect` : ' expects'} it`;
  const [complete] = successors(table.automaton.reductions, state);
  if (!complete) return expects;
  const lhs = labels.symbol(table.grammar.rules[complete].lhs);
  return line`${expects}, and ${labels.symbol(token)} cannot follow ${lhs}${table.method !== 'slr' && ' here'}`;
}

function reasonToReduce(table: LrTable, state: StateId, token: SymbolId, action: Action, labels: Labels): Line {
  const { lhs, rhs } = table.grammar.rules[reducedRule(action)];
  const row = table.row(state);
  const ready = rhs.length === 0 ? 'the rule needs nothing from the stack' : 'its right side is on the stack';
  if (!row.readsLookahead) return line`${ready}, and this state reduces without reading a token`;
  if (token === NONE || row.cells[token] !== action)
    return line`this state has no action on ${labels.symbol(token)}, so it takes its default`;
  if (table.method === 'lr0') return line`${ready}, and LR(0) never looks ahead`;
  if (table.method === 'slr') return line`${ready}, and ${labels.symbol(token)} is in FOLLOW(${labels.symbol(lhs)})`;
  return line`${ready}, and ${labels.symbol(token)} can follow ${labels.symbol(lhs)} here`;
}

/** Why precedence ruled as it did. */
export function precedenceReason({ rule, winner }: SolvedConflict, token: SymbolId, labels: Labels): Line {
  const { symbols, rules } = labels.grammar;
  const { precedenceSymbol } = rules[rule];
  const [ofRule, ofToken] = [symbols[precedenceSymbol]?.precedence, symbols[token].precedence];
  const [ranking, next] = [
    precedenceSymbol === NONE ? 'the rule' : labels.symbol(precedenceSymbol),
    labels.symbol(token),
  ];
  if (ofRule?.level !== ofToken?.level)
    return winner === 'shift'
      ? line`${next} binds tighter than ${ranking}`
      : line`${ranking} binds tighter than ${next}`;
  return line`${precedenceSymbol === token ? line`${next} is` : line`${ranking} and ${next} are`} %${ofToken?.associativity}`;
}

/** The actions of an inadequate cell, and which one won. `taken` differs from the table's on a what-if run. */
export function resolutionLine(inadequacy: Inadequacy, taken: Action, labels: Labels): Line {
  const { token, actions, chosen, solvedConflicts, remaining } = inadequacy;
  const title = isConflict(inadequacy) ? styled('warning', 'Conflict') : styled('strong', 'Precedence');
  const others = series(
    actions.filter((action) => action !== taken).map((action) => labels.action(action)),
    'and',
    4,
  );
  if (taken !== chosen && taken !== NO_ACTION)
    return line`${title}: ${labels.grammar.directives.isGlr ? 'GLR tries every action, and' : 'this time'} it is taken in place of ${labels.action(chosen)}`;
  const byDefault = isReduce(chosen)
    ? 'the earlier rule wins by default'
    : `${isShift(chosen) ? 'a shift' : 'accepting'} wins by default`;
  const reasons = [
    ...solvedConflicts.slice(0, 2).map((solved) => precedenceReason(solved, token, labels)),
    ...(remaining.length > 1 && chosen !== EXPLICIT_ERROR ? [byDefault] : []),
  ];
  return line`${title}: ${chosen === EXPLICIT_ERROR ? 'the error replaces' : 'it beats'} ${others}, since ${series(reasons.length > 0 ? reasons : ['its rule has the higher precedence'], 'and')}`;
}
