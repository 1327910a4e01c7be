// asciicast v2: a header, then a line for each piece of output with its time.
import { jsonText } from '../render/json/stream.js';
import { FrameDiffer } from '../render/text/frame-differ.js';
import type { DebuggerState, Size } from './state.js';

const HIDE_CURSOR = '\x1b[?25l';
const SECONDS_PER_FRAME = 1;
const SECONDS_PER_NOTE = 3;

export function castHeader({ columns, rows }: Size, title: string): string {
  return `${jsonText({ version: 2, width: columns, height: rows, title, env: { TERM: 'xterm-256color' } })}\n${castEvent(0, 'o', HIDE_CURSOR)}`;
}

/** Output, a resize, or a marker. */
export function castEvent(seconds: number, code: 'o' | 'r' | 'm', data: string): string {
  return `${jsonText([Math.round(seconds * 1000) / 1000, code, data])}\n`;
}

/** The debugger's screen in each of some states, at a steady pace. */
export function* castOf(states: Iterable<DebuggerState>, draw: (state: DebuggerState) => string): Generator<string> {
  const differ = new FrameDiffer();
  let seconds = 0;
  let height = 0;
  for (const state of states) {
    const { size, session, notes, step } = state;
    if (seconds === 0)
      yield castHeader(size, `lrstep ${session.grammar.source.baseName}`) + castEvent(0, 'o', differ.clear());
    const note = notes.get(step);
    if (note !== undefined) yield castEvent(seconds, 'm', note);
    yield castEvent(seconds, 'o', differ.update(draw(state), size.columns, size.rows));
    seconds += note === undefined ? SECONDS_PER_FRAME : SECONDS_PER_NOTE;
    height = size.rows;
  }
  yield castEvent(seconds + SECONDS_PER_FRAME, 'o', `\x1b[${height};1H\r\n\x1b[?25h`);
}
