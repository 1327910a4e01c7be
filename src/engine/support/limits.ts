import { fail } from './diagnostic.js';

export interface Limits {
  /** Megabytes in one file. */
  readonly fileSize: number;
  readonly states: number;
  /** Nodes in the automaton that all token patterns make together. */
  readonly lexerSize: number;
  readonly steps: number;
}

export const DEFAULT_LIMITS: Limits = { fileSize: 100, states: 200_000, lexerSize: 500_000, steps: 20_000_000 };

export const LIMIT_FLAGS: Record<keyof Limits, string> = {
  fileSize: '--max-file-size',
  states: '--max-states',
  lexerSize: '--max-lexer-size',
  steps: '--max-steps',
};

export function refuse(limit: keyof Limits, problem: string): never {
  fail(`${problem}; ${LIMIT_FLAGS[limit]} raises the limit`);
}
