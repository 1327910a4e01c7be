import { dotOf, type ItemId, NONE, ruleOf } from '../grammar/grammar.js';
import { shortestOf } from '../grammar/shortest.js';
import { choicesFor } from '../run/choices.js';
import type { Choice } from '../run/run.js';
import { type Action, isShift } from '../tables/action.js';
import { statesBefore } from '../tables/automaton.js';
import { type Inadequacy, itemsBehind } from '../tables/inadequacies.js';
import type { LrTable } from '../tables/lr-table.js';
import { type Derivation, nodeAtConflict, type Sentence, sentenceOf } from './derivation.js';
import { enclose, pathsToRoot, type RootPath } from './surroundings.js';

/** A sentence whose derivation takes one action at a conflict. */
export interface Example extends Sentence {
  readonly action: Action;
  /** The part of the derivation that matters, with nonterminals left as they are. */
  readonly focus: Derivation;
  /** Where the derivation departs from the table, at the conflict and elsewhere. */
  readonly choices: readonly Choice[];
}

export function exampleIn(table: LrTable, path: RootPath, action: Action, inner: Derivation): Example | undefined {
  const { root, focus } = enclose(table, path, inner);
  const sentence = sentenceOf(table.grammar, root);
  return sentence && { ...sentence, action, focus, choices: choicesFor(table, sentence.tokens, sentence.moves) };
}

/** Lower is better: first that the table itself comes to the conflict, then that no `error` is needed, then brevity. */
export function exampleCost(table: LrTable, { choices, movesBefore, tokens }: Example): number {
  const departures = choices.filter(({ step }) => step <= movesBefore).length;
  return departures * 1e6 + (tokens.includes(table.grammar.error) ? 1e5 : 0) + tokens.length;
}

export const IS_FOLLOWED = 1e5;
const MOST_ITEMS = 4;
export const MOST_PATHS = 8;

/** Undefined if no sentence needs the action. */
export function findExample(table: LrTable, { state, token }: Inadequacy, action: Action): Example | undefined {
  const { grammar, automaton } = table;
  const { restLength } = shortestOf(grammar);
  const lengthOf = (item: ItemId): number => restLength[ruleOf(grammar, item).firstItem];
  const items = itemsBehind(table, state, action)
    .filter((item) => lengthOf(item) < Infinity)
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  let best: Example | undefined;
  for (const [index, item] of items.entries()) {
    if (best && index >= MOST_ITEMS) break;
    let tries = 0;
    for (const path of pathsToRoot(
      table,
      statesBefore(automaton, state, dotOf(grammar, item)),
      ruleOf(grammar, item).lhs,
      isShift(action) ? NONE : token,
    )) {
      const example = exampleIn(table, path, action, nodeAtConflict(grammar, item));
      if (example && (!best || exampleCost(table, example) < exampleCost(table, best))) best = example;
      if (!example || exampleCost(table, example) < IS_FOLLOWED || ++tries === MOST_PATHS) break;
    }
  }
  return best;
}
