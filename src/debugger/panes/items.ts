import { type ItemId, ruleOf, type SymbolId } from '../../engine/grammar/grammar.js';
import { actionAt, lookaheadAt } from '../../engine/run/run.js';
import { cached, groupBy, lazy } from '../../engine/support/cache.js';
import { clamp } from '../../engine/support/int-list.js';
import { counted } from '../../engine/support/words.js';
import { itemsOf, kernelOf } from '../../engine/tables/automaton.js';
import { itemsBehind } from '../../engine/tables/inadequacies.js';
import { CANONICAL_LR } from '../../engine/tables/methods/lr1.js';
import { lrTableOf } from '../../engine/tables/table.js';
import { joined, styled } from '../../render/text/line.js';
import { itemCode } from '../../render/views/items.js';
import type { DebuggerState } from '../state.js';
import { automatonView } from '../views/automaton.js';
import { lookaheadsLine, type Role, type RuleRow, RuleRows, type RulesPane } from './rule-rows.js';

/** A closure longer than this shows one row for each nonterminal. */
const LONG_CLOSURE = 24;

interface ItemRow {
  readonly item: ItemId;
  readonly role: Role;
  readonly isKernel: boolean;
  /** The number of closure items of one nonterminal that the row stands for. */
  readonly folded?: number;
}

const itemRows = cached(({ session: { run }, step, unfolded }: DebuggerState): ItemRow[] => {
  const { timeline, grammar } = run;
  const table = lrTableOf(run, 'the Items pane');
  const state = timeline.state(step);
  const isLast = step === timeline.length;
  const shifts = !isLast && timeline.kind(step + 1) === 'shift';
  const token = shifts ? timeline.subject(step + 1) : lookaheadAt(run, step);
  const firing = new Set(
    isLast ? [] : itemsBehind(table, state, shifts ? timeline.state(step + 1) : actionAt(run, step + 1)),
  );
  const rivals = new Set(
    isLast ? [] : table.inadequacyAt(state, token)?.actions.flatMap((action) => itemsBehind(table, state, action)),
  );
  const kernelSize = kernelOf(table.automaton, state).length;
  const rows = itemsOf(table.automaton, state).map(
    (item, index): ItemRow => ({
      item,
      role: firing.has(item) ? 'fires' : rivals.has(item) ? 'loses' : 'waits',
      isKernel: index < kernelSize,
    }),
  );
  if (rows.length - kernelSize <= LONG_CLOSURE) return rows;
  const groups = [...groupBy(rows.slice(kernelSize), ({ item }) => ruleOf(grammar, item).lhs)];
  const closure = groups.flatMap(([lhs, own]): ItemRow[] => {
    const waiting = own.filter(({ role }) => role === 'waits');
    return unfolded.has(lhs) || waiting.length < 2
      ? own
      : [...own.filter(({ role }) => role !== 'waits'), { ...waiting[0], folded: waiting.length }];
  });
  return [
    ...rows.slice(0, kernelSize),
    ...closure.filter(({ role }) => role !== 'waits'),
    ...closure.filter(({ role }) => role === 'waits'),
  ];
});

function firingRow(rows: readonly ItemRow[]): number {
  return Math.max(
    0,
    rows.findIndex(({ role }) => role === 'fires'),
  );
}

/** Lookaheads decide whether a complete item acts, and under canonical LR(1) they tell one state from another. */
function partsOf(state: DebuggerState, { item, role, folded }: ItemRow): ReturnType<RuleRow['parts']> {
  const { labels, step, session, showsAllLookaheads } = state;
  if (folded) return { rhs: styled('dim', `• (${counted(folded, 'rule')})`), lookaheads: [], code: [] };
  const table = lrTableOf(session, 'the Items pane');
  const top = session.run.timeline.state(step);
  const decides = table.method === CANONICAL_LR || (table.grammar.items[item] < 0 && table.row(top).readsLookahead);
  const set = decides || showsAllLookaheads ? table.lookaheadsOf(top, item) : undefined;
  return {
    rhs: joined(labels.itemParts(item)),
    lookaheads: lookaheadsLine(set ?? [], lookaheadAt(session.run, step), state),
    code: styled(role === 'fires' ? 'marked' : 'dim', itemCode(table, top, item)),
  };
}

const rowsOf = cached((state: DebuggerState): RuleRows => {
  const rows = itemRows(state).map(
    (row): RuleRow => ({
      lhs: ruleOf(state.session.grammar, row.item).lhs,
      role: row.role,
      isClosure: !row.isKernel,
      parts: lazy(() => partsOf(state, row)),
    }),
  );
  return new RuleRows(rows, state.labels);
});

/** Closure items carry a `+`, as in Bison's and Menhir's reports. */
export const itemsPane: RulesPane = {
  title: ({ session, step, showsAllLookaheads }) => [
    'Items',
    `state ${session.run.timeline.state(step)}`,
    ...(showsAllLookaheads ? ['all lookaheads'] : []),
  ],
  hints: [
    [4, 'A', 'all lookaheads'],
    [3, 'h l', 'fold a closure'],
    [3, 'w', 'why this item'],
    [3, 'b', 'break on its rule'],
  ],
  view: automatonView,
  rows: rowsOf,
  lines: (state, width, height, selection) => rowsOf(state).lines(width, height, selection),

  home: (state) => firingRow(itemRows(state)),

  move: (state, selection, rows) => clamp(selection + rows, 0, itemRows(state).length - 1),

  target(state, selection) {
    const { grammar, timeline } = state.session.run;
    const { item, folded } = itemRows(state)[selection];
    const rule = grammar.itemRule[item];
    const question = `item ${timeline.state(state.step)} ${rule} ${item - grammar.rules[rule].firstItem}`;
    if (folded) return { open: 'right', breakpoint: { kind: 'symbol', number: grammar.rules[rule].lhs }, question };
    return { open: `why ${question}`, breakpoint: { kind: 'rule', number: rule }, question };
  },

  sideways(state, selection, direction) {
    const lhsOf = ({ item }: ItemRow): SymbolId => ruleOf(state.session.grammar, item).lhs;
    const selected = itemRows(state)[selection];
    const unfolded = new Set(state.unfolded);
    if (direction > 0) unfolded.add(lhsOf(selected));
    else unfolded.delete(lhsOf(selected));
    const rows = itemRows({ ...state, unfolded });
    const same = rows.findIndex(({ item }) => item === selected.item);
    return {
      ...state,
      unfolded,
      selection: same >= 0 ? same : rows.findIndex((row) => row.folded && lhsOf(row) === lhsOf(selected)),
    };
  },
};
