// The room that the panes need for a run. It is measured over the whole run, so that they stay put from step to step.

import { NONE } from '../../engine/grammar/grammar.js';
import { landmarksOf, type Run, stackEntries } from '../../engine/run/run.js';
import { getOrAdd } from '../../engine/support/cache.js';
import { range } from '../../engine/support/int-list.js';
import { widthOf } from '../../render/text/line.js';
import { rulesPaneOf } from '../panes/all.js';
import { drawnSizeOf } from '../panes/drawn-size.js';
import type { RuleRows } from '../panes/rule-rows.js';
import { sourceLineCount, sourceWidth } from '../panes/source.js';
import type { DebuggerState, Size } from '../state.js';

const SAMPLED_STEPS = 40;
const SAMPLED_CONFLICTS = 10;
const MOST_ENTRIES = 30;
/** More rows of items than this are no use at a glance, and nor are more that act. */
const [MOST_ITEMS, MOST_ACTING] = [14, 8];
/** A stack entry has a marker, and after its symbol this much of its text. */
const [MARKER_WIDTH, TEXT_WIDTH] = [2, 7];
/** The share of the steps that a pane is to suit, where it cannot suit all. */
const TYPICAL = 0.8;

export interface Needs {
  readonly stack: Size;
  /** Undefined where the trees are too large to draw. */
  readonly tree?: Size;
  readonly itemsWidth: number;
  readonly itemsHeight: (width: number) => number;
  readonly source: Size;
}

function typical(values: number[]): number {
  return values.sort((a, b) => a - b)[Math.floor((values.length - 1) * TYPICAL)] ?? 0;
}

function sampledSteps(run: Run): number[] {
  const { length } = run.timeline;
  const even = range(0, SAMPLED_STEPS + 1).map((index) => Math.round((index * length) / SAMPLED_STEPS));
  return [
    ...new Set([
      ...even,
      ...landmarksOf(run)
        .conflicts.slice(0, SAMPLED_CONFLICTS)
        .map((step) => step - 1),
    ]),
  ];
}

function stackNeeds({ session: { run }, labels }: DebuggerState, steps: readonly number[]): Size {
  const stacks = steps.map((step) => {
    const forest = run.forestAt(step);
    return stackEntries(forest, MOST_ENTRIES).map((entry) =>
      forest.symbol(entry) === NONE ? 0 : widthOf(labels.symbol(forest.symbol(entry))),
    );
  });
  const widestName = typical(stacks.map((widths) => Math.max(0, ...widths)));
  const stateWidth = run.table.stateCount && String(run.table.stateCount).length + 1;
  return {
    columns: MARKER_WIDTH + stateWidth + widestName + TEXT_WIDTH,
    rows: Math.max(...stacks.map(({ length }) => length)),
  };
}

export function actingHeight(rows: RuleRows, width: number): number {
  return rows.heightOf(rows.acting.slice(0, MOST_ACTING), width);
}

function measure(state: DebuggerState): Needs {
  const { run, grammar } = state.session;
  const steps = sampledSteps(run);
  const tree = drawnSizeOf(state);
  const samples = steps.map((step) =>
    rulesPaneOf(state).rows({ ...state, step, unfolded: new Set(), showsAllLookaheads: false }),
  );
  const glanced = (rows: RuleRows): number[] => range(0, Math.min(rows.length, MOST_ITEMS));
  const enough = (values: number[]): number => (tree ? Math.max(...values) : typical(values));
  const heights = new Map<number, number>();
  const heightAt = (width: number): number =>
    Math.max(
      enough(samples.map((rows) => (tree ? rows.heightOf(glanced(rows), width) : actingHeight(rows, width)))),
      ...samples.filter(({ hasRivals }) => hasRivals).map((rows) => actingHeight(rows, width)),
    );
  return {
    stack: stackNeeds(state, steps),
    tree,
    itemsWidth: enough(samples.map((rows) => rows.naturalWidth(glanced(rows)))),
    itemsHeight: (width) => getOrAdd(heights, width, () => heightAt(width)),
    source: { columns: sourceWidth(grammar), rows: sourceLineCount(grammar) },
  };
}

const known = new WeakMap<Run, Needs>();

export function needsOf(state: DebuggerState): Needs {
  const needs = known.get(state.session.run) ?? measure(state);
  known.set(state.session.run, needs);
  return needs;
}
