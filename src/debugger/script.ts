import { fail } from '../engine/support/diagnostic.js';
import { splitWord } from '../engine/support/operands.js';
import type { Task } from '../engine/support/task.js';
import { finishSearches } from './background.js';
import { COMMANDS, execute, findCommand } from './commands/all.js';

import type { Host } from './host.js';
import type { DebuggerState } from './state.js';

const wordsOf = (line: string): [string, string] => splitWord(line.replace(/^\s*:/, ''));

/** Whether a semicolon after this much of a line may belong to its argument. */
function isOpen(line: string): boolean {
  const [word, rest] = wordsOf(line);
  const takes = findCommand(word)?.takes;
  return (takes === 'text' && rest !== '') || (takes !== undefined && /\s'?$/.test(line));
}

function beginsCommand(piece: string): boolean {
  const [word, rest] = wordsOf(piece);
  return COMMANDS.some(
    ({ name, keys, argument }) =>
      (name === word && (argument || rest === '')) || (keys?.includes(word) && rest === '' && /^[A-Za-z]$/.test(word)),
  );
}

/** Commands end at a line feed or a semicolon. In free text a semicolon ends one only before a command; `\;` never does. */
export function splitScript(script: string): string[] {
  return script.split('\n').flatMap((row) => {
    const lines: string[] = [];
    for (const piece of row.split(/(?<!\\);/)) {
      if (isOpen(lines.at(-1) ?? '') && !beginsCommand(piece)) lines[lines.length - 1] += `;${piece}`;
      else lines.push(piece);
    }
    return lines.map((line) => line.replaceAll('\\;', ';').trim()).filter((line) => line !== '');
  });
}

/** Runs a line with no one watching, so that playing goes straight to where it would stop. */
export function* executeUnattended(state: DebuggerState, line: string, host: Host): Task<DebuggerState> {
  const next = yield* execute({ ...state, message: undefined, prompt: undefined }, line, host);
  if (next.confirming !== undefined) fail(`there is no one to ask whether to replace the file; say ${next.confirming}`);
  return finishSearches(next.isPlaying ? yield* execute(next, 'continue', host) : next);
}
