import { type Grammar, type SymbolId, symbolsByName } from '../../engine/grammar/grammar.js';
import type { Table } from '../../engine/run/run.js';
import { fail } from '../../engine/support/diagnostic.js';
import type { Task } from '../../engine/support/task.js';
import { straightened } from '../../engine/support/typography.js';
import { listed, suggestion } from '../../engine/support/words.js';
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
  readonly keys?: readonly string[];
  /** How its argument is written in the help. A command without this takes none. */
  readonly argument?: string;
  readonly summary: string;
  /** Its argument is free text, in which a semicolon need not end the command. */
  readonly takesText?: boolean;
  readonly run: (state: DebuggerState, call: Call) => DebuggerState | Task<DebuggerState>;
  /** The words that can follow the given ones. */
  readonly complete?: (state: DebuggerState, words: readonly string[], host: Host) => readonly string[];
}

export interface CommandGroup {
  readonly title: string;
  readonly commands: readonly Command[];
}

export function wholeNumber(text: string, what: string, low: number, high: number): number {
  const number = /^\d[\d,]*$/.test(text) ? Number(text.replaceAll(',', '')) : Number.NaN;
  return number >= low && number <= high
    ? number
    : fail(`${what} is a number from ${low} to ${high}${text === '' ? '' : `, not ${text}`}`);
}

export function oneOf<Word extends string>(text: string, what: string, words: readonly Word[]): Word {
  return (
    words.find((word) => word === text) ??
    fail(`${what} is ${listed(words, 'or')}${text === '' ? '' : `, not ${text}${suggestion(text, words)}`}`)
  );
}

/** The first word of a text, and the rest. */
export function splitWord(text: string): [string, string] {
  const [, word, rest] = /^\s*(\S*)\s*(.*)$/s.exec(text) as RegExpExecArray;
  return [word, rest];
}

export function symbolNamed(grammar: Grammar, name: string): SymbolId {
  const names = symbolsByName(grammar);
  return (
    names.get(name) ??
    names.get(straightened(name)) ??
    fail(name === '' ? 'a symbol is missing' : `the grammar has no symbol ${name}${suggestion(name, names.keys())}`)
  );
}

export function symbolNames({ session: { grammar } }: DebuggerState, from = 0, to = grammar.symbols.length): string[] {
  return grammar.symbols.slice(from, to).map(({ name }) => name);
}

/** The row of the table that a word names: a state, or under LL(1) a nonterminal. */
export function rowNamed(table: Table, word = ''): number {
  if (table.kind === 'lr') return wholeNumber(word, 'a state', 0, table.automaton.stateCount - 1);
  const symbol = symbolNamed(table.grammar, word);
  return symbol < table.grammar.terminalCount ? fail(`${word} is not a nonterminal`) : symbol;
}
