import { isatty } from 'node:tty';
import { CONVENTIONS, type Grammar, METHODS } from '../engine/grammar/grammar.js';
import { NOTATIONS } from '../engine/notation/notations.js';
import { openOnSentence, TYPED_INPUT } from '../engine/sentences.js';
import {
  buildParser,
  type Input,
  type Language,
  openSession,
  type Parser,
  readLanguage,
  type Session,
  type Settings,
  usesGuessedLexer,
} from '../engine/session.js';
import { type Diagnostic, fail } from '../engine/support/diagnostic.js';
import { DEFAULT_LIMITS } from '../engine/support/limits.js';
import { Source } from '../engine/support/source.js';
import { finish, type Task } from '../engine/support/task.js';
import { normalised } from '../engine/support/typography.js';
import { shortened } from '../engine/support/words.js';
import { diagnosticLines } from '../render/diagnostics.js';
import { Labels } from '../render/labels.js';
import type { Line } from '../render/text/line.js';
import { type Look, paintLines } from '../render/text/paint.js';
import type { Arguments } from './arguments.js';
import { readSource } from './files.js';
import { chooseLook } from './look.js';
import { print, writeFile } from './output.js';
import { withProgress } from './progress.js';
import { withSampleFallback } from './samples.js';

/** What every command does: read the files that the command line names, and write results and diagnostics. */
export class Context {
  readonly args: Arguments;
  readonly samplesFolder: string;
  readonly settings: Settings;
  readonly look: Look;
  readonly readPaths: string[] = [];
  /** The debugger has the screen, so nothing may be printed. */
  isQuiet = false;

  constructor(args: Arguments, samplesFolder: string) {
    this.args = args;
    this.samplesFolder = samplesFolder;
    this.look = chooseLook(args, process.env, isatty(1) && !args.has('output'));
    this.settings = {
      method: args.word('method', METHODS),
      notation: args.word('notation', NOTATIONS),
      convention: args.word('convention', CONVENTIONS),
      start: args.text('start'),
      budget: args.count('budget'),
      limits: {
        fileSize: args.count('max-file-size') ?? DEFAULT_LIMITS.fileSize,
        states: args.count('max-states') ?? DEFAULT_LIMITS.states,
        lexerSize: args.count('max-lexer-size') ?? DEFAULT_LIMITS.lexerSize,
        steps: args.count('max-steps') ?? DEFAULT_LIMITS.steps,
      },
    };
  }

  read(given: string): Source {
    const path = withSampleFallback(this.samplesFolder, given);
    if (path === '-' && this.readPaths.includes(path)) fail('standard input can be read only once');
    if (!this.readPaths.includes(path)) this.readPaths.push(path);
    const notes: Diagnostic[] = [];
    const source = readSource(path, this.settings.limits, notes);
    this.report(notes);
    return source;
  }

  lexers(): Source[] {
    return this.args.all('lexer').map((path) => this.read(path));
  }

  /** Reads the grammar and prints what there is to say about it. */
  language(grammarPath: string): Language {
    const language = readLanguage(this.read(grammarPath), this.lexers(), this.settings);
    this.report(language.diagnostics);
    return language;
  }

  parser(grammarPath: string): Parser {
    return this.await(buildParser(this.language(grammarPath)));
  }

  await<Result>(task: Task<Result>): Result {
    return isatty(2) && process.env.TERM !== 'dumb' ? withProgress(task) : finish(task);
  }

  input(path: string | undefined): Input | undefined {
    const text = this.args.text('input');
    if (text !== undefined && path !== undefined)
      fail(`there are two inputs: -e and ${path}; quote the text after -e if it has spaces`);
    const source =
      text === undefined ? path !== undefined && this.read(path) : new Source(TYPED_INPUT, normalised(text));
    return source ? { source, form: this.args.has('tokens') ? 'names' : 'text' } : undefined;
  }

  session(parser: Parser, inputPath: string | undefined): Session {
    const input = this.input(inputPath);
    const session = this.await(input ? openSession(parser, input) : openOnSentence(parser));
    const note = (message: string): void => this.report([{ severity: 'note', message }]);
    if (!input)
      note(
        `no input is given, so this is the sentence "${shortened(session.input.source.text, 60)}"; give one with -e TEXT or as a file`,
      );
    else if (session.run.verdict !== 'accepted' && usesGuessedLexer(session))
      note('the lexer is guessed; show tokens says how, and --lexer FILE gives the real one');
    return session;
  }

  /** The width to which sentences are broken in print. */
  get proseWidth(): number {
    return isatty(1) && !this.args.has('output') ? Math.min(140, Math.max(40, process.stdout.columns || 100)) : 100;
  }

  labels(grammar: Grammar): Labels {
    return new Labels(grammar, this.look.ascii);
  }

  format<Format extends string>(formats: readonly Format[]): Format {
    return this.args.word('format', formats) ?? formats[0];
  }

  write(pieces: Iterable<string>): void {
    const path = this.args.text('output');
    if (path === undefined || path === '-') print(1, pieces);
    else writeFile(path, pieces, this.readPaths);
  }

  writeLines(lines: Iterable<Line>): void {
    this.write(paintLines(lines, this.look));
  }

  report(diagnostics: readonly Diagnostic[]): void {
    this.reportLines(diagnostics.flatMap(diagnosticLines));
  }

  reportLines(lines: Iterable<Line>): void {
    if (!this.isQuiet) print(2, paintLines(lines, chooseLook(this.args, process.env, isatty(2))));
  }
}
