import type { Target } from '../../render/listing.js';
import { fitted } from '../../render/text/layout.js';
import { type Line, styled } from '../../render/text/line.js';
import type { DebuggerState } from '../state.js';

/** One of the four panes. What a selection means is the pane's own business. */
export interface Pane {
  title(state: DebuggerState): string;
  lines(state: DebuggerState, width: number, height: number, selection: number | undefined): Line[];
  /** What the first move selects. */
  home(state: DebuggerState): number | undefined;
  /** The selection some rows further down, or up if negative. */
  move(state: DebuggerState, selection: number, rows: number): number;
  target(state: DebuggerState, selection: number): Target;
  /** `h` and `l`: folds or unfolds, or moves sideways. */
  sideways?(state: DebuggerState, selection: number, direction: -1 | 1): DebuggerState;
}

export const MARKER = styled('marked', '▸');

export function highlighted(row: Line, width: number, isSelected: boolean): Line {
  return isSelected ? styled('selected', fitted(row, width)) : row;
}
