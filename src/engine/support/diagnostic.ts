import type { DiagnosticCode } from './diagnostic-codes.js';
import type { Source } from './source.js';

export type Severity = 'error' | 'warning' | 'note';

export interface Place {
  readonly source: Source;
  readonly at: number;
  readonly length?: number;
}

export interface Diagnostic {
  readonly severity: Severity;
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly place?: Place;
}

/** `file:line:column: severity: message`. */
export function headline({ severity, message, place }: Diagnostic, file: 'name' | 'baseName' = 'name'): string {
  const where = place && `${place.source[file]}:${place.source.locate(place.at)}`;
  return `${where ?? 'lrstep'}: ${severity}: ${message}`;
}

/** A fault in what the user gave, as opposed to a fault in lrstep. */
export class UserError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => headline(diagnostic)).join('\n'));
    this.diagnostics = diagnostics;
  }

  get first(): Diagnostic {
    return this.diagnostics.find(({ severity }) => severity === 'error') ?? this.diagnostics[0];
  }

  /** The first error, in one line. */
  get summary(): string {
    const { first } = this;
    return first.place ? headline(first) : first.message;
  }
}

export function fail(message: string, place?: Place): never {
  return failWith('bad-request', message, place);
}

export function failWith(code: DiagnosticCode, message: string, place?: Place): never {
  throw new UserError([{ severity: 'error', code, message, place }]);
}

const MOST_ERRORS = 20;

/** Gathers what a reader has to say about one source, so that several errors can be shown at once. */
export class Reporter {
  readonly source: Source;
  readonly diagnostics: Diagnostic[] = [];
  private readonly errorCode: DiagnosticCode;
  private errorCount = 0;
  private readonly notedTopics = new Set<string>();

  constructor(source: Source, errorCode: DiagnosticCode) {
    this.source = source;
    this.errorCode = errorCode;
  }

  error(message: string, at: number, length?: number): void {
    this.add('error', this.errorCode, message, at, length);
    if (++this.errorCount < MOST_ERRORS) return;
    this.diagnostics.push({ severity: 'note', code: this.errorCode, message: `stopped after ${MOST_ERRORS} errors` });
    this.throwIfFailed();
  }

  /** For a habit that a file may show on every line. */
  warnOnce(code: DiagnosticCode, message: string, at: number): void {
    if (!this.notedTopics.has(message)) this.warning(code, message, at);
    this.notedTopics.add(message);
  }

  /** An error after which reading cannot go on. */
  fatal(message: string, at: number, length?: number): never {
    this.add('error', this.errorCode, message, at, length);
    throw new UserError(this.diagnostics);
  }

  warning(code: DiagnosticCode, message: string, at: number, length?: number): void {
    this.add('warning', code, message, at, length);
  }

  /** Says what was guessed, once for each topic. */
  note(code: DiagnosticCode, topic: string, message: string, at: number): void {
    if (!this.notedTopics.has(topic)) this.add('note', code, message, at);
    this.notedTopics.add(topic);
  }

  throwIfFailed(): void {
    if (this.errorCount === 0) return;
    const offsetOf = ({ place }: Diagnostic): number => place?.at ?? Number.MAX_SAFE_INTEGER;
    throw new UserError(this.diagnostics.toSorted((a, b) => offsetOf(a) - offsetOf(b)));
  }

  private add(severity: Severity, code: DiagnosticCode, message: string, at: number, length?: number): void {
    this.diagnostics.push({ severity, code, message, place: { source: this.source, at, length } });
  }
}
