// An LR parser finds the rightmost derivation backwards. Before each reduction, its stack and the rest of the input
// make a right-sentential form: the stack is a viable prefix, and the handle is on top of it.
import { NONE } from '../../engine/grammar/grammar.js';
import { type Run, stackEntries } from '../../engine/run/run.js';
import type { Labels } from '../labels.js';
import { truncated, truncatedAtStart } from '../text/layout.js';
import { concat, joined, type Line, styled, widthOf } from '../text/line.js';

interface Form {
  /** The top of the stack, bottom first. */
  readonly stack: number[];
  readonly rest: number[];
  readonly isCutBefore: boolean;
  readonly isCutAfter: boolean;
}

/** The sentential form after a step, with at most `most` symbols on either side. */
function formAt(run: Run, step: number, most: number): Form {
  const forest = run.forestAt(step);
  const stack = stackEntries(forest, most + 1)
    .map((entry) => forest.symbol(entry))
    .filter((symbol) => symbol !== NONE && symbol !== run.grammar.end);
  const position = run.timeline.position(step);
  const rest = Array.from(
    run.tokens.symbols.subarray(position, Math.min(position + most + 1, run.tokens.symbols.length - 1)),
  );
  return {
    stack: stack.slice(0, most).reverse(),
    rest: rest.slice(0, most),
    isCutBefore: stack.length > most,
    isCutAfter: rest.length > most,
  };
}

export function rightFormLine(run: Run, step: number, labels: Labels, width: number): Line {
  const { timeline, grammar } = run;
  const { stack, rest, isCutBefore, isCutAfter } = formAt(run, step, width >> 1);
  const reduces = step < timeline.length && timeline.kind(step + 1) === 'reduce';
  const handleFrom = reduces
    ? Math.max(0, stack.length - grammar.rules[timeline.subject(step + 1)].rhs.length)
    : stack.length;
  const handle =
    reduces &&
    concat(
      styled('marked', '⟨'),
      styled('strong', labels.symbolsOrEmpty(stack.slice(handleFrom))),
      styled('marked', '⟩'),
    );
  const before = joined([isCutBefore && '…', labels.symbols(stack.slice(0, handleFrom)), handle]);
  const after = joined([styled('marked', '•'), labels.symbols(rest), isCutAfter && '…']);
  return truncated(
    joined([truncatedAtStart(before, width - 1 - Math.min(widthOf(after), Math.floor(width / 3))), after]),
    width,
  );
}

/** A left-sentential form: the tokens that are matched, and then the stack from its top. */
export function leftFormLine(run: Run, step: number, labels: Labels, width: number): Line {
  const forest = run.forestAt(step);
  const position = run.timeline.position(step);
  const matched = Array.from(run.tokens.symbols.subarray(Math.max(0, position - width), position));
  const stack = stackEntries(forest, width)
    .filter((entry) => entry > 0)
    .map((entry) => forest.symbol(entry));
  const next = stack.findIndex((symbol) => symbol >= run.grammar.terminalCount);
  const after = joined(
    stack.map((symbol, index) =>
      index === next
        ? concat(styled('marked', '⟨'), labels.symbol(symbol), styled('marked', '⟩'))
        : labels.symbol(symbol),
    ),
  );
  const before = truncatedAtStart(
    labels.symbols(matched),
    width - 1 - Math.min(widthOf(after), Math.floor((2 * width) / 3)),
  );
  return matched.length + stack.length === 0 ? labels.symbolsOrEmpty([]) : truncated(joined([before, after]), width);
}
