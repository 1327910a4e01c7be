import type { Grammar, RuleId } from '../../engine/grammar/grammar.js';
import { cached } from '../../engine/support/cache.js';
import { clamp, range } from '../../engine/support/int-list.js';
import { sourceText } from '../../render/diagnostics.js';
import { extentOfRule, ruleAtOffset, rulesOnLine } from '../../render/rule-places.js';
import { columns, padded, spaces, truncated, wrapped } from '../../render/text/layout.js';
import { concat, type Line, plainText, type Style, styled, widthOf } from '../../render/text/line.js';
import { nextRule } from '../../render/viewpoint.js';
import { numbersOf } from '../breakpoints.js';
import type { DebuggerState } from '../state.js';
import { grammarView } from '../views/grammar.js';
import { MARKER, type Pane } from './pane.js';

/** The rule that the next step applies, or shifts a token of; else one that the parser is in. */
export function actingRule({ session: { run }, step }: DebuggerState): RuleId {
  const { timeline } = run;
  return (
    nextRule({ run, step }) ??
    run.ruleAt(step < timeline.length && timeline.kind(step + 1) === 'shift' ? step + 1 : step)
  );
}

function linesWithBreakpoints({ session, breakpoints }: DebuggerState): Set<number> {
  const { grammar } = session;
  const rules = breakpoints.flatMap((each) =>
    each.kind === 'rule' || each.kind === 'symbol' ? numbersOf(each, session) : [],
  );
  return new Set(rules.map((rule) => grammar.source.lineOf(grammar.rules[rule].at)));
}

/** The first line to show. It moves in jumps, so that neighbouring rules share a window. */
function firstLine(from: number, to: number, lineCount: number, height: number): number {
  const jump = clamp(height - (to - from) - 1, 1, height);
  const first = 1 + Math.floor(Math.max(0, from - 2) / jump) * jump;
  return clamp(to - from + 2 > height ? from : first, 1, Math.max(1, lineCount - height + 1));
}

export function sourceLineCount({ source }: Grammar): number {
  return source.lineCount - (source.text.endsWith('\n') ? 1 : 0);
}

/** The margin has the marks of a breakpoint and of the acting rule, and the line's number. */
function marginWidth(grammar: Grammar): number {
  return String(sourceLineCount(grammar)).length + 3;
}

const MEASURED_LINES = 200;
/** A line may be this many times as long as the pane is wide and still fit once it is compacted. */
const LINE_SLACK = 4;

export const sourceWidth = cached((grammar: Grammar): number => {
  const { source } = grammar;
  const lines = range(1, Math.min(source.lineCount, MEASURED_LINES) + 1);
  return marginWidth(grammar) + Math.max(...lines.map((line) => source.lineEnd(line) - source.lineStart(line)));
});

/** In a pane that is narrower than the file, indentation is halved and other white space closed up. */
function compacted(text: Line): Line {
  const indent = Math.max(0, plainText(text).search(/\S/));
  const rest = columns(text, indent, widthOf(text)).map((span) => ({
    ...span,
    text: span.text.replace(/ {3,}/g, '  '),
  }));
  return concat(spaces(indent >> 1), rest);
}

/** The grammar's file, at the rule that acts. A selection is an offset in it. */
export const sourcePane: Pane = {
  title: ({ session }) => ['Source', session.grammar.source.baseName],
  hints: [
    [5, 'b', 'break on this rule'],
    [3, 'h l', 'other rules of the line'],
    [4, 'e', 'edit here'],
  ],
  view: grammarView,

  lines(state, width, height, selection) {
    const { grammar } = state.session;
    const { source } = grammar;
    const acting = extentOfRule(grammar, actingRule(state));
    const selected = selection === undefined ? undefined : ruleAtOffset(grammar, selection);
    const [from, sideEnd, to] =
      selection === undefined ? acting : selected === undefined ? [0, 0, 0] : extentOfRule(grammar, selected);
    const focus = source.lineOf(selection ?? from);
    const [lineCount, room] = [sourceLineCount(grammar), Math.max(1, width - marginWidth(grammar))];
    const breaks = linesWithBreakpoints(state);
    const marginOf = (number: number, style: Style): Line =>
      concat(
        breaks.has(number) ? styled('marked', '●') : ' ',
        number === source.lineOf(acting[0]) ? MARKER : ' ',
        styled(style, padded(number, marginWidth(grammar) - 3, 'right')),
        ' ',
      );
    const rowsOf = (number: number): Line[] => {
      const [start, end] = [source.lineStart(number), source.lineEnd(number)];
      const isInRule = start < to && end >= from;
      const visibleFrom = isInRule && from - start > room ? from : start;
      const stop = Math.min(end, visibleFrom + room * (isInRule ? height : LINE_SLACK));
      const part = (low: number, high: number, style?: Style): Line =>
        sourceText(source.text.slice(clamp(low, visibleFrom, stop), clamp(high, visibleFrom, stop)), style);
      const whole = concat(
        visibleFrom > start && '… ',
        part(start, from),
        part(from, sideEnd, selection === undefined ? 'strong' : 'selected'),
        part(sideEnd, to),
        part(to, end),
      );
      const text = sourceWidth(grammar) > width ? compacted(whole) : whole;
      const style = selection !== undefined && number === focus ? 'selected' : isInRule ? 'plain' : 'dim';
      const margin = marginOf(number, style);
      // The lines round the rule stand back.
      const rows = isInRule
        ? wrapped(text, room, 4)
        : [styled(selection === undefined ? 'dim' : 'plain', truncated(text, room))];
      return rows.map((row, index) =>
        truncated(concat(index === 0 ? margin : spaces(marginWidth(grammar)), row), width),
      );
    };
    const last = selection === undefined ? Math.min(source.lineOf(to - 1), focus + height) : focus;
    const first = firstLine(focus, last, lineCount, height);
    const before = range(first, focus).flatMap(rowsOf);
    const own = range(focus, last + 1).flatMap(rowsOf);
    const after = range(last + 1, Math.min(lineCount + 1, first + height)).flatMap(rowsOf);
    return [...before.slice(Math.max(0, before.length + own.length - height)), ...own, ...after].slice(0, height);
  },

  home: (state) => state.session.grammar.rules[actingRule(state)].at,

  move({ session: { grammar } }, selection, rows) {
    const number = clamp(grammar.source.lineOf(selection) + rows, 1, sourceLineCount(grammar));
    const [rule] = rulesOnLine(grammar, number);
    return rule === undefined ? grammar.source.lineStart(number) : grammar.rules[rule].at;
  },

  target({ session: { grammar } }, selection) {
    const rule = ruleAtOffset(grammar, selection);
    return rule === undefined ? {} : { breakpoint: { kind: 'rule', number: rule }, open: `find rule ${rule}` };
  },

  sideways(state, selection, direction) {
    const { grammar } = state.session;
    const places = rulesOnLine(grammar, grammar.source.lineOf(selection)).map((rule) => grammar.rules[rule].at);
    const next = direction > 0 ? places.find((at) => at > selection) : places.findLast((at) => at < selection);
    return { ...state, selection: next ?? selection };
  },
};
