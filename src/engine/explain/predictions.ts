// The conflicts of an LL(1) table, with their causes and examples. All of it is quick, so there is nothing to wait for.
import { usesAround } from '../grammar/contexts.js';
import { type ItemId, type RuleId, ruleOf, type SymbolId } from '../grammar/grammar.js';
import { firstOfRest } from '../grammar/sets.js';
import { shortestOf } from '../grammar/shortest.js';
import { predictionsFor } from '../run/choices.js';
import { groupBy } from '../support/cache.js';
import { shortestPath } from '../support/digraph.js';
import { reduceBy } from '../tables/action.js';
import type { Inadequacy } from '../tables/inadequacies.js';
import type { LlTable } from '../tables/ll-table.js';
import { type Problem, rulesIn } from './conflicts.js';
import { leadsOf, nodeAtConflict, sentenceOf, wrap } from './derivation.js';
import type { Example } from './examples.js';
import { followChain, inGrammar, reachableByEmpty } from './origins.js';

export type PredictionCause =
  /** Each item's dot is before the next one's left side, and the last one's before the first one's. */
  | { readonly kind: 'left-recursion'; readonly cycle: readonly ItemId[] }
  /** The prefix is empty where the rules begin alike only further down. */
  | { readonly kind: 'common-prefix'; readonly prefix: readonly SymbolId[] }
  | { readonly kind: 'nullable'; readonly rule: RuleId };

export class PredictionReport {
  readonly kind = 'll';
  readonly table: LlTable;
  readonly problems: readonly Problem[];

  constructor(table: LlTable) {
    this.table = table;
    this.problems = [...groupBy(table.conflicts, (conflict) => rulesIn(conflict).join()).values()].map((conflicts) => ({
      conflicts,
    }));
  }

  /** Every cause is known without a search. */
  pendingSearch(): undefined {
    return undefined;
  }

  private begins(rule: RuleId, token: SymbolId): boolean {
    const { grammar } = this.table;
    return firstOfRest(grammar).has(grammar.rules[rule].firstItem, token);
  }

  typeOf(conflict: Inadequacy): 'FIRST/FIRST' | 'FIRST/FOLLOW' {
    return rulesIn(conflict).filter((rule) => this.begins(rule, conflict.token)).length > 1
      ? 'FIRST/FIRST'
      : 'FIRST/FOLLOW';
  }

  causeOf(conflict: Inadequacy): PredictionCause {
    const { grammar } = this.table;
    const rules = rulesIn(conflict);
    const leftCorners = (from: readonly RuleId[]): ItemId[] =>
      from.flatMap((rule) => reachableByEmpty(grammar, grammar.rules[rule].firstItem));
    const opened = new Set<SymbolId>();
    const next = (item: ItemId): ItemId[] =>
      opened.has(grammar.items[item]) || !opened.add(grammar.items[item])
        ? []
        : leftCorners(grammar.rulesOf[grammar.items[item]]);
    const cycle = shortestPath(leftCorners(rules), next, (item) => grammar.items[item] === conflict.state);
    if (cycle) return { kind: 'left-recursion', cycle };
    const [one, other] = rules
      .filter((rule) => this.begins(rule, conflict.token))
      .map((rule) => grammar.rules[rule].rhs);
    if (!other) return { kind: 'nullable', rule: rules.find((rule) => !this.begins(rule, conflict.token)) as RuleId };
    const parting = one.findIndex((symbol, index) => symbol !== other[index]);
    return { kind: 'common-prefix', prefix: parting < 0 ? one : one.slice(0, parting) };
  }

  /** One for each rule that some sentence needs. */
  examplesOf(conflict: Inadequacy): Example[] {
    return rulesIn(conflict).flatMap((rule) => this.exampleOf(rule, conflict.token) ?? []);
  }

  private exampleOf(rule: RuleId, token: SymbolId): Example | undefined {
    const { grammar } = this.table;
    const { lhs, firstItem } = grammar.rules[rule];
    const leads = leadsOf(grammar, token);
    const begins = this.begins(rule, token);
    const following = begins ? [] : followChain(grammar, inGrammar(grammar), [0], lhs, token)?.map(({ item }) => item);
    const around =
      following &&
      usesAround(grammar, following.length > 0 ? ruleOf(grammar, following[following.length - 1]).lhs : lhs);
    if (
      !following ||
      !around ||
      [firstItem, ...following].some(
        (item) => shortestOf(grammar).restLength[ruleOf(grammar, item).firstItem] === Infinity,
      )
    )
      return undefined;

    let focus = nodeAtConflict(grammar, firstItem);
    let [rest, restFrom] = [focus.children ?? [], firstItem];
    for (const item of following) [[focus, rest], restFrom] = [wrap(grammar, item, focus), item + 1];
    const { length, skipped } = leads.ofRest(restFrom);
    if (length < Infinity) leads.lead(rest[skipped]);
    else if (token !== grammar.end) return undefined;
    const sentence = sentenceOf(
      grammar,
      around.reduce((inner, item) => wrap(grammar, item, inner)[0], focus),
    );
    if (!sentence) return undefined;
    const { choices, at } = predictionsFor(this.table, sentence.tokens, sentence.rules);
    return { ...sentence, action: reduceBy(rule), focus, choices, movesBefore: at[sentence.rulesBefore - 1].step - 1 };
  }
}
