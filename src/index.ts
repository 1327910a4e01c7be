// The library. What is exported here must keep working in every later release, so it is kept small.

import { CONVENTIONS } from './engine/grammar/grammar.js';
import { NOTATION_NAMES, type NotationName } from './engine/notation/notations.js';
import { buildParser, openSession, readLanguage } from './engine/session.js';
import { UserError } from './engine/support/diagnostic.js';
import { DEFAULT_LIMITS } from './engine/support/limits.js';
import { Source } from './engine/support/source.js';
import { finish } from './engine/support/task.js';
import { METHOD_NAMES, type MethodName } from './engine/tables/methods/all.js';
import { asLr } from './engine/tables/table.js';
import { diagnosticJson, rulesJson, setsJson, stateJson, stepJson } from './render/json/shapes.js';
import { treesJson } from './render/json/stream.js';
import type { DiagnosticJson, RuleJson, SetsJson, StateJson, StepJson, TreeJson } from './render/json/types.js';

export type {
  DiagnosticJson as Diagnostic,
  RuleJson as Rule,
  SetsJson as Sets,
  StateJson as State,
  StepJson as Step,
  TreeJson as Tree,
};

export interface ParserOptions {
  /** By default what the grammar asks for, else `lalr`. */
  readonly method?: MethodName | 'clr';
  /** By default told from the text. */
  readonly notation?: NotationName;
  readonly convention?: 'textbook' | 'bison';
  readonly start?: string;
  /** The file name for diagnostics. */
  readonly name?: string;
  /** The texts of lexer files. Later ones win. */
  readonly lexers?: readonly string[];
}

export interface Parser {
  readonly rules: readonly RuleJson[];
  /** 0 under LL(1), which has no states. */
  readonly stateCount: number;
  readonly conflicts: { readonly shiftReduce: number; readonly reduceReduce: number } | { readonly cells: number };
  /** Warnings and notes about the grammar. */
  readonly diagnostics: readonly DiagnosticJson[];
  state(state: number): StateJson;
  sets(): SetsJson;
  /** With `tokens`, the input is terminal names separated by white space. */
  parse(input: string, options?: { readonly tokens?: boolean }): Run;
}

export interface Run {
  readonly verdict: 'accepted' | 'recovered' | 'rejected' | 'loop';
  readonly stepCount: number;
  /** Steps count from 1. */
  step(step: number): StepJson;
  /** The trees on the stack at the end. An accepted input has one. */
  trees(): TreeJson[];
}

/** A grammar or a lexer cannot be read, or a limit is passed. */
export class GrammarError extends Error {
  override readonly name = 'GrammarError';
  readonly diagnostics: readonly DiagnosticJson[];

  constructor(message: string, diagnostics: readonly DiagnosticJson[]) {
    super(message);
    this.diagnostics = diagnostics;
  }
}

function guarded<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof UserError ? new GrammarError(error.message, error.diagnostics.map(diagnosticJson)) : error;
  }
}

function textOf(value: unknown, what: string): string {
  if (typeof value === 'string') return value;
  throw new TypeError(`${what} must be a string; read a file with readFileSync(path, 'utf8')`);
}

function within(number: number, first: number, last: number): number {
  if (Number.isInteger(number) && number >= first && number <= last) return number;
  throw new RangeError(`${number} is not a whole number from ${first} to ${last}`);
}

export function createParser(grammar: string, options: ParserOptions = {}): Parser {
  const { name = '<grammar>', lexers = [], method: methodName, notation, convention, start, ...others } = options;
  const method = methodName === 'clr' ? 'lr1' : methodName;
  for (const other of Object.keys(others)) throw new TypeError(`createParser has no option ${other}`);
  if (!Array.isArray(lexers)) throw new TypeError('lexers must be a list of strings');
  for (const [value, known] of [
    [method, METHOD_NAMES],
    [notation, NOTATION_NAMES],
    [convention, CONVENTIONS],
  ] as const) {
    if (value !== undefined && !(known as readonly string[]).includes(value))
      throw new RangeError(`${value} is not one of ${known.join(', ')}`);
  }
  const lexerSources = lexers.map((text, index) => new Source(`<lexer ${index + 1}>`, textOf(text, 'a lexer')));
  const settings = { method, notation, convention, start, limits: DEFAULT_LIMITS };
  const parser = guarded(() =>
    finish(buildParser(readLanguage(new Source(name, textOf(grammar, 'the grammar')), lexerSources, settings))),
  );
  const { table } = parser;
  const { stateCount } = table;
  return {
    rules: rulesJson(parser.grammar),
    stateCount,
    conflicts: table.conflictCounts,
    diagnostics: parser.diagnostics.map(diagnosticJson),
    state(state) {
      const lr = asLr(table);
      if (!lr) throw new RangeError('an LL(1) parser has no states');
      return stateJson(lr, within(state, 0, stateCount - 1));
    },
    sets: () => setsJson(parser.grammar),
    parse: (text, { tokens = false } = {}) => {
      const input = {
        source: new Source('<input>', textOf(text, 'the input')),
        form: tokens ? 'names' : 'text',
      } as const;
      const { run } = guarded(() => finish(openSession(parser, input)));
      return {
        verdict: run.verdict,
        stepCount: run.timeline.length,
        step: (step) => stepJson(run, within(step, 1, run.timeline.length)),
        trees: () => JSON.parse([...treesJson(run)].join('')),
      };
    },
  };
}
