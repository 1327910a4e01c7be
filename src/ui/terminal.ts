import { openSync, writeSync } from 'node:fs';
import { constants } from 'node:os';
import { ReadStream } from 'node:tty';
import type { Size } from '../debugger/state.js';
import { fail } from '../engine/support/diagnostic.js';
import { ESCAPE_WAIT_MS, KeyDecoder } from './key-decoder.js';

// The alternate screen, no cursor, and no wrapping at the right margin; and back.
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[m\x1b[?7h\x1b[?25h\x1b[?1049l';
const FATAL_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export interface TerminalListener {
  keys(keys: readonly string[]): void;
  /** The screen has a new size, or someone else has drawn on it. */
  invalidated(): void;
  drained(): void;
}

/** What the controller needs of a terminal. */
export interface Display {
  readonly size: Size;
  write(bytes: string): void;
  /** Bytes are still waiting to go out. `drained` is called when they have. */
  readonly isBehind: boolean;
  suspend(): void;
}

/** Owns the real terminal, and gives it back as it was however the process ends. */
export class Terminal implements Display {
  private readonly keyboardFd: number;
  private readonly keyboard: ReadStream;
  private readonly decoder = new KeyDecoder();
  private listener?: TerminalListener;
  private escapeTimer?: NodeJS.Timeout;
  private isEntered = false;
  private returnedAt = -Infinity;

  constructor() {
    try {
      this.keyboardFd = process.stdin.isTTY ? 0 : openSync(process.platform === 'win32' ? 'CONIN$' : '/dev/tty', 'r+');
      this.keyboard = this.keyboardFd === 0 ? process.stdin : new ReadStream(this.keyboardFd);
    } catch {
      fail('there is no terminal to read keys from; lrstep trace prints the steps instead');
    }
  }

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  get isBehind(): boolean {
    return process.stdout.writableNeedDrain;
  }

  open(listener: TerminalListener): void {
    this.listener = listener;
    process.on('exit', () => this.leave());
    for (const signal of FATAL_SIGNALS) {
      process.on(signal, () => {
        // A Ctrl-C typed in the editor reaches this process too, and is handled only once the editor is gone.
        const wasForEditor = signal === 'SIGINT' && performance.now() - this.returnedAt < 2000;
        if (!wasForEditor) process.exit(128 + constants.signals[signal]);
      });
    }
    if (process.platform !== 'win32') process.on('SIGTSTP', () => this.suspend());
    process.stdout.on('resize', () => listener.invalidated()).on('drain', () => listener.drained());
    const hangUp = (): void => process.exit(128 + constants.signals.SIGHUP);
    process.stdout.on('error', hangUp);
    this.keyboard.setEncoding('utf8').on('error', hangUp).on('end', hangUp);
    this.keyboard.on('data', (chunk: string) => {
      clearTimeout(this.escapeTimer);
      const keys = this.decoder.feed(chunk, performance.now());
      if (this.decoder.isWaiting)
        this.escapeTimer = setTimeout(() => listener.keys(this.decoder.flush(performance.now())), ESCAPE_WAIT_MS);
      listener.keys(keys);
    });
    this.enter();
  }

  close(): void {
    clearTimeout(this.escapeTimer);
    this.leave();
    this.keyboard.removeAllListeners('end').destroy();
  }

  write(bytes: string): void {
    if (bytes !== '' && this.isEntered) process.stdout.write(bytes);
  }

  suspend(): void {
    if (process.platform === 'win32') return;
    this.lend(() => {
      const handlers = process.listeners('SIGTSTP');
      process.removeAllListeners('SIGTSTP');
      // The whole group stops, as it would at Ctrl-Z in cooked mode, so that the shell gets its prompt back under npm too.
      process.kill(0, 'SIGTSTP');
      for (const handler of handlers) process.on('SIGTSTP', handler);
    });
  }

  /** Gives the terminal to another program for as long as `work` takes. */
  lend<Result>(work: (keyboard: number) => Result): Result {
    this.leave();
    try {
      return work(this.keyboardFd);
    } finally {
      this.returnedAt = performance.now();
      this.enter();
      // The window may have changed meanwhile, with the signal going to someone else.
      if (process.platform !== 'win32') process.kill(process.pid, 'SIGWINCH');
      this.listener?.invalidated();
    }
  }

  private enter(): void {
    this.keyboard.setRawMode(true);
    this.isEntered = true;
    this.write(ENTER);
  }

  private leave(): void {
    if (!this.isEntered) return;
    this.isEntered = false;
    try {
      // On a terminal with no alternate screen, the prompt then comes below the last frame.
      writeSync(1, `\x1b[${this.size.rows};1H\x1b[2K${LEAVE}`);
      this.keyboard.setRawMode(false);
    } catch {
      // The terminal is gone, and there is nothing left to restore.
    }
  }
}
