// Turns what each call of a scanner returns into a token at its place in the text, or into the end of the scan.

import { NONE, type SymbolId } from '../../grammar/grammar.js';
import { Halt } from '../../interpreter/running/machine.js';
import { withoutInert } from '../../support/code.js';
import type { Diagnostic, Place } from '../../support/diagnostic.js';
import { clamp, IntList } from '../../support/int-list.js';
import type { Source } from '../../support/source.js';
import { shortened } from '../../support/words.js';
import type { Assumptions } from '../assumptions.js';
import type { Follower } from '../lexer.js';
import { quotedText } from '../rule-set.js';
import { isJison, readsBytes } from '../scanner-file.js';
import { roomForTokens, TokenList, type Tokens } from '../tokens.js';
import { FlexRuntime } from './flex-runtime.js';
import { Case, type ScannerProgram } from './program.js';
import { whyUnknown } from './results.js';
import type { Result, Runtime } from './runtime.js';
import type { ScannedText } from './scanned-text.js';
import { writtenResult } from './scanner-rules.js';

/** What a token with no text of its own costs, so that there cannot be millions. */
const IDLE_TOKEN_WORK = 40;
/** How often a token that comes for ever is given, if the parser goes on taking it. */
const MOST_REPEATS = 4;

export class Emitter {
  readonly tokens: TokenList;
  isDone = false;
  private readonly program: ScannerProgram;
  private readonly runtime: Runtime;
  private readonly source: Source;
  private readonly scanned: ScannedText;
  private readonly assumptions: Assumptions;
  private readonly parser: () => Follower;
  private readonly remarks: Diagnostic[] = [];
  /** By token: the offset of the rule that gave it, or NONE. */
  private readonly origins: IntList;
  private isHalted = false;
  private lastEnd = 0;
  private repeats = 0;

  constructor(
    program: ScannerProgram,
    runtime: Runtime,
    source: Source,
    scanned: ScannedText,
    assumptions: Assumptions,
    parser: () => Follower,
  ) {
    this.program = program;
    this.runtime = runtime;
    this.source = source;
    this.scanned = scanned;
    this.assumptions = assumptions;
    this.parser = parser;
    this.tokens = new TokenList(roomForTokens(scanned.units.length));
    this.origins = new IntList(roomForTokens(scanned.units.length));
  }

  offsetOf(unit: number): number {
    const { offsets, units } = this.scanned;
    const at = clamp(unit, 0, units.length);
    return offsets ? offsets[at] : at;
  }

  /** The text of the token that the last call has made. */
  currentText(): string {
    const { tokenStart, tokenEnd } = this.runtime.position;
    return this.source.text.slice(this.offsetOf(tokenStart), this.offsetOf(tokenEnd));
  }

  placeOfCase(found: number): Place {
    const { file, scanner } = this.program;
    const rule = file.rules[found];
    return rule ? { source: file.reporter.source, at: rule.at } : scanner.place;
  }

  /** The subject of a sentence about the last match. */
  private get actor(): string {
    const { case: found } = this.runtime.position;
    const { source, at } = this.placeOfCase(found);
    return found >= 0 && found < this.program.file.rules.length ? `the action at ${source.cite(at)}` : source.baseName;
  }

  emit(symbol: SymbolId, result: Result): void {
    const { runtime, tokens } = this;
    const { position, before } = runtime;
    const { end: endMarker, error } = this.program.grammar;
    if (symbol === endMarker) {
      this.stop(result);
      return;
    }
    if (result instanceof Halt || !this.isRepetition(symbol)) this.repeats = 0;
    else if (this.endsRepetition(symbol)) return;
    if (symbol === NONE || symbol === error) tokens.reasons.set(tokens.length, this.reasonFor(symbol, result));
    this.add(symbol);
    if (result instanceof Halt) this.isDone = this.isHalted = true;
    if (position.reach === before.reach) runtime.machine.workLeft -= IDLE_TOKEN_WORK;
  }

  /** For a token that is read from the input, and neither ends it nor is an error. */
  addOrdinary(symbol: SymbolId, found: number, tokenStart: number, tokenEnd: number): void {
    this.repeats = 0;
    if (this.scanned.offsets) this.addAt(symbol, found, tokenStart, tokenEnd);
    else this.append(symbol, found, tokenStart, tokenEnd);
  }

  private add(symbol: SymbolId): void {
    const { position } = this.runtime;
    this.addAt(symbol, position.overlay ? NONE : position.case, position.tokenStart, position.tokenEnd);
  }

  private addAt(symbol: SymbolId, origin: number, tokenStart: number, tokenEnd: number): void {
    const start = Math.max(this.lastEnd, this.offsetOf(tokenStart));
    const end = Math.max(start, this.offsetOf(tokenEnd));
    // A token that is the first bytes of a character shows all of that.
    const isPartial = end === start && tokenEnd > tokenStart && start === this.offsetOf(tokenStart);
    this.append(symbol, origin, start, isPartial ? this.endOfCharacter(start) : end);
  }

  private append(symbol: SymbolId, origin: number, start: number, end: number): void {
    this.tokens.add(symbol, start, end);
    this.origins.push(origin);
    this.lastEnd = end;
  }

  private endOfCharacter(at: number): number {
    return Math.min(this.source.text.length, at + ((this.source.text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1));
  }

  /** A call that has changed nothing will give the same token for ever. */
  isRepetition(symbol: SymbolId | undefined): boolean {
    const { position, before, machine } = this.runtime;
    const { symbols, length } = this.tokens;
    return (
      position.cursor === before.cursor &&
      position.buffer === before.buffer &&
      position.conditionStack === before.conditionStack &&
      symbols.values[length - 1] === symbol &&
      machine.changes().length === 0
    );
  }

  /** The real parser either stops asking, or meets an error. */
  private endsRepetition(symbol: SymbolId): boolean {
    const { runtime, tokens, program } = this;
    const { length } = tokens;
    const { grammar } = program;
    const name = grammar.symbols[symbol]?.name ?? 'no token';
    const mayStop =
      grammar.notation.lexer !== 'c' ||
      grammar.rules.some(({ action }) => action && /\b(?:YYACCEPT|return|exit)\b/.test(withoutInert(action.text)));
    if (runtime.isAtEndOfInput && mayStop && this.parser().canTake(grammar.end)) {
      const cause = `it gives ${name} again and again, and an action of the grammar is taken to end the parse`;
      const outcomes = [{ symbol: grammar.end }];
      this.assumptions.add(length, {
        place: this.placeOfCase(runtime.position.case),
        cause,
        isPremise: true,
        outcomes,
        taken: 0,
        isOpen: false,
        changesState: false,
      });
    } else if (++this.repeats <= MOST_REPEATS) {
      return false;
    } else {
      tokens.reasons.set(length, `${this.actor} gives ${name} for ever`);
      this.add(NONE);
      this.isHalted = true;
    }
    this.isDone = true;
    return true;
  }

  private stop(result: Result): void {
    const { runtime, source } = this;
    const { tokenStart, tokenEnd } = runtime.position;
    this.isDone = true;
    if (tokenStart >= this.scanned.units.length) return;
    const at = this.offsetOf(tokenStart);
    const length = Math.max(1, this.offsetOf(tokenEnd) - at);
    const why =
      typeof result === 'number' && result < 0 && source.text.charCodeAt(at) > 0x7f ? ', since char is signed' : '';
    const message = `here ${this.actor} returns ${typeof result === 'number' ? result : 0}${why}, which the parser takes for the end of the input`;
    this.remarks.push({ severity: 'warning', code: 'early-end-of-input', message, place: { source, at, length } });
  }

  private reasonFor(symbol: SymbolId, result: Result): string {
    const { runtime, actor, program } = this;
    const matched =
      this.currentText() || this.source.text.slice(this.offsetOf(runtime.position.tokenStart)).slice(0, 1);
    const text = matched === '' ? 'the end of the input' : `"${shortened(matched, 30)}"`;
    if (
      runtime.position.case === program.file.rules.length + Case.defaultRule &&
      (isJison(program.file) || result instanceof Halt)
    )
      return `no token matches ${text}${readsBytes(program.file) ? `, and ${actor} has no default rule` : ''}`;
    if (result instanceof Halt) {
      const hint =
        result.kind === 'limit' && runtime instanceof FlexRuntime && runtime.hasReadPastEnd
          ? ' (at the end, input() gives 0, not EOF)'
          : '';
      return `on ${text}, ${actor} ${result.reason}${hint}`;
    }
    if (symbol !== NONE) return `for ${text}, ${actor} returns YYerror`;
    if (typeof result === 'object')
      return `cannot tell which token ${actor} gives for ${text}, since ${whyUnknown(result)}`;
    const given = writtenResult(typeof result === 'string' ? result : Number(result), program.file);
    return `for ${text}, ${actor} returns ${given}, which is no token of the grammar`;
  }

  finish(): Tokens {
    const { source, scanned, program, remarks } = this;
    if (scanned.hiddenReturnAt !== undefined && !isJison(program.file)) {
      const message = `read Windows line ends as line feeds, since ${program.file.reporter.source.baseName} names no \\r; outside Windows the scanner would see them`;
      remarks.unshift({
        severity: 'note',
        code: 'windows-line-ends',
        message,
        place: { source, at: scanned.hiddenReturnAt },
      });
    }
    const { firstUnmatched } = this.runtime.position;
    if (firstUnmatched !== NONE && program.file.options.get('default') !== false) {
      const at = this.offsetOf(firstUnmatched);
      const message = `no rule of ${program.file.reporter.source.baseName} matches ${quotedText(source.text.slice(at, this.endOfCharacter(at)))}, so the default rule copies it to the output, and the parser never sees it`;
      remarks.push({ severity: 'note', code: 'unmatched-text', message, place: { source, at } });
    }
    const origins = this.origins.view();
    return {
      ...this.tokens.finish(source, program.grammar.end),
      remarks: [...program.remarks, ...remarks],
      assumptions: this.assumptions,
      isHalted: this.isHalted,
      ruleOf: (token) => (program.file.rules[origins[token]] ? this.placeOfCase(origins[token]) : undefined),
    };
  }
}
