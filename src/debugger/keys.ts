import { clamp } from '../engine/support/int-list.js';
import type { Task } from '../engine/support/task.js';
import { commandForKey, respond } from './commands/all.js';
import { complete } from './completion.js';
import type { Host } from './host.js';
import type { DebuggerState, Prompt } from './state.js';
import { say } from './transitions.js';

function replaceText(state: DebuggerState, prompt: Prompt, text: string): DebuggerState {
  return typed({ ...state, prompt: { ...prompt, revision: prompt.revision + 1 } }, text);
}

const LONGEST_HISTORY = 200;

/** Goes through the earlier lines that fit this prompt. Distance 0 is a blank line. */
function recall(state: DebuggerState, prompt: Prompt, change: 1 | -1): DebuggerState {
  const lead = prompt.command === '' ? '' : `${prompt.command} `;
  const texts = [
    '',
    ...state.history
      .filter((line) => line.startsWith(lead))
      .map((line) => line.slice(lead.length))
      .reverse(),
  ];
  const recalled = clamp((prompt.recalled ?? 0) + change, 0, texts.length - 1);
  return recalled === (prompt.recalled ?? 0) ? state : replaceText(state, { ...prompt, recalled }, texts[recalled]);
}

/** The line of the command language that a key stands for now, if it stands for one. */
export function lineFor({ prompt, confirming }: DebuggerState, key: string): string | undefined {
  if (confirming !== undefined) return key === 'y' || key === 'Y' ? confirming : '';
  if (!prompt) return commandForKey(key)?.name;
  return key === 'Enter' ? `${prompt.command} ${prompt.text}`.trim() : undefined;
}

/** The text of the prompt, as the line editor reports it. */
export function typed(state: DebuggerState, text: string): DebuggerState {
  if (!state.prompt) return state;
  const edited = { ...state, message: undefined, prompt: { ...state.prompt, text } };
  return state.prompt.preview?.(edited, text) ?? edited;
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
  const line = lineFor(state, key);
  if (line !== undefined) {
    const history =
      prompt && line !== ''
        ? [...state.history.filter((earlier) => earlier !== line), line].slice(-LONGEST_HISTORY)
        : state.history;
    return yield* respond({ ...state, history }, line, host);
  }
  if (!prompt) return state;
  switch (key) {
    case 'Esc':
      return { ...typed(state, ''), prompt: undefined };
    case 'Up':
    case 'Down':
      return recall(state, prompt, key === 'Up' ? 1 : -1);
    case 'Tab': {
      const { text, candidates } = complete(state, prompt, host);
      const completed = replaceText(state, prompt, text);
      return candidates.length > 1 ? say(completed, candidates.slice(0, 100).join('  ')) : completed;
    }
    case 'Ctrl-U':
      return replaceText(state, prompt, '');
    case 'Ctrl-W':
      return replaceText(state, prompt, prompt.text.trimEnd().replace(/\S+$/, ''));
    default:
      return state;
  }
}
