import { NONE, type RuleId, type SymbolId } from '../grammar/grammar.js';
import type { Tokens } from '../lexer/tokens.js';
import { type Limits, refuse } from '../support/limits.js';
import type { Task } from '../support/task.js';
import { counted } from '../support/words.js';
import { ACCEPT, type Action, isReduce, isShift, NO_ACTION, reducedRule, shiftedState } from '../tables/action.js';
import type { StateId } from '../tables/automaton.js';
import { isConflict } from '../tables/inadequacies.js';
import type { LrTable, Row } from '../tables/lr-table.js';
import { findLoop } from './lr-loop.js';
import { LrRun } from './lr-run.js';
import { surelyExceeds } from './lr-step-count.js';
import { LrTrial } from './lr-trial.js';
import type { Choice, Outcome } from './run.js';
import {
  AT_CONFLICT,
  HOLDS_LOOKAHEAD,
  Kind,
  type NodeId,
  RECOVERY_SHIFT,
  Timeline,
  TOKENS_TO_RECOVER,
} from './timeline.js';

const STEPS_PER_PAUSE = 1 << 16;
/** With more tokens than this, they and the steps up to the limit would take too much memory together. */
const COUNTED_FROM = 8_000_000;
/** Steps without progress after which the driver first looks for a loop. */
const FIRST_LOOP_CHECK = 256;
/** Each check reads all those steps, so the next waits this many times as long. */
const LOOP_CHECK_GROWTH = 4;

export function* runLr(table: LrTable, tokens: Tokens, choices: readonly Choice[], limits: Limits): Task<LrRun> {
  const refuseSteps = (): never => refuse('steps', `the parse takes more than ${counted(limits.steps, 'step')}`);
  const isLong = tokens.symbols.length > COUNTED_FROM && choices.length === 0;
  if (isLong && surelyExceeds(table, tokens.symbols, limits.steps)) refuseSteps();
  const driver = new LrDriver(table, tokens, choices);
  for (;;) {
    const outcome = driver.advance(Math.min(driver.timeline.length + STEPS_PER_PAUSE, limits.steps + 1));
    if (driver.timeline.length > limits.steps) refuseSteps();
    if (outcome) return new LrRun(table, tokens, driver.timeline, choices, outcome);
    yield `parsing: ${counted(driver.timeline.length, 'step')}`;
  }
}

class LrDriver {
  readonly timeline: Timeline;
  private readonly table: LrTable;
  private readonly tokens: Tokens;
  private readonly symbols: Int32Array;
  private readonly choices: readonly Choice[];
  private nextChoice = 0;
  private top: NodeId = 0;
  private state: StateId = 0;
  private position = 0;
  private holdsLookahead = false;
  /** yacc's error status: the number of tokens to shift before errors are reported again. */
  private recovery = 0;
  private hadError = false;
  /** The last step that used up a token or took a choice. */
  private lastProgress = 0;
  private loopCheckAfter = FIRST_LOOP_CHECK;
  /** With parse.lac: the lookahead is known to be shifted in the end. */
  private isLookaheadSound = false;

  constructor(table: LrTable, tokens: Tokens, choices: readonly Choice[]) {
    this.table = table;
    this.tokens = tokens;
    this.symbols = tokens.symbols;
    this.choices = choices;
    this.timeline = Timeline.forTokens(tokens.symbols.length);
    this.timeline.append(Kind.start, NONE, 0, NONE, 0);
  }

  /** Parses until the run ends or has `stepCount` steps. */
  advance(stepCount: number): Outcome | undefined {
    const { table, timeline } = this;
    while (timeline.length < stepCount) {
      const row = table.row(this.state);
      const token = this.isErrorRaised ? NONE : this.symbols[this.position];
      const flags = row.hasConflict ? this.conflictFlag(token) : 0;
      const action = this.actionOn(token, row);
      if (isShift(action)) {
        this.shift(token, shiftedState(action), flags);
      } else if (isReduce(action)) {
        this.reduce(reducedRule(action), flags);
      } else if (action === ACCEPT) {
        this.record(Kind.accept | flags, token, this.top);
        return { verdict: this.hadError ? 'recovered' : 'accepted' };
      } else if (!this.recover(token, flags)) {
        return { verdict: 'rejected' };
      }

      if (timeline.length - this.lastProgress > this.loopCheckAfter) {
        const loop = findLoop(timeline, this.lastProgress);
        this.loopCheckAfter *= LOOP_CHECK_GROWTH;
        if (!loop) continue;
        timeline.length = loop.lastStep;
        return { verdict: 'loop', cycle: loop.cycle };
      }
    }
    return undefined;
  }

  /** A scanner that returns YYerror raises an error as soon as that is read, and leaves no token. */
  private get isErrorRaised(): boolean {
    return this.symbols[this.position] === this.table.grammar.error && this.tokens.reasons.has(this.position);
  }

  /** Reads the lookahead if the state needs it. */
  private actionOn(token: SymbolId, row: Row): Action {
    const { choices, timeline } = this;
    const { error, directives } = this.table.grammar;
    const raises = token === NONE && error !== NONE && row.readsLookahead && !this.holdsLookahead && this.isErrorRaised;
    const action = raises ? NO_ACTION : (token === NONE ? NO_ACTION : row.cells[token]) || row.defaultAction;
    if (row.readsLookahead) this.holdsLookahead = true;
    if (this.nextChoice < choices.length && choices[this.nextChoice].step <= timeline.length + 1) {
      this.noteProgress(timeline.length + 1);
      return this.offered(token, choices[this.nextChoice++].action) ?? action;
    }
    const isCorrected = directives.usesLac && row.readsLookahead && isReduce(action) && !this.checkLookahead(token);
    return isCorrected ? NO_ACTION : action;
  }

  /** A choice counts only where the cell offers it. Any shift stands for the cell's shift, whatever its number. */
  private offered(token: SymbolId, wanted: Action): Action | undefined {
    return this.table
      .inadequacyAt(this.state, token)
      ?.actions.find((action) => action === wanted || (isShift(action) && isShift(wanted)));
  }

  private conflictFlag(token: SymbolId): number {
    const inadequacy = this.table.inadequacyAt(this.state, token);
    return inadequacy && isConflict(inadequacy) ? AT_CONFLICT : 0;
  }

  private checkLookahead(token: SymbolId): boolean {
    // A trial follows the table, and so cannot judge a token while a choice is still to come.
    this.isLookaheadSound ||=
      this.nextChoice < this.choices.length ||
      LrTrial.at(this.table, this.timeline, this.top).take(token) !== undefined;
    return this.isLookaheadSound;
  }

  private record(marks: number, subject: number, link: NodeId): number {
    const status = (this.holdsLookahead ? HOLDS_LOOKAHEAD : 0) | (this.recovery << RECOVERY_SHIFT);
    return this.timeline.append(marks | status, subject, this.state, link, this.position);
  }

  private noteProgress(step: number): void {
    this.lastProgress = step;
    this.loopCheckAfter = FIRST_LOOP_CHECK;
  }

  /** Moves past the lookahead, in the step about to be recorded. The end marker comes again and again. */
  private useUpLookahead(): void {
    this.holdsLookahead = false;
    this.isLookaheadSound = false;
    if (this.position === this.symbols.length - 1) return;
    this.position++;
    this.noteProgress(this.timeline.length + 1);
  }

  private shift(token: SymbolId, target: StateId, flags: number): void {
    if (this.recovery > 0) this.recovery--;
    this.useUpLookahead();
    this.state = target;
    this.top = this.record(Kind.shift | flags, token, this.top);
  }

  private reduce(number: RuleId, flags: number): void {
    const { timeline } = this;
    const rule = this.table.grammar.rules[number];
    let below = this.top;
    for (let count = rule.rhs.length; count > 0; count--) below = timeline.link(below);
    this.state = this.table.row(timeline.state(below)).cells[rule.lhs];
    if (rule.callsYyerrok) this.recovery = 0;
    this.top = this.record(Kind.reduce | flags, number, below);
    if (rule.callsYyclearin && this.holdsLookahead) this.discard();
  }

  private discard(): void {
    const token = this.symbols[this.position];
    this.useUpLookahead();
    this.record(Kind.discard, token, this.top);
  }

  /** Records an error and recovers as yacc does. If that cannot work, the stack is left as it is. */
  private recover(token: SymbolId, flags: number): boolean {
    const { timeline, table } = this;
    const { error, end } = table.grammar;
    this.hadError = true;
    this.record(Kind.error | flags, token, this.top);
    const mustDiscard = this.recovery === TOKENS_TO_RECOVER && this.holdsLookahead;
    const isHalted = this.tokens.isHalted && this.position === this.symbols.length - 2;
    if (error === NONE || isHalted || (mustDiscard && token === end)) return false;
    let resumeAt = this.top;
    while (resumeAt !== NONE && !isShift(table.row(timeline.state(resumeAt)).cells[error]))
      resumeAt = timeline.link(resumeAt);
    if (resumeAt === NONE) return false;

    if (mustDiscard) this.discard();
    this.recovery = TOKENS_TO_RECOVER;
    this.isLookaheadSound = false;
    while (this.top !== resumeAt) {
      const popped = table.automaton.entrySymbol[this.state];
      this.top = timeline.link(this.top);
      this.state = timeline.state(this.top);
      this.record(Kind.pop, popped, this.top);
    }
    this.state = table.row(this.state).cells[error];
    this.top = this.record(Kind.shift, error, this.top);
    return true;
  }
}
