import type { Grammar, SymbolId } from '../../engine/grammar/grammar.js';
import { range } from '../../engine/support/int-list.js';
import { actionCode, FORBIDDEN, NO_ACTION } from '../../engine/tables/action.js';
import type { StateId } from '../../engine/tables/automaton.js';
import { isConflict } from '../../engine/tables/contests.js';
import type { LrTable, Row } from '../../engine/tables/lr-table.js';
import { type Labels, stateLabel } from '../labels.js';
import type { Sheet } from '../sheet.js';
import { concat, type Line, styled } from '../text/line.js';

/** Stands for the column of default actions. */
export const DEFAULT_COLUMN = -2;

/** The symbols that can have a cell, terminals first. */
export function tableColumns(grammar: Grammar): SymbolId[] {
  const isUnused = (symbol: SymbolId): boolean =>
    grammar.reserved.includes(symbol) && symbol !== grammar.end && !grammar.items.includes(symbol);
  const terminals = range(0, grammar.terminalCount).filter((symbol) => !isUnused(symbol));
  return [
    ...terminals,
    ...(grammar.convention === 'bison' ? [DEFAULT_COLUMN] : []),
    ...range(grammar.terminalCount + 1, grammar.symbols.length),
  ];
}

export function columnTitle(grammar: Grammar, column: SymbolId): string {
  return column === DEFAULT_COLUMN ? '$default' : grammar.symbols[column].name;
}

/** A conflict shows all of its actions, the winner first. */
export function tableCell(table: LrTable, state: StateId, row: Row, column: SymbolId): Line {
  const action = column === DEFAULT_COLUMN ? row.defaultAction : row.cells[column];
  if (action === NO_ACTION) return [];
  if (column >= table.grammar.terminalCount) return stateLabel(action);
  const contest = row.hasConflict ? table.contestAt(state, column) : undefined;
  if (!contest || !isConflict(contest)) return concat(actionCode(action));
  return styled('warning', [...(action === FORBIDDEN ? [action] : []), ...contest.remaining].map(actionCode).join('/'));
}

export function tableSheet(table: LrTable, labels: Labels): Sheet {
  const columns = tableColumns(labels.grammar);
  return {
    columns: [
      { title: 'State', alignment: 'right' },
      ...columns.map((column) => ({ title: columnTitle(table.grammar, column) })),
    ],
    length: table.stateCount,
    row: (state) => {
      const row = table.computeRow(state);
      return [stateLabel(state), ...columns.map((column) => tableCell(table, state, row, column))];
    },
  };
}
