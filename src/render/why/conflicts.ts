// The causes of a conflict, in the user's terms.

import { type ConflictReport, type Problem, rulesIn } from '../../engine/explain/conflicts.js';
import type { Example } from '../../engine/explain/examples.js';
import type { Lookahead } from '../../engine/explain/lookahead.js';
import { MOST_LOOKAHEAD } from '../../engine/explain/lookahead.js';
import { followChain, inAutomaton, inGrammar } from '../../engine/explain/origins.js';
import { lackingBaseCase } from '../../engine/grammar/deriving.js';
import { isTerminal, NONE, type RuleId, type SymbolId } from '../../engine/grammar/grammar.js';
import { shortestOf } from '../../engine/grammar/shortest.js';
import type { CONFLICT_CODES } from '../../engine/support/diagnostic-codes.js';
import { grouped } from '../../engine/support/words.js';
import { isReduce, isShift, reducedRule } from '../../engine/tables/action.js';
import { statesBefore } from '../../engine/tables/automaton.js';
import type { Inadequacy } from '../../engine/tables/inadequacies.js';
import { itemLookaheads } from '../../engine/tables/lalr.js';
import type { LrMethod } from '../../engine/tables/method.js';
import { IELR } from '../../engine/tables/methods/ielr.js';
import { LALR } from '../../engine/tables/methods/lalr.js';
import { LR0 } from '../../engine/tables/methods/lr0.js';
import { type Labels, series, stateLabel } from '../labels.js';
import { concat, joined, type Line, line, styled } from '../text/line.js';
import { frontierLine } from '../trees/derivation-tree.js';
import { followChainLines } from './sets.js';

export interface ConflictCause {
  readonly code: (typeof CONFLICT_CODES)[number];
  readonly title: Line;
  readonly message: Line;
  /** Further lines, for people. */
  readonly details?: readonly Line[];
  /** The rule whose place is the cause's. */
  readonly rule: RuleId;
}

const NUMBERS = ['Two', 'Three', 'Four'];
const MOST_SYMBOLS_BEFORE = 10;

/** What the stack holds at an example's conflict. */
function contextOf({ moves, movesBefore, tokens }: Example, labels: Labels): Line {
  const { rules } = labels.grammar;
  const stack: SymbolId[] = [];
  let position = 0;
  for (const move of moves.slice(0, movesBefore)) {
    if (move >= 0) stack.length -= rules[move].rhs.length;
    stack.push(move < 0 ? tokens[position++] : rules[move].lhs);
  }
  return joined([stack.length > MOST_SYMBOLS_BEFORE && '…', labels.symbolsOrEmpty(stack.slice(-MOST_SYMBOLS_BEFORE))]);
}

type Explanation = Pick<ConflictCause, 'code' | 'message' | 'details'> & { readonly rule?: RuleId };

function mergedStates(report: ConflictReport, conflict: Inadequacy, labels: Labels): Explanation {
  const token = labels.symbol(conflict.token);
  const contexts = report
    .examplesOf(conflict)
    .map((example) => line`after ${contextOf(example, labels)}, ${token} calls for ${labels.action(example.action)}`);
  const merge = line`state ${stateLabel(conflict.state)} is the merge of LR(1) states with one core, and only their lookaheads together clash on ${token}`;
  return {
    code: 'merged-states',
    message: concat(merge, contexts.length > 0 && line`: ${joined(contexts, '; ')}`, '.'),
  };
}

function wideFollow({ table }: ConflictReport, { state, token, remaining }: Inadequacy, labels: Labels): Explanation {
  const { automaton, grammar } = table;
  const rules = remaining.filter(isReduce).map(reducedRule);
  const cannotFollow = (each: RuleId): boolean => {
    const { lhs, rhs } = grammar.rules[each];
    return !followChain(grammar, inAutomaton(automaton), statesBefore(automaton, state, rhs.length), lhs, token);
  };
  const rule = rules.find(cannotFollow) ?? rules[0];
  const { lhs, firstItem, rhs } = grammar.rules[rule];
  const [name, next] = [labels.symbol(lhs), labels.symbol(token)];
  const chain = followChain(grammar, inGrammar(grammar), [0], lhs, token) ?? [];
  const source = chain.length > 0 && line`, because of ${labels.item(chain[chain.length - 1].item)}`;
  const here = itemLookaheads(automaton, state, firstItem + rhs.length);
  return {
    code: 'token-only-in-follow',
    rule,
    message: line`SLR(1) reduces to ${name} on all of FOLLOW(${name}). That holds ${next}${source}, though it cannot follow ${name} in this state${here.length > 0 && line`, where only ${labels.choices(here, 8)} can`}.`,
    details: followChainLines(labels, chain, token),
  };
}

function isWidened({ automaton }: ConflictReport['table'], { state, token, actions }: Inadequacy): boolean {
  const { rules } = automaton.grammar;
  const complete = actions.filter(isReduce).map((action) => rules[reducedRule(action)]);
  return complete.some(
    ({ firstItem, rhs }) => !itemLookaheads(automaton, state, firstItem + rhs.length).includes(token),
  );
}

function weakness(report: ConflictReport, conflict: Inadequacy, stronger: LrMethod, labels: Labels): Explanation {
  const { rules, notation } = labels.grammar;
  const lengths = conflict.actions.filter(isReduce).map((action) => rules[reducedRule(action)].rhs.length);
  if (
    notation.tool?.lookaheads === 'shared' &&
    report.table.method === LALR &&
    new Set(lengths).size < lengths.length
  ) {
    const message = line`${notation.tool.name} gives the rules of a state that have the same right side each other's lookaheads. ${stronger.title} has no such conflict. Write one of the rules out in its callers.`;
    return { code: 'shared-lookaheads', message };
  }
  if (notation.tool?.lookaheads === 'widened' && report.table.method === LALR && isWidened(report.table, conflict)) {
    const message = line`${notation.tool.name} gives a reduction here a lookahead that LALR(1) does not: where a rule is under way and its own nonterminal may begin, it lets what follows the inner one follow the outer too. ${stronger.title} has no such conflict.`;
    return { code: 'shared-lookaheads', message };
  }
  const title = stronger === IELR ? 'IELR(1), like canonical LR(1),' : stronger.title;
  const own: Explanation =
    report.table.method === LR0
      ? { code: 'no-lookahead', message: concat('LR(0) reduces without a look at the next token.') }
      : stronger === IELR
        ? mergedStates(report, conflict, labels)
        : wideFollow(report, conflict, labels);
  return {
    ...own,
    message: line`${title} has no such conflict. Use -m ${stronger.name}. ${own.code === 'merged-states' && 'Here '}${own.message}`,
  };
}

function moreLookahead({ length, shared, continuations }: Lookahead, labels: Labels): Explanation {
  const ways = continuations.map(
    ({ action, tokens }) =>
      line`${series(
        tokens.slice(0, 3).map((token) => labels.symbols([...shared, token])),
        'or',
      )}${tokens.length > 3 && ' and others'} for ${labels.action(action)}`,
  );
  return {
    code: 'more-lookahead',
    message: line`${NUMBERS[length - 2]} tokens of lookahead decide this: ${joined(ways, '; ')}.`,
  };
}

function noSentence({ table: { grammar } }: ConflictReport, labels: Labels): Explanation {
  const lacking = lackingBaseCase(grammar.rules, (symbol) => shortestOf(grammar).length[symbol] === Infinity);
  const why =
    lacking.length > 0 &&
    line`, since ${series(
      lacking.map((symbol) => labels.symbol(symbol)),
      'and',
      6,
    )} ${lacking.length > 1 ? 'lack' : 'lacks'} a base case: a rule that ends the recursion`;
  return {
    code: 'no-base-case',
    rule: grammar.rulesOf[lacking[0]]?.[0],
    message: line`no sentence comes to this conflict${why}.`,
  };
}

function originOf(
  report: ConflictReport,
  conflict: Inadequacy,
  labels: Labels,
): [title: Line, Explanation] | undefined {
  const cause = report.causeOf(conflict);
  if (!cause) return undefined;
  if (cause.kind === 'ambiguity') {
    const [{ focus }] = cause.examples;
    const message = line`this ${labels.symbol(focus.symbol)} has two trees.`;
    return [
      styled('error', 'Ambiguity'),
      { code: 'ambiguity', message, details: [line`  ${frontierLine(focus, labels)}`] },
    ];
  }
  if (cause.kind === 'method') return [styled('warning', 'Method'), weakness(report, conflict, cause.method, labels)];
  if (report.examplesOf(conflict).length === 0) return [styled('warning', 'Useless'), noSentence(report, labels)];
  if (cause.lookahead) return [styled('warning', 'Lookahead'), moreLookahead(cause.lookahead, labels)];
  const message = line`no ambiguity was found within --budget ${grouped(report.budget)}, no LR(1) method avoids the conflict, and no ${MOST_LOOKAHEAD} tokens were shown to decide it.`;
  return [styled('warning', 'Undecided'), { code: 'undecided', message }];
}

function whyRuleHasNone(rule: RuleId, labels: Labels): Line {
  const { grammar } = labels;
  const { rhs, precedenceSymbol, hasPrec } = grammar.rules[rule];
  const terminals = rhs.filter((symbol) => isTerminal(grammar, symbol));
  if (hasPrec) return line`its %prec names ${labels.symbol(precedenceSymbol)}, which has none`;
  if (terminals.length === 0) return concat('it has no terminal to take one from, and no %prec');
  if (precedenceSymbol === NONE)
    return concat(
      grammar.directives.lacksDefaultPrecedence
        ? 'under %no-default-prec only %prec gives one'
        : 'none of its terminals has one',
    );
  const ranked = terminals.findLast((symbol) => grammar.symbols[symbol].precedence);
  return line`it would take that of its last terminal, ${labels.symbol(precedenceSymbol)}, which has none${ranked !== undefined && line` (that of ${labels.symbol(ranked)} does not count)`}`;
}

/** Why precedence does not settle a shift against a reduction. */
function precedenceCauses(conflict: Inadequacy, labels: Labels): Explanation[] {
  const { symbols, rules } = labels.grammar;
  const [rule] = rulesIn(conflict);
  if (!isShift(conflict.remaining[0])) return [];
  const [ofRule, ofToken] = [rules[rule].precedenceSymbol, conflict.token].map((symbol) => symbols[symbol]?.precedence);
  const [token, written] = [labels.symbol(conflict.token), labels.rule(rule, 12)];
  if (ofRule && ofToken)
    return [
      {
        code: 'token-has-no-associativity',
        message: line`${token} and ${written} have the same precedence, and %precedence gives no associativity.`,
      },
    ];
  const found: (Explanation | false)[] = [
    !ofRule && {
      code: 'rule-has-no-precedence',
      message: line`the rule ${written} has no precedence: ${whyRuleHasNone(rule, labels)}.`,
    },
    !ofToken && { code: 'token-has-no-precedence', message: line`the token ${token} has no precedence.` },
  ];
  return found.filter((each) => each !== false);
}

/** Empty until the search has come to the problem. */
export function conflictCauses(report: ConflictReport, problem: Problem, labels: Labels): ConflictCause[] {
  const conflict = report.representative(problem);
  const [title, origin] = originOf(report, conflict, labels) ?? [];
  if (!title || !origin) return [];
  const { length } = problem.conflicts;
  const shown = problem.conflicts.filter(
    (each) => report.causeOf(each)?.kind === report.causeOf(conflict)?.kind,
  ).length;
  const share = shown < length && report.isDiagnosed(problem) && styled('dim', ` (${shown} of its ${length} cells)`);
  const [rule] = rulesIn(conflict);
  // Precedence is no cure for the other causes, unless the grammar has tried it.
  const mayBeSettled =
    origin.code === 'ambiguity' ||
    origin.code === 'undecided' ||
    labels.grammar.symbols[conflict.token].precedence !== undefined;
  return [
    { ...origin, rule: origin.rule ?? rule, title: concat(title, share) },
    ...(mayBeSettled ? precedenceCauses(conflict, labels) : []).map((cause) => ({
      ...cause,
      rule,
      title: styled('strong', 'Precedence'),
    })),
  ];
}
