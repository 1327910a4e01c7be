// The predictive table. It speaks the LR table's language, so that conflicts, choices and marks work alike: a
// *state* is the nonterminal on top of the stack, and the action for a rule predicts that rule.
import { type Grammar, NONE, type RuleId, type SymbolId } from '../grammar/grammar.js';
import { firstOfRest, followOf, nullableRestOf } from '../grammar/sets.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { getOrAdd } from '../support/cache.js';
import { range } from '../support/int-list.js';
import { type Action, NO_ACTION, reduceBy } from './action.js';
import type { Inadequacy } from './inadequacies.js';

export class LlTable {
  readonly kind = 'll';
  readonly method = 'll1';
  readonly grammar: Grammar;
  /** By rule: the lookaheads on which it is predicted. */
  readonly predictSets: BitMatrix;
  /** The nonterminals that have a row: all but the start rule's. */
  readonly rows: readonly SymbolId[];
  readonly conflicts: readonly Inadequacy[];
  private readonly cells = new Map<SymbolId, Map<SymbolId, RuleId[]>>();
  private readonly conflictsByCell: ReadonlyMap<number, Inadequacy>;

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.rows = range(grammar.terminalCount + 1, grammar.symbols.length);
    this.predictSets = new BitMatrix(grammar.rules.length, grammar.terminalCount);
    grammar.rules.forEach(({ lhs, firstItem }, rule) => {
      this.predictSets.addRow(rule, firstOfRest(grammar), firstItem);
      if (nullableRestOf(grammar)[firstItem]) this.predictSets.addRow(rule, followOf(grammar), lhs);
    });
    this.conflicts = this.rows.flatMap((state) =>
      [...this.computeRow(state)]
        .filter(([, rules]) => rules.length > 1)
        .sort(([a], [b]) => a - b)
        .map(([token, rules]): Inadequacy => {
          const actions = rules.map(reduceBy);
          return { state, token, actions, remaining: actions, solvedConflicts: [], chosen: actions[0] };
        }),
    );
    this.conflictsByCell = new Map(
      this.conflicts.map((conflict) => [conflict.state * grammar.terminalCount + conflict.token, conflict]),
    );
  }

  /** By token: the rules of a nonterminal that it predicts, of which the first wins. */
  computeRow(nonterminal: SymbolId): Map<SymbolId, RuleId[]> {
    const row = new Map<SymbolId, RuleId[]>();
    for (const rule of this.grammar.rulesOf[nonterminal])
      for (const token of this.predictSets.members(rule)) getOrAdd(row, token, () => []).push(rule);
    return row;
  }

  rulesAt(nonterminal: SymbolId, token: SymbolId): readonly RuleId[] {
    return getOrAdd(this.cells, nonterminal, () => this.computeRow(nonterminal)).get(token) ?? [];
  }

  action(nonterminal: SymbolId, token: SymbolId): Action {
    const [rule] = this.rulesAt(nonterminal, token);
    return rule === undefined ? NO_ACTION : reduceBy(rule);
  }

  inadequacyAt(nonterminal: SymbolId, token: SymbolId): Inadequacy | undefined {
    return token === NONE ? undefined : this.conflictsByCell.get(nonterminal * this.grammar.terminalCount + token);
  }
}
