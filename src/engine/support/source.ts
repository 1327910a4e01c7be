import type { Encoding } from './encoding.js';
import { firstIndex, IntList } from './int-list.js';
import { normalised } from './typography.js';

/** A named text: a grammar, a lexer, an input or a log. Places in it are offsets; lines and columns count from 1. */
export class Source {
  readonly name: string;
  /** With line feeds and composed accents, and no byte-order mark. */
  readonly text: string;
  /** As it was saved, which is what a flex scanner reads. */
  readonly original: string;
  readonly encoding: Encoding;
  private starts?: Int32Array;

  constructor(name: string, original: string, encoding: Encoding = 'utf-8') {
    this.name = name;
    this.text = normalised(original);
    this.original = original;
    this.encoding = encoding;
  }

  private get lineStarts(): Int32Array {
    if (!this.starts) {
      const starts = new IntList();
      starts.push(0);
      for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) starts.push(at + 1);
      this.starts = starts.view();
    }
    return this.starts;
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  lineOf(offset: number): number {
    const starts = this.lineStarts;
    return firstIndex(0, starts.length, (line) => starts[line] > offset);
  }

  columnOf(offset: number): number {
    return offset - this.lineStart(this.lineOf(offset)) + 1;
  }

  lineStart(line: number): number {
    return this.lineStarts[line - 1];
  }

  /** The offset of the line's line feed, or of the end of the text. */
  lineEnd(line: number): number {
    return line < this.lineCount ? this.lineStarts[line] - 1 : this.text.length;
  }

  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }

  /** `line:column`. */
  locate(offset: number): string {
    return `${this.lineOf(offset)}:${this.columnOf(offset)}`;
  }

  /** `file:line`, for use in a sentence. */
  cite(offset: number): string {
    return `${this.baseName}:${this.lineOf(offset)}`;
  }

  /** It was typed or piped, and so has a name in angle brackets. */
  get isNameless(): boolean {
    return this.name.startsWith('<');
  }

  get baseName(): string {
    return this.name.replace(/^.*[/\\]/, '');
  }
}

/** The match of a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Spaces in place of all but the line feeds, so that offsets and lines stay as they are. */
export function blanked(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}
