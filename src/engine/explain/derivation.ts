import {
  type Grammar,
  type ItemId,
  isTerminal,
  NONE,
  type RuleId,
  ruleOf,
  type SymbolId,
  usesOf,
} from '../grammar/grammar.js';
import { nullableOf } from '../grammar/sets.js';
import { shortestOf } from '../grammar/shortest.js';
import { cached, getOrAdd } from '../support/cache.js';
import { PriorityQueue } from '../support/priority-queue.js';

/** A tree that may be unfinished: a nonterminal without a rule stands for a shortest sentence of it. */
export interface Derivation {
  readonly symbol: SymbolId;
  rule?: RuleId;
  children?: Derivation[];
  /** The conflict point lies before this child, or after the last. */
  dot?: number;
}

/** Gives a leaf a rule, and returns its new children. */
export function expand(grammar: Grammar, leaf: Derivation, rule: RuleId): Derivation[] {
  leaf.rule = rule;
  leaf.children = grammar.rules[rule].rhs.map((symbol) => ({ symbol }));
  return leaf.children;
}

/** A node for an item's rule, with the conflict point at its dot. */
export function nodeAtConflict(grammar: Grammar, item: ItemId): Derivation {
  const node: Derivation = { symbol: ruleOf(grammar, item).lhs, dot: item - ruleOf(grammar, item).firstItem };
  expand(grammar, node, grammar.itemRule[item]);
  return node;
}

/** A node for an item's rule, with a given child after the dot. Returns it, and the children after that one. */
export function wrap(grammar: Grammar, item: ItemId, child: Derivation): [Derivation, Derivation[]] {
  const { lhs, firstItem } = ruleOf(grammar, item);
  const parent: Derivation = { symbol: lhs };
  const children = expand(grammar, parent, grammar.itemRule[item]);
  children[item - firstItem] = child;
  return [parent, children.slice(item - firstItem + 1)];
}

/** The shortest sentences that begin with one token. */
class Leads {
  /** By symbol: the length of such a sentence, or Infinity. */
  readonly length: Float64Array;
  /** By nonterminal: the item whose dot is before the symbol that leads. */
  private readonly via: Int32Array;
  private readonly grammar: Grammar;

  constructor(grammar: Grammar, token: SymbolId) {
    const { restLength } = shortestOf(grammar);
    this.grammar = grammar;
    this.length = new Float64Array(grammar.symbols.length).fill(Infinity);
    this.via = new Int32Array(grammar.symbols.length);
    const queue = new PriorityQueue<[SymbolId, number, ItemId]>();
    queue.push(0, [token, shortestOf(grammar).length[token], NONE]);
    for (let next = queue.pop(); next; next = queue.pop()) {
      const [symbol, length, via] = next;
      if (this.length[symbol] < Infinity) continue;
      this.length[symbol] = length;
      this.via[symbol] = via;
      for (const item of usesOf(grammar)[symbol]) {
        const { lhs, firstItem } = ruleOf(grammar, item);
        const total = length + restLength[item + 1];
        // Equal lengths mean that all before the dot can be empty.
        if (total < Infinity && restLength[firstItem] === restLength[item]) queue.push(total, [lhs, total, item]);
      }
    }
  }

  /** The shortest way for what follows a dot to begin with the token: its length, and how many symbols are left empty. */
  ofRest(item: ItemId): { length: number; skipped: number } {
    const { items } = this.grammar;
    let best = { length: Infinity, skipped: 0 };
    for (let at = item; items[at] >= 0; at++) {
      const length = this.length[items[at]] + shortestOf(this.grammar).restLength[at + 1];
      if (length < best.length) best = { length, skipped: at - item };
      if (!nullableOf(this.grammar)[items[at]]) break;
    }
    return best;
  }

  /** Expands a leaf as far as the token. */
  lead(leaf: Derivation): void {
    const { grammar } = this;
    for (let node = leaf; !isTerminal(grammar, node.symbol); ) {
      const item = this.via[node.symbol];
      node = expand(grammar, node, grammar.itemRule[item])[item - ruleOf(grammar, item).firstItem];
    }
  }
}

const leadsByToken = cached((_grammar: Grammar) => new Map<SymbolId, Leads>());

export function leadsOf(grammar: Grammar, token: SymbolId): Leads {
  return getOrAdd(leadsByToken(grammar), token, () => new Leads(grammar, token));
}

/** In a list of an LR parser's moves, a shift. Every other entry is the rule of a reduction. */
const SHIFT = -1;

/** A whole derivation, written out. */
export interface Sentence {
  /** Without the end marker. */
  readonly tokens: SymbolId[];
  /** The number of tokens before the conflict point. */
  readonly at: number;
  /** The rules in preorder, without rule 0. */
  readonly rules: RuleId[];
  readonly moves: number[];
  /** The number of moves before the conflict point. */
  readonly movesBefore: number;
  /** The number of rules that have begun by then. */
  readonly rulesBefore: number;
}

/** A grammar's shortest sentences can be exponentially long. */
const LONGEST_SENTENCE = 200_000;

export function sentenceOf(grammar: Grammar, root: Derivation): Sentence | undefined {
  const sentence = {
    tokens: [] as SymbolId[],
    at: 0,
    rules: [] as RuleId[],
    moves: [] as number[],
    movesBefore: 0,
    rulesBefore: 0,
  };
  const pending: (Derivation | RuleId | 'dot')[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (sentence.moves.length > LONGEST_SENTENCE) return undefined;
    if (next === 'dot')
      Object.assign(sentence, {
        at: sentence.tokens.length,
        movesBefore: sentence.moves.length,
        rulesBefore: sentence.rules.length,
      });
    else if (typeof next === 'number') sentence.moves.push(next);
    else if (isTerminal(grammar, next.symbol)) {
      sentence.tokens.push(next.symbol);
      sentence.moves.push(SHIFT);
    } else {
      const rule = next.rule ?? shortestOf(grammar).rule[next.symbol];
      const children = next.children ?? grammar.rules[rule].rhs.map((symbol) => ({ symbol }));
      if (rule !== 0) sentence.rules.push(rule);
      pending.push(rule);
      const parts: readonly (Derivation | 'dot')[] = children;
      for (const part of (next.dot === undefined ? parts : parts.toSpliced(next.dot, 0, 'dot')).toReversed())
        pending.push(part);
    }
  }
  if (grammar.rules[0].rhs.at(-1) === grammar.end) sentence.tokens.pop();
  return sentence;
}
