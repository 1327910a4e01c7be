import type { RuleId } from '../../engine/grammar/grammar.js';
import { lookaheadAt } from '../../engine/run/run.js';
import { clamp } from '../../engine/support/int-list.js';
import type { LlTable } from '../../engine/tables/ll-table.js';
import { fitted, truncated, widest, windowStart } from '../../render/text/layout.js';
import { line, styled } from '../../render/text/line.js';
import { nextRule } from '../../render/viewpoint.js';
import type { DebuggerState } from '../state.js';
import { ROLE_MARKS } from './items.js';
import { highlighted, MARKER, type Pane } from './pane.js';

function rulesOnTop({ session: { run }, step }: DebuggerState): readonly RuleId[] {
  return run.grammar.rulesOf[run.timeline.state(step)];
}

function firingRow(state: DebuggerState): number {
  return Math.max(0, rulesOnTop(state).indexOf(nextRule({ run: state.session.run, step: state.step }) ?? 0));
}

/** Under LL(1) this takes the place of the Items pane: each rule of the nonterminal on top, with the tokens that predict it. */
export function rowPane(table: LlTable): Pane {
  const { grammar } = table;
  return {
    title: ({ session, step }) => `Table row · ${grammar.symbols[session.run.timeline.state(step)].name}`,

    lines(state, width, height, selection) {
      const { labels, step } = state;
      const { run } = state.session;
      const rules = rulesOnTop(state);
      const token = lookaheadAt(run, step);
      if (rules.length === 0) return [line`${MARKER} ${labels.symbol(run.timeline.state(step))} must come next`];
      const first = windowStart(selection ?? firingRow(state), rules.length, height);
      const shown = rules.slice(first, first + height);
      const ruleWidth = Math.min(widest(shown.map((rule) => labels.rule(rule))), Math.floor(width * 0.66));
      return shown.map((rule, index) => {
        const set = table.predictSets.members(rule);
        const role = rule === nextRule({ run, step }) ? 'fires' : set.includes(token) ? 'loses' : 'waits';
        const ordered =
          set.length > 8 && set.includes(token) ? [token, ...set.filter((other) => other !== token)] : set;
        const row = line`${ROLE_MARKS[role]} ${fitted(labels.rule(rule), ruleWidth)}  ${styled('dim', 'on')} ${labels.symbols(ordered, width)}`;
        return highlighted(truncated(row, width), width, first + index === selection);
      });
    },

    home: (state) => (rulesOnTop(state).length > 0 ? firingRow(state) : undefined),

    move: (state, selection, rows) => clamp(selection + rows, 0, rulesOnTop(state).length - 1),

    target(state, selection) {
      const rule = rulesOnTop(state)[selection];
      const set = table.predictSets.members(rule);
      const token = set.find((each) => each === lookaheadAt(state.session.run, state.step)) ?? set[0] ?? grammar.end;
      const question = `cell ${grammar.symbols[grammar.rules[rule].lhs].name} ${grammar.symbols[token].name}`;
      return { open: `why ${question}`, question, breakpoint: { kind: 'rule', number: rule } };
    },
  };
}
