import type { Grammar, SymbolId } from '../engine/grammar/grammar.js';
import type { Run } from '../engine/run/run.js';
import { range } from '../engine/support/int-list.js';
import type { Labels } from './labels.js';

/** How a view is looked at. Printed views have no step and no bounds. */
export interface Viewpoint {
  readonly labels: Labels;
  readonly width: number;
  readonly filter: string;
  /** The selected row and column, where the user has moved from the current ones. */
  readonly cursor?: number;
  readonly column?: number;
  /** Whether a table shows one row as a list. Undefined leaves it to the table's width. */
  readonly isRowList?: boolean;
  /** The run and the step that the view follows. */
  readonly now?: Moment;
}

export interface Moment {
  readonly run: Run;
  readonly step: number;
}

export function wholeView(labels: Labels, width = Infinity): Viewpoint {
  return { labels, width, filter: '' };
}

/** The symbols that a filter picks. Each word picks the symbol of that name or, if there is none, those it is part of. */
export function matchingSymbols(grammar: Grammar, filter: string): Set<SymbolId> {
  const all = range(0, grammar.symbols.length);
  const words = filter.split(/\s+/).filter((word) => word !== '');
  if (words.length === 0) return new Set(all);
  return new Set(
    words.flatMap((word) => {
      const exact = all.filter(
        (symbol) => grammar.symbols[symbol].name === word || grammar.symbols[symbol].spelling === word,
      );
      return exact.length > 0
        ? exact
        : all.filter((symbol) => grammar.symbols[symbol].name.toLowerCase().includes(word.toLowerCase()));
    }),
  );
}

/** The rule that the next step applies, if it applies one. */
export function nextRule({ run, step }: Moment): number | undefined {
  if (step === run.timeline.length) return undefined;
  const kind = run.timeline.kind(step + 1);
  return kind === 'reduce' || kind === 'predict' ? run.timeline.subject(step + 1) : undefined;
}

/** A position in a list, or undefined where `indexOf` would say -1. */
export function positionIn<Value>(values: readonly Value[], value: Value | undefined): number | undefined {
  const index = value === undefined ? -1 : values.indexOf(value);
  return index < 0 ? undefined : index;
}
