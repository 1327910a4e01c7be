// Runs the debugger: on the terminal if there is one, and else on the commands of --run alone.
import { isatty } from 'node:tty';
import { castOf } from '../debugger/asciicast.js';
import { execute } from '../debugger/commands/all.js';
import { logEntry, logOpening } from '../debugger/log.js';
import { executeUnattended, splitScript } from '../debugger/script.js';
import type { DebuggerState, Size } from '../debugger/state.js';
import { allRemarks, say } from '../debugger/transitions.js';
import { fail, UserError } from '../engine/support/diagnostic.js';
import type { Task } from '../engine/support/task.js';
import { styled } from '../render/text/line.js';
import { statusOfRun } from './commands/command.js';
import type { Context } from './context.js';
import type { FileHost } from './host.js';
import { FileRecorder } from './recorder.js';

export type Opener = (size: Size) => Task<DebuggerState>;

/** The log is the same whatever the terminal, so its pages have a width of their own. */
const LOG_SIZE: Size = { columns: 106, rows: 40 };

function hasScreen({ args }: Context): boolean {
  return isatty(1) && process.env.TERM !== 'dumb' && !args.has('output') && !args.has('format');
}

/** Otherwise there is only a trace to print. */
export function wantsDebugger(context: Context): boolean {
  return hasScreen(context) || context.args.has('run') || context.args.has('record');
}

export function runDebugger(context: Context, host: FileHost, open: Opener): number | Promise<number> {
  const { args, readPaths } = context;
  if (args.has('format') && args.text('format') !== 'text')
    fail('--run and --record print a log, which has no other format; :save FILE writes the run in any');
  const script = args.all('run').flatMap(splitScript);
  const path = args.text('record');
  const recorder = path === undefined ? undefined : new FileRecorder(path, readPaths);
  if (path !== undefined) readPaths.push(path);
  return hasScreen(context)
    ? runOnTerminal(context, host, open, script, recorder)
    : runScript(context, host, open, script, recorder);
}

async function runOnTerminal(
  context: Context,
  host: FileHost,
  open: Opener,
  script: readonly string[],
  recorder?: FileRecorder,
): Promise<number> {
  function* openAndRun(size: Size): Task<DebuggerState> {
    let state = yield* open(size);
    recorder?.opened(state);
    for (const line of script) {
      try {
        const next = yield* execute({ ...state, message: undefined }, line, host);
        recorder?.command(line, state, next);
        state = next;
        if (state.confirming !== undefined) break;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        return say(state, styled('error', `--run stopped at "${line}": ${error.summary}`));
      }
    }
    return state;
  }
  const { runApp } = await import('../ui/app.js');
  await context.loadScreen();
  context.isQuiet = true;
  return runApp({ open: openAndRun, host, look: context.look, recorder });
}

function runScript(
  context: Context,
  host: FileHost,
  open: Opener,
  script: readonly string[],
  recorder?: FileRecorder,
): number {
  let state = context.await(open(recorder?.isCast ? context.size : LOG_SIZE));
  const states = [state];
  const log = logOpening(state);
  let mistake: string | undefined;
  context.report(allRemarks(state.session));
  recorder?.opened(state);
  for (const line of script) {
    try {
      const next = context.await(executeUnattended(state, line, host));
      log.push(...logEntry(line, state, next));
      recorder?.command(line, state, next);
      states.push(next);
      state = next;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      mistake = `--run stopped at "${line}": ${error.summary}`;
    }
    if (mistake || state.hasQuit) break;
  }
  if (recorder?.isCast) for (const piece of castOf(states, (each) => context.draw(each))) recorder.append(piece);
  context.writeLines(log);
  const fault = mistake ?? recorder?.takeFault();
  return fault === undefined ? statusOfRun(state.session.run) : fail(fault);
}
