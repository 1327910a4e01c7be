import { NONE, type RuleId, ruleText, type SymbolId } from '../grammar/grammar.js';
import type { Tokens } from '../lexer/tokens.js';
import { ACCEPT } from '../tables/action.js';
import { findReduction, goto, type StateId } from '../tables/automaton.js';
import { isConflict } from '../tables/inadequacies.js';
import type { LrTable } from '../tables/lr-table.js';
import { LrRun } from './lr-run.js';
import { actionAt, isErrorShift, lookaheadAt, type Outcome, type Run } from './run.js';
import { AT_CONFLICT, Kind, type NodeId, RECOVERY_SHIFT, Timeline, TOKENS_TO_RECOVER } from './timeline.js';

/** A recorded move that the grammar does not allow. */
export class InvalidMove extends Error {}

/** The first step at which a recorded run settles a conflict otherwise than the table does. */
export function firstDisagreement(run: Run): number | undefined {
  const { table, timeline, grammar } = run;
  for (let step = 1; step <= timeline.length; step++) {
    const kind = timeline.kind(step);
    if (kind !== 'reduce' && (kind !== 'shift' || isErrorShift(timeline, grammar, step))) continue;
    const inadequacy = table.inadequacyAt(timeline.state(step - 1), lookaheadAt(run, step - 1));
    if (inadequacy && inadequacy.chosen !== actionAt(run, step) && inadequacy.actions.includes(actionAt(run, step)))
      return step;
  }
  return undefined;
}

/** Makes a run from moves that someone else made. They are the truth: the table only supplies the states. */
export class RecordedRun {
  readonly timeline: Timeline;
  readonly causes = new Map<number, string>();
  hadError = false;
  private readonly table: LrTable;
  private readonly tokens: Tokens;
  private top: NodeId = 0;
  private position = 0;
  private recovery = 0;

  constructor(table: LrTable, tokens: Tokens) {
    this.table = table;
    this.tokens = tokens;
    this.timeline = Timeline.forTokens(tokens.symbols.length);
    this.timeline.append(Kind.start, NONE, 0, NONE, 0);
  }

  get state(): StateId {
    return this.timeline.state(this.top);
  }

  private get lookahead(): SymbolId {
    return this.tokens.symbols[this.position];
  }

  get canAccept(): boolean {
    return this.table.action(this.state, this.lookahead) === ACCEPT;
  }

  private nameOf(symbol: SymbolId): string {
    return this.table.grammar.symbols[symbol]?.name ?? 'text that is no token';
  }

  private record(marks: number, subject: number, state: StateId, link: NodeId): number {
    return this.timeline.append(marks | (this.recovery << RECOVERY_SHIFT), subject, state, link, this.position);
  }

  private conflictFlag(): number {
    const inadequacy = this.table.inadequacyAt(this.state, this.lookahead);
    return inadequacy && isConflict(inadequacy) ? AT_CONFLICT : 0;
  }

  private advance(): void {
    this.position = Math.min(this.position + 1, this.tokens.symbols.length - 1);
  }

  shift(symbol: SymbolId): void {
    const isError = symbol === this.table.grammar.error;
    const target = goto(this.table.automaton, this.state, symbol);
    if (target === NONE || (!isError && symbol !== this.lookahead))
      throw new InvalidMove(`no rule lets ${this.nameOf(symbol)} be shifted here`);
    const flag = isError ? 0 : this.conflictFlag();
    this.recovery = isError ? TOKENS_TO_RECOVER : Math.max(0, this.recovery - 1);
    if (!isError) this.advance();
    this.top = this.record(Kind.shift | flag, symbol, target, this.top);
  }

  checkReduction(rule: RuleId): void {
    const { grammar, automaton } = this.table;
    if (!(rule > 0 && rule < grammar.rules.length)) throw new InvalidMove(`the grammar has no rule ${rule}`);
    if (findReduction(automaton, this.state, rule) === NONE)
      throw new InvalidMove(`rule ${rule} is ${ruleText(grammar, rule)}, which is not what the stack holds`);
  }

  reduce(rule: RuleId): void {
    this.checkReduction(rule);
    const { lhs, rhs, callsYyerrok } = this.table.grammar.rules[rule];
    const flag = this.conflictFlag();
    let below = this.top;
    for (let count = rhs.length; count > 0; count--) below = this.timeline.link(below);
    if (callsYyerrok) this.recovery = 0;
    this.top = this.record(
      Kind.reduce | flag,
      rule,
      goto(this.table.automaton, this.timeline.state(below), lhs),
      below,
    );
  }

  error(cause?: string): void {
    this.hadError = true;
    if (cause) this.causes.set(this.timeline.length + 1, cause);
    this.record(Kind.error, this.lookahead, this.state, this.top);
  }

  pop(cause?: string): void {
    if (this.top === 0) throw new InvalidMove('the stack is empty');
    const popped = this.table.automaton.entrySymbol[this.state];
    this.top = this.timeline.link(this.top);
    if (cause) this.causes.set(this.timeline.length + 1, cause);
    this.record(Kind.pop, popped, this.state, this.top);
  }

  discard(cause?: string): void {
    const token = this.lookahead;
    this.advance();
    if (cause) this.causes.set(this.timeline.length + 1, cause);
    this.record(Kind.discard, token, this.state, this.top);
  }

  accept(): void {
    this.record(Kind.accept, this.lookahead, this.state, this.top);
  }

  finish(outcome: Outcome): LrRun {
    return new LrRun(this.table, this.tokens, this.timeline, [], { ...outcome, causes: this.causes });
  }
}
