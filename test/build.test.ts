import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as original from '@alcalzone/ansi-tokenize';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import * as shimmed from '../bin/shims/ansi-tokenize.js';
import { 'Intl.Segmenter' as QuickSegmenter } from '../bin/shims/segmenter.js';
import quickWidth from '../bin/shims/string-width.js';
import { isNarrow } from '../src/render/text/narrow.js';
import { ENVIRONMENT, folderWith, ROOT } from './support/cli.js';

function installed() {
  const folder = folderWith();
  for (const path of ['bin', 'package.json', 'dist/cli.js', 'dist/cli.js.map', 'dist/cli.cache'])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  return {
    change: (path, edit) =>
      writeFileSync(join(folder, path), edit(readFileSync(join(folder, path), 'latin1')), 'latin1'),
    run: (args, env = {}) =>
      spawnSync(process.execPath, [join(folder, 'bin/lrstep.js'), ...args], {
        encoding: 'utf8',
        env: { ...ENVIRONMENT, ...env },
      }),
  };
}

test.each([
  ['garbled', (cache) => cache.slice(0, 200) + 'x'.repeat(cache.length - 200)],
  ['cut short', (cache) => cache.slice(0, 5)],
])('a code cache that is %s is passed over', (_, damage) => {
  const { change, run } = installed();
  change('dist/cli.cache', damage);
  expect([run(['--version']), run(['--version'])]).toMatchObject([
    { status: 0, stderr: '' },
    { status: 0, stderr: '' },
  ]);
});

test('an edit to the program that keeps its length is noticed', () => {
  const { change, run } = installed();
  change('dist/cli.js', (text) => text.replace('the version of lrstep', 'THE VERSION OF LRSTEP'));
  expect(run(['--help']).stdout).toContain('THE VERSION OF LRSTEP');
});

test('a fault in lrstep names its line in the source', () => {
  const { change, run } = installed();
  change('package.json', (text) =>
    text.replace('"version"', '"toString": 0, "version": { "toString": 0, "valueOf": 0 }, "was"'),
  );
  const line =
    readFileSync(join(ROOT, 'src/cli/main.ts'), 'utf8')
      .split('\n')
      .findIndex((text) => text.includes("'package.json'")) + 1;
  expect(run(['--version'], { LRSTEP_DEBUG: '1' }).stderr).toContain(`at src/cli/main.ts:${line}:`);
});

test('the notices have the text of every licence, also of the packages inside meow', () => {
  const notices = readFileSync(join(ROOT, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8');
  expect(notices).toContain('Name: yargs-parser');
  expect(notices).toMatch(/^yoga-layout .*\n\nCopyright .*Meta.*\n\nPermission is hereby granted/m);
});

const PIECES = [
  'a',
  ' ',
  'é',
  'e\u0301',
  '→',
  '│',
  '語',
  '😀',
  '👨‍🎨',
  ...[1, 2, 22, 7, 27, 32, 36, 39].map((code) => `\x1b[${code}m`),
];
const agreeOnAnyRow = (ours, theirs) =>
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }), (pieces) => {
      expect(ours(pieces.join(''))).toEqual(theirs(pieces.join('')));
    }),
    { seed: 1, numRuns: 500 },
  );

test('each character that is taken to be narrow is one column and one grapheme', () => {
  const narrow = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code)).filter(isNarrow);
  expect(narrow.filter((character) => stringWidth(character) !== 1)).toEqual([]);
  expect(Array.from(new Intl.Segmenter().segment(narrow.join('')), ({ segment }) => segment)).toEqual(narrow);
});

test('the shim of string-width agrees with it', () => {
  agreeOnAnyRow(quickWidth, stringWidth);
});

test('the shim of Intl.Segmenter agrees with it', () => {
  const segmentsBy = (segmenter) => (text) =>
    Array.from(segmenter.segment(text), ({ segment, index }) => [segment, index]);
  agreeOnAnyRow(segmentsBy(new QuickSegmenter()), segmentsBy(new Intl.Segmenter()));
});

test('the shim of ansi-tokenize agrees with it', () => {
  const through = (module) => (text) => {
    const characters = module.styledCharsFromTokens(module.tokenize(text));
    return [characters, module.styledCharsToString(characters)];
  };
  agreeOnAnyRow(through(shimmed), through(original));
});
