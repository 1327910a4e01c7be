import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/cli/decode.js';
import { normalised } from '../../src/engine/support/typography.js';
import { folderWith, lrstep } from '../support/cli.js';
import { EXPR, rulesOf, sample, sessionOf, tokensOf } from '../support/engine.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'decomposed accents': (text) => Buffer.from(text.normalize('NFD')),
};

test.each(Object.keys(SAVED))('a file with %s gives the same text', (name) => {
  const text = 'Départ -> café € | thé\nS -> a\n';
  expect(normalised(decode(SAVED[name](text)).text)).toBe(text);
});

test('a grammar, a lexer, an input and a transcript may each be saved in another way', () => {
  const args = ['trace', 'g', 'i', '--lexer', 'l', '-f', 'jsonl'];
  const [g, l, i] = ['Départ -> café MOT €\n', '%token MOT /[a-zé]+s/\n', 'café\nthés €\n'];
  const plain = lrstep(args, { cwd: folderWith({ g, l, i }) });
  const cwd = folderWith({
    g: SAVED['UTF-16'](g),
    l: SAVED['decomposed accents'](l),
    i: SAVED['Windows-1252'](i.replaceAll('\n', '\r\n')),
    t: SAVED['big-endian UTF-16'](`\n${plain.stdout.replaceAll('\n', '\r\n\r\n').trimEnd()}`),
  });
  expect(lrstep(args, { cwd })).toMatchObject({
    status: 0,
    stdout: plain.stdout,
    stderr: /i:1:4: note: read as Windows-1252/,
  });
  expect(lrstep(['replay', 't', '--check'], { cwd }).stdout).toBe('t: the same, 5 steps\n');
});

test('one stray byte does not turn the rest of a UTF-8 file into Windows-1252', () => {
  const g = Buffer.concat([Buffer.from('S → é | ε\n# '), Buffer.of(0xe9)]);
  const { stdout, stderr } = lrstep(['show', 'grammar', 'g'], { cwd: folderWith({ g }) });
  expect(stdout).toContain('S → é');
  expect(stderr).toContain('g:2:3: note: this byte is not UTF-8');
});

describe.each(['predictive.bnf', 'json.bnf', 'tiny.y', 'sums.jison', 'blocks.cup', 'keywords.lemon', 'lists.ebnf'])(
  '%s',
  (name) => {
    const text = sample(name);
    const outsidePatterns = (change) =>
      text.replace(/%lex[\s\S]*\/lex|^%(?:token|skip).*\/$|.+/gm, (part) =>
        /\/(?:lex)?$/.test(part) ? part : change(part),
      );
    test.each([
      ['tabs', outsidePatterns((line) => line.replace(/ +/g, '\t'))],
      ['no-break spaces', outsidePatterns((line) => line.replaceAll(' ', '\u00a0'))],
      ['curly quotes', outsidePatterns((line) => line.replace(/'([^' ]+)'/g, '‘$1’').replace(/"([^" ]+)"/g, '“$1”'))],
      ['dashes', outsidePatterns((line) => line.replaceAll('-', '–'))],
      ['blank lines', text.replaceAll('\n', '\n\n')],
      ['a title', `The grammar of chapter 4\n\n${text}`],
      ['no final newline', text.trimEnd()],
    ])('reads the same with %s', (_, changed) => {
      expect(rulesOf(changed, { name })).toEqual(rulesOf(text, { name }));
    });
  },
);

test('an input from a word processor gives the same tokens', () => {
  const symbols = (input) => tokensOf(sample('json.bnf'), input).map((token) => token.replace(/(?<=.):.*/, ''));
  expect(symbols('{“a”:\u00a0–1}')).toEqual(symbols('{"a": -1}'));
  expect(sessionOf(sample('json.bnf'), '[–1]').remarks).toMatchObject([{ severity: 'note', place: { at: 1 } }]);
});

test.each([
  [['check', 'folder'], 'cannot read folder: it is a folder'],
  [['parse', 'g', 'folder'], 'cannot read folder: it is a folder'],
  [['check', 'binary'], 'binary is a binary file, not text'],
  [['check', 'nul'], 'nul is a binary file, not text: line 4 has a NUL byte'],
  [['check', 'empty'], 'empty is empty; a grammar has rules such as S -> a S b | c'],
  [
    ['check', 'g', '--lexer', 'empty'],
    'empty is empty; a lexer file has flex rules, or lines such as %token NUM /[0-9]+/',
  ],
  [['parse', 'input', 'g'], 'input is not a grammar but g is; the grammar comes first, then the input'],
])('%j gets one helpful line', (args, message) => {
  const cwd = folderWith({
    g: EXPR,
    input: 'id + id',
    empty: '',
    nul: `${EXPR}\0`,
    binary: Buffer.of(0x7f, 69, 76, 70, 2, 1, 1, 0, 0, 0, 0, 0),
  });
  mkdirSync(join(cwd, 'folder'));
  expect(lrstep(args, { cwd })).toMatchObject({ status: 2, stderr: `lrstep: error: ${message}\n` });
});
