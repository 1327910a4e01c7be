// JSON in pieces, for values that are too long or too deep to be one string.

import { NONE } from '../../engine/grammar/grammar.js';
import { type Forest, preorder, type Run, rootsOf } from '../../engine/run/run.js';
import type { NodeId } from '../../engine/run/timeline.js';
import { unicodeEscape } from '../../engine/support/escapes.js';
import type { StateId } from '../../engine/tables/automaton.js';
import type { LrTable } from '../../engine/tables/lr-table.js';
import { nameOf, rulesJson, tokenJson } from './shapes.js';
import type { TreeJson } from './types.js';

/**
 * JSON.stringify leaves some control characters as they are, and a terminal would obey them. A bare accent is escaped
 * too, lest it join the letter of an escape before it when the file is read back.
 */
export function jsonText(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]|[\u0300-\u036f]/g, unicodeEscape);
}

/** An object with some small fields and then one whose value comes in pieces. */
export function* jsonWith(fields: object, key: string, value: Iterable<string>): Generator<string> {
  yield jsonText({ ...fields, [key]: 0 }).slice(0, -2);
  yield* value;
  yield '}';
}

export function* jsonList(length: number, element: (index: number) => unknown): Generator<string> {
  yield '[';
  for (let index = 0; index < length; index++) yield `${index > 0 ? ',' : ''}\n${jsonText(element(index))}`;
  yield ']';
}

function nodeJson({ grammar, tokens }: Run, forest: Forest, node: NodeId): TreeJson {
  const symbol = nameOf(grammar, forest.symbol(node));
  if (forest.rule(node) !== NONE) return { symbol, rule: forest.rule(node), children: [] };
  const [from, to] = forest.extent(node);
  return from < to ? { ...tokenJson(grammar, tokens, from), symbol } : { symbol };
}

/** The trees at the end of a run, as a list. An accepted input has one. */
export function* treesJson(run: Run): Generator<string> {
  const forest = run.forestAt(run.timeline.length);
  let openDepth = 0;
  let separator = '';
  yield '[';
  for (const { node, depth } of preorder(forest, rootsOf(forest))) {
    if (depth < openDepth) separator = `${']}'.repeat(openDepth - depth)},`;
    const json = nodeJson(run, forest, node);
    yield separator + (json.children ? jsonText(json).slice(0, -2) : jsonText(json));
    openDepth = json.children ? depth + 1 : depth;
    separator = json.children ? '' : ',';
  }
  yield `${']}'.repeat(openDepth)}]`;
}

export function lrTableJson(table: LrTable, state: (table: LrTable, state: StateId) => object): Iterable<string> {
  const fields = { method: table.method.name, rules: rulesJson(table.grammar), conflicts: table.conflictCounts };
  return jsonWith(
    fields,
    'states',
    jsonList(table.stateCount, (number) => state(table, number)),
  );
}
