import xterm from '@xterm/headless';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { expect, test } from 'vitest';
import { frameOf } from '../../src/debugger/screen/frame.js';
import { FrameDiffer } from '../../src/render/text/frame-differ.js';
import { paint } from '../../src/render/text/paint.js';
import { KeyDecoder } from '../../src/ui/key-decoder.js';
import { Screen } from '../../src/ui/screen.js';
import { EXPR, sample } from '../support/engine.js';
import { Model } from '../support/model.js';

function inkFrame({ state }, ascii = false) {
  const props = {
    frame: frameOf(state),
    prompt: state.prompt,
    width: state.size.columns,
    look: { ascii, emphasis: 'none' },
    onType() {},
  };
  return render(createElement(Screen, props)).lastFrame();
}

test.each([
  [80, 24],
  [50, 20],
  [100, 40],
])('Ink lays out all four panes at %ix%i', (columns, rows) => {
  const model = new Model(EXPR, 'id + id * id', { columns, rows }).run('go 8');
  expect(inkFrame(model)).toBe(model.screen.replace(/ +$/gm, ''));
  for (const title of ['Stack', 'Input', 'Items', 'Tree', 'step 8/14']) expect(inkFrame(model)).toContain(title);
});

test('the prompt takes the last row', () => {
  expect(inkFrame(new Model(EXPR, 'id + id').keys('i')).split('\n')[23]).toContain('input: id + id');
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
    const rows = model.keys(key).lines.map((row) => paint(row, { ascii: false, emphasis: 'colour' }));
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
