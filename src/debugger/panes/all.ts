import { byKind } from '../../engine/tables/table.js';
import type { DebuggerState, PaneName } from '../state.js';
import { inputPane } from './input.js';
import { itemsPane } from './items.js';
import type { Pane } from './pane.js';
import { rowPane } from './row.js';
import type { RulesPane } from './rule-rows.js';
import { sourcePane } from './source.js';
import { stackPane } from './stack.js';
import { treePane } from './tree.js';

export function rulesPaneOf({ session }: DebuggerState): RulesPane {
  return byKind(session.table, { lr: () => itemsPane, ll: rowPane });
}

export function paneOf(state: DebuggerState, name: PaneName): Pane {
  return { stack: stackPane, items: rulesPaneOf(state), tree: treePane, source: sourcePane, input: inputPane }[name];
}
