// A parser with no record of its steps, which reads along with a lexer.
import { NONE, type RuleId, type SymbolId } from '../grammar/grammar.js';
import type { Follower } from '../lexer/lexer.js';
import type { IntList } from '../support/int-list.js';
import type { Trial } from './trial.js';

export class TrialFollower implements Follower {
  /** Absent once the parse is over. */
  private trial?: Trial;
  private readCount = 0;
  /** It is discarding tokens after an error. */
  private isRecovering = false;
  /** The last question and its answer, since the token asked about is most often the one that comes. */
  private asked: SymbolId = NONE;
  private answer?: Trial | 'accepted';

  constructor(start: Trial) {
    this.trial = start;
  }

  catchUp(symbols: IntList, onReduction?: (rule: RuleId) => void): void {
    for (; this.trial && this.readCount < symbols.length; this.readCount++) {
      const token = symbols.values[this.readCount];
      let next =
        token === this.asked && token !== NONE && !onReduction ? this.answer : this.trial.take(token, onReduction);
      if (!next && !this.isRecovering) {
        this.trial = this.trial.recovered(token);
        next = this.trial?.take(token, onReduction);
      }
      this.isRecovering = !next;
      this.asked = NONE;
      if (next) this.trial = next === 'accepted' ? undefined : next;
    }
    if (onReduction) this.trial = this.trial?.withoutLookahead(onReduction);
  }

  canTake(...tokens: readonly SymbolId[]): boolean {
    const { trial } = this;
    if (!trial || this.isRecovering) return true;
    if (this.asked !== tokens[0] || tokens[0] === NONE) [this.asked, this.answer] = [tokens[0], trial.take(tokens[0])];
    let next = this.answer;
    for (let index = 1; index < tokens.length; index++)
      next = next === 'accepted' ? undefined : next?.take(tokens[index]);
    return next !== undefined;
  }
}
