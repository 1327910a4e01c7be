import { fail, UserError } from '../../engine/support/diagnostic.js';
import { splitWord } from '../../engine/support/operands.js';
import type { Task } from '../../engine/support/task.js';
import { listed, suggestion } from '../../engine/support/words.js';
import { diagnosticLines } from '../../render/diagnostics.js';
import { proseListing } from '../../render/listing.js';
import { styled } from '../../render/text/line.js';
import type { Host } from '../host.js';
import { keysOfPlace } from '../screen/hints.js';
import type { DebuggerState, Page } from '../state.js';
import { allRemarks, openPage, openPrompt, say } from '../transitions.js';
import { asking } from './asking.js';
import { breaking } from './breaking.js';
import { changing } from './changing.js';
import type { Command, CommandGroup } from './command.js';
import { editing } from './editing.js';
import { fixing } from './fixing.js';
import { helpListing } from './help.js';
import { looking } from './looking.js';
import { moving } from './moving.js';
import { DURING_QUIZ, endQuiz, quizzing } from './quiz.js';
import { saving } from './saving.js';
import { viewing } from './viewing.js';
import { whatIf } from './what-if.js';
import { writing } from './writing.js';

const listHelp: Page['list'] = (state, viewpoint) =>
  helpListing(
    COMMAND_GROUPS,
    keysOfPlace({ ...state, prompt: undefined, pages: state.pages.slice(0, -1) }),
    viewpoint,
    state.ascii,
  );

function toggleHelp(state: DebuggerState): DebuggerState {
  if (state.pages.at(-1)?.list === listHelp) return { ...state, pages: state.pages.slice(0, -1) };
  return openPage(state, { kind: 'text', isLasting: true, isWide: true, list: listHelp });
}

const listWarnings: Page['list'] = ({ session, faults }, { width }) =>
  proseListing(
    'What there is to say about the files',
    (faults?.diagnostics ?? allRemarks(session)).flatMap(diagnosticLines),
    width,
  );

const general: CommandGroup = {
  title: 'General',
  commands: [
    {
      name: 'command',
      keys: [':'],
      summary: 'type a command; Tab completes, Up recalls',
      run: (state) => openPrompt(state, ':', ''),
    },
    {
      name: 'warnings',
      keys: ['W'],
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

const COMMAND_GROUPS: readonly CommandGroup[] = [
  moving,
  asking,
  whatIf,
  viewing,
  breaking,
  looking,
  changing,
  editing,
  fixing,
  quizzing,
  saving,
  writing,
  general,
];
export const COMMANDS: readonly Command[] = COMMAND_GROUPS.flatMap(({ commands }) => commands);

export function commandForKey(key: string): Command | undefined {
  return COMMANDS.find(({ keys }) => keys?.includes(key));
}

/** A command by its name, its key, or a beginning that only it has. */
export function findCommand(word: string): Command | undefined {
  const beginning = COMMANDS.filter(({ name, shortest = '' }) => name.startsWith(word) && word.startsWith(shortest));
  return (
    COMMANDS.find(({ name }) => name === word) ??
    COMMANDS.find(({ aliases }) => aliases?.includes(word)) ??
    commandForKey(word) ??
    (beginning.length === 1 ? beginning[0] : undefined)
  );
}

function whyNoCommand(word: string): string {
  const names = COMMANDS.map(({ name }) => name);
  const begun = names.filter((name) => name.startsWith(word));
  if (begun.length > 1) return `${word} may be ${listed(begun.sort(), 'or')}`;
  return `no command ${word}${suggestion(word, names) || '; ? lists them all'}`;
}

/** Runs one line of the command language. A mistake in it is a UserError. */
export function* execute(state: DebuggerState, line: string, host: Host): Task<DebuggerState> {
  const [word, argument] = splitWord(line.replace(/^\s*:(?=.)/, '').trimEnd());
  if (word === '') return state;
  if (/^\d+$/.test(word) && argument === '') return yield* execute(state, `go ${word}`, host);
  const command = findCommand(word) ?? fail(whyNoCommand(word));
  if (argument !== '' && !command.argument) fail(`${command.name} takes no argument`);
  if (state.quiz && !DURING_QUIZ.includes(command.name)) fail('that would give the answer away; Esc ends the quiz');
  if (state.quiz && command.name === 'close' && state.pages.length === 1) return endQuiz(state);
  const result = command.run(state, { argument, host, execute: (from, next) => execute(from, next, host) });
  return 'session' in result ? result : yield* result;
}

/** Runs a line for a person: the last answer goes, and a mistake becomes the new one. */
export function* respond(state: DebuggerState, line: string, host: Host): Task<DebuggerState> {
  const cleared = { ...state, message: undefined, prompt: undefined, confirming: undefined };
  try {
    return yield* execute(cleared, line, host);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return say(cleared, styled('error', error.summary));
  }
}
