import { COMMANDS, findCommand } from './commands/all.js';
import type { Host } from './host.js';
import type { DebuggerState, Prompt } from './state.js';

export interface Completion {
  readonly text: string;
  readonly candidates: readonly string[];
}

/** Extends the last word of a prompt as far as all its candidates agree. */
export function complete(state: DebuggerState, { command, text }: Prompt, host: Host): Completion {
  const [name, ...words] = `${command} ${text}`.trimStart().split(/\s+/);
  const partial = words.pop() ?? name;
  const isCommand = command === '' && !/\S\s/.test(text);
  const all = isCommand
    ? COMMANDS.map((known) => known.name)
    : (findCommand(name)?.complete?.(state, words, host) ?? []);
  const begins = (candidate: string, fold: (word: string) => string): boolean =>
    [candidate, candidate.replace(/^['"<]/, '')].some((form) => fold(form).startsWith(fold(partial)));
  const exact = all.filter((candidate) => begins(candidate, String));
  const candidates =
    exact.length > 0 ? exact : all.filter((candidate) => begins(candidate, (word) => word.toLowerCase()));
  let shared = candidates[0] ?? '';
  for (const candidate of candidates) while (!candidate.startsWith(shared)) shared = shared.slice(0, -1);
  const word = candidates.length === 1 ? `${shared} ` : shared.length > partial.length ? shared : partial;
  return { text: text.slice(0, text.length - partial.length) + word, candidates };
}
