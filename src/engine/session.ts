// The engine's stages joined up: texts to a parser, and a parser with an input to a session.
import type { Grammar, Method } from './grammar/grammar.js';
import { Lexer } from './lexer/lexer.js';
import { planLexer } from './lexer/plan.js';
import { readTokenNames, type Tokens } from './lexer/tokens.js';
import { type ReadOptions, readGrammar } from './notation/notations.js';
import { runLr } from './run/lr-driver.js';
import { type Choice, lookaheadAt, type Run, type Table } from './run/run.js';
import { type Diagnostic, UserError } from './support/diagnostic.js';
import type { Limits } from './support/limits.js';
import type { Source } from './support/source.js';
import type { Task } from './support/task.js';
import { buildLrTable } from './tables/build.js';

export interface Settings extends ReadOptions {
  readonly method?: Method;
  readonly limits: Limits;
}

/** All that a grammar and its lexer files say, before any table is built. */
export interface Language {
  readonly grammar: Grammar;
  readonly lexerSources: readonly Source[];
  readonly settings: Settings;
  readonly diagnostics: readonly Diagnostic[];
  readonly lexer: () => Lexer;
}

export interface Parser extends Language {
  readonly table: Table;
}

export interface Input {
  readonly source: Source;
  /** Text for the lexer, or the names of terminals. */
  readonly form: 'text' | 'names';
}

export interface Session extends Parser {
  readonly input: Input;
  readonly run: Run;
  /** The first step at which the user took an action other than the table's. */
  readonly departure?: number;
}

export function readLanguage(source: Source, lexerSources: readonly Source[], settings: Settings): Language {
  const read = readGrammar(source, settings);
  const diagnostics = [...read.diagnostics];
  const plan = planLexer(read.grammar, lexerSources, diagnostics);
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new UserError(diagnostics);
  let lexer: Lexer | undefined;
  const buildLexer = (): Lexer => {
    lexer ??= new Lexer(read.grammar, plan(), settings.limits);
    return lexer;
  };
  return { grammar: read.grammar, lexerSources, settings, diagnostics, lexer: buildLexer };
}

export function* buildParser(language: Language, method = language.settings.method): Task<Parser> {
  const { grammar, lexerSources, settings, diagnostics, lexer } = language;
  const table = yield* buildLrTable(grammar, method ?? grammar.directives.method ?? 'lalr', settings.limits);
  return { grammar, lexerSources, settings: { ...settings, method }, diagnostics, lexer, table };
}

export function usesGuessedLexer({ input, lexer }: Session): boolean {
  return input.form === 'text' && lexer().plan.isGuessed === true;
}

export function* tokenize(language: Language, { source, form }: Input): Task<Tokens> {
  return form === 'names' ? readTokenNames(language.grammar, source) : yield* language.lexer().tokenize(source);
}

export function* runTokens({ table, settings }: Parser, tokens: Tokens, choices: readonly Choice[] = []): Task<Run> {
  return yield* runLr(table, tokens, choices, settings.limits);
}

export function* openSession(parser: Parser, input: Input, choices: readonly Choice[] = []): Task<Session> {
  return {
    ...parser,
    input,
    run: yield* runTokens(parser, yield* tokenize(parser, input), choices),
    departure: choices[0]?.step,
  };
}

/** The same run up to a step, then another action, and then the table again. */
export function* withChoice(session: Session, choice: Choice): Task<Session> {
  const { run, table } = session;
  const earlier = run.choices.filter(({ step }) => step < choice.step);
  const isTables =
    table.action(run.timeline.state(choice.step - 1), lookaheadAt(run, choice.step - 1)) === choice.action;
  const choices = isTables ? earlier : [...earlier, choice];
  return { ...session, run: yield* runTokens(session, run.tokens, choices), departure: choices[0]?.step };
}
