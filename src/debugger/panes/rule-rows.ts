// Lays out items, or the rules of a predictive row: each on one line if all fit, and else wrapped under their left sides.

import type { SymbolId } from '../../engine/grammar/grammar.js';
import { firstIndex, range } from '../../engine/support/int-list.js';
import { counted } from '../../engine/support/words.js';
import type { Labels } from '../../render/labels.js';
import { padded, spaces, truncated, widest, windowStart, wrapped } from '../../render/text/layout.js';
import { concat, joined, type Line, line, styled, widthOf } from '../../render/text/line.js';
import type { DebuggerState } from '../state.js';
import { highlighted, MARKER, type Pane } from './pane.js';

export type Role = 'fires' | 'loses' | 'waits';

export interface RuleRow {
  readonly lhs: SymbolId;
  readonly role: Role;
  readonly isClosure?: boolean;
  /** Made only for the rows that come into sight. */
  readonly parts: () => { readonly rhs: Line; readonly lookaheads: Line; readonly code: Line };
}

const ROLE_MARKS: Record<Role, Line> = { fires: MARKER, loses: styled('warning', '✗'), waits: concat(' ') };
/** The marks of the role and of a closure item, and a space. */
const LEAD_WIDTH = 3;
const WRAP_INDENT = 2;
/** A set that is wider than this is given by its size, unless all of it is asked for. */
const WIDEST_SET = 24;

export function lookaheadsLine(
  set: readonly SymbolId[],
  next: SymbolId,
  { labels, showsAllLookaheads }: DebuggerState,
): Line {
  const whole = labels.symbols(set, showsAllLookaheads ? Infinity : WIDEST_SET);
  if (showsAllLookaheads || widthOf(whole) <= WIDEST_SET) return whole;
  if (!set.includes(next)) return styled('dim', counted(set.length, 'token'));
  return joined([labels.symbol(next), set.length > 1 && styled('dim', `+${set.length - 1}`)]);
}

/** A note goes after the last line if all of it fits there, and else under it. */
function withNote(lines: readonly Line[], note: Line, width: number): Line[] {
  const last = joined([lines[lines.length - 1], note], '  ');
  if (widthOf(last) <= width) return [...lines.slice(0, -1), last];
  return [...lines, ...wrapped(concat(spaces(WRAP_INDENT), note), width, WRAP_INDENT)];
}

export class RuleRows {
  private readonly rows: readonly RuleRow[];
  private readonly labels: Labels;

  constructor(rows: readonly RuleRow[], labels: Labels) {
    this.rows = rows;
    this.labels = labels;
  }

  get length(): number {
    return this.rows.length;
  }

  private withRole(role: Role): number[] {
    return range(0, this.length).filter((index) => this.rows[index].role === role);
  }

  get hasRivals(): boolean {
    return this.withRole('loses').length > 0;
  }

  /** The first row that fires, and its rivals. */
  get acting(): number[] {
    return [...this.withRole('fires').slice(0, 1), ...this.withRole('loses')];
  }

  private head(index: number): Line {
    return line`${this.labels.symbol(this.rows[index].lhs)} ${this.labels.arrow}`;
  }

  private lead(index: number): Line {
    const { role, isClosure } = this.rows[index];
    return line`${ROLE_MARKS[role]}${isClosure ? styled('dim', '+') : ' '} `;
  }

  /** The widths of the three columns, if each row takes one line. */
  private columnsOf(shown: readonly number[]): [number, number, number] {
    const parts = shown.map((index) => this.rows[index].parts());
    return [
      widest(parts.map(({ rhs }, at) => joined([this.head(shown[at]), rhs]))),
      widest(parts.map(({ lookaheads }) => lookaheads)),
      widest(parts.map(({ code }) => code)),
    ];
  }

  /** The width at which each of some rows takes one line. */
  naturalWidth(shown: readonly number[]): number {
    const [item, lookaheads, code] = this.columnsOf(shown);
    return LEAD_WIDTH + item + (lookaheads && lookaheads + 2) + (code && code + 1);
  }

  private aligned(shown: readonly number[]): Line[][] {
    const [itemWidth, setWidth] = this.columnsOf(shown);
    return shown.map((index) => {
      const { rhs, lookaheads, code } = this.rows[index].parts();
      const set = setWidth > 0 && concat('  ', padded(lookaheads, setWidth));
      return [
        concat(this.lead(index), joined([concat(padded(joined([this.head(index), rhs]), itemWidth), set), code])),
      ];
    });
  }

  private grouped(shown: readonly number[], width: number): Line[][] {
    const room = Math.max(1, width - LEAD_WIDTH - widest(shown.map((index) => this.rows[index].parts().code)) - 1);
    const lhsAt = (at: number): SymbolId | undefined => this.rows[shown[at]]?.lhs;
    return shown.map((index, at) => {
      const { rhs, lookaheads, code } = this.rows[index].parts();
      const note = lookaheads.length > 0 ? line`${styled('dim', 'on')} ${lookaheads}` : [];
      const opens = lhsAt(at - 1) !== lhsAt(at);
      const whole = joined([joined([this.head(index), rhs]), note], '  ');
      const isAlone = opens && lhsAt(at + 1) !== lhsAt(at) && widthOf(whole) <= room;
      const [first, ...rest] = isAlone ? [whole] : withNote(wrapped(rhs, room, WRAP_INDENT), note, room);
      return [
        ...(opens && !isAlone ? wrapped(this.head(index), width, WRAP_INDENT) : []),
        concat(this.lead(index), joined([code.length > 0 ? padded(first, room) : first, code])),
        ...rest.map((more) => concat(spaces(LEAD_WIDTH), more)),
      ];
    });
  }

  /** The lines of each of some rows, which come in their own order. */
  private laidOut(chosen: readonly number[], width: number): Line[][] {
    const shown = chosen.toSorted((a, b) => a - b);
    return this.naturalWidth(shown) <= width ? this.aligned(shown) : this.grouped(shown, width);
  }

  heightOf(shown: readonly number[], width: number): number {
    return this.laidOut(shown, width).flat().length;
  }

  /** The rows that matter most come first: those that act, or else the selected one and its neighbours. */
  private byPriority(height: number, selection?: number): number[] {
    if (selection === undefined)
      return [...new Set([...this.acting, ...this.withRole('fires'), ...range(0, Math.min(this.length, height))])];
    const first = windowStart(selection, this.length, Math.max(1, height >> 1));
    return [
      ...range(first, selection + 1).reverse(),
      ...range(selection + 1, this.length),
      ...range(0, first).reverse(),
    ];
  }

  lines(width: number, height: number, selection?: number): Line[] {
    const wanted = this.byPriority(height, selection).slice(0, height);
    const essential = selection === undefined ? this.acting.length : 1;
    // The count of the rest needs a line, unless a row that acts needs it more.
    const fits = (count: number): boolean =>
      this.heightOf(wanted.slice(0, count), width) <= height - (count < this.length && count > essential ? 1 : 0);
    const count = fits(wanted.length)
      ? wanted.length
      : Math.max(1, firstIndex(1, wanted.length, (tried) => !fits(tried)) - 1);
    const shown = wanted.slice(0, count).sort((a, b) => a - b);
    // Where not all are in sight, those that do not act stand back.
    const isQuiet = (index: number): boolean => count < this.length && this.rows[index].role === 'waits';
    const lines = this.laidOut(shown, width).flatMap((own, at) =>
      own.map((row) =>
        highlighted(truncated(isQuiet(shown[at]) ? styled('dim', row) : row, width), width, shown[at] === selection),
      ),
    );
    const more = count < this.length ? [truncated(styled('dim', `   ⋮ ${this.length - count} more`), width)] : [];
    return [...lines, ...more].slice(0, height);
  }
}

/** A pane whose rows are items or rules. A selection is a row. */
export interface RulesPane extends Pane {
  rows(state: DebuggerState): RuleRows;
}
