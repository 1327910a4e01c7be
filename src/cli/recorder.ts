import { openSync } from 'node:fs';
import { castEvent, castHeader } from '../debugger/asciicast.js';
import { logEntry, logOpening } from '../debugger/log.js';
import type { DebuggerState, Size } from '../debugger/state.js';
import { formatOfPath } from '../debugger/views/printable.js';
import type { UserError } from '../engine/support/diagnostic.js';
import type { Line } from '../render/text/line.js';
import { paintLines } from '../render/text/paint.js';
import type { Recorder } from '../ui/controller.js';
import { attempt, inWords } from './files.js';
import { refuseToOverwrite, writeAll } from './output.js';

/** Writes each event out at once, so that nothing is lost when the connection drops. */
export class FileRecorder implements Recorder {
  readonly isCast: boolean;
  private readonly path: string;
  private descriptor?: number;
  private fault?: string;
  private size?: Size;
  private startedAt = 0;

  constructor(path: string, readPaths: readonly string[]) {
    refuseToOverwrite(path, readPaths);
    this.path = path;
    this.isCast = formatOfPath(path, ['cast']) !== undefined;
    this.descriptor = attempt(`write ${path}`, () => openSync(path, 'w'));
  }

  append(text: string): void {
    try {
      if (this.descriptor !== undefined) writeAll(this.descriptor, text);
    } catch (error) {
      this.descriptor = undefined;
      this.fault = `${(inWords(`write ${this.path}`, error) as UserError).summary}; recording has stopped`;
    }
  }

  private log(lines: readonly Line[], ascii: boolean): void {
    if (!this.isCast) this.append([...paintLines(lines, { ascii, emphasis: 'none' })].join(''));
  }

  opened(state: DebuggerState): void {
    this.log(logOpening(state), state.ascii);
  }

  command(line: string, before: DebuggerState, after: DebuggerState): void {
    if (!this.isCast) this.log(logEntry(line, before, after), after.ascii);
  }

  frame(bytes: string, size: Size): void {
    if (!this.isCast) return;
    if (!this.size) this.startedAt = performance.now();
    const seconds = (performance.now() - this.startedAt) / 1000;
    if (!this.size) this.append(castHeader(size, 'lrstep'));
    else if (size.columns !== this.size.columns || size.rows !== this.size.rows)
      this.append(castEvent(seconds, 'r', `${size.columns}x${size.rows}`));
    this.size = size;
    this.append(castEvent(seconds, 'o', bytes));
  }

  takeFault(): string | undefined {
    const { fault } = this;
    this.fault = undefined;
    return fault;
  }
}
