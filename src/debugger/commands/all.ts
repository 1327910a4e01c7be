import { fail, UserError } from '../../engine/support/diagnostic.js';
import type { Task } from '../../engine/support/task.js';
import { suggestion } from '../../engine/support/words.js';
import { diagnosticLines } from '../../render/diagnostics.js';
import { listingOf } from '../../render/listing.js';
import { wrapped } from '../../render/text/layout.js';
import { styled } from '../../render/text/line.js';
import type { Host } from '../host.js';
import type { DebuggerState, Page } from '../state.js';
import { openPage, say } from '../transitions.js';
import { changing } from './changing.js';
import { type Command, type CommandGroup, splitWord } from './command.js';
import { helpListing } from './help.js';
import { looking } from './looking.js';
import { moving } from './moving.js';

function toggleHelp(state: DebuggerState): DebuggerState {
  if (state.pages.at(-1)?.name === 'help') return { ...state, pages: state.pages.slice(0, -1) };
  return openPage(state, {
    kind: 'text',
    name: 'help',
    list: ({ ascii }, viewpoint) => helpListing(COMMAND_GROUPS, viewpoint, ascii),
  });
}

const listWarnings: Page['list'] = ({ session }, { width }) =>
  listingOf(
    'Warnings and notes',
    session.diagnostics.flatMap(diagnosticLines).flatMap((row) => wrapped(row, width, 2)),
  );

const general: CommandGroup = {
  title: 'General',
  commands: [
    {
      name: 'warnings',
      summary: 'what was guessed or doubted in the files',
      run: (state) => openPage(state, { kind: 'text', list: listWarnings }),
    },
    { name: 'help', keys: ['?'], summary: 'this list', run: toggleHelp },
    {
      name: 'quit',
      keys: ['q'],
      summary: 'leave; Ctrl-C does too, and Ctrl-Z suspends',
      run: (state) => ({ ...state, hasQuit: true }),
    },
  ],
};

export const COMMAND_GROUPS: readonly CommandGroup[] = [moving, looking, changing, general];
export const COMMANDS: readonly Command[] = COMMAND_GROUPS.flatMap(({ commands }) => commands);

export function commandForKey(key: string): Command | undefined {
  return COMMANDS.find(({ keys }) => keys?.includes(key));
}

/** A command by its name, its key, or a beginning that only it has. */
export function findCommand(word: string): Command | undefined {
  const beginning = COMMANDS.filter(({ name }) => name.startsWith(word));
  return (
    beginning.find(({ name }) => name === word) ??
    commandForKey(word) ??
    (beginning.length === 1 ? beginning[0] : undefined)
  );
}

/** Runs one line of the command language. A mistake in it is a UserError. */
export function* execute(state: DebuggerState, line: string, host: Host): Task<DebuggerState> {
  const [word, argument] = splitWord(line.replace(/^\s*:(?=.)/, '').trimEnd());
  if (word === '') return state;
  const command =
    findCommand(word) ??
    fail(
      `no command ${word}${
        suggestion(
          word,
          COMMANDS.map(({ name }) => name),
        ) || '; ? lists them all'
      }`,
    );
  if (argument !== '' && !command.argument) fail(`${command.name} takes no argument`);
  const result = command.run(state, { argument, host, execute: (from, next) => execute(from, next, host) });
  return 'session' in result ? result : yield* result;
}

/** Runs a line for a person: the last answer goes, and a mistake becomes the new one. */
export function* respond(state: DebuggerState, line: string, host: Host): Task<DebuggerState> {
  const cleared = { ...state, message: undefined, prompt: undefined };
  try {
    return yield* execute(cleared, line, host);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return say(cleared, styled('error', error.summary));
  }
}
