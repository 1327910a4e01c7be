const BYTES = { left: '\x1b[D', right: '\x1b[C', backspace: '\x7f' };

/**
 * ink-text-input knows text, Left, Right and Backspace, and counts in UTF-16 units. This follows its cursor, so as to
 * put Home, End, Delete and whole characters in those terms.
 */
export class LineEditor {
  /** Units between the cursor and the end of the text, which typing and Backspace leave as it is. */
  private fromEnd = 0;
  private identity = '';

  /** What to send, one piece at a time, for a key pressed in the prompt with the given identity and text. */
  translate(key: string, text: string, identity: string): string[] {
    if (identity !== this.identity) this.fromEnd = 0;
    this.identity = identity;
    const cursor = text.length - this.fromEnd;
    const before = [...text.slice(Math.max(0, cursor - 2), cursor)].at(-1)?.length ?? 0;
    const after = [...text.slice(cursor, cursor + 2)][0]?.length ?? 0;
    const times = (count: number, bytes: string): string[] => new Array(count).fill(bytes);
    const move = (units: number): string[] => {
      this.fromEnd -= units;
      return times(Math.abs(units), units < 0 ? BYTES.left : BYTES.right);
    };
    switch (key) {
      case 'Left':
        return move(-before);
      case 'Right':
        return move(after);
      case 'Home':
      case 'Ctrl-A':
        return move(-cursor);
      case 'End':
      case 'Ctrl-E':
        return move(this.fromEnd);
      case 'Backspace':
        return times(before, BYTES.backspace);
      case 'Delete':
        return [...move(after), ...times(after, BYTES.backspace)];
      default:
        return [key];
    }
  }

  /** The prompt has closed. */
  reset(): void {
    this.fromEnd = 0;
  }
}
