import { groupBy } from '../support/cache.js';
import type { Alternative, RuleSet } from './rule-set.js';

/** A → α β | α γ becomes A → α A' and A' → β | γ, until no two alternatives begin alike. Dragon Book, algorithm 4.21. */
export function leftFactor(rules: RuleSet): void {
  // The map's iterator comes to the new nonterminals too.
  for (const [nonterminal, alternatives] of rules.alternatives) {
    const factored = [...groupBy(alternatives, (rhs) => rhs[0]).values()].map((alike): Alternative => {
      const [first] = alike;
      if (alike.length === 1) return first;
      const parting = first.findIndex((symbol, index) => alike.some((rhs) => rhs[index] !== symbol));
      const shared = parting < 0 ? first.length : parting;
      const tail = rules.addNonterminal(nonterminal, 'tail');
      rules.set(
        tail,
        alike.map((rhs) => rhs.slice(shared)).sort((a, b) => Number(a.length === 0) - Number(b.length === 0)),
      );
      return [...first.slice(0, shared), tail];
    });
    rules.set(nonterminal, factored);
  }
}
