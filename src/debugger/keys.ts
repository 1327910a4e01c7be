import type { Task } from '../engine/support/task.js';
import { commandForKey, respond } from './commands/all.js';
import type { Host } from './host.js';
import type { DebuggerState, Prompt } from './state.js';

function replaceText(state: DebuggerState, prompt: Prompt, text: string): DebuggerState {
  return { ...state, prompt: { ...prompt, text, revision: prompt.revision + 1 } };
}

/** The text of the prompt, as the line editor reports it. */
export function typed(state: DebuggerState, text: string): DebuggerState {
  return state.prompt ? { ...state, prompt: { ...state.prompt, text } } : state;
}

/** Whether a key goes to the prompt's line editor rather than to `press`. */
export function editsPrompt({ prompt }: DebuggerState, key: string): boolean {
  return (
    prompt !== undefined &&
    ([...key].length === 1 ||
      ['Space', 'Left', 'Right', 'Backspace', 'Delete', 'Home', 'End', 'Ctrl-A', 'Ctrl-E'].includes(key))
  );
}

/** Keys are named as in the help: `s`, `Right`, `Ctrl-U`. */
export function* press(state: DebuggerState, key: string, host: Host): Task<DebuggerState> {
  const { prompt } = state;
  if (!prompt) {
    const command = commandForKey(key);
    return command ? yield* respond(state, command.name, host) : state;
  }
  switch (key) {
    case 'Enter':
      return yield* respond(state, `${prompt.command} ${prompt.text}`, host);
    case 'Esc':
      return { ...state, prompt: undefined, message: undefined };
    case 'Ctrl-U':
      return replaceText(state, prompt, '');
    case 'Ctrl-W':
      return replaceText(state, prompt, prompt.text.trimEnd().replace(/\S+$/, ''));
    default:
      return state;
  }
}
