import { namesOf } from '../../engine/grammar/grammar.js';
import { type Tokens, tokenText } from '../../engine/lexer/tokens.js';
import { type Count, type CykTriangle, ENDLESS, MANY } from '../../engine/run/cyk.js';
import { range } from '../../engine/support/int-list.js';
import { shortened } from '../../engine/support/words.js';
import type { Labels } from '../labels.js';
import { alignedRow, alignedTitles, columnWidths, type Sheet } from '../sheet.js';
import { concat, joined, type Line, line, styled } from '../text/line.js';

const MOST_IN_A_CELL = 8;

function countInWords(count: Count): string {
  if (count === ENDLESS) return 'endlessly many trees';
  return count === MANY
    ? 'at least 10^200 trees'
    : `${count.toLocaleString('en-US')} ${count === 1n ? 'tree' : 'trees'}`;
}

/** The longest stretch comes first. A cell is in the column of its first token. */
export function cykSheet(triangle: CykTriangle, tokens: Tokens, labels: Labels): Sheet {
  const count = tokens.symbols.length - 1;
  const cell = (from: number, length: number): Line => {
    const found = triangle.nonterminalsAt(from, length);
    const shown = found.slice(0, MOST_IN_A_CELL).map((symbol) => labels.symbol(symbol));
    return found.length === 0
      ? styled('dim', '·')
      : joined([...shown, found.length > shown.length && `+${found.length - shown.length}`], ',');
  };
  return {
    columns: [
      { title: 'Length', alignment: 'right' },
      ...range(0, count).map((index) => ({ title: shortened(tokenText(tokens, index), 16) })),
    ],
    length: count,
    row: (row) => [concat(count - row), ...range(0, count).map((from) => (from <= row ? cell(from, count - row) : []))],
  };
}

export function cykLines(triangle: CykTriangle, tokens: Tokens, labels: Labels): Line[] {
  const sheet = cykSheet(triangle, tokens, labels);
  const widths = columnWidths(sheet);
  const { treeCount } = triangle;
  return [
    ...range(0, sheet.length).map((row) => alignedRow(sheet.columns, widths, sheet.row(row))),
    alignedTitles(sheet.columns, widths),
    treeCount === 0n
      ? line`${styled('error', 'rejected')}: no tree`
      : line`${styled('good', 'accepted')}: ${countInWords(treeCount)}`,
  ];
}

/** `trees` is a number while that is exact, and else a string. `cells[length - 1][from]` lists nonterminals. */
export function cykJson({ treeCount, nonterminalsAt }: CykTriangle, tokens: Tokens, { grammar }: Labels): object {
  const count = tokens.symbols.length - 1;
  return {
    verdict: treeCount === 0n ? 'rejected' : 'accepted',
    trees:
      treeCount === ENDLESS ? 'infinite' : treeCount <= Number.MAX_SAFE_INTEGER ? Number(treeCount) : String(treeCount),
    cells: range(1, count + 1).map((length) =>
      range(0, count - length + 1).map((from) => namesOf(grammar, nonterminalsAt(from, length))),
    ),
  };
}
