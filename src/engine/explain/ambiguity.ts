// Looks for a unifying counterexample: one string of symbols with two derivations that part at a conflict. After
// Isradisaikul and Myers, "Finding counterexamples from parsing conflicts" (2015). Each side has a pending suffix, the
// rest of the rule that it is in. The search makes the two equal, by expanding a first symbol, or by letting a side
// whose suffix is empty go up into an item that uses its nonterminal, until both derive the same string from one symbol.
import { dotOf, type Grammar, type ItemId, NONE, type RuleId, ruleOf, type SymbolId } from '../grammar/grammar.js';
import { firstOf, firstOfRest, nullableOf, nullableRestOf } from '../grammar/sets.js';
import { shortestOf } from '../grammar/shortest.js';
import type { BitMatrix } from '../support/bit-matrix.js';
import { cached } from '../support/cache.js';
import { PriorityQueue } from '../support/priority-queue.js';
import type { Task } from '../support/task.js';
import type { Action } from '../tables/action.js';
import type { Automaton } from '../tables/automaton.js';
import { type Inadequacy, itemsBehind } from '../tables/inadequacies.js';
import type { LrTable } from '../tables/lr-table.js';
import { type Derivation, expand, leadsOf, nodeAtConflict, wrap } from './derivation.js';
import { type Example, exampleCost, exampleIn, IS_FOLLOWED, MOST_PATHS } from './examples.js';
import { type Ascent, type LeftContext, LeftContexts } from './left-contexts.js';
import { type PendingSuffix, PendingSuffixes } from './pending-suffixes.js';
import { pathsToRoot } from './surroundings.js';

type Side = 0 | 1;
type Pair<Value> = readonly [Value, Value];

type Move =
  | { readonly kind: 'start'; readonly items: Pair<ItemId>; readonly actions: Pair<Action> }
  | { readonly kind: 'match' }
  | { readonly kind: 'expand'; readonly side: Side; readonly rule: RuleId }
  | { readonly kind: 'ascend'; readonly side: Side; readonly item: ItemId };

interface Configuration {
  readonly context: () => LeftContext;
  readonly deeper: Side;
  readonly roots: Pair<SymbolId>;
  readonly suffixes: Pair<PendingSuffix>;
  /** The conflict's token has not been matched yet, and so must come next. */
  readonly needsToken: boolean;
  readonly cost: number;
  readonly move: Move;
  readonly previous?: Configuration;
}

const MATCH: Move = { kind: 'match' };
/** Costs, in symbols of the sentential form. What is still pending counts too, which steers the search to an end. */
const MOVE_COST = 0.125;
/** A cell with more items than this is searched through its first ones. */
const MOST_ITEMS = 200;
/** Putting a derivation into a whole sentence costs about as much as this many configurations. */
const SENTENCE_WORK = 100;
/** The share of the budget that goes to a better example, once there is one. */
const IMPROVING_SHARE = 1 / 16;
const WORK_PER_PAUSE = 2000;

const contextsOf = cached((automaton: Automaton) => new LeftContexts(automaton));

function replaced<Value>(pair: Pair<Value>, side: Side, value: Value): Pair<Value> {
  return side === 0 ? [value, pair[1]] : [pair[0], value];
}

/** `budget` bounds the configurations that are made, so the result does not depend on the machine. */
export function* findAmbiguity(table: LrTable, conflict: Inadequacy, budget: number): Task<Pair<Example> | undefined> {
  const search = new Search(table, conflict);
  let best: Pair<Example> | undefined;
  for (let pauseAt = WORK_PER_PAUSE, limit = budget; search.work < limit; ) {
    const configuration = search.next();
    if (!configuration) break;
    const found = search.isUnified(configuration) ? search.examplesOf(configuration) : undefined;
    if (!found) search.branch(configuration);
    else if (exampleCost(table, found[0]) < IS_FOLLOWED) return found;
    else {
      // It is a proof already. A little more work may find one that the table's own parser comes to.
      best ??= found;
      limit = Math.min(limit, search.work + budget * IMPROVING_SHARE);
    }
    if (search.work < pauseAt) continue;
    pauseAt += WORK_PER_PAUSE;
    yield 'looking for an ambiguity';
  }
  return best;
}

class Search {
  work = 0;
  private readonly table: LrTable;
  private readonly grammar: Grammar;
  private readonly token: SymbolId;
  private readonly contexts: LeftContexts;
  private readonly suffixes: PendingSuffixes;
  private readonly queue = new PriorityQueue<Configuration>();
  private readonly seen = new Set<string>();
  private readonly first: BitMatrix;
  private readonly firstOfRest: BitMatrix;
  private readonly nullableRest: Uint8Array;
  private readonly restLength: Float64Array;

  constructor(table: LrTable, { state, token, remaining }: Inadequacy) {
    const { grammar } = table;
    this.table = table;
    this.grammar = grammar;
    this.token = token;
    this.contexts = contextsOf(table.automaton);
    this.suffixes = new PendingSuffixes(grammar);
    this.first = firstOf(grammar);
    this.firstOfRest = firstOfRest(grammar);
    this.nullableRest = nullableRestOf(grammar);
    this.restLength = shortestOf(grammar).restLength;
    const rivals = remaining.flatMap((action) => itemsBehind(table, state, action).map((item) => ({ action, item })));
    const usable = rivals.filter(({ item }) => this.isProductive(item)).slice(0, MOST_ITEMS);
    for (const [index, one] of usable.entries()) {
      for (const other of usable.slice(index + 1).filter(({ action }) => action !== one.action)) {
        const items = [one.item, other.item] as const;
        const deeper = dotOf(grammar, one.item) >= dotOf(grammar, other.item) ? 0 : 1;
        const depth = dotOf(grammar, items[deeper]);
        const gap = ruleOf(grammar, items[deeper]).rhs.slice(0, depth - dotOf(grammar, items[1 - deeper]));
        this.push({
          context: () => this.contexts.below([state], depth, gap),
          deeper,
          roots: [ruleOf(grammar, one.item).lhs, ruleOf(grammar, other.item).lhs],
          suffixes: [this.suffixes.withRest(one.item), this.suffixes.withRest(other.item)],
          needsToken: true,
          cost: depth,
          move: { kind: 'start', items, actions: [one.action, other.action] },
        });
      }
    }
  }

  private isProductive(item: ItemId): boolean {
    return this.restLength[ruleOf(this.grammar, item).firstItem] < Infinity;
  }

  private push(configuration: Configuration): void {
    const [one, other] = configuration.suffixes;
    this.work++;
    this.queue.push(configuration.cost + Math.max(one.weight, other.weight), configuration);
  }

  next(): Configuration | undefined {
    for (let next = this.queue.pop(); next; next = this.queue.pop()) {
      const { id, gap } = next.context();
      const key = `${id} ${gap.length > 0 && next.deeper} ${next.roots} ${next.suffixes[0].id} ${next.suffixes[1].id} ${next.needsToken}`;
      if (this.seen.has(key)) continue;
      this.seen.add(key);
      return next;
    }
    return undefined;
  }

  isUnified({ suffixes, roots, context }: Configuration): boolean {
    return (
      suffixes[0].symbol === NONE && suffixes[1].symbol === NONE && roots[0] === roots[1] && context().gap.length === 0
    );
  }

  branch(from: Configuration): void {
    const { suffixes, needsToken } = from;
    const [one, other] = [suffixes[0].symbol, suffixes[1].symbol];
    if (one === NONE && other === NONE) {
      const isLevel = from.context().gap.length === 0;
      for (const side of [0, 1] as const) if (isLevel || side !== from.deeper) this.ascend(from, side);
      return;
    }
    if (one === other && (!needsToken || this.first.has(one, this.token))) {
      this.push({
        ...from,
        suffixes: [suffixes[0].rest, suffixes[1].rest],
        needsToken: false,
        cost: from.cost + suffixes[0].weight - suffixes[0].rest.weight,
        move: MATCH,
        previous: from,
      });
      if (!nullableOf(this.grammar)[one]) return;
    }
    for (const side of [0, 1] as const) {
      const facing = suffixes[1 - side];
      if (suffixes[side].symbol === NONE) this.ascend(from, side);
      else if (suffixes[side].symbol >= this.grammar.terminalCount) this.expandHead(from, side, facing.symbol === NONE);
    }
  }

  /** Whether what follows a dot can begin as the other side's suffix does, or be empty. */
  private fits(item: ItemId, facing: PendingSuffix, needsToken: boolean): boolean {
    if (!this.isProductive(item)) return false;
    if (this.nullableRest[item]) return true;
    if (needsToken) return this.firstOfRest.has(item, this.token);
    return (
      facing.symbol === NONE ||
      nullableOf(this.grammar)[facing.symbol] === 1 ||
      this.firstOfRest.meets(item, this.first, facing.symbol)
    );
  }

  private expandHead(from: Configuration, side: Side, onlyToEmpty: boolean): void {
    const { grammar } = this;
    const suffix = from.suffixes[side];
    const facing = from.suffixes[1 - side];
    for (const rule of grammar.rulesOf[suffix.symbol]) {
      const { firstItem } = grammar.rules[rule];
      if (onlyToEmpty ? !this.nullableRest[firstItem] : !this.fits(firstItem, facing, from.needsToken)) continue;
      const suffixes = replaced(from.suffixes, side, this.suffixes.withRest(firstItem, suffix.rest));
      this.push({
        ...from,
        suffixes,
        cost: from.cost + MOVE_COST,
        move: { kind: 'expand', side, rule },
        previous: from,
      });
    }
  }

  private ascend(from: Configuration, side: Side): void {
    const context = from.context();
    const ascents: readonly Ascent[] = this.contexts.ascents(
      context,
      side === from.deeper || context.gap.length === 0,
      from.roots[side],
    );
    for (const { item, isDeeper, growth, context: next } of ascents) {
      if (!this.fits(item + 1, from.suffixes[1 - side], from.needsToken)) continue;
      this.push({
        context: next,
        deeper: isDeeper ? side : from.deeper,
        roots: replaced(from.roots, side, ruleOf(this.grammar, item).lhs),
        suffixes: replaced(from.suffixes, side, this.suffixes.withRest(item + 1)),
        needsToken: from.needsToken,
        cost: from.cost + growth + MOVE_COST,
        move: { kind: 'ascend', side, item },
        previous: from,
      });
    }
  }

  /** Makes the moves that led to a configuration again, on real trees. */
  private treesOf(last: Configuration): { trees: Derivation[]; actions: readonly Action[] } {
    const { grammar } = this;
    const history: Configuration[] = [];
    for (let at: Configuration | undefined = last; at; at = at.previous) history.push(at);
    const trees: Derivation[] = [];
    let pendingLeaves: Derivation[][] = [];
    let actions: readonly Action[] = [];
    for (const { move, previous } of history.reverse()) {
      if (move.kind === 'start') {
        trees.push(...move.items.map((item) => nodeAtConflict(grammar, item)));
        pendingLeaves = trees.map(({ children = [], dot }) => children.slice(dot));
        ({ actions } = move);
      } else if (move.kind === 'match') {
        for (const leaf of pendingLeaves.map((leaves) => leaves.shift() as Derivation))
          if (previous?.needsToken) leadsOf(grammar, this.token).lead(leaf);
      } else if (move.kind === 'expand') {
        const [leaf, ...rest] = pendingLeaves[move.side];
        pendingLeaves[move.side] = [...expand(grammar, leaf, move.rule), ...rest];
      } else {
        [trees[move.side], pendingLeaves[move.side]] = wrap(grammar, move.item, trees[move.side]);
      }
    }
    return { trees, actions };
  }

  /** The two trees of a unified configuration, in a whole sentence. */
  examplesOf(last: Configuration): Pair<Example> | undefined {
    const { table } = this;
    const { trees, actions } = this.treesOf(last);
    let best: Pair<Example> | undefined;
    let tries = 0;
    this.work += SENTENCE_WORK;
    for (const path of pathsToRoot(table, last.context().states, last.roots[0], last.needsToken ? this.token : NONE)) {
      const [one, other] = trees.map((tree, side) => exampleIn(table, path, actions[side], tree));
      if (one && other && (!best || exampleCost(table, one) < exampleCost(table, best[0])))
        best = [
          { ...one, focus: trees[0] },
          { ...other, focus: trees[1] },
        ];
      if (!one || exampleCost(table, one) < IS_FOLLOWED || ++tries === MOST_PATHS) break;
    }
    return best;
  }
}
