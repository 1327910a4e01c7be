// Where a notation's own tool says or does something else than a Bison parser would.

import { type ConflictCell, namesOf, ruleText, type Tool } from '../grammar/grammar.js';
import { warningAt } from '../grammar/lints.js';
import { groupBy } from '../support/cache.js';
import type { Diagnostic } from '../support/diagnostic.js';
import { range } from '../support/int-list.js';
import { counted, listed } from '../support/words.js';
import { EXPLICIT_ERROR, isReduce, NO_ACTION, reduceBy, reducedRule } from '../tables/action.js';
import { kernelOf } from '../tables/automaton.js';
import type { Inadequacy } from '../tables/inadequacies.js';
import { itemsBehind } from '../tables/inadequacies.js';
import { lalrOf } from '../tables/lalr.js';
import type { LrTable } from '../tables/lr-table.js';
import { LALR } from '../tables/methods/lalr.js';

const rulesOf = (actions: Inadequacy['actions']): number[] => actions.filter(isReduce).map(reducedRule);

export function conflictCellsOf({ conflicts }: LrTable): ConflictCell[] {
  return conflicts.map(({ state, remaining }) => ({
    state,
    shifts: !isReduce(remaining[0]),
    rules: rulesOf(remaining),
  }));
}

function ownCount(table: LrTable, { name, count }: Tool): Diagnostic[] {
  const own = table.conflicts.length > 0 ? count?.(conflictCellsOf(table)) : undefined;
  if (own === undefined) return [];
  return [
    {
      severity: 'note',
      code: 'tool-differs',
      message: `conflicts are counted here as Bison counts them; ${name} ${own}`,
    },
  ];
}

function unsureCells(table: LrTable, { name, settlesInTurn }: Tool): Diagnostic[] {
  const { grammar, inadequacies } = table;
  // A second item that shifts may undo the error that %nonassoc has made of the first.
  const mayBeUndone = ({ state, actions, chosen }: Inadequacy): boolean =>
    settlesInTurn === 'items' && chosen === EXPLICIT_ERROR && itemsBehind(table, state, actions[0]).length > 1;
  const cells = inadequacies.filter(
    (cell) => (cell.actions.length > 2 && cell.solvedConflicts.length > 0) || mayBeUndone(cell),
  );
  if (!settlesInTurn || cells.length === 0) return [];
  const [{ state, token, actions }] = cells;
  const message = `precedence has more than two rivals to choose among in ${counted(cells.length, 'cell')}, such as state ${state} on ${grammar.symbols[token].name}. They are settled as in Bison, which is an assumption: ${name} goes by the order of its items`;
  return [warningAt(grammar, 'assumption', grammar.rules[rulesOf(actions)[0]].at, message)];
}

function refusal({ grammar, conflicts }: LrTable, { name, refusesReduceReduce }: Tool): Diagnostic[] {
  const rules = conflicts.map(({ remaining }) => rulesOf(remaining)).find(({ length }) => length > 1);
  if (!refusesReduceReduce || !rules) return [];
  const message = `${name} refuses this grammar, for the reduce/reduce conflict between ${listed(
    rules.map((rule) => ruleText(grammar, rule)),
    'and',
    3,
  )}; here the earlier rule wins`;
  return [warningAt(grammar, 'tool-refuses', grammar.rules[rules[1]].at, message)];
}

function idleNonassoc({ grammar, inadequacies }: LrTable, { name, reducesPastNonassoc }: Tool): Diagnostic[] {
  const cell = inadequacies.find(
    ({ solvedConflicts, chosen }) => isReduce(chosen) && solvedConflicts[0]?.winner === 'neither',
  );
  if (!reducesPastNonassoc || !cell) return [];
  const { name: token, precedence } = grammar.symbols[cell.token];
  const message = `in state ${cell.state}, ${token} is no error in spite of %nonassoc: ${name} makes a state's only reduction without a look at the next token`;
  return [warningAt(grammar, 'read-as-the-tool-does', precedence?.at ?? 0, message)];
}

/** Where IELR(1) has split no state, all the ways to merge states parse alike. */
function unsureMerges(table: LrTable, { name, mergesStates }: Tool): Diagnostic[] {
  const { automaton, inadequacies, grammar } = table;
  const contested = mergesStates
    ? inadequacies.filter(({ actions, chosen }) => chosen !== actions[0] || isReduce(chosen))
    : [];
  if (contested.length === 0) return [];
  const twins = groupBy(range(0, automaton.stateCount), (state) => String(kernelOf(automaton, state)));
  const cell = contested.find(({ state, token, actions, chosen }) =>
    twins
      .get(String(kernelOf(automaton, state)))
      ?.some(
        (twin) =>
          twin !== state && (!isReduce(actions[0]) || ![NO_ACTION, chosen].includes(table.row(twin).cells[token])),
      ),
  );
  if (!cell) return [];
  const message = `state ${cell.state} is kept apart from others with its items, as in canonical LR(1). That is an assumption: ${name} may merge them, and then the action that wins on ${grammar.symbols[cell.token].name} wins in all; -m lalr shows that`;
  return [warningAt(grammar, 'assumption', grammar.rules[rulesOf(cell.actions)[0]].at, message)];
}

/** A lookahead that is lost does no harm where its reduction is the default, and has no rival. */
function lostLookaheads(table: LrTable, { name, lookaheads }: Tool): Diagnostic[] {
  if (lookaheads !== 'lost' || table.method !== LALR) return [];
  const { automaton, grammar } = table;
  const { start, targets } = automaton.reductions;
  const due = lalrOf(automaton).lookaheads;
  for (let state = 0; state < table.stateCount; state++) {
    for (let reduction = start[state]; reduction < start[state + 1]; reduction++) {
      if (due.size(reduction) === table.lookaheads.size(reduction)) continue;
      const token = due
        .members(reduction)
        .find(
          (each) =>
            !table.lookaheads.has(reduction, each) && table.action(state, each) !== reduceBy(targets[reduction]),
        );
      if (token === undefined) continue;
      const message = `in state ${state}, LALR(1) has ${grammar.symbols[token].name} as a lookahead of this rule, but ${name} loses it in a state that has an empty rule and leads to itself`;
      return [warningAt(grammar, 'read-as-the-tool-does', grammar.rules[targets[reduction]].at, message)];
    }
  }
  return [];
}

export function endOfStreamStates(table: LrTable): number[] {
  if (!table.grammar.directives.hasEndOfStreamConflicts) return [];
  return range(0, table.stateCount).filter((state) => table.computeRow(state).hasEndOfStreamConflict);
}

function endOfStream(table: LrTable): Diagnostic[] {
  const { grammar, automaton } = table;
  const states = endOfStreamStates(table);
  const state = states.find((each) => table.row(each).defaultAction === NO_ACTION);
  if (state === undefined) return [];
  const { cells } = table.row(state);
  const tokens = namesOf(
    grammar,
    range(0, grammar.terminalCount).filter((token) => cells[token] !== NO_ACTION),
  );
  const { at } = grammar.rules[grammar.itemRule[kernelOf(automaton, state).at(-1) ?? 0]];
  const message = `${counted(states.length, 'state')} with an end-of-stream conflict, such as state ${state}: a sentence may end there, or go on with ${listed(tokens, 'or', 4)}. The parser reads on, and so never accepts there; end the start rule with a token such as EOF, or give --notation ocamlyacc if that is your tool`;
  return [warningAt(grammar, 'end-of-stream-conflict', at, message)];
}

export function toolLints(table: LrTable): Diagnostic[] {
  const { tool } = table.grammar.notation;
  return tool
    ? [
        ...refusal(table, tool),
        ...unsureCells(table, tool),
        ...unsureMerges(table, tool),
        ...lostLookaheads(table, tool),
        ...idleNonassoc(table, tool),
        ...endOfStream(table),
        ...ownCount(table, tool),
      ]
    : [];
}
