import { pendingSearch } from '../debugger/background.js';
import { respond } from '../debugger/commands/all.js';
import { tick, tickInterval } from '../debugger/commands/moving.js';
import type { Host } from '../debugger/host.js';
import { lineFor, press, typed } from '../debugger/keys.js';
import { textOfKey } from '../debugger/prompt.js';
import { isTooSmall } from '../debugger/screen/arrangement.js';
import type { DebuggerState, Size } from '../debugger/state.js';
import { say } from '../debugger/transitions.js';
import type { Task } from '../engine/support/task.js';
import { FrameDiffer } from '../render/text/frame-differ.js';
import { truncated } from '../render/text/layout.js';
import { line, styled } from '../render/text/line.js';
import type { Look } from '../render/text/paint.js';
import { painted } from './components/rows.js';
import { InkBridge } from './ink-bridge.js';
import type { Display, TerminalListener } from './terminal.js';

/** Work goes on for this long before keys get a turn. */
const SLICE_MS = 30;
const SEARCH_SLICE_MS = 8;
const PROGRESS_AFTER_MS = 400;
const PROGRESS_EVERY_MS = 150;
const INTERRUPTED = 130;

/** Is told of all that happens, as it happens. */
export interface Recorder {
  command(line: string, before: DebuggerState, after: DebuggerState): void;
  frame(bytes: string, size: Size): void;
  /** Why recording has stopped, once. */
  takeFault(): string | undefined;
}

interface Job {
  readonly task: Task<DebuggerState>;
  /** The line that it carries out, for the record. */
  readonly command?: string;
  nextProgressAt: number;
  progress?: string;
}

/** Feeds keys to the model and frames to the terminal. All waiting keys are handled before one frame is drawn. */
export class Controller implements TerminalListener {
  /** Settles with the exit status. */
  readonly finished: Promise<number>;
  private readonly display: Display;
  private readonly host: Host;
  private readonly look: Look;
  private readonly recorder?: Recorder;
  private readonly ink = new InkBridge();
  private readonly differ: FrameDiffer;
  private readonly queue: string[] = [];
  private state?: DebuggerState;
  /** What Ink holds. */
  private laidOut?: DebuggerState;
  private job?: Job;
  private playTimer?: NodeJS.Timeout;
  private search?: { readonly subject: object; readonly task: Task<unknown> };
  private isDrawn = false;
  private needsReload = false;
  private needsClear = true;
  private isPumping = false;
  private isFinished = false;
  private resolve!: (status: number) => void;
  private reject!: (error: unknown) => void;

  constructor(display: Display, host: Host, look: Look, recorder?: Recorder) {
    this.recorder = recorder;
    this.display = display;
    this.host = host;
    this.look = look;
    this.differ = new FrameDiffer(!look.ascii);
    this.finished = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  start(opening: Task<DebuggerState>): void {
    this.begin(opening);
    this.pump();
  }

  keys(keys: readonly string[]): void {
    for (const key of keys) {
      const cancels =
        this.job?.progress !== undefined && (key === 'Esc' || key === 'Ctrl-C' || (key === 'q' && !this.state));
      if (cancels) this.cancel();
      else if (key === 'Ctrl-C') this.finish(INTERRUPTED);
      else this.queue.push(key);
    }
    if (keys.length > 0) this.pump();
  }

  invalidated(): void {
    this.needsClear = true;
    this.pump();
  }

  drained(): void {
    this.pump();
  }

  filesChanged(): void {
    this.needsReload = true;
    this.pump();
  }

  /** A reload that the user did not ask for leaves the prompt as it is. */
  private *reload(state: DebuggerState): Task<DebuggerState> {
    const reloaded = yield* respond(state, 'reload', this.host);
    return { ...reloaded, prompt: state.prompt };
  }

  private schedulePlay(): void {
    const { state } = this;
    if (!state?.isPlaying || this.isFinished) {
      clearTimeout(this.playTimer);
      this.playTimer = undefined;
      return;
    }
    this.playTimer ??= setTimeout(() => {
      this.playTimer = undefined;
      if (this.state?.isPlaying && !this.job) this.settle(tick(this.state), '(playing)');
      this.pump();
    }, tickInterval(state));
  }

  private begin(task: Task<DebuggerState>, command?: string): void {
    this.job = { task, command, nextProgressAt: performance.now() + PROGRESS_AFTER_MS };
  }

  private cancel(): void {
    // Ending the task lets it clean up, as a save does its draft.
    this.job?.task.return(this.state as DebuggerState);
    this.job = undefined;
    this.queue.length = 0;
    if (this.state) this.state = say({ ...this.state, prompt: undefined }, 'cancelled');
    else this.finish(INTERRUPTED);
  }

  private finish(status: number): void {
    this.isFinished = true;
    this.schedulePlay();
    this.ink.close();
    this.resolve(status);
  }

  private pump(hasNews = true): void {
    if (hasNews) this.isDrawn = false;
    if (this.isPumping || this.isFinished) return;
    this.isPumping = true;
    try {
      if (this.state) this.state = { ...this.state, size: this.display.size };
      this.work();
      if (this.state?.hasQuit) this.finish(0);
      else if (this.job) setImmediate(() => this.pump());
      else this.rest();
      this.schedulePlay();
    } catch (error) {
      this.isFinished = true;
      this.reject(error);
    } finally {
      this.isPumping = false;
    }
  }

  /** With no key waiting: gives the search a slice of time, and draws. A search that goes on is drawn when it ends. */
  private rest(): void {
    const wanted = this.state && pendingSearch(this.state);
    if (wanted?.subject !== this.search?.subject) {
      // A search may have its result before its task returns, and so be dropped here.
      if (this.search) this.isDrawn = false;
      this.search = wanted && { subject: wanted.subject, task: wanted.start() };
    }
    for (const deadline = performance.now() + SEARCH_SLICE_MS; this.search && performance.now() < deadline; ) {
      if (!this.search.task.next().done) continue;
      this.search = undefined;
      this.isDrawn = false;
    }
    if (!this.isDrawn && !this.display.isBehind) this.show();
    if (wanted) setImmediate(() => this.pump(false));
  }

  private work(): void {
    const deadline = performance.now() + SLICE_MS;
    while (!this.state?.hasQuit) {
      const { job, state } = this;
      if (job) {
        if (!this.advance(job, deadline)) return;
      } else if (state && this.queue.length > 0) {
        this.handleKey(state);
      } else if (state && this.needsReload) {
        this.needsReload = false;
        this.begin(this.reload(state), 'reload');
      } else {
        return;
      }
    }
  }

  private settle(state: DebuggerState, command: string | undefined): void {
    const before = this.state;
    this.state = state;
    if (command && before && !state.prompt) this.recorder?.command(command, before, state);
  }

  /** Works on a job until it is done or the deadline has passed, and says whether it is done. */
  private advance(job: Job, deadline: number): boolean {
    let next = job.task.next();
    while (!next.done && performance.now() < deadline) next = job.task.next();
    if (next.done) {
      this.settle({ ...next.value, size: this.display.size }, job.command);
      this.job = undefined;
    } else if (performance.now() >= job.nextProgressAt) {
      job.progress = next.value;
      job.nextProgressAt = performance.now() + PROGRESS_EVERY_MS;
      this.show();
    }
    return next.done === true;
  }

  private handleKey(state: DebuggerState): void {
    const text = this.takeText(state);
    if (text !== '') {
      if (this.laidOut?.prompt !== state.prompt) this.layOut(state);
      this.ink.send(text);
      return;
    }
    const key = this.queue.shift() as string;
    if (key === 'Ctrl-Z') this.display.suspend();
    else if (key === 'Ctrl-L') this.needsClear = true;
    else this.begin(press(state, key, this.host), lineFor(state, key));
  }

  /** All the text that waits for the prompt's field, so that a paste costs what one key does. */
  private takeText(state: DebuggerState): string {
    const { prompt } = state;
    const { queue } = this;
    // Ink would take a lone line feed or tab for a key of its own.
    if (!prompt || isTooSmall(state) || !textOfKey(prompt, queue[0])?.trim()) return '';
    const end = queue.findIndex((key) => textOfKey(prompt, key) === undefined);
    return queue
      .splice(0, end < 0 ? queue.length : end)
      .map((key) => textOfKey(prompt, key))
      .join('');
  }

  private layOut(state: DebuggerState): string {
    const onType = (text: string): void => {
      if (this.state) this.state = typed(this.state, text);
    };
    this.laidOut = state;
    return this.ink.draw({ state, look: this.look, onType });
  }

  private show(): void {
    const { columns, rows } = this.display.size;
    const progress =
      this.job?.progress === undefined
        ? undefined
        : line`${styled('strong', this.job.progress)} ${styled('dim', '(Esc cancels)')}`;
    const fault = this.recorder?.takeFault();
    if (fault && this.state) this.state = say(this.state, styled('error', fault));
    const state = this.state && (progress ? say({ ...this.state, prompt: undefined }, progress) : this.state);
    const frame = state ? this.layOut(state) : painted(truncated(line` ${progress}`, columns), this.look);
    const clearing = this.needsClear ? this.differ.clear() : '';
    this.needsClear = false;
    this.isDrawn = progress === undefined;
    const bytes = clearing + this.differ.update(frame, columns, rows);
    this.display.write(bytes);
    if (bytes !== '') this.recorder?.frame(bytes, { columns, rows });
  }
}
