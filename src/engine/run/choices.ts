import type { SymbolId } from '../grammar/grammar.js';
import { reduceBy, shiftTo } from '../tables/action.js';
import { goto } from '../tables/automaton.js';
import type { LrTable } from '../tables/lr-table.js';
import type { Choice } from './run.js';

/** The steps at which a list of moves (a rule, or a negative number for a shift) leaves what the table would do. */
export function choicesFor(table: LrTable, tokens: ArrayLike<SymbolId>, moves: readonly number[]): Choice[] {
  const { grammar, automaton } = table;
  const choices: Choice[] = [];
  const states = [0];
  let position = 0;
  moves.forEach((move, index) => {
    const state = states[states.length - 1];
    const token = tokens[position] ?? grammar.end;
    if (move < 0) position++;
    else states.length -= grammar.rules[move].rhs.length;
    const target = goto(automaton, states[states.length - 1], move < 0 ? token : grammar.rules[move].lhs);
    const action = move < 0 ? shiftTo(target) : reduceBy(move);
    if (action !== table.action(state, token)) choices.push({ step: index + 1, action });
    states.push(target);
  });
  return choices;
}
