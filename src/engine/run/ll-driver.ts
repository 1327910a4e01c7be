import { goalOf, NONE, type RuleId, type SymbolId } from '../grammar/grammar.js';
import type { Tokens } from '../lexer/tokens.js';
import { type Limits, refuse } from '../support/limits.js';
import type { Task } from '../support/task.js';
import { counted } from '../support/words.js';
import { reducedRule } from '../tables/action.js';
import type { LlTable } from '../tables/ll-table.js';
import { PredictedNodes } from './ll-nodes.js';
import { LlRun } from './ll-run.js';
import type { Choice, Outcome } from './run.js';
import { AT_CONFLICT, Kind, Timeline } from './timeline.js';

const STEPS_PER_PAUSE = 1 << 16;

/** The predictions that are unfinished and have matched nothing yet. One of them coming up again never ends. */
class OpenPredictions {
  private readonly open: { nonterminal: SymbolId; rule: RuleId; height: number }[] = [];
  private readonly isOpen: boolean[] = [];

  /** Returns the rules of the cycle, if this prediction closes one. */
  add(nonterminal: SymbolId, rule: RuleId, height: number): RuleId[] | undefined {
    const { open, isOpen } = this;
    this.closeAbove(height);
    if (isOpen[nonterminal])
      return open.slice(open.findIndex((each) => each.nonterminal === nonterminal)).map((each) => each.rule);
    open.push({ nonterminal, rule, height });
    isOpen[nonterminal] = true;
    return undefined;
  }

  closeAbove(height: number): void {
    const { open } = this;
    for (let last = open.at(-1); last && last.height > height; last = open.at(-1)) {
      this.isOpen[last.nonterminal] = false;
      open.pop();
    }
  }
}

export function* runLl(table: LlTable, tokens: Tokens, choices: readonly Choice[], limits: Limits): Task<LlRun> {
  const { grammar } = table;
  const timeline = Timeline.forTokens(tokens.symbols.length);
  const nodes = new PredictedNodes();
  const open = new OpenPredictions();
  const chosen = new Map(choices.map(({ step, action }) => [step, reducedRule(action)]));
  const lastChoice = choices.at(-1)?.step ?? 0;
  let top = nodes.push(goalOf(grammar), nodes.push([grammar.end], NONE, NONE), NONE);
  let position = 0;
  const record = (marks: number, subject: number): number =>
    timeline.append(marks, subject, nodes.symbol.values[top], top, position);
  const end = (outcome: Outcome): LlRun => new LlRun(table, tokens, timeline, nodes, choices, outcome);
  record(Kind.start, NONE);
  for (let step = 1; ; step++) {
    if (step > limits.steps) refuse('steps', `the parse takes more than ${counted(limits.steps, 'step')}`);
    if (step % STEPS_PER_PAUSE === 0) yield `parsing: ${counted(step, 'step')}`;
    const [node, symbol, token] = [top, nodes.symbol.values[top], tokens.symbols[position]];
    const rules = symbol < grammar.terminalCount ? [] : table.rulesAt(symbol, token);
    if (node === 0 && symbol === token) {
      record(Kind.accept, token);
      return end({ verdict: 'accepted' });
    }
    if (symbol === token) {
      if (token !== grammar.end) position++;
      open.closeAbove(token === grammar.end ? nodes.height.values[node] : 0);
      top = nodes.below.values[node];
      nodes.settledAt.values[node] = record(Kind.match, token);
    } else if (rules.length > 0) {
      const rule = rules.find((each) => each === chosen.get(step)) ?? rules[0];
      // While a choice is still to come, a repetition need not go on for ever.
      const cycle = step > lastChoice ? open.add(symbol, rule, nodes.height.values[node]) : undefined;
      top = nodes.push(grammar.rules[rule].rhs, nodes.below.values[node], node);
      nodes.settledAt.values[node] = record(Kind.predict | (rules.length > 1 ? AT_CONFLICT : 0), rule);
      if (cycle) return end({ verdict: 'loop', cycle });
    } else {
      record(Kind.error, token);
      return end({ verdict: 'rejected' });
    }
  }
}
