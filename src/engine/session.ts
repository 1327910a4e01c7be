// The engine's stages joined up: texts to a parser, and a parser with an input to a session.

import { driverOf, type Report } from './driver.js';
import { partingStep } from './explain/second-opinion.js';
import type { Grammar } from './grammar/grammar.js';
import { lintGrammar } from './grammar/lints.js';
import type { OutcomeChoice } from './lexer/assumptions.js';
import type { Follower, Lexer } from './lexer/lexer.js';
import { MatchLog, type MatchRequest } from './lexer/match-log.js';
import { planLexer } from './lexer/plan.js';
import type { LexerDeclarations } from './lexer/rules.js';
import { readTokenNames, type Tokens } from './lexer/tokens.js';
import type { ReadOptions } from './notation/notation.js';
import { readGrammar } from './notation/notations.js';
import { choicesFor } from './run/choices.js';
import { searchAllActions } from './run/glr.js';
import { runLr } from './run/lr-driver.js';
import { type Choice, landmarksOf, type Run } from './run/run.js';
import { runFromLog } from './run/yydebug/log-run.js';
import { cached, lazy } from './support/cache.js';
import { type Diagnostic, fail, UserError } from './support/diagnostic.js';
import { refuse } from './support/limits.js';
import type { Source } from './support/source.js';
import { finish, type Task } from './support/task.js';
import { counted } from './support/words.js';
import { buildTable } from './tables/build.js';
import { type MethodName, methodNamed } from './tables/methods/all.js';
import { LALR } from './tables/methods/lalr.js';
import { asLr, lrTableOf, type Table } from './tables/table.js';

export interface Settings extends Omit<ReadOptions, 'isTopDown'> {
  readonly method?: MethodName;
  /** The work that the search for an ambiguity may do for one conflict. */
  readonly budget?: number;
}

/** All that a grammar and its lexer files say, before any table is built. */
export interface Language {
  readonly grammar: Grammar;
  readonly declarations: LexerDeclarations;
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
  /** The user gave none, and lrstep chose this sentence. */
  readonly isMadeUp?: boolean;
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
  const isTopDown = settings.method && methodNamed(settings.method).kind === 'll';
  const read = readGrammar(source, { ...settings, isTopDown });
  const diagnostics = [...read.diagnostics];
  const makeLexer = planLexer(read.grammar, read.declarations, lexerSources, settings.limits, diagnostics);
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new UserError(diagnostics);
  return { ...read, lexerSources, settings, diagnostics, lexer: lazy(makeLexer) };
}

export function* buildParser(language: Language, method = language.settings.method): Task<Parser> {
  const { grammar, declarations, lexerSources, settings, diagnostics, lexer } = language;
  if (method !== settings.method && grammar.notation.dependsOnMethod)
    return yield* buildParser(readLanguage(grammar.source, lexerSources, { ...settings, method }));
  const table = yield* buildTable(
    grammar,
    methodNamed(method ?? grammar.directives.method ?? LALR.name),
    settings.limits,
  );
  return { grammar, declarations, lexerSources, settings: { ...settings, method }, diagnostics, lexer, table };
}

export function usesGuessedLexer({ input, lexer }: Session): boolean {
  return input.form === 'text' && lexer().isGuessed;
}

const parserFor = cached((language: Language): Parser => finish(buildParser(language)));

/** A language gets a table only if its lexer asks what the parser can take. */
export function* tokenize(
  language: Language | Parser,
  { source, form, outcomes }: Input,
  log?: MatchLog,
): Task<Tokens> {
  if (form === 'names') return readTokenNames(language.grammar, source);
  const follow = (): Follower => driverOf(('table' in language ? language : parserFor(language)).table).follower();
  return yield* language.lexer().tokenize(source, { follow, outcomes, log });
}

/** A partial reduction on the graph-structured stack takes about as much memory as this many steps. */
const GLR_STEP_WEIGHT = 8;

/** A `%glr-parser` grammar follows a path that succeeds, if there is one. */
function* runTokens(parser: Parser, tokens: Tokens, choices: readonly Choice[] = []): Task<Run> {
  const { settings } = parser;
  const run = yield* driverOf(parser.table).run(tokens, choices, settings.limits);
  const table = asLr(parser.table);
  if (!table?.grammar.directives.isGlr || choices.length > 0 || landmarksOf(run).conflicts.length === 0) return run;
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
  const changed = yield* driverOf(table).run(run.tokens, choices, settings.limits);
  return { ...session, run: changed, departure: departure < Infinity ? departure : undefined };
}

const reports = new WeakMap<Table, Report>();

export function conflictReportOf({ table, settings }: Parser): Report {
  const report = reports.get(table) ?? driverOf(table).report(settings.limits, settings.budget);
  reports.set(table, report);
  return report;
}

const lintsOfLexer = cached((lexer: () => Lexer): Diagnostic[] => {
  try {
    return lexer().lints();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [{ ...error.first, severity: 'note', code: 'lexer-not-checked' }];
  }
});

/** A lexer that is only spelt or guessed has no faults of the user's. */
export function hasOwnLexer({ lexerSources, declarations }: Language): boolean {
  return lexerSources.length > 0 || declarations.scanner !== undefined || (declarations.patterns?.length ?? 0) > 0;
}

export function lexerLintsOf(language: Language): Diagnostic[] {
  return hasOwnLexer(language) ? lintsOfLexer(language.lexer) : [];
}

export function lintsOf(parser: Parser): Diagnostic[] {
  return [...lintGrammar(parser.grammar), ...driverOf(parser.table).lints(), ...lexerLintsOf(parser)];
}

/** Scans an input again, for its matches. */
export function* rescan(
  language: Language,
  input: Input,
  request: MatchRequest,
): Task<{ tokens: Tokens; log: MatchLog }> {
  const log = new MatchLog(request);
  return { tokens: yield* tokenize(language, input, log), log };
}

const matchLogs = cached((_: () => Lexer) => new WeakMap<Input, MatchLog>());

/** Every match of an input. Refused where no lexer read it. */
export function* matchesOf(language: Language, input: Input): Task<MatchLog> {
  if (input.form !== 'text') fail('no lexer has read this input: it is given as tokens');
  const known = matchLogs(language.lexer);
  const log = known.get(input) ?? (yield* rescan(language, input, { first: 0, last: Infinity })).log;
  known.set(input, log);
  return log;
}
