// Follows each page of the manual in an empty folder. A code block is a file to save (`file=`), commands with their
// output (`console`), or lines that the debugger shows (`screen=` and `keys=`).
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { FLAGS } from '../src/cli/flags.js';
import { COMMANDS } from '../src/debugger/commands/all.js';
import { folderWith, ROOT, shell } from './support/cli.js';
import { openDebugger } from './support/pty.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const examplesOf = (page) => [...read(page).matchAll(/^```(console|\w+ \w+=.*)\n([\s\S]*?)^```$/gm)];

test.each(PAGES.filter((page) => examplesOf(page).length > 0))('the examples of %s hold', async (page) => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/lrstep'));
  symlinkSync(join(ROOT, 'samples'), join(cwd, 'samples'));
  for (const [, info, body] of examplesOf(page)) {
    const [, file] = /file=(\S+)/.exec(info) ?? [];
    const [, args, keys] = /screen="(.*)" keys="(.*)"/.exec(info) ?? [];
    if (file) {
      writeFileSync(join(cwd, file), body);
    } else if (args) {
      const session = openDebugger(args, { cwd });
      await session.expect('step 0/');
      session.type(keys);
      await session.expect(...body.trimEnd().split('\n'));
    } else {
      for (const [, command, output] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        expect(shell(`{ ${command}; } 2>&1`, cwd).stdout, command).toBe(output);
    }
  }
});

test('the manual has every command of the debugger and every option', () => {
  const [keys, all] = [read('docs/keys.md'), PAGES.map(read).join()];
  expect(COMMANDS.map(({ name }) => name).filter((name) => !new RegExp(`\`:${name}[ \`]`).test(keys))).toEqual([]);
  const isMentioned = ([name, { short }]) => all.includes(`--${name}`) || all.includes(`\`-${short} `);
  expect(Object.entries(FLAGS).filter((flag) => !isMentioned(flag))).toEqual([]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = [...read(page).matchAll(/\]\(([\w./]+)(?:#([\w-]+))?\)/g)].filter(([, path, anchor]) => {
    const target = join(dirname(page), path);
    if (!existsSync(join(ROOT, target))) return true;
    return anchor && ![...read(target).matchAll(/^#+ (.*)/gm)].some(([, heading]) => anchorOf(heading) === anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
