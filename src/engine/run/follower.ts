// Parsers with no record of their steps, which read along with a lexer.

import { NONE, type RuleId, type SymbolId } from '../grammar/grammar.js';
import type { Follower } from '../lexer/lexer.js';
import { IntList } from '../support/int-list.js';
import { ACCEPT, isReduce, isShift, reducedRule, shiftedState } from '../tables/action.js';
import type { StateId } from '../tables/automaton.js';
import type { LrTable } from '../tables/lr-table.js';
import { mostReductionsPerToken } from './lr-trial.js';
import type { Trial } from './trial.js';

/** For a parser that does not recover from errors. */
export class TrialFollower implements Follower {
  /** Absent once the parse is over. */
  private trial?: Trial;
  private readCount = 0;

  constructor(start: Trial) {
    this.trial = start;
  }

  catchUp(symbols: IntList): void {
    for (; this.trial && this.readCount < symbols.length; this.readCount++) {
      const next: ReturnType<Trial['take']> = this.trial.take(symbols.values[this.readCount]);
      this.trial = next === 'accepted' ? undefined : next;
    }
  }

  canTake(...tokens: readonly SymbolId[]): boolean {
    const taken = tokens.reduce(
      (trial: ReturnType<Trial['take']>, token) => (typeof trial === 'object' ? trial.take(token) : undefined),
      this.trial,
    );
    return !this.trial || taken !== undefined;
  }
}

/** No stack is as high. Infinity would make V8 count in floating point. */
const HIGHEST = 2 ** 30 - 1;

/** A stack of states whose lower part may be that of another, which stays as it is. */
class StateStack {
  readonly own = new IntList();
  borrowedHeight = 0;
  private readonly table: LrTable;
  private readonly borrowed?: IntList;
  private readonly mostSteps: number;

  constructor(table: LrTable, borrowed?: IntList) {
    this.table = table;
    this.borrowed = borrowed;
    this.mostSteps = mostReductionsPerToken(table);
  }

  get top(): StateId {
    const { own } = this;
    return own.length > 0 ? own.values[own.length - 1] : (this.borrowed as IntList).values[this.borrowedHeight - 1];
  }

  reduce(rule: RuleId): StateId {
    const { own, table } = this;
    const { lhs, rhs } = table.grammar.rules[rule];
    const left = own.length - rhs.length;
    if (left < 0) this.borrowedHeight += left;
    own.length = Math.max(left, 0);
    const state = table.row(this.top).cells[lhs];
    own.push(state);
    return state;
  }

  /** Says whether the token is shifted, or the input accepted. */
  take(token: SymbolId, onReduction?: (rule: RuleId) => void): boolean {
    const { table, own, mostSteps } = this;
    let state = this.top;
    for (let idle = 0, lowest = HIGHEST; idle < mostSteps; idle++) {
      const action = table.action(state, token);
      if (isShift(action)) own.push(shiftedState(action));
      if (!isReduce(action)) return action === ACCEPT || isShift(action);
      onReduction?.(reducedRule(action));
      const { exit, rhs } = table.grammar.rules[reducedRule(action)];
      if (exit === 'YYERROR' && !this.borrowed) own.length -= rhs.length;
      if (exit) return exit === 'YYACCEPT';
      state = this.reduce(reducedRule(action));
      if (this.borrowedHeight + own.length >= lowest) continue;
      lowest = this.borrowedHeight + own.length;
      idle = 0;
    }
    return false;
  }
}

export class LrFollower implements Follower {
  private readonly table: LrTable;
  private readonly stack: StateStack;
  private readonly trial: StateStack;
  private readCount = 0;
  /** It is discarding tokens after an error. */
  private isRecovering = false;
  private isOver = false;

  constructor(table: LrTable) {
    this.table = table;
    this.stack = new StateStack(table);
    this.trial = new StateStack(table, this.stack.own);
    this.stack.own.push(0);
  }

  catchUp(symbols: IntList, onReduction?: (rule: RuleId) => void): void {
    const { stack, table } = this;
    for (; !this.isOver && this.readCount < symbols.length; this.readCount++) {
      const token = symbols.values[this.readCount];
      this.isRecovering = !stack.take(token, onReduction) && !(this.shiftError() && stack.take(token, onReduction));
    }
    for (let left = onReduction && !this.isOver ? mostReductionsPerToken(table) : 0; left > 0; left--) {
      const { readsLookahead, defaultAction } = table.row(stack.top);
      if (readsLookahead || !isReduce(defaultAction) || table.grammar.rules[reducedRule(defaultAction)].exit) break;
      onReduction?.(reducedRule(defaultAction));
      stack.reduce(reducedRule(defaultAction));
    }
  }

  /** How many of the tokens make a sentence that the parser reduces to without a look at the next, or NONE. */
  lengthOfSentence(symbols: Int32Array): number {
    const { table, stack, trial } = this;
    for (let count = 0; count < symbols.length; count++) {
      trial.own.length = 0;
      trial.borrowedHeight = stack.own.length;
      trial.take(NONE);
      if (table.acceptsAtOnce(trial.top)) return count;
      if (!stack.take(symbols[count])) break;
    }
    return NONE;
  }

  get row(): Int32Array | undefined {
    return this.isOver || this.isRecovering ? undefined : this.table.row(this.stack.top).cells;
  }

  private shiftError(): boolean {
    const { stack, table } = this;
    const { error } = table.grammar;
    while (error !== NONE && stack.own.length > 0 && !isShift(table.row(stack.top).cells[error])) stack.own.length--;
    this.isOver = error === NONE || stack.own.length === 0;
    return !this.isOver && stack.take(error);
  }

  canTake(...tokens: readonly SymbolId[]): boolean {
    const { trial } = this;
    trial.own.length = 0;
    trial.borrowedHeight = this.stack.own.length;
    return this.isOver || this.isRecovering || tokens.every((token) => trial.take(token));
  }
}
