import { spaces } from './layout.js';
import { concat, type Line, widthOf } from './line.js';

/** Lines that are put together from pieces at given places. The pieces must not overlap. */
export class Canvas {
  private readonly rows: { column: number; spans: Line }[][] = [];

  put(row: number, column: number, spans: Line): void {
    while (this.rows.length <= row) this.rows.push([]);
    this.rows[row].push({ column, spans });
  }

  lines(): Line[] {
    return this.rows.map((pieces) => {
      let used = 0;
      return pieces
        .sort((a, b) => a.column - b.column)
        .flatMap(({ column, spans }) => {
          const gap = spaces(column - used);
          used = column + widthOf(spans);
          return concat(gap, spans);
        });
    });
  }
}
