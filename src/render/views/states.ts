import { actionCode } from '../../engine/tables/action.js';
import { itemsOf, kernelOf, type StateId } from '../../engine/tables/automaton.js';
import type { LrTable } from '../../engine/tables/lr-table.js';
import type { Labels } from '../labels.js';
import { contestOutcome } from '../narration.js';
import { type Line, line, styled } from '../text/line.js';
import { ItemColumns } from './items.js';

export function contestLines(table: LrTable, state: StateId, labels: Labels): Line[] {
  return table.contestsIn(state).map((contest) => {
    const { token, chosen } = contest;
    return line`on ${labels.symbol(token)}: ${labels.action(chosen)}. ${contestOutcome(contest, chosen, labels)}`;
  });
}

export function* statesLines(table: LrTable, labels: Labels): Generator<Line> {
  for (let state = 0; state < table.stateCount; state++) {
    const items = itemsOf(table.automaton, state);
    const kernelSize = kernelOf(table.automaton, state).length;
    const columns = new ItemColumns(table, state, items, labels, Infinity);
    const { defaultAction } = table.computeRow(state);
    if (state > 0) yield [];
    yield styled('strong', `State ${state}`);
    for (const [index, item] of items.entries())
      yield line`  ${index < kernelSize ? ' ' : styled('dim', '+')} ${columns.line(item)}`;
    if (defaultAction) yield line`    by default: ${actionCode(defaultAction)}`;
    for (const contest of contestLines(table, state, labels)) yield line`    ${contest}`;
  }
}
