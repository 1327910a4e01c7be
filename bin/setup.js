// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command) {
  // Standard input and output belong to the program that is about to start.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}
const sources = readdirSync(join(root, 'src'), { recursive: true }).map((path) => join('src', path));
const inputs = [
  ...sources,
  ...readdirSync(join(root, 'bin'), { recursive: true }).map((path) => join('bin', path)),
  'package-lock.json',
];
if (inputs.some((path) => modified(path) > modified('dist/types/index.d.ts'))) run('node bin/build.js');
