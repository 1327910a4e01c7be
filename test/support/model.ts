import { finishSearches } from '../../src/debugger/background.js';
import { respond } from '../../src/debugger/commands/all.js';
import { press } from '../../src/debugger/keys.js';
import { frameOf, regionLines } from '../../src/debugger/screen/frame.js';
import { initialState } from '../../src/debugger/transitions.js';
import { fail } from '../../src/engine/support/diagnostic.js';
import { finish } from '../../src/engine/support/task.js';
import { plainText } from '../../src/render/text/line.js';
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

  get lines() {
    return regionLines(frameOf(this.state));
  }

  get screen() {
    return this.lines.map(plainText).join('\n');
  }

  /** The screen without frames and line breaks, for finding sentences. */
  get prose() {
    return this.screen.replace(/[│╭╮╰╯─━]/g, ' ').replace(/\s+/g, ' ');
  }

  get message() {
    return plainText(this.state.message ?? []);
  }
}
