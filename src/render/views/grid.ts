// A table with more columns than fit, whose first column and header stay in place.
import { clamp, range } from '../../engine/support/int-list.js';
import type { Listing, Target } from '../listing.js';
import { fitted, padded, truncated } from '../text/layout.js';
import { concat, joined, type Line, styled, widthOf } from '../text/line.js';
import type { Viewpoint } from '../viewpoint.js';

export interface Grid {
  readonly title: string;
  readonly corner: string;
  readonly rowCount: number;
  readonly rowTitle: (row: number) => Line;
  readonly rowTitleWidth: number;
  /** `isFirstOfKind` draws a rule before the column. */
  readonly columns: readonly { readonly title: Line; readonly width: number; readonly isFirstOfKind?: boolean }[];
  readonly cells: (row: number) => (column: number) => Line;
  readonly current?: { readonly row?: number; readonly column?: number };
  readonly target: (row: number, column: number) => Target;
}

const WIDEST_TITLE = 18;

export function gridListing(grid: Grid, { width, cursor, column, now }: Viewpoint): Listing {
  const { columns, current = {} } = grid;
  const selectedColumn = clamp(column ?? current.column ?? 0, 0, columns.length - 1);
  const selectedRow = now ? clamp(cursor ?? current.row ?? 0, 0, grid.rowCount - 1) : undefined;
  const leadWidth = Math.min(width / 3, Math.max(grid.corner.length, grid.rowTitleWidth)) | 0;
  const widths = columns.map(({ title, width: least }) =>
    Math.max(least, Math.min(width < Infinity ? WIDEST_TITLE : Infinity, widthOf(title))),
  );
  const span = (index: number): number => widths[index] + (columns[index].isFirstOfKind ? 4 : 2);

  // The columns are cut into screenfuls, and the one with the selected column is shown.
  let [first, end] = [0, 0];
  for (let used = 0; end < columns.length; end++) {
    if (used > 0 && used + span(end) > width - leadWidth) {
      if (end > selectedColumn) break;
      [first, used] = [end, 0];
    }
    used += span(end);
  }
  const laidOut = (lead: Line, cell: (index: number) => Line, upTo = end): Line =>
    joined(
      [
        padded(truncated(lead, leadWidth), leadWidth, 'right'),
        ...range(first, upTo).map((index) => concat(columns[index].isFirstOfKind && styled('dim', '│ '), cell(index))),
      ],
      '  ',
    );
  return {
    title:
      end - first < columns.length ? `${grid.title} · columns ${first + 1}-${end} of ${columns.length}` : grid.title,
    header: [
      laidOut(styled('strong', grid.corner), (index) =>
        fitted(
          now && index === selectedColumn ? styled('marked', columns[index].title) : columns[index].title,
          widths[index],
        ),
      ),
    ],
    length: grid.rowCount,
    fullWidth: columns.reduce((sum, _, index) => sum + span(index), leadWidth),
    current: current.row,
    columns: { count: columns.length, current: selectedColumn },
    row(row) {
      const cellAt = grid.cells(row);
      const shown = (index: number): Line => {
        const cell = fitted(cellAt(index), widths[index]);
        if (row === selectedRow && index === selectedColumn) return styled('selected', cell);
        return row === current.row && index === current.column ? styled('underlined', cell) : cell;
      };
      // In print, a row may end in thousands of empty cells.
      let upTo = end;
      while (!now && upTo > first && !columns[upTo - 1].isFirstOfKind && cellAt(upTo - 1).length === 0) upTo--;
      return laidOut(grid.rowTitle(row), shown, upTo);
    },
    target: (row) => (columns.length > 0 ? grid.target(row, selectedColumn) : undefined),
  };
}
