// Ink hands over whole frames. On a slow link only the cells that changed should travel.
import { graphemes, textWidth } from './line.js';
import { isNarrow } from './narrow.js';

/** The second cell of a wide character has no text. A style is the parameters of its SGR sequence. */
interface Cells {
  readonly texts: string[];
  readonly styles: string[];
}

const CSI = '\x1b[';
const COLOUR = /^3\d$/;
/** Rewriting this many unchanged cells costs less than jumping over them. */
const SHORT_GAP = 4;
/** Erasing this many cells, and then jumping over them, costs less than writing spaces. */
const LONG_BLANK = 9;
const ATTRIBUTES_ENDED_BY: Record<string, string[]> = { 22: ['1', '2'], 24: ['4'], 27: ['7'] };

interface Pen {
  readonly attributes: readonly string[];
  readonly colour: readonly string[];
}

function afterCode({ attributes, colour }: Pen, code: string): Pen {
  if (code === '0' || code === '') return { attributes: [], colour: [] };
  if (code in ATTRIBUTES_ENDED_BY)
    return { attributes: attributes.filter((active) => !ATTRIBUTES_ENDED_BY[code].includes(active)), colour };
  return code.length === 2
    ? { attributes, colour: code === '39' ? [] : [code] }
    : { attributes: [...attributes, code], colour };
}

function cellsOf(row: string, width: number): Cells {
  const texts: string[] = [];
  const styles: string[] = [];
  let pen: Pen = { attributes: [], colour: [] };
  row.split(CSI).forEach((part, index) => {
    const end = index === 0 ? -1 : part.indexOf('m');
    if (index > 0) pen = part.slice(0, end).split(';').reduce(afterCode, pen);
    const { attributes, colour } = pen;
    const style = [...attributes, ...colour].join(';');
    // A space looks the same in any colour, unless it is inverse or underlined.
    const spaceStyle = attributes.includes('7') || attributes.includes('4') ? style : '';
    const text = part.slice(end + 1);
    const isSimple = isNarrow(text);
    for (const grapheme of graphemes(text)) {
      for (let cell = 0, count = isSimple ? 1 : textWidth(grapheme); cell < count; cell++) {
        texts.push(cell === 0 ? grapheme : '');
        styles.push(grapheme === ' ' ? spaceStyle : style);
      }
    }
  });
  while (texts.length < width) {
    texts.push(' ');
    styles.push('');
  }
  return { texts, styles };
}

export class FrameDiffer {
  private rows: string[] = [];
  private cells: Cells[] = [];
  private style = '';
  private output = '';
  private readonly canErase: boolean;

  /** A VT100 cannot erase a stretch of cells. */
  constructor(canErase = true) {
    this.canErase = canErase;
  }

  /** Forgets what is on the screen, and returns the bytes that clear it. */
  clear(): string {
    this.rows = [];
    this.cells = [];
    return `${CSI}m${CSI}2J`;
  }

  /** The bytes that turn the last frame into this one. */
  update(frame: string, width: number, height: number): string {
    const rows = frame.split('\n');
    this.output = '';
    for (let row = 0; row < height; row++) {
      const text = rows[row] ?? '';
      if (text === (this.rows[row] ?? '')) continue;
      const cells = cellsOf(text, width);
      this.updateRow(row, this.cells[row] ?? cellsOf('', width), cells, width);
      this.rows[row] = text;
      this.cells[row] = cells;
    }
    this.setStyle('');
    return this.output;
  }

  private updateRow(row: number, old: Cells, { texts, styles }: Cells, width: number): void {
    let cursor = -1;
    for (let column = 0; column < width; column++) {
      if (texts[column] === '' || (texts[column] === old.texts[column] && styles[column] === old.styles[column]))
        continue;
      const gap = cursor < 0 ? Infinity : column - cursor;
      const isBridged =
        gap <= SHORT_GAP &&
        texts
          .slice(cursor, column)
          .every((text, index) => /^[ -~]$/.test(text) && this.suits(text, styles[cursor + index]));
      if (isBridged) this.output += texts.slice(cursor, column).join('');
      else this.output += gap < Infinity ? `${CSI}${gap > 1 ? gap : ''}C` : `${CSI}${row + 1};${column + 1}H`;
      if (!this.suits(texts[column], styles[column])) this.setStyle(styles[column]);
      let blanks = 0;
      while (texts[column + blanks] === ' ' && styles[column + blanks] === '') blanks++;
      if (
        this.canErase &&
        old.texts.slice(column, column + blanks).findLastIndex((text) => text !== ' ') >= LONG_BLANK
      ) {
        this.output += `${CSI}${blanks}X`;
        cursor = column;
        column += blanks - 1;
        continue;
      }
      this.output += texts[column];
      // Terminals disagree on the width of unusual characters, so the next cell gets an absolute position.
      cursor = isNarrow(texts[column]) ? column + 1 : -1;
    }
  }

  private suits(text: string, style: string): boolean {
    return style === this.style || (text === ' ' && style === '' && !/\b[47]\b/.test(this.style));
  }

  private setStyle(style: string): void {
    if (style === this.style) return;
    const [old, wanted] = [this.style, style].map((codes) => codes.split(';').filter(Boolean));
    const hasColour = wanted.some((code) => COLOUR.test(code));
    const needsReset = old.some((code) => !wanted.includes(code) && !(hasColour && COLOUR.test(code)));
    // An empty parameter means 0, which resets.
    this.output += `${CSI}${(needsReset ? ['', ...wanted] : wanted.filter((code) => !old.includes(code))).join(';')}m`;
    this.style = style;
  }
}
