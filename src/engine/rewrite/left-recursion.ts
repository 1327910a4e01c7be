// Paull's algorithm, run only within each group of nonterminals that can begin with one another. It needs the
// recursion to be in first place, so where empty symbols hide it, the group's rules are first made to begin with a
// symbol that is never empty.
//   A → Aα | β becomes A → βA' and A' → αA' | ε. Dragon Book, 2nd edition, algorithm 4.19.
import type { SymbolId } from '../grammar/grammar.js';
import { BitMatrix } from '../support/bit-matrix.js';
import { groupBy } from '../support/cache.js';
import { digraph, RelationBuilder } from '../support/digraph.js';
import type { Alternative, RuleSet } from './rule-set.js';

export function removeLeftRecursion(rules: RuleSet): void {
  const wasReachable = rules.reachable();
  const remover = new Remover(rules);
  do rules.prune((symbol) => wasReachable.has(symbol) || rules.newNonterminals.has(symbol));
  while (remover.removeSome());
}

interface Group {
  readonly members: SymbolId[];
  readonly isHidden: boolean;
}

class Remover {
  private readonly rules: RuleSet;
  private nullable = new Set<SymbolId>();
  private readonly nonemptyOf = new Map<SymbolId, SymbolId>();
  private readonly undefinedYet: [SymbolId, readonly Alternative[]][] = [];

  constructor(rules: RuleSet) {
    this.rules = rules;
  }

  /** Says whether there was any left recursion. What it makes on the way may need another round. */
  removeSome(): boolean {
    this.nullable = this.rules.nullable();
    // One that an earlier round made may since have been pruned.
    for (const [symbol, made] of this.nonemptyOf)
      if (!this.rules.alternatives.has(made)) this.nonemptyOf.delete(symbol);
    const groups = this.findGroups();
    for (const { members, isHidden } of groups) {
      if (isHidden) this.bringForward(members);
      else this.substitute(members);
    }
    return groups.length > 0;
  }

  /** The symbols of an alternative that can come first. */
  private leftCorners(alternative: Alternative): Alternative {
    const solid = alternative.findIndex((symbol) => !this.nullable.has(symbol));
    return solid < 0 ? alternative : alternative.slice(0, solid + 1);
  }

  private findGroups(): Group[] {
    const { rules } = this;
    const beginsWith = new RelationBuilder();
    for (const { lhs, rhs } of rules.productions)
      for (const leftCorner of this.leftCorners(rhs)) beginsWith.add(lhs, leftCorner);
    const component = digraph(beginsWith.build(rules.symbolCount), new BitMatrix(rules.symbolCount, 0));
    return [...groupBy(rules.alternatives.keys(), (symbol) => component[symbol])].flatMap(([id, members]) => {
      const places = members.flatMap((member) =>
        rules
          .of(member)
          .map((rhs) => this.leftCorners(rhs).findLastIndex((leftCorner) => component[leftCorner] === id)),
      );
      return places.some((place) => place >= 0) ? [{ members, isHidden: places.some((place) => place > 0) }] : [];
    });
  }

  /** Alternatives that derive what one does, less the empty string, each beginning with a symbol that is never empty. */
  private solidForms(alternative: Alternative): Alternative[] {
    return this.leftCorners(alternative).map((leftCorner, index) => [
      this.nonempty(leftCorner),
      ...alternative.slice(index + 1),
    ]);
  }

  private nonempty(symbol: SymbolId): SymbolId {
    if (!this.nullable.has(symbol)) return symbol;
    if (!this.nonemptyOf.has(symbol)) {
      this.nonemptyOf.set(symbol, this.rules.addNonterminal(symbol, 'nonempty'));
      this.undefinedYet.push([this.nonemptyOf.get(symbol) as SymbolId, this.rules.of(symbol)]);
    }
    return this.nonemptyOf.get(symbol) as SymbolId;
  }

  private defineNonempty(): void {
    for (let next = this.undefinedYet.pop(); next; next = this.undefinedYet.pop())
      this.rules.set(
        next[0],
        next[1].flatMap((rhs) => this.solidForms(rhs)),
      );
  }

  private bringForward(members: readonly SymbolId[]): void {
    const { rules } = this;

    for (const member of members) {
      rules.set(
        member,
        this.nullable.has(member)
          ? [[this.nonempty(member)], []]
          : rules.of(member).flatMap((rhs) => this.solidForms(rhs)),
      );
    }
    this.defineNonempty();
  }

  private substitute(members: readonly SymbolId[]): void {
    const { rules } = this;

    const done = new Set<SymbolId>();
    for (const member of members) {
      const expanded: Alternative[] = [];
      const pending = rules.of(member).toReversed();
      for (let rhs = pending.pop(); rhs; rhs = pending.pop()) {
        const rest = rhs.slice(1);
        if (done.has(rhs[0])) for (const opening of rules.of(rhs[0]).toReversed()) pending.push([...opening, ...rest]);
        else expanded.push(rhs);
        rules.allow(expanded.length + pending.length + (rest.length >> 4));
      }
      this.removeDirect(member, expanded);
      done.add(member);
    }
    this.defineNonempty();
  }

  /** A → A α | β becomes A → β A' and A' → α A' | ε. */
  private removeDirect(member: SymbolId, alternatives: readonly Alternative[]): void {
    const { rules } = this;
    const openings = alternatives.filter((rhs) => rhs[0] !== member);
    const rests = alternatives.filter((rhs) => rhs[0] === member).map((rhs) => rhs.slice(1));
    const repeats = rests.flatMap((rest) =>
      rest.every((symbol) => this.nullable.has(symbol)) ? this.solidForms(rest) : [rest],
    );
    if (repeats.length === 0) {
      rules.set(member, openings);
      return;
    }
    const tail = rules.addNonterminal(member, 'tail');
    this.nullable.add(tail);
    rules.set(
      member,
      openings.map((rhs) => [...rhs, tail]),
    );
    rules.set(tail, [...repeats.map((rhs) => [...rhs, tail]), []]);
  }
}
