import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import type { Files } from '../debugger/host.js';
import type { DebuggerState, Size } from '../debugger/state.js';
import { extensionsOf, formatOfPath, namesFormat } from '../debugger/views/printable.js';
import { CONVENTIONS, type Grammar } from '../engine/grammar/grammar.js';
import { NOTATION_NAMES, readGrammar } from '../engine/notation/notations.js';
import { openOnSentence, TYPED_INPUT } from '../engine/sentences.js';
import {
  buildParser,
  type Input,
  type Language,
  openGiven,
  type Parser,
  readLanguage,
  type Session,
  type Settings,
  usesGuessedLexer,
} from '../engine/session.js';
import { type Diagnostic, fail, failWith, UserError } from '../engine/support/diagnostic.js';
import { ALLOWABLE_CODES, type DiagnosticCode } from '../engine/support/diagnostic-codes.js';
import { clamp } from '../engine/support/int-list.js';
import { DEFAULT_LIMITS, DEFAULT_TIME, LIMIT_FLAGS, type Limits } from '../engine/support/limits.js';
import { Source } from '../engine/support/source.js';
import { finish, type Task } from '../engine/support/task.js';
import { shortened, suggestion } from '../engine/support/words.js';
import { METHOD_NAMES, methodNamed, plainMethodName } from '../engine/tables/methods/all.js';
import { diagnosticLines } from '../render/diagnostics.js';
import { Labels } from '../render/labels.js';
import type { Layout } from '../render/report/picture.js';
import type { Line } from '../render/text/line.js';
import { type Look, paintLines } from '../render/text/paint.js';
import { FORMAT } from '../transcript/format.js';
import type { Arguments } from './arguments.js';
import { readSource } from './files.js';
import { chooseLook } from './look.js';
import { type Pieces, print, writeFile } from './output.js';
import { withProgress } from './progress.js';
import { runRealParser } from './real-parser.js';
import { withSampleFallback } from './samples.js';
import { noteOnScannerBeside } from './scanner-files.js';

const PROSE = { narrowest: 40, usual: 100, widest: 140 };

const LONG_FILE_FACTOR = 5;

function allowableCode(word: string): DiagnosticCode {
  return (
    ALLOWABLE_CODES.find((code) => code === word) ??
    fail(`--allow takes the code of a warning or a note, and ${word} is none${suggestion(word, ALLOWABLE_CODES)}`)
  );
}

function noteOnGuess(grammar: Grammar): Diagnostic {
  const message = 'the lexer is guessed; show tokens says how, and --lexer FILE gives the real one';
  return noteOnScannerBeside(grammar)[0] ?? { severity: 'note', code: 'guessed-lexer', message };
}

/** What every command does: read the files that the command line names, and write results and diagnostics. */
export class Context {
  readonly args: Arguments;
  readonly samplesFolder: string;
  readonly settings: Settings;
  readonly look: Look;
  readonly readPaths: string[] = [];
  /** The debugger has the screen, so nothing may be printed. */
  isQuiet = false;
  /** Flex files that stood among the operands. */
  readonly lexerOperands: string[] = [];
  private readonly allowed: readonly DiagnosticCode[];
  private screen?: typeof import('../ui/draw.js');
  private isGuessNoted = false;

  constructor(args: Arguments, samplesFolder: string) {
    this.args = args;
    this.samplesFolder = samplesFolder;
    this.look = chooseLook(args, process.env, isatty(1) && !args.has('output'));
    this.allowed = args
      .all('allow')
      .flatMap((codes) => codes.split(','))
      .map(allowableCode);
    const limits = { ...DEFAULT_LIMITS };
    for (const limit of Object.keys(limits) as (keyof Limits)[])
      limits[limit] = args.count(LIMIT_FLAGS[limit]) ?? limits[limit];
    const command = args.text('exec');
    const bounds = {
      milliseconds: args.count('max-time') ?? DEFAULT_TIME,
      megabytes: limits.fileSize * LONG_FILE_FACTOR,
    };
    this.settings = {
      realParser: command === undefined ? undefined : (text) => runRealParser(command, text, bounds),
      method: args.word('method', METHOD_NAMES, plainMethodName),
      notation: args.word('notation', NOTATION_NAMES),
      convention: args.word('convention', CONVENTIONS),
      start: args.text('start'),
      defines: args.all('define'),
      budget: args.count('budget'),
      limits,
    };
  }

  /** A transcript or a log `isLong`: it has a line for each step, and so may be some times larger than an input. */
  read(given: string, isLong = false): Source {
    const path = withSampleFallback(this.samplesFolder, given);
    if (path === '-' && this.readPaths.includes(path)) fail('standard input can be read only once');
    if (!this.readPaths.includes(path)) this.readPaths.push(path);
    const notes: Diagnostic[] = [];
    const { limits } = this.settings;
    const source = readSource(
      path,
      isLong ? { ...limits, fileSize: limits.fileSize * LONG_FILE_FACTOR } : limits,
      notes,
      isLong,
    );
    this.report(notes);
    return source;
  }

  lexers(): Source[] {
    const sources = [...this.lexerOperands, ...this.args.all('lexer')].map((path) => this.read(path));
    for (const { name } of sources.filter(({ text }) => text.trim() === ''))
      failWith('bad-lexer', `${name} is empty; a lexer file has flex rules, or lines such as %token NUM /[0-9]+/`);
    return sources;
  }

  /** If the grammar is none but the input is, the two were given in the wrong order, and that is the one thing to say. */
  readLanguage({ grammar, lexers }: Files, inputPath?: string): Language {
    if (grammar.text.trim() === '')
      failWith('bad-grammar', `${grammar.name} is empty; a grammar has rules such as S -> a S b | c`);
    try {
      return readLanguage(grammar, lexers, this.settings);
    } catch (error) {
      if (!(error instanceof UserError) || !error.diagnostics.some(({ place }) => place?.source === grammar))
        throw error;
      if (grammar.text.startsWith(`{"format":"${FORMAT}"`))
        fail(`${grammar.name} is a transcript; lrstep replay ${grammar.name} opens it`);
      if (inputPath !== undefined && this.isGrammar(inputPath))
        fail(`${grammar.name} is not a grammar but ${inputPath} is; the grammar comes first, then the input`);
      throw error;
    }
  }

  private isGrammar(path: string): boolean {
    try {
      return path !== '-' && readGrammar(this.read(path), { limits: this.settings.limits }).grammar.rules.length > 1;
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  /** Reads the grammar and prints what there is to say about it. */
  language(grammarPath: string, inputPath?: string): Language {
    const language = this.readLanguage({ grammar: this.read(grammarPath), lexers: this.lexers() }, inputPath);
    this.report(language.diagnostics);
    return language;
  }

  parser(grammarPath: string, inputPath?: string): Parser {
    return this.await(buildParser(this.language(grammarPath, inputPath)));
  }

  await<Result>(task: Task<Result>): Result {
    return isatty(2) && process.env.TERM !== 'dumb' ? withProgress(task) : finish(task);
  }

  input(path: string | undefined): Input | undefined {
    const text = this.args.text('input');
    const log = this.args.text('yydebug');
    const { args } = this;
    const parse = args.count('parse');
    if (log === undefined && !args.has('exec') && parse !== undefined)
      fail('--parse picks one of the parses in a log, so it goes with --yydebug or --exec');
    if (log !== undefined && args.has('exec')) fail('--exec makes a log of its own, so --yydebug does not go with it');
    if (text !== undefined && path !== undefined)
      fail(`there are two inputs: -e and ${path}; quote the text after -e if it has spaces`);
    const source =
      text === undefined ? (path === undefined ? undefined : this.read(path)) : new Source(TYPED_INPUT, text);
    if (args.has('tokens') && (args.has('exec') || (source && log !== undefined)))
      fail('a real parser reads text, so --tokens does not go with its run');
    if (log !== undefined) return { source: this.read(log, true), form: 'log', parse, text: source };
    if (!source && args.has('exec')) fail("--exec needs an input to give the command: a file, or -e 'TEXT'");
    return source && { source, form: args.has('tokens') ? 'names' : 'text', parse };
  }

  session(parser: Parser, inputPath: string | undefined, isInputShown = false): Session {
    const input = this.input(inputPath);
    const session = this.await(input ? openGiven(parser, input) : openOnSentence(parser));
    const note = (code: DiagnosticCode, message: string): void => this.report([{ severity: 'note', code, message }]);
    this.report(session.remarks ?? []);
    if (!input)
      note(
        'made-up-input',
        `no input is given, so this is ${isInputShown ? 'a short sentence' : `the sentence "${shortened(session.input.source.text, 60)}"`}; give one with -e TEXT or as a file`,
      );
    if (input && !this.isGuessNoted && usesGuessedLexer(session)) {
      this.isGuessNoted = true;
      this.report([noteOnGuess(session.grammar)]);
    }
    return session;
  }

  /** The width to which sentences are broken in print. */
  get proseWidth(): number {
    return isatty(1) && !this.args.has('output')
      ? clamp(process.stdout.columns || PROSE.usual, PROSE.narrowest, PROSE.widest)
      : PROSE.usual;
  }

  labels(language: Language): Labels {
    return new Labels(
      language.grammar,
      this.look.ascii,
      this.settings.method && methodNamed(this.settings.method).kind,
      language,
    );
  }

  format<Format extends string>(formats: readonly Format[]): Format {
    const path = this.args.text('output') ?? '';
    const asked = this.args.word('format', formats) ?? formatOfPath(path, formats);
    if (asked === undefined && namesFormat(path)) {
      const message = `${path} is written as ${formats[0]}, whatever its name says; the formats here are those of ${extensionsOf(formats)}`;
      this.report([{ severity: 'warning', code: 'format-not-available', message }]);
    }
    return asked ?? formats[0];
  }

  /** Ink takes long to load and cannot be loaded on demand, so this comes first wherever a screen may be drawn. */
  async loadScreen(): Promise<void> {
    this.screen = await import('../ui/draw.js');
  }

  /** The libraries that lay pictures out are in a file of their own, which only a report loads. */
  layout(): Layout {
    return createRequire(join(this.samplesFolder, '/'))('../dist/layout.cjs');
  }

  draw(state: DebuggerState): string {
    if (!this.screen) throw new Error('the screen is not loaded');
    return this.screen.drawScreen(state, { ascii: state.ascii, emphasis: 'colour' });
  }

  get size(): Size {
    const text = this.args.text('size') ?? '80x24';
    const [, columns, rows] =
      /^([1-9]\d{1,2})x([1-9]\d{1,2})$/.exec(text) ?? fail(`--size takes columns and rows, as in 100x30, not ${text}`);
    return { columns: Number(columns), rows: Number(rows) };
  }

  write(pieces: Pieces): void {
    const path = this.args.text('output');
    if (path === undefined || path === '-') print(1, pieces);
    else this.await(writeFile(path, pieces, this.readPaths));
  }

  writeLines(lines: Iterable<Line>): void {
    this.write(paintLines(lines, this.look));
  }

  /** Without those that `--allow` silences. */
  worthSaying(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.filter(({ code }) => !this.allowed.includes(code));
  }

  report(diagnostics: readonly Diagnostic[]): void {
    this.reportLines(this.worthSaying(diagnostics).flatMap(diagnosticLines));
  }

  reportLines(lines: Iterable<Line>): void {
    if (!this.isQuiet) print(2, paintLines(lines, chooseLook(this.args, process.env, isatty(2))));
  }
}
