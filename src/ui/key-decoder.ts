const ESCAPE = '\x1b';
const SEQUENCE_NAMES: Record<string, string> = {
  A: 'Up',
  B: 'Down',
  C: 'Right',
  D: 'Left',
  H: 'Home',
  F: 'End',
  Z: 'Shift-Tab',
  M: 'Enter',
  '1~': 'Home',
  '7~': 'Home',
  '4~': 'End',
  '8~': 'End',
  '3~': 'Delete',
  '5~': 'PgUp',
  '6~': 'PgDn',
};
const CONTROL_NAMES: Record<string, string> = {
  '\r': 'Enter',
  '\n': 'Enter',
  '\t': 'Tab',
  '\b': 'Backspace',
  '\x7f': 'Backspace',
  ' ': 'Space',
};

/** What follows the Esc of a sequence: whole, and cut short. The Linux console's function keys begin with `[[`. */
const SEQUENCE = /^(?:\[\[[A-E]|\[([0-?]*)[ -/]*([@-Z\\-~])|O([@-~]))/;
const SEQUENCE_START = /^(?:\[\[?|\[[0-?]{1,32}|O)?$/;

/** How long a lone Esc waits for the rest of a sequence before it counts as the key. */
export const ESCAPE_WAIT_MS = 150;
/** How long after that the rest of the sequence is still taken for what it is, and not for commands. */
const LATE_SEQUENCE_MS = 1500;

/** Turns what a terminal sends into named keys, however the link has joined or split it. */
export class KeyDecoder {
  private pending = '';
  private escapeGivenAt = -Infinity;

  /** Whether `flush` is due if nothing more comes. */
  get isWaiting(): boolean {
    return this.pending === ESCAPE;
  }

  feed(chunk: string, now: number): string[] {
    const isLate =
      now - this.escapeGivenAt < LATE_SEQUENCE_MS && /^(?:\[(?:[A-DHFZ]|[\d;]+[~A-DHF]|\d*$)|O[A-DHF])/.test(chunk);
    let text = (isLate ? ESCAPE : this.pending) + chunk.replaceAll('\r\n', '\r');
    this.escapeGivenAt = -Infinity;
    const keys: string[] = [];
    while (text !== '' && !(text[0] === ESCAPE && SEQUENCE_START.test(text.slice(1, 40)))) {
      const sequence = text[0] === ESCAPE ? SEQUENCE.exec(text.slice(1, 64)) : null;
      const character = String.fromCodePoint(text.codePointAt(0) as number);
      const key = sequence ? sequenceName(sequence) : characterName(character);
      if (key) keys.push(key);
      text = text.slice(character.length + (sequence?.[0].length ?? 0));
    }
    this.pending = text;
    return keys;
  }

  flush(now: number): string[] {
    if (!this.isWaiting) return [];
    this.pending = '';
    this.escapeGivenAt = now;
    return ['Esc'];
  }
}

function sequenceName([, parameters = '', final, keypad]: RegExpExecArray): string | undefined {
  return SEQUENCE_NAMES[keypad ?? (final === '~' ? `${parameters.split(';')[0]}~` : final)];
}

function characterName(character: string): string | undefined {
  const code = character.charCodeAt(0);
  if (character === ESCAPE) return 'Esc';
  if (code >= 0x80 && code < 0xa0) return undefined;
  return CONTROL_NAMES[character] ?? (code < 32 ? `Ctrl-${String.fromCharCode(code + 64)}` : character);
}
