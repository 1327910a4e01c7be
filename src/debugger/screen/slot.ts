import type { Page, PaneName } from '../state.js';

/** A part of the screen, with the room that it is given. Ink places it, and draws its border. */
export type Slot = { readonly width: number; readonly height: number } & (
  | { readonly kind: 'pane'; readonly name: PaneName }
  | { readonly kind: 'page'; readonly page: Page; readonly hasFocus: boolean }
  | { readonly kind: 'row' | 'column'; readonly parts: readonly Slot[] }
);

/** What a border and its padding take. */
export const BORDER = { columns: 4, rows: 2 };

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function pane(name: PaneName, width: number, height: number): Slot {
  return { kind: 'pane', name, width, height };
}

export function row(...parts: Slot[]): Slot {
  return { kind: 'row', parts, width: sum(parts.map(({ width }) => width)), height: parts[0].height };
}

export function column(...parts: Slot[]): Slot {
  return { kind: 'column', parts, width: parts[0].width, height: sum(parts.map(({ height }) => height)) };
}

export function leavesOf(slot: Slot): Slot[] {
  return 'parts' in slot ? slot.parts.flatMap(leavesOf) : [slot];
}
