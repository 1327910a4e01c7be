import xterm from '@xterm/headless';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PLAIN_LOOK } from '../../src/render/text/paint.js';
import { Controller } from '../../src/ui/controller.js';
import { Model, NO_HOST } from '../support/model.js';
import { screenOf } from '../support/pty.js';

test('the cause of a conflict is drawn when it is found, wherever the slices of time fall', async () => {
  // A clock on which each slice has room for one piece of the search.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => {
    now += 5;
    return now;
  });
  onTestFinished(() => clock.mockRestore());
  const terminal = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  const display = { size: { columns: 80, rows: 24 }, write: (bytes) => terminal.write(bytes), isBehind: false };
  const controller = new Controller(display, NO_HOST, PLAIN_LOOK);
  onTestFinished(() => controller.keys(['q']));
  const { state } = new Model('S -> a S a | b S b | a', 'a');
  controller.start({ next: () => ({ done: true, value: state }) });
  controller.keys(['7']);
  await expect.poll(() => screenOf(terminal), { timeout: 10_000 }).toContain('Undecided');
});
