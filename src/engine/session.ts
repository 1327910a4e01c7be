// The engine's stages joined up: texts to a parser, and a parser with an input to a session.

import { driverOf, type Report } from './driver.js';
import { partingStep } from './explain/second-opinion.js';
import type { Grammar } from './grammar/grammar.js';
import { type GrammarSymbol, isTerminal, NONE, namesOf } from './grammar/grammar.js';
import { lintGrammar } from './grammar/lints.js';
import type { OutcomeChoice } from './lexer/assumptions.js';
import type { Follower, Lexer, LexerDeclarations } from './lexer/lexer.js';
import { MatchLog, type MatchRequest } from './lexer/match-log.js';
import { planLexer } from './lexer/plan.js';
import { readSymbolNames, withNonterminals } from './lexer/sentential-form.js';
import { readTokenNames, type Tokens } from './lexer/tokens.js';
import type { ReadOptions } from './notation/notation.js';
import { readGrammar } from './notation/notations.js';
import type { Split } from './run/glr/stacks.js';
import type { Choice, Run } from './run/run.js';
import { remarksOnTool, tokensThatAreRead } from './run/tool-remarks.js';
import { runFromLog } from './run/yydebug/log-run.js';
import { cached, lazy } from './support/cache.js';
import { type Diagnostic, fail, UserError } from './support/diagnostic.js';
import type { Source } from './support/source.js';
import { finish, type Task } from './support/task.js';
import { listed } from './support/words.js';
import { buildTable } from './tables/build.js';
import { type MethodName, methodNamed } from './tables/methods/all.js';
import { LALR } from './tables/methods/lalr.js';
import { asLr, lrTableOf, type Table } from './tables/table.js';

export interface Settings extends Omit<ReadOptions, 'isTopDown'> {
  readonly method?: MethodName;
  /** The work that the search for an ambiguity may do for one conflict. */
  readonly budget?: number;
  /** A transcript holds its tokens, so it opens even if its lexer can no longer be read. */
  readonly dropsFaultyLexer?: boolean;
  /** Runs the user's own parser on a text. Only a command line gives one, and never a file. */
  readonly realParser?: (text: Source) => Task<{ log: Source; remarks: Diagnostic[] }>;
}

/** All that a grammar and its lexer files say, before any table is built. */
export interface Language {
  readonly grammar: Grammar;
  readonly declarations: LexerDeclarations;
  readonly otherStarts: readonly GrammarSymbol[];
  readonly lexerSources: readonly Source[];
  readonly settings: Settings;
  readonly diagnostics: readonly Diagnostic[];
  /** Throws the faults, if there are any. */
  readonly lexer: () => Lexer;
  readonly lexerFaults: readonly Diagnostic[];
}

export interface Parser extends Language {
  readonly table: Table;
}

export interface Input {
  readonly source: Source;
  /** Text for the lexer, the names of terminals, or the debug log of a real parser. */
  readonly form: 'text' | 'names' | 'log';
  /** It holds nonterminals. */
  readonly isSentential?: boolean;
  /** The user gave none, and lrstep chose this sentence. */
  readonly isMadeUp?: boolean;
  /** Which of the parses in a log, from 1. */
  readonly parse?: number;
  /** For a log: the text that its parser read, and what there is to say of how the program ended. */
  readonly text?: Source;
  readonly remarks?: readonly Diagnostic[];
  /** Where the user took another outcome of an assumption of the scanner. */
  readonly outcomes?: readonly OutcomeChoice[];
}

export interface Session extends Parser {
  readonly input: Input;
  readonly run: Run;
  /** The first step at which the user took an action other than the table's. */
  readonly departure?: number;
  /** The choices that a GLR parser makes by itself, and where it has several stacks. */
  readonly usualChoices: readonly Choice[];
  readonly splits: readonly Split[];
  /** What there is to say about the input, as `diagnostics` is about the grammar. */
  readonly remarks?: readonly Diagnostic[];
}

export function readLanguage(source: Source, lexerSources: readonly Source[], settings: Settings): Language {
  const isTopDown = settings.method && methodNamed(settings.method).kind === 'll';
  const read = readGrammar(source, { ...settings, isTopDown });
  const diagnostics = [...read.diagnostics];
  const { make, faults } = planLexer(read.grammar, read.declarations, lexerSources, settings, diagnostics);
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new UserError(diagnostics);
  return { ...read, lexerSources, settings, diagnostics, lexer: lazy(make), lexerFaults: faults };
}

export function* buildParser(language: Language, method = language.settings.method): Task<Parser> {
  const { grammar, lexerSources, settings } = language;
  if (method !== settings.method && grammar.notation.dependsOnMethod)
    return yield* buildParser(readLanguage(grammar.source, lexerSources, { ...settings, method }));
  const table = yield* buildTable(
    grammar,
    methodNamed(method ?? grammar.directives.method ?? LALR.name),
    settings.limits,
  );
  return { ...language, settings: { ...settings, method }, table };
}

/** The lexer alone has made its tokens. */
export function isScanned({ form, isSentential }: Input): boolean {
  return form === 'text' && !isSentential;
}

export function usesGuessedLexer({ input, lexer }: Session): boolean {
  return input.form === 'text' && lexer().isGuessed;
}

const parserFor = cached((language: Language): Parser => finish(buildParser(language)));

/** A language gets a table only if its lexer asks what the parser can take. */
export function* tokenize(
  language: Language | Parser,
  { source, form, outcomes, isSentential }: Input,
  log?: MatchLog,
): Task<Tokens> {
  const { grammar, settings } = language;
  if (form === 'names')
    return isSentential ? { ...readSymbolNames(grammar, source), isSentential } : readTokenNames(grammar, source);
  const follow = (): Follower => driverOf(('table' in language ? language : parserFor(language)).table).follower();
  const wider = isSentential ? withNonterminals(grammar, language.lexer(), settings.limits) : undefined;
  if (wider) return { ...(yield* wider.tokenize(source, { follow })), isSentential };
  return yield* language.lexer().tokenize(source, { follow, outcomes, log });
}

/** No one writes a longer sentential form by hand. */
const LONGEST_FORM = 10_000;

/** Text that is no token is read again, in case all of it names nonterminals. */
function* openMaybeSentential(parser: Parser, given: Input): Task<Session> {
  const { grammar } = parser;
  const { source, form } = given;
  const plain = yield* openSession(parser, { ...given, isSentential: undefined });
  const mayBe = form === 'names' || (form === 'text' && grammar.notation.lexer === 'spelling');
  const at =
    mayBe && source.text.length <= LONGEST_FORM && !grammar.directives.hasGlrSkeleton
      ? plain.run.tokens.symbols.indexOf(NONE)
      : -1;
  const input = { ...given, isSentential: true };
  if (at < 0 || (yield* tokenize(parser, input)).symbols.includes(NONE)) return plain;
  const session = yield* openSession(parser, input);
  const names = namesOf(
    grammar,
    [...new Set(session.run.tokens.symbols)].filter((symbol) => !isTerminal(grammar, symbol)),
  );
  const message = `read the input as a sentential form, with the ${names.length > 1 ? 'nonterminals' : 'nonterminal'} ${listed(names, 'and', 5)}`;
  const note: Diagnostic = {
    severity: 'note',
    code: 'read-as-form',
    message,
    place: { source, at: plain.run.tokens.starts[at] },
  };
  return { ...session, remarks: [note, ...(session.remarks ?? [])] };
}

/** Opens an input that the user gives. Their real parser, if they named one, is what reads a text. */
export function* openGiven(parser: Parser, input: Input): Task<Session> {
  const { realParser } = parser.settings;
  if (!realParser || input.form !== 'text') return yield* openMaybeSentential(parser, input);
  const { log, remarks } = yield* realParser(input.source);
  return yield* openSession(parser, { source: log, form: 'log', text: input.source, parse: input.parse, remarks });
}

/** What the user knows the input by. */
export function textOfInput({ source, text }: Input): Source {
  return text ?? source;
}

function* openLog(parser: Parser, input: Input): Task<Session> {
  const { source: log, text, parse: number = 1 } = input;
  const table = lrTableOf(parser, "a parser's log");
  const scanned = text && hasOwnLexer(parser) ? yield* tokenize(parser, { source: text, form: 'text' }) : undefined;
  const { run, notes } = yield* runFromLog(table, { log, number, text, scanned });
  return sessionOn(parser, input, run, [...(input.remarks ?? []), ...notes]);
}

function sessionOn(parser: Parser, input: Input, run: Run, remarks: readonly Diagnostic[]): Session {
  return { ...parser, input, run, departure: undefined, usualChoices: run.choices, splits: run.splits ?? [], remarks };
}

export function* openSession(parser: Parser, input: Input, choices: readonly Choice[] = []): Task<Session> {
  if (input.form === 'log' || (parser.grammar.directives.isGlr && choices.length > 0)) {
    const usual = yield* input.form === 'log' ? openLog(parser, input) : openSession(parser, input);
    return choices.length > 0 ? yield* withChoices(usual, choices) : usual;
  }
  const [all, lr] = [yield* tokenize(parser, input), asLr(parser.table)];
  const tokens = lr ? tokensThatAreRead(lr, all) : all;
  const run = yield* driverOf(parser.table).run(tokens, choices, parser.settings.limits);
  const session = sessionOn(parser, input, run, [
    ...(tokens.remarks ?? []),
    ...(run.remarks ?? []),
    ...remarksOnTool(run),
  ]);
  return choices.length > 0 ? { ...session, departure: choices[0].step, usualChoices: [] } : session;
}

/** The same input with the given choices, and no others. */
export function* withChoices(session: Session, choices: readonly Choice[]): Task<Session> {
  const { table, settings, run, usualChoices } = session;
  const changed = yield* driverOf(table).run(run.tokens, choices, settings.limits);
  const departure = partingStep(usualChoices, changed.choices);
  const parting = partingStep(run.choices, changed.choices);
  // A split that the choices lead through is not made again, and its other stacks are still wanted.
  const own = changed.splits ?? [];
  const kept = session.splits.filter(({ step, from }) => step < parting && from < (own[0]?.from ?? Infinity));
  return {
    ...session,
    run: changed,
    splits: [...kept, ...own],
    departure: departure < Infinity ? departure : undefined,
  };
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
  return lexerSources.length > 0 || declarations.own !== undefined || (declarations.patterns?.length ?? 0) > 0;
}

export function lexerLintsOf(language: Language): Diagnostic[] {
  if (language.lexerFaults.length > 0) {
    // A file that --lexer names is there to be checked.
    const isAskedFor = ({ place }: Diagnostic): boolean => place?.source !== language.grammar.source;
    return language.lexerFaults.map((fault) =>
      isAskedFor(fault) || fault.severity !== 'error'
        ? fault
        : { ...fault, severity: 'warning', code: 'lexer-not-checked' },
    );
  }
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
  if (!isScanned(input)) fail('no lexer has read this input: it is given as tokens');
  const known = matchLogs(language.lexer);
  const log = known.get(input) ?? (yield* rescan(language, input, { first: 0, last: Infinity })).log;
  known.set(input, log);
  return log;
}
