// Ink's own writer clears the screen for a frame of full height and draws nothing under CI, and its reader joins fast
// keys. So Ink is given streams of ours: it hands over each whole frame, and gets one key at a time.

import { EventEmitter } from 'node:events';
import { type Instance, render } from 'ink';
import type { ScreenProps } from './components/context.js';
import { Screen } from './components/screen.js';

class FrameSink extends EventEmitter {
  columns = 80;
  frame = '';

  write(frame: string, done?: () => void): boolean {
    this.frame = frame;
    done?.();
    return true;
  }
}

class KeySource extends EventEmitter {
  readonly isTTY = true;
  private next: string | null = null;

  send(bytes: string): void {
    this.next = bytes;
    this.emit('readable');
  }

  read(): string | null {
    const { next } = this;
    this.next = null;
    return next;
  }

  // The real terminal is set up by Terminal, so Ink's requests are met already.
  readonly setRawMode = (): this => this;
  readonly setEncoding = (): this => this;
  readonly ref = (): this => this;
  readonly unref = (): this => this;
}

export class InkBridge {
  private readonly sink = new FrameSink();
  private readonly keys = new KeySource();
  private instance?: Instance;

  /** Lays a screen out, and returns it as text with SGR sequences. */
  draw(props: ScreenProps): string {
    this.sink.columns = props.state.size.columns;
    const screen = <Screen {...props} />;
    if (this.instance) this.instance.rerender(screen);
    else {
      const streams = {
        stdout: this.sink as unknown as NodeJS.WriteStream,
        stdin: this.keys as unknown as NodeJS.ReadStream,
      };
      this.instance = render(screen, {
        ...streams,
        debug: true,
        patchConsole: false,
        exitOnCtrlC: false,
        isScreenReaderEnabled: false,
      });
    }
    return this.sink.frame;
  }

  /** Gives the prompt's field a run of text. The next one must wait for a `draw`. */
  send(bytes: string): void {
    this.keys.send(bytes);
  }

  close(): void {
    // Ink draws once more as it goes, and no one will see that.
    this.instance?.rerender(null);
    this.instance?.unmount();
  }
}
