import { type ItemId, ruleOf, type SymbolId } from '../../engine/grammar/grammar.js';
import { actionAt, lookaheadAt } from '../../engine/run/run.js';
import { groupBy } from '../../engine/support/cache.js';
import { clamp } from '../../engine/support/int-list.js';
import { counted } from '../../engine/support/words.js';
import { itemsOf, kernelOf } from '../../engine/tables/automaton.js';
import { itemsBehind } from '../../engine/tables/inadequacies.js';
import { lrTableOf } from '../../engine/tables/table.js';
import { windowStart } from '../../render/text/layout.js';
import { type Line, line, styled } from '../../render/text/line.js';
import { ItemColumns } from '../../render/views/items.js';
import type { DebuggerState } from '../state.js';
import { highlighted, MARKER, type Pane } from './pane.js';

/** A closure longer than this shows one row for each nonterminal. */
const LONG_CLOSURE = 24;

interface ItemRow {
  readonly item: ItemId;
  readonly role: 'fires' | 'loses' | 'waits';
  readonly isKernel: boolean;
  /** The number of closure items of one nonterminal that the row stands for. */
  readonly folded?: number;
}

function itemRows({ session: { run }, step, unfolded }: DebuggerState): ItemRow[] {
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
}

function firingRow(rows: readonly ItemRow[]): number {
  return Math.max(
    0,
    rows.findIndex(({ role }) => role === 'fires'),
  );
}

export const ROLE_MARKS: Record<ItemRow['role'], Line> = {
  fires: MARKER,
  loses: styled('warning', '✗'),
  waits: styled('plain', ' '),
};

/** Closure items carry a `+`, as in Bison's and Menhir's reports. A selection is a row. */
export const itemsPane: Pane = {
  title: ({ session, step }) => `Items · state ${session.run.timeline.state(step)}`,

  lines(state, width, height, selection) {
    const { labels, step } = state;
    const { run } = state.session;
    const rows = itemRows(state);
    const room = rows.length > height && height > 2 ? height - 1 : height;
    const focus = selection ?? firingRow(rows);
    const first = focus < room && selection === undefined ? 0 : windowStart(focus, rows.length, room);
    const shown = rows.slice(first, first + room);
    const items = shown.filter(({ folded }) => !folded).map(({ item }) => item);
    const columns = new ItemColumns(
      lrTableOf(run, 'the Items pane'),
      run.timeline.state(step),
      items,
      labels,
      width - 3,
      lookaheadAt(run, step),
    );
    const lines = shown.map(({ item, role, isKernel, folded }, index) => {
      const lhs = labels.symbol(ruleOf(run.grammar, item).lhs);
      const body = folded
        ? line`${lhs} ${styled('dim', `${labels.arrow} • … ${counted(folded, 'rule')}`)}`
        : columns.line(item, role === 'fires');
      return highlighted(
        line`${ROLE_MARKS[role]}${isKernel ? ' ' : styled('dim', '+')} ${body}`,
        width,
        first + index === selection,
      );
    });
    return room < height
      ? [...lines, styled('dim', `   ⋮ ${first + 1}-${first + shown.length} of ${rows.length}`)]
      : lines;
  },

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
