import xterm from '@xterm/headless';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { expect, test, vi } from 'vitest';
import { FrameDiffer } from '../../src/render/text/frame-differ.js';
import { Screen } from '../../src/ui/components/screen.js';
import { KeyDecoder } from '../../src/ui/key-decoder.js';
import { EXPR, sample } from '../support/engine.js';
import { Model } from '../support/model.js';

const mount = ({ state }, ascii = false, onType = undefined) =>
  render(createElement(Screen, { state, look: { ascii, emphasis: 'none' }, onType }));
const inkFrame = (model, ascii = false) => mount(model, ascii).lastFrame();

test.each([
  [80, 24],
  [50, 20],
  [100, 40],
])('Ink lays out and borders all four panes at %ix%i', (columns, rows) => {
  const frame = inkFrame(new Model(EXPR, 'id + id * id', { columns, rows }).run('go 8'));
  for (const title of ['Stack', 'Input', 'Items', 'Tree']) expect(frame).toMatch(new RegExp(`╭ ${title}[^╮]*[─━]╮`));
  const lines = frame.split('\n');
  expect([lines.length, lines[0].length, lines[0].slice(-9)]).toEqual([rows, columns - 1, 'step 8/14']);
  expect(new Set(lines.filter((line) => /^[╭│╰]/.test(line)).map(({ length }) => length))).toEqual(new Set([columns]));
});

test('the top border shows the focus', () => {
  const model = new Model(EXPR, 'id');
  expect(inkFrame(model)).toMatch(/Stack ━+╮╭ Items · state 0 ─+╮/);
  expect(inkFrame(model.keys('Tab'))).toMatch(/Stack ─+╮╭ Items · state 0 ━+╮/);
});

test('the strip names the views, and marks the open one', () => {
  expect(inkFrame(new Model(EXPR, 'id').keys('4'))).toContain('1 table 2 states 3 rules [4 sets] 5 derive');
});

test('the prompt takes the last row, and its field reports what is typed', async () => {
  const onType = vi.fn();
  const { lastFrame, stdin } = mount(new Model(EXPR, 'id + id').keys('i', 'Home', 'Right'), false, onType);
  expect(lastFrame().split('\n')[23]).toBe(' input: i\x1b[7md\x1b[27m + id');
  stdin.write('xy');
  await expect.poll(() => onType.mock.calls).toEqual([['xy']]);
});

test('of a long line, the prompt shows the part round the cursor', () => {
  const model = new Model(EXPR, `( ${'id + '.repeat(20_000)}id )`).keys('i');
  expect(inkFrame(model).split('\n')[23]).toMatch(/^ input: ….* id \)/);
  expect(inkFrame(model.keys('Home')).split('\n')[23]).toContain('input: \x1b[7m(\x1b[27m id + id');
});

test('in ASCII there is nothing else', () => {
  const frame = inkFrame(new Model('É -> 語 É | ε', '語 語').keys('G'), true);
  expect(frame).toMatch(/^[ -~\n]+$/);
});

test('the changed cells bring a terminal to the same screen as the whole frame', async () => {
  const [patched, fresh] = [0, 1].map(() => new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true }));
  const write = (terminal, bytes) => new Promise((done) => terminal.write(bytes, done));
  const cells = ({ buffer }) =>
    Array.from({ length: 24 * 80 }, (_, index) => {
      const cell = buffer.active.getLine(Math.floor(index / 80)).getCell(index % 80);
      const text = cell.getChars() || ' ';
      return `${text}${cell.isInverse() ? '/i' : ''}${text === ' ' ? '' : `/${cell.getFgColor()}/${cell.isBold()}/${cell.isDim()}`}`;
    }).join('');
  const differ = new FrameDiffer();
  const model = new Model(sample('json.bnf'), '{"語語": ["é", 1], "b語": {}}');
  for (const key of [...'ssssjssssssssssssssGSSSzz']) {
    const rows = model.keys(key).painted.split('\n');
    await write(patched, differ.update(rows.join('\n'), 80, 24));
    await write(fresh, `\x1b[2J\x1b[H${rows.join('\r\n')}`);
    expect(cells(patched)).toBe(cells(fresh));
  }
});

test.each([
  [['sS\x1b[C \r'], ['s', 'S', 'Right', 'Space', 'Enter']],
  [['\x1b', '[C'], ['Right']],
  [['\x1b[', '6', '~'], ['PgDn']],
  [['\x1bOD\x1b[1;5A\x1b[1~'], ['Left', 'Up', 'Home']],
  [['\x1b[99~\x1b[[As'], ['s']],
  [['\x1bq'], ['Esc', 'q']],
  [['\x7f\b\x03😀'], ['Backspace', 'Backspace', 'Ctrl-C', '😀']],
])('decodes %j', (chunks, keys) => {
  const decoder = new KeyDecoder();
  expect(chunks.flatMap((chunk) => decoder.feed(chunk, 0))).toEqual(keys);
});

test('the rest of an arrow key is no command, even after Esc has been given up on', () => {
  const decoder = new KeyDecoder();
  expect([...decoder.feed('\x1b', 0), ...decoder.flush(150), ...decoder.feed('[C', 700)]).toEqual(['Esc', 'Right']);
});
