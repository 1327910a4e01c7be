// What a view is printed from, and in which formats.

import type { Tokens } from '../../engine/lexer/tokens.js';
import type { Input, Language, Parser, Session } from '../../engine/session.js';
import type { Diagnostic } from '../../engine/support/diagnostic.js';
import type { Task } from '../../engine/support/task.js';
import { listed } from '../../engine/support/words.js';
import { csvTable } from '../../render/formats/csv.js';
import { latexDocument } from '../../render/formats/latex.js';
import { latexTable } from '../../render/formats/latex-table.js';
import { markdownTable } from '../../render/formats/markdown.js';
import type { Labels } from '../../render/labels.js';
import type { Layout } from '../../render/report/picture.js';
import type { Sheet } from '../../render/sheet.js';
import type { Line } from '../../render/text/line.js';
import { type Look, paintLines } from '../../render/text/paint.js';
import type { DerivationOrder } from '../../render/views/tree-derivation.js';

/** Nothing is built until a view asks for it. */
export interface Subject {
  readonly language: Language;
  readonly labels: Labels;
  readonly look: Look;
  /** The width to which sentences are broken. */
  readonly width: number;
  /** LaTeX without its preamble. */
  readonly isFragment: boolean;
  /** The symbols whose valid items are asked for. */
  readonly prefix?: string;
  /** The order of a derivation, where that is not to be the parser's own. */
  readonly order?: DerivationOrder;
  readonly layout: () => Layout;
  readonly parser: () => Parser;
  readonly session: () => Session;
  /** Those of the input that the user gave, if any. */
  readonly tokens: () => { readonly tokens: Tokens; readonly input: Input } | undefined;
  readonly trace: (format: TraceFormat) => Iterable<string>;
  readonly await: <Result>(task: Task<Result>) => Result;
  readonly report: (diagnostics: readonly Diagnostic[]) => void;
}

export type Writer = (subject: Subject) => Iterable<string>;

export interface Printable {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** The default comes first. */
  readonly formats: Readonly<Record<string, Writer>>;
  readonly showsInput?: boolean;
  /** Whether what it shows is a failure, as a rejected input is. */
  readonly isFaulted?: (subject: Subject) => boolean;
}

export const TRACE_FORMATS = ['text', 'markdown', 'latex', 'csv', 'jsonl', 'cast'] as const;
export type TraceFormat = (typeof TRACE_FORMATS)[number];

const FORMATS_BY_EXTENSION = new Map(
  Object.entries({
    txt: 'text',
    md: 'markdown',
    tex: 'latex',
    csv: 'csv',
    jsonl: 'jsonl',
    cast: 'cast',
    json: 'json',
    dot: 'dot',
    gv: 'dot',
    html: 'html',
  }),
);

/** Programs that open these would not understand any of our formats. */
const FOREIGN_EXTENSIONS = ['pdf', 'svg', 'png', 'jpg', 'gif', 'docx', 'odt', 'xlsx', 'tsv', 'xml', 'yaml', 'yml'];

function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? '';
}

/** Which of some formats a file's name asks for. */
export function formatOfPath<Format extends string>(path: string, formats: readonly Format[]): Format | undefined {
  const named = FORMATS_BY_EXTENSION.get(extensionOf(path));
  return formats.find((format) => format === named);
}

export function namesFormat(path: string): boolean {
  return FORMATS_BY_EXTENSION.has(extensionOf(path)) || FOREIGN_EXTENSIONS.includes(extensionOf(path));
}

/** `.txt, .md or .tex`. */
export function extensionsOf(formats: readonly string[]): string {
  return listed(
    [...FORMATS_BY_EXTENSION].flatMap(([extension, format]) => (formats.includes(format) ? `.${extension}` : [])),
    'or',
  );
}

export function asText(lines: (subject: Subject) => Iterable<Line>): Writer {
  return (subject) => paintLines(lines(subject), subject.look);
}

export function asJson(pieces: Writer): Writer {
  return function* (subject) {
    yield* pieces(subject);
    yield '\n';
  };
}

export function asSheet(sheet: (subject: Subject, isForProgram: boolean) => Sheet): Record<string, Writer> {
  return {
    markdown: (subject) => markdownTable(sheet(subject, false)),
    csv: (subject) => csvTable(sheet(subject, true)),
    latex: (subject) => latexDocument((tex) => latexTable(sheet(subject, false), tex), subject.isFragment),
  };
}

export function isNotAccepted({ session }: Subject): boolean {
  return session().run.verdict !== 'accepted';
}
