import { initialState } from '../debugger/transitions.js';
import { openOnConflict } from '../engine/sentences.js';
import { buildParser, readLanguage } from '../engine/session.js';
import { DEFAULT_LIMITS } from '../engine/support/limits.js';
import { Source } from '../engine/support/source.js';
import { finish } from '../engine/support/task.js';
import { InkBridge } from './ink-bridge.js';

/** Draws a frame as the debugger does, so that the build's code cache holds all that the first frame needs. */
export function warmUp(): void {
  const language = readLanguage(new Source('g', 'S -> a S | b'), [], { limits: DEFAULT_LIMITS });
  const session = finish(openOnConflict(finish(buildParser(language))));
  const bridge = new InkBridge();
  for (const emphasis of ['colour', 'none'] as const)
    bridge.draw({ state: initialState(session, { columns: 120, rows: 40 }, false), look: { ascii: false, emphasis } });
  bridge.close();
}
