import { padded } from './text/layout.js';
import { concat, joined, type Line, styled, widthOf } from './text/line.js';

export interface Column {
  readonly title: string;
  readonly alignment?: 'left' | 'right';
}

/** A table of cells, which can be written in any format. Rows are made on demand. */
export interface Sheet {
  readonly columns: readonly Column[];
  readonly length: number;
  readonly row: (index: number) => readonly Line[];
}

/** Measuring every row of a long sheet would mean making each twice. */
const MEASURED_ROWS = 400;

export function columnWidths({ columns, length, row }: Sheet, widest = Infinity): number[] {
  const widths = columns.map(({ title }) => widthOf(concat(title)));
  const stride = Math.max(1, Math.floor(length / MEASURED_ROWS));
  for (let index = length - 1; index >= 0; index -= stride) {
    row(index).forEach((cell, column) => {
      widths[column] = Math.max(widths[column], Math.min(widest, widthOf(cell)));
    });
  }
  return widths;
}

export function alignedRow(columns: readonly Column[], widths: readonly number[], cells: readonly Line[]): Line {
  return joined(
    cells.map((cell, index) => padded(cell, widths[index], columns[index].alignment)),
    '  ',
  );
}

export function alignedTitles(columns: readonly Column[], widths: readonly number[]): Line {
  return alignedRow(
    columns,
    widths,
    columns.map(({ title }) => styled('strong', title)),
  );
}

export function* sheetLines(sheet: Sheet, widest?: number): Generator<Line> {
  const widths = columnWidths(sheet, widest);
  yield alignedTitles(sheet.columns, widths);
  for (let index = 0; index < sheet.length; index++) yield alignedRow(sheet.columns, widths, sheet.row(index));
}
