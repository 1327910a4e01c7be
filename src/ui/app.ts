import type { Host } from '../debugger/host.js';
import type { DebuggerState, Size } from '../debugger/state.js';
import type { Task } from '../engine/support/task.js';
import type { Look } from '../render/text/paint.js';
import { Controller, type Recorder } from './controller.js';
import { Terminal } from './terminal.js';

/** A host that can notice saved files and borrow the terminal. */
export interface AttachedHost extends Host {
  lendTerminal?: (work: (keyboard: number) => void) => void;
  watch(onChange: (() => void) | undefined): void;
}

export interface AppOptions {
  readonly open: (size: Size) => Task<DebuggerState>;
  readonly host: AttachedHost;
  readonly look: Look;
  readonly recorder?: Recorder;
}

/** Runs the debugger on the real terminal, and returns the exit status once the terminal is restored. */
export async function runApp({ open, host, look, recorder }: AppOptions): Promise<number> {
  const terminal = new Terminal();
  const controller = new Controller(terminal, host, look, recorder);
  host.lendTerminal = (work) => terminal.lend(work);
  host.watch(() => controller.filesChanged());
  terminal.open(controller);
  try {
    controller.start(open(terminal.size));
    return await controller.finished;
  } finally {
    host.watch(undefined);
    terminal.close();
  }
}
