import type { Task } from '../../engine/support/task.js';
import type { Host } from '../host.js';
import type { DebuggerState } from '../state.js';

export interface Call {
  readonly argument: string;
  readonly host: Host;
  /** Runs another line of the command language. */
  readonly execute: (state: DebuggerState, line: string) => Task<DebuggerState>;
}

/** A key, a `:` line and a `--run` script all come down to these. Help is made from them too. */
export interface Command {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** Shorter beginnings of its name belong to another command, and scripts may hold them. */
  readonly shortest?: string;
  readonly keys?: readonly string[];
  /** How its argument is written in the help. A command without this takes none. */
  readonly argument?: string;
  readonly summary: string;
  /** Its argument may hold a semicolon: anywhere, in `text`; as a word of its own, among `symbols`. */
  readonly takes?: 'text' | 'symbols';
  readonly run: (state: DebuggerState, call: Call) => DebuggerState | Task<DebuggerState>;
  /** The words that can follow the given ones. */
  readonly complete?: (state: DebuggerState, words: readonly string[], host: Host) => readonly string[];
}

export interface CommandGroup {
  readonly title: string;
  readonly commands: readonly Command[];
}

export function symbolNames({ session: { grammar } }: DebuggerState, from = 0, to = grammar.symbols.length): string[] {
  return grammar.symbols.slice(from, to).map(({ name }) => name);
}
