// The parser of yacc.c, and of a textbook.

import { type ActionEnd, NONE, type RuleId, type SymbolId } from '../grammar/grammar.js';
import type { Tokens } from '../lexer/tokens.js';
import { type Limits, refuse } from '../support/limits.js';
import type { Task } from '../support/task.js';
import { counted } from '../support/words.js';
import { ACCEPT, type Action, isReduce, isShift, NO_ACTION, reducedRule, shiftedState } from '../tables/action.js';
import type { LrTable, Row } from '../tables/lr-table.js';
import { AssumedEnds } from './assumed-ends.js';
import { lookaheadFor } from './lookahead.js';
import { findLoop } from './lr-loop.js';
import type { LrRun } from './lr-run.js';
import { surelyExceeds } from './lr-step-count.js';
import { LrTrial } from './lr-trial.js';
import type { Choice, Outcome } from './run.js';
import { StepWriter } from './step-writer.js';
import { TOKENS_TO_RECOVER } from './timeline.js';
import { notRead } from './tool-remarks.js';

const STEPS_PER_PAUSE = 1 << 16;
/** With more tokens than this, they and the steps up to the limit would take too much memory together. */
const COUNTED_FROM = 8_000_000;
/** Steps without progress after which the driver first looks for a loop. */
const FIRST_LOOP_CHECK = 256;
/** Each check reads all those steps, so the next waits this many times as long. */
const LOOP_CHECK_GROWTH = 4;

export class LrDriver extends StepWriter {
  protected readonly assumedEnds = new AssumedEnds();
  private readonly choices: readonly Choice[];
  private nextChoice = 0;
  /** How the user has the action of the next reduction end. */
  private chosenEnd?: ActionEnd;
  /** The last step that used up a token or took a choice. */
  private lastProgress = 0;
  private loopCheckAfter = FIRST_LOOP_CHECK;
  /** With parse.lac: the lookahead is known to be shifted in the end. */
  private isLookaheadSound = false;
  /** The scanner has just returned YYerror, which goes past the discarding of a token. */
  private isRaisedNow = false;

  constructor(table: LrTable, tokens: Tokens, choices: readonly Choice[]) {
    super(table, tokens);
    this.choices = choices;
    for (const choice of choices) this.choicesMade.push(choice);
  }

  *run({ steps }: Limits): Task<LrRun> {
    const { table, symbols, timeline } = this;
    const refuseSteps = (): never => refuse('steps', `the parse takes more than ${counted(steps, 'step')}`);
    const isLong = symbols.length > COUNTED_FROM && this.choices.length === 0;
    if (isLong && surelyExceeds(table, symbols, steps)) refuseSteps();
    for (;;) {
      const outcome = this.advance(Math.min(timeline.length + STEPS_PER_PAUSE, steps + 1));
      if (timeline.length > steps) refuseSteps();
      if (outcome) return this.finish({ ...outcome, assumedEnds: this.assumedEnds });
      yield `parsing: ${counted(timeline.length, 'step')}`;
    }
  }

  /** Parses until the run ends or has `stepCount` steps. */
  private advance(stepCount: number): Outcome | undefined {
    const { table, timeline } = this;
    const { isSentential } = this.tokens;
    while (timeline.length < stepCount) {
      const row = table.row(this.state);
      const next = this.isErrorRaised ? NONE : this.symbols[this.position];
      const token = isSentential ? lookaheadFor(table, this.state, next) : next;
      const flags = row.hasConflict ? this.conflictFlag(token) : 0;
      const outcome = this.move(token, row, flags);
      if (outcome) return outcome;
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

  protected move(token: SymbolId, row: Row, flags: number): Outcome | undefined {
    const action = this.actionOn(token, row);
    if (isReduce(action)) return this.reduce(reducedRule(action), flags);
    if (action === ACCEPT) return this.accept(undefined, flags);
    if (!isShift(action))
      return this.table.acceptsAtOnce(this.state) ? this.acceptUnread() : this.recover(token, flags);
    this.pushToken(token, shiftedState(action), flags);
    return undefined;
  }

  /** A lookahead has led to the start symbol, and is then dropped. */
  private acceptUnread(): Outcome {
    const { source, starts } = this.tokens;
    const { tool } = this.table.grammar.notation;
    const place = { source, at: starts[this.position] };
    this.remark(notRead(place));
    const message = `this token is a lookahead here only in merged states, and ${tool?.name} is assumed to merge them too; if not, it is an error`;
    if (tool?.mergesStates) this.remark({ severity: 'note', code: 'assumption', message, place });
    return this.accept('the start symbol is complete, and there is no end marker to wait for');
  }

  /** A scanner that returns YYerror raises an error as soon as that is read, and leaves no token. */
  protected get isErrorRaised(): boolean {
    return this.symbols[this.position] === this.table.grammar.error && this.tokens.reasons.has(this.position);
  }

  protected get hasChoiceToCome(): boolean {
    return this.nextChoice < this.choices.length;
  }

  /** Reads the lookahead if the state needs it. */
  protected tableAction(token: SymbolId, row: Row): Action {
    const { error, directives } = this.table.grammar;
    const raises = token === NONE && error !== NONE && row.readsLookahead && !this.holdsLookahead && this.isErrorRaised;
    const action = raises ? NO_ACTION : (token === NONE ? NO_ACTION : row.cells[token]) || row.defaultAction;
    this.isRaisedNow = raises;
    if (row.readsLookahead) this.holdsLookahead = true;
    const isCorrected = directives.usesLac && row.readsLookahead && isReduce(action) && !this.checkLookahead(token);
    return isCorrected ? NO_ACTION : action;
  }

  private actionOn(token: SymbolId, row: Row): Action {
    const { choices, timeline } = this;
    const action = this.tableAction(token, row);
    if (this.nextChoice >= choices.length || choices[this.nextChoice].step > timeline.length + 1) return action;
    const choice = choices[this.nextChoice++];
    const taken = this.offered(token, choice.action) ?? action;
    this.noteProgress(timeline.length + 1);
    this.chosenEnd = taken === choice.action ? choice.end : undefined;
    return taken;
  }

  /** A choice counts only where the cell offers it. Any shift stands for the cell's shift, whatever its number. */
  private offered(token: SymbolId, wanted: Action): Action | undefined {
    return this.table
      .inadequacyAt(this.state, token)
      ?.actions.find((action) => action === wanted || (isShift(action) && isShift(wanted)));
  }

  private checkLookahead(token: SymbolId): boolean {
    // A trial follows the table, and so cannot judge a token while a choice is still to come.
    this.isLookaheadSound ||=
      this.hasChoiceToCome || LrTrial.at(this.table, this.timeline, this.top).take(token, false) !== undefined;
    return this.isLookaheadSound;
  }

  private noteProgress(step: number): void {
    this.lastProgress = step;
    this.loopCheckAfter = FIRST_LOOP_CHECK;
  }

  protected override useUpLookahead(): void {
    if (this.position < this.symbols.length - 1) this.noteProgress(this.timeline.length + 1);
    this.isLookaheadSound = false;
    super.useUpLookahead();
  }

  private reduce(number: RuleId, flags: number): Outcome | undefined {
    const { exit, otherEnds, callsYyclearin } = this.table.grammar.rules[number];
    const end = this.chosenEnd ?? exit;
    if (otherEnds && !this.chosenEnd) this.assumedEnds.add(this.timeline.length + 1, number);
    this.chosenEnd = undefined;
    if (end === 'YYERROR') return this.raise(number);
    this.pushRule(number, flags);
    if (end !== undefined && end !== 'none') return this.exitBy(end, number);
    if (callsYyclearin && this.holdsLookahead) this.discard();
    return undefined;
  }

  private raise(number: RuleId): Outcome | undefined {
    const { rhs, callsYyclearin } = this.table.grammar.rules[number];
    const failure = this.exitBy('YYERROR', number);
    const entry = this.resumption(rhs.length);
    if (entry === NONE) return failure;
    this.isLookaheadSound = false;
    this.resumeAt(entry, rhs.length);
    if (callsYyclearin && this.holdsLookahead) this.discard();
    return undefined;
  }

  /** Nothing is known of what follows the lookahead. */
  protected get isAtHalt(): boolean {
    return this.tokens.isHalted === true && this.position === this.symbols.length - 2;
  }

  /** Records an error and recovers as yacc does. If that cannot work, the stack is left as it is. */
  protected recover(token: SymbolId, flags: number): Outcome | undefined {
    this.error(undefined, token, flags);
    const mustDiscard = this.recovery === TOKENS_TO_RECOVER && this.holdsLookahead && !this.isRaisedNow;
    const entry = this.resumption();
    if (entry === NONE || this.isAtHalt || (mustDiscard && token === this.table.grammar.end))
      return { verdict: 'rejected' };
    if (mustDiscard) this.discard();
    this.isLookaheadSound = false;
    this.resumeAt(entry);
    return undefined;
  }
}
