import type { Sheet } from '../sheet.js';
import { concat, type Line, plainText } from '../text/line.js';

function field(spans: Line): string {
  // A spreadsheet would run such a cell as a formula. A leading apostrophe marks it as text.
  const text = plainText(spans)
    .trim()
    .replace(/^[=+\-@]/, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function* csvTable({ columns, length, row }: Sheet): Generator<string> {
  yield `${columns.map(({ title }) => field(concat(title))).join(',')}\n`;
  for (let index = 0; index < length; index++) yield `${row(index).map(field).join(',')}\n`;
}
