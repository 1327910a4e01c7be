import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fail } from '../engine/support/diagnostic.js';

const COMMAND_NOT_FOUND = 127;

function placeArguments(editor: string, path: string, line: number): string[] {
  if (/\b(?:code|codium|code-insiders)\b/.test(editor)) return ['--goto', `${path}:${line}`];
  return /\b(?:subl|zed|hx)\b/.test(editor) ? [`${path}:${line}`] : [`+${line}`, path];
}

/** The editor's name may hold options, so a shell reads it. The file's name never passes through that shell's parser. */
export function runEditor(path: string, line: number, keyboard: number): void {
  const isWindows = process.platform === 'win32';
  const editor = process.env.VISUAL || process.env.EDITOR || (isWindows ? 'notepad' : 'vi');
  const stdio = [keyboard, 1, 2];
  const { status, error } = isWindows
    ? spawnSync(editor, [resolve(path)], { stdio })
    : spawnSync('/bin/sh', ['-c', `${editor} "$@"`, 'sh', ...placeArguments(editor, resolve(path), line)], { stdio });
  if (error || status === COMMAND_NOT_FOUND) fail(`cannot start the editor ${editor}; set VISUAL or EDITOR to yours`);
}
