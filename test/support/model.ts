import { finishSearches } from '../../src/debugger/background.js';
import { respond } from '../../src/debugger/commands/all.js';
import { press } from '../../src/debugger/keys.js';
import { arrangementOf } from '../../src/debugger/screen/arrangement.js';
import { paneContents } from '../../src/debugger/screen/contents.js';
import { BORDER, leavesOf } from '../../src/debugger/screen/slot.js';
import { initialState } from '../../src/debugger/transitions.js';
import { fail } from '../../src/engine/support/diagnostic.js';
import { finish } from '../../src/engine/support/task.js';
import { plainText } from '../../src/render/text/line.js';
import { PLAIN_LOOK } from '../../src/render/text/paint.js';
import { drawScreen } from '../../src/ui/draw.js';
import { sessionOf } from './engine.js';

/** A host with no world behind it. */
export const NO_HOST = new Proxy(
  {},
  { get: (_, name) => () => (name === 'samples' ? [] : fail(`no ${String(name)} here`)) },
);

/** The debugger without a terminal, on a grammar and an input or on a session. */
export class Model {
  constructor(grammar, input, { columns = 80, rows = 24, host = NO_HOST, ...settings } = {}) {
    this.host = host;
    this.state = initialState(grammar.run ? grammar : sessionOf(grammar, input, settings), { columns, rows }, false);
  }

  keys(...keys) {
    for (const key of keys) this.state = finishSearches(finish(press(this.state, key, this.host)));
    return this;
  }

  run(...lines) {
    for (const line of lines) this.state = finishSearches(finish(respond(this.state, line, this.host)));
    return this;
  }

  get step() {
    return this.state.step;
  }

  /** The screen as Ink draws it, with its colours. */
  get painted() {
    return drawScreen(this.state, { ascii: false, emphasis: 'colour' });
  }

  get screen() {
    return drawScreen(this.state, PLAIN_LOOK);
  }

  /** The rows of a pane that is on the screen. */
  pane(name) {
    const { width, height } = leavesOf(arrangementOf(this.state).body).find((slot) => slot.name === name);
    return paneContents(this.state, name, width - BORDER.columns, height - BORDER.rows).rows.map((row) =>
      plainText(row).trimEnd(),
    );
  }

  /** The open page, or else the screen, without frames and line breaks, for finding sentences. */
  get prose() {
    return drawScreen({ ...this.state, isZoomed: this.state.pages.length > 0 }, PLAIN_LOOK)
      .replace(/[│╭╮╰╯─━]/g, ' ')
      .replace(/\s+/g, ' ');
  }

  get message() {
    return plainText(this.state.message ?? []);
  }
}
