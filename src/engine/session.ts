// The engine's stages joined up: texts to a parser, and a parser with an input to a session.

import { ConflictReport } from './explain/conflicts.js';
import { PredictionReport } from './explain/predictions.js';
import { partingStep } from './explain/second-opinion.js';
import type { Grammar } from './grammar/grammar.js';
import type { OutcomeChoice } from './lexer/assumptions.js';
import type { Follower, Lexer } from './lexer/lexer.js';
import { planLexer } from './lexer/plan.js';
import { readTokenNames, TokenList, type Tokens } from './lexer/tokens.js';
import { type ReadOptions, readGrammar } from './notation/notations.js';
import { choicesFor } from './run/choices.js';
import { LrFollower, TrialFollower } from './run/follower.js';
import { searchAllActions } from './run/glr.js';
import { runLl } from './run/ll-driver.js';
import { runLr } from './run/lr-driver.js';
import { type Choice, landmarksOf, type Run, type Table } from './run/run.js';
import { runFromLog } from './run/yydebug/log-run.js';
import { cached } from './support/cache.js';
import { type Diagnostic, fail, UserError } from './support/diagnostic.js';
import { DEFAULT_LIMITS, type Limits, refuse } from './support/limits.js';
import type { Source } from './support/source.js';
import { finish, type Task } from './support/task.js';
import { counted } from './support/words.js';
import { buildLrTable } from './tables/build.js';
import { LlTable } from './tables/ll-table.js';
import type { LrTable } from './tables/lr-table.js';

export interface Settings extends ReadOptions {
  /** The work that the search for an ambiguity may do for one conflict. */
  readonly budget?: number;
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
  /** Text for the lexer, the names of terminals, or the debug log of a Bison parser. */
  readonly form: 'text' | 'names' | 'log';
  /** Which of the parses in a log, from 1. */
  readonly parse?: number;
  /** Where the user took another outcome of an assumption of the scanner. */
  readonly outcomes?: readonly OutcomeChoice[];
}

export interface Session extends Parser {
  readonly input: Input;
  readonly run: Run;
  /** The first step at which the user took an action other than the table's. */
  readonly departure?: number;
  /** What there is to say about the input, as `diagnostics` is about the grammar. */
  readonly remarks?: readonly Diagnostic[];
}

export function readLanguage(source: Source, lexerSources: readonly Source[], settings: Settings): Language {
  const read = readGrammar(source, settings);
  const diagnostics = [...read.diagnostics];
  const makeLexer = planLexer(read.grammar, lexerSources, settings.limits, diagnostics);
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new UserError(diagnostics);
  let lexer: Lexer | undefined;
  const buildLexer = (): Lexer => {
    lexer ??= makeLexer();
    return lexer;
  };
  return { grammar: read.grammar, lexerSources, settings, diagnostics, lexer: buildLexer };
}

export function* buildParser(language: Language, method = language.settings.method): Task<Parser> {
  const { grammar, lexerSources, settings, diagnostics, lexer } = language;
  const table =
    method === 'll1'
      ? new LlTable(grammar)
      : yield* buildLrTable(grammar, method ?? grammar.directives.method ?? 'lalr', settings.limits);
  return { grammar, lexerSources, settings: { ...settings, method }, diagnostics, lexer, table };
}

export function usesGuessedLexer({ input, lexer }: Session): boolean {
  return input.form === 'text' && lexer().isGuessed;
}

export function runTable(table: Table, tokens: Tokens, choices: readonly Choice[], limits: Limits): Task<Run> {
  return table.kind === 'll' ? runLl(table, tokens, choices, limits) : runLr(table, tokens, choices, limits);
}

function followerOf(table: Table): Follower {
  if (table.kind === 'lr') return new LrFollower(table);
  const { source, end } = table.grammar;
  return new TrialFollower(finish(runLl(table, new TokenList().finish(source, end), [], DEFAULT_LIMITS)).trialAt(0));
}

const parserFor = cached((language: Language): Parser => finish(buildParser(language)));

/** A language gets a table only if its lexer asks what the parser can take. */
export function* tokenize(language: Language | Parser, { source, form, outcomes }: Input): Task<Tokens> {
  if (form === 'names') return readTokenNames(language.grammar, source);
  const follow = (): Follower => followerOf(('table' in language ? language : parserFor(language)).table);
  return yield* language.lexer().tokenize(source, { follow, outcomes });
}

/** A partial reduction on the graph-structured stack takes about as much memory as this many steps. */
const GLR_STEP_WEIGHT = 8;

/** A `%glr-parser` grammar follows a path that succeeds, if there is one. */
function* runTokens({ table, settings }: Parser, tokens: Tokens, choices: readonly Choice[] = []): Task<Run> {
  if (table.kind === 'll') return yield* runLl(table, tokens, choices, settings.limits);
  const run = yield* runLr(table, tokens, choices, settings.limits);
  if (!table.grammar.directives.isGlr || choices.length > 0 || landmarksOf(run).conflicts.length === 0) return run;
  const { steps } = settings.limits;
  const { moves, isComplete } = yield* searchAllActions(table, tokens.symbols, 'remaining', steps / GLR_STEP_WEIGHT);
  if (!isComplete) refuse('steps', `the GLR parse takes more work than ${counted(steps, 'step')} would`);
  return moves ? yield* runLr(table, tokens, choicesFor(table, tokens.symbols, moves), settings.limits) : run;
}

export function* openSession(parser: Parser, input: Input, choices: readonly Choice[] = []): Task<Session> {
  const logged =
    input.form === 'log' ? runFromLog(lrTableOf(parser, "a Bison parser's log"), input.source, input.parse) : undefined;
  const run =
    logged && choices.length === 0
      ? logged.run
      : yield* runTokens(parser, logged?.run.tokens ?? (yield* tokenize(parser, input)), choices);
  return { ...parser, input, run, departure: choices[0]?.step, remarks: logged?.notes ?? run.tokens.remarks };
}

/** The same input with the given choices, and no others. */
export function* withChoices(session: Session, choices: readonly Choice[]): Task<Session> {
  const { table, settings, run } = session;
  const usual = table.grammar.directives.isGlr ? (yield* runTokens(session, run.tokens)).choices : [];
  const departure = partingStep(usual, choices);
  const changed = yield* runTable(table, run.tokens, choices, settings.limits);
  return { ...session, run: changed, departure: departure < Infinity ? departure : undefined };
}

export type Report = ConflictReport | PredictionReport;

const reports = new WeakMap<Table, Report>();

export function conflictReportOf({ table, settings }: Parser): Report {
  if (!reports.has(table))
    reports.set(
      table,
      table.kind === 'll' ? new PredictionReport(table) : new ConflictReport(table, settings.limits, settings.budget),
    );
  return reports.get(table) as Report;
}

/** The table, for something that makes no sense under LL(1). */
export function lrTableOf({ table }: { readonly table: Table }, need: string): LrTable {
  return table.kind === 'lr' ? table : fail(`${need} needs an LR method, and the method is LL(1)`);
}
