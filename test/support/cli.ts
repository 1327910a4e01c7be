import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const LRSTEP = join(ROOT, 'bin/lrstep.js');
export const ENVIRONMENT = { PATH: process.env.PATH, LANG: 'C.UTF-8', TERM: 'xterm-256color' };

/** A folder with the given files, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'lrstep-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs the built program without a terminal. */
export function lrstep(args, { cwd = ROOT, input = '', env = {} } = {}) {
  const options = {
    cwd,
    input,
    encoding: 'utf8',
    env: { ...ENVIRONMENT, ...env },
    maxBuffer: 1 << 28,
    timeout: 50_000,
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, [LRSTEP, ...args], options);
  return { status, stdout, stderr };
}

export function shell(command, cwd = ROOT) {
  const script = `lrstep() { "${process.execPath}" "${LRSTEP}" "$@"; }; ${command}`;
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script], {
    cwd,
    input: '',
    encoding: 'utf8',
    env: ENVIRONMENT,
  });
  return { status, stdout, stderr };
}
