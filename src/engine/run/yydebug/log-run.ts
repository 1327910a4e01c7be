import { type Grammar, NONE, type RuleId, ruleText, type SymbolId } from '../../grammar/grammar.js';
import { TokenList, type Tokens } from '../../lexer/tokens.js';
import { type Diagnostic, failWith } from '../../support/diagnostic.js';
import { Source } from '../../support/source.js';
import { counted, shortened } from '../../support/words.js';
import type { LrTable } from '../../tables/lr-table.js';
import type { LrRun } from '../lr-run.js';
import { firstDisagreement, InvalidMove, RecordedRun } from '../recorded-run.js';
import { eventAt, type LogEvent, type PrintedSymbol, readSymbol, splitParses } from './events.js';

/** A log can name any line, and the text is padded to reach it. */
const MOST_BLANK_LINES = 1000;

export interface LoggedRun {
  readonly run: LrRun;
  readonly notes: Diagnostic[];
}

const TOKENS_PER_LINE = 12;

/** `number` counts the parses in the log from 1. */
export function runFromLog(table: LrTable, saved: Source, number = 1): LoggedRun {
  // A log that is copied from a web page has no-break spaces.
  const log = new Source(saved.name, saved.text.replaceAll('\u00a0', ' '));
  const parses = splitParses(log.text);
  if (parses.length === 0)
    failWith(
      'bad-log',
      `${log.name} has no line "Starting parse"; build the parser with bison -t, set yydebug to 1, and catch its standard error`,
    );
  if (number > parses.length)
    failWith('bad-log', `${log.name} holds ${counted(parses.length, 'parse')}, so there is no parse ${number}`);
  const offsets = parses[number - 1];
  // A last line without its line feed may stop in the middle of a name or a number.
  const whole = offsets.subarray(
    0,
    offsets.findLastIndex(
      (at) => log.text.includes('\n', at) || /[).]$|^Cleanup|^Reading a token/.test(log.text.slice(at)),
    ) + 1,
  );
  const follower = new LogFollower(table, log, tokensIn(table.grammar, log, whole));
  for (const at of whole) follower.follow(eventAt(log.text, at));
  const several: Diagnostic = {
    severity: 'note',
    code: 'several-parses',
    message: `${log.baseName} holds ${parses.length} parses, and this is number ${number}; --parse N or :parse picks another`,
  };
  const run = follower.finish();
  const disagreement = firstDisagreement(run);
  if (disagreement !== undefined) {
    const message = `at step ${disagreement}, ${log.baseName} settles a conflict otherwise than ${table.grammar.source.baseName} does; was the parser built from another version of it?`;
    follower.notes.unshift({ severity: 'warning', code: 'log-disagrees', message });
  }
  return {
    run,
    notes: [...(parses.length > 1 ? [several] : []), ...follower.notes],
  };
}

/** The input is not in the log, so one is made of the tokens' names and values, on the lines that the log gives. */
function tokensIn(grammar: Grammar, log: Source, offsets: Int32Array): Tokens {
  const list = new TokenList();
  let text = '';
  let line = 1;
  let isReading = false;
  for (const at of offsets) {
    const event = eventAt(log.text, at);
    const printed: PrintedSymbol | undefined =
      isReading && event.kind === 'look' ? (readSymbol(grammar, event) ?? { symbol: NONE, value: '' }) : undefined;
    isReading = event.kind === 'read';
    if (!printed || printed.symbol === grammar.end) continue;
    const wanted = Math.min(printed.line ?? 1 + Math.floor(list.length / TOKENS_PER_LINE), line + MOST_BLANK_LINES);
    text += wanted > line ? '\n'.repeat(wanted - line) : text === '' ? '' : ' ';
    line = Math.max(line, wanted);
    const { name = '$undefined', spelling = '', identifier } = grammar.symbols[printed.symbol] ?? {};
    const word = shortened(printed.value.trim(), 60) || (/^\S+$/.test(spelling) ? spelling : (identifier ?? name));
    if (printed.symbol === NONE)
      list.addUnmatched(
        text.length,
        text.length + word.length,
        'the scanner returned a token that the grammar does not have',
      );
    else list.add(printed.symbol, text.length, text.length + word.length);
    text += word;
  }
  return list.finish(new Source(`<tokens of ${log.baseName}>`, text), grammar.end);
}

class LogFollower {
  readonly notes: Diagnostic[] = [];
  private readonly grammar: Grammar;
  private readonly log: Source;
  private readonly run: RecordedRun;
  /** A reduction whose action has not returned yet, and how many of its symbols the log has listed. */
  private pending?: { readonly rule: RuleId; listed: number };
  /** The error step of a recovery that has not come to shifting `error` yet. */
  private recoveringFrom?: number;
  private lookahead?: SymbolId;
  private isReading = false;
  private isOver = false;
  private ending?: string;

  constructor(table: LrTable, log: Source, tokens: Tokens) {
    this.grammar = table.grammar;
    this.log = log;
    this.run = new RecordedRun(table, tokens);
  }

  follow(event: LogEvent): void {
    try {
      if (!this.isOver) this.apply(event);
    } catch (error) {
      if (!(error instanceof InvalidMove)) throw error;
      failWith(
        'bad-log',
        `this line does not fit ${this.grammar.source.baseName}: ${error.message}. Is the log from another grammar?`,
        { source: this.log, at: event.at },
      );
    }
  }

  private symbolOf(event: LogEvent): SymbolId {
    const printed = readSymbol(this.grammar, event);
    if (!printed)
      throw new InvalidMove(
        `it has no ${shortened(event.rest.replace(/ \(.*/, ''), 40).replace(/^nterm/, 'nonterminal')}`,
      );
    return printed.symbol;
  }

  private apply(event: LogEvent): void {
    const { run, grammar } = this;
    const wasReading = this.isReading;
    this.isReading = event.kind === 'read';
    switch (event.kind) {
      case 'enter':
        this.commit();
        if (Number.parseInt(event.rest, 10) !== run.state && this.notes.length === 0) {
          const message = `the log's state numbers differ from these (here ${Number.parseInt(event.rest, 10)} for ${run.state}), as with another release of Bison or another lr.type; its moves fit`;
          this.notes.push({
            severity: 'note',
            code: 'log-state-numbers',
            message,
            place: { source: this.log, at: event.at },
          });
        }
        break;
      case 'read':
        if (this.lookahead !== undefined && this.lookahead !== grammar.end)
          run.discard('an action dropped it, as yyclearin does');
        this.lookahead = undefined;
        break;
      case 'look':
      case 'end':
        this.lookahead = event.kind === 'end' ? grammar.end : this.symbolOf(event);
        break;
      case 'reduce':
        this.commit();
        this.pending = { rule: Number.parseInt(event.rest, 10), listed: 0 };
        run.checkReduction(this.pending.rule);
        break;
      case 'operand':
      case 'result':
        this.checkPart(event);
        break;
      case 'shift':
        this.shift(this.symbolOf(event), wasReading);
        break;
      case 'pop':
      case 'discard':
        this.beginRecovery(wasReading);
        if (event.kind === 'pop') run.pop();
        else run.discard();
        if (event.kind === 'discard') this.lookahead = undefined;
        break;
      case 'cleanup':
        this.stop();
        break;
      case 'split':
        throw new InvalidMove('here a GLR parser splits its stack, and such a log cannot be followed');
    }
  }

  private checkPart(event: LogEvent): void {
    const { pending, grammar } = this;
    if (!pending) return;
    const { lhs, rhs } = grammar.rules[pending.rule];
    const expected = event.kind === 'result' ? lhs : rhs[pending.listed++];
    if (this.symbolOf(event) !== expected)
      throw new InvalidMove(`rule ${pending.rule} is ${ruleText(grammar, pending.rule)}`);
    if (event.kind === 'result') this.commit();
  }

  private commit(): void {
    if (this.pending) this.run.reduce(this.pending.rule);
    this.pending = undefined;
  }

  private shift(symbol: SymbolId, wasReading: boolean): void {
    if (symbol === this.grammar.error) this.beginRecovery(wasReading);
    else this.lookahead = undefined;
    this.recoveringFrom = undefined;
    this.run.shift(symbol);
    if (symbol !== this.grammar.end || !this.run.canAccept) return;
    this.run.accept();
    this.isOver = true;
  }

  /** The log has no line for an error, so it is inferred from the first sign of recovery. */
  private beginRecovery(wasReading: boolean): void {
    const { pending, run } = this;
    if (this.recoveringFrom !== undefined) return;
    this.recoveringFrom = run.timeline.length + 1;
    this.pending = undefined;
    run.error(
      pending
        ? `the action of ${this.describe(pending.rule)} called YYERROR`
        : wasReading
          ? 'the scanner returned YYerror'
          : undefined,
    );
    if (pending) for (const _ of this.grammar.rules[pending.rule].rhs) run.pop("YYERROR drops the rule's right side");
  }

  private describe(rule: RuleId): string {
    return `rule ${rule} (${shortened(ruleText(this.grammar, rule), 60)})`;
  }

  private stop(): void {
    if (this.pending)
      this.ending = `the action of ${this.describe(this.pending.rule)} ended the parse, as YYACCEPT and YYABORT do`;
    else this.beginRecovery(false);
    // As in our own runs, a recovery that fails leaves the stack as it was at the error.
    this.run.timeline.length = this.recoveringFrom ?? this.run.timeline.length;
    this.isOver = true;
  }

  finish(): LrRun {
    const { run, pending } = this;
    // With nothing left on the stack and no lookahead, a parser that gives up has nothing to clean up.
    if (!this.isOver && this.recoveringFrom !== undefined && run.state === 0 && this.lookahead === undefined)
      this.stop();
    if (run.timeline.kind(run.timeline.length) === 'accept')
      return run.finish({ verdict: run.hadError ? 'recovered' : 'accepted' });
    const where = pending
      ? `in the action of ${this.describe(pending.rule)}`
      : this.isReading
        ? 'while the scanner reads a token'
        : `in state ${run.state}`;
    return run.finish({ verdict: 'rejected', ending: this.isOver ? this.ending : `the log is cut off ${where}` });
  }
}
