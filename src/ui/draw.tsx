import { renderToString } from 'ink';
import type { DebuggerState } from '../debugger/state.js';
import type { Look } from '../render/text/paint.js';
import { Screen } from './components/screen.js';

/** One frame, as text with SGR sequences, where there is no terminal to keep up. */
export function drawScreen(state: DebuggerState, look: Look): string {
  return renderToString(<Screen state={state} look={look} />, { columns: state.size.columns });
}
