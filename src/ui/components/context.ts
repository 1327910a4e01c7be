import { createContext, useContext } from 'react';
import type { DebuggerState, Size } from '../../debugger/state.js';
import type { Look } from '../../render/text/paint.js';

export interface ScreenProps {
  readonly state: DebuggerState;
  readonly look: Look;
  /** Gets what the prompt's field takes in. */
  readonly onType?: (text: string) => void;
}

export const ScreenContext = createContext<ScreenProps | undefined>(undefined);

export function useScreen(): ScreenProps {
  const screen = useContext(ScreenContext);
  if (!screen) throw new Error('a part of the screen is drawn outside it');
  return screen;
}

export function useDebugger(): DebuggerState {
  return useScreen().state;
}

export function useSize(): Size {
  return useDebugger().size;
}
