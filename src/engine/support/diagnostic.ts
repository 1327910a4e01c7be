import type { Source } from './source.js';

export type Severity = 'error' | 'warning' | 'note';

export interface Place {
  readonly source: Source;
  readonly at: number;
  readonly length?: number;
}

export interface Diagnostic {
  readonly severity: Severity;
  /** A name for its kind, which stays the same from release to release. */
  readonly code?: string;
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
  throw new UserError([{ severity: 'error', message, place }]);
}

const MOST_ERRORS = 20;

/** Gathers what a reader has to say about one source, so that several errors can be shown at once. */
export class Reporter {
  readonly source: Source;
  readonly diagnostics: Diagnostic[] = [];
  private errorCount = 0;
  private readonly notedTopics = new Set<string>();

  constructor(source: Source) {
    this.source = source;
  }

  error(message: string, at: number, length?: number): void {
    this.add('error', message, at, length);
    if (++this.errorCount < MOST_ERRORS) return;
    this.diagnostics.push({ severity: 'note', message: `stopped after ${MOST_ERRORS} errors` });
    this.throwIfFailed();
  }

  /** An error after which reading cannot go on. */
  fatal(message: string, at: number, length?: number): never {
    this.add('error', message, at, length);
    throw new UserError(this.diagnostics);
  }

  warning(message: string, at: number, length?: number): void {
    this.add('warning', message, at, length);
  }

  /** Says what was guessed, once for each topic. */
  note(topic: string, message: string, at: number): void {
    if (!this.notedTopics.has(topic)) this.add('note', message, at);
    this.notedTopics.add(topic);
  }

  throwIfFailed(): void {
    if (this.errorCount === 0) return;
    const offsetOf = ({ place }: Diagnostic): number => place?.at ?? Number.MAX_SAFE_INTEGER;
    throw new UserError(this.diagnostics.toSorted((a, b) => offsetOf(a) - offsetOf(b)));
  }

  private add(severity: Severity, message: string, at: number, length?: number): void {
    this.diagnostics.push({ severity, message, place: { source: this.source, at, length } });
  }
}
