// A breakpoint holds what it means, in words, and not a number: so it stays true when the grammar is renumbered.

import { dotOf, type Grammar, isTerminal, ruleText } from '../engine/grammar/grammar.js';
import { symbolNamed, symbolsByName } from '../engine/grammar/names.js';
import { landmarksOf, type Run, stepAtToken } from '../engine/run/run.js';
import type { Parser, Session } from '../engine/session.js';
import { cached } from '../engine/support/cache.js';
import { fail } from '../engine/support/diagnostic.js';
import { firstIndex, IntList, range } from '../engine/support/int-list.js';
import { oneOf, splitWord, wholeNumber } from '../engine/support/operands.js';
import { kernelOf } from '../engine/tables/automaton.js';
import type { LrTable } from '../engine/tables/lr-table.js';
import { lrTableOf, type Table } from '../engine/tables/table.js';
import type { Labels } from '../render/labels.js';
import { SITE_KINDS, type Site } from '../render/listing.js';
import { concat, type Line, line, styled } from '../render/text/line.js';
import { ruleLine } from '../render/why/token.js';
import { isScannerKind, parseScannerSite, scannerMeanings, scannerStops } from './scanner-breakpoints.js';

export interface Breakpoint {
  readonly kind: Site['kind'];
  /** A rule's text, a state's kernel, a symbol's name or a line's number. */
  readonly meaning: string;
  /** What it is called where the grammar has lost it. */
  readonly label: string;
  /** Where it was set. There, it is exactly one rule or state, though others may read the same. */
  readonly origin?: { readonly table: Table; readonly number: number };
}

function kernelText(table: LrTable, state: number): string {
  const { grammar } = table;
  return Array.from(
    kernelOf(table.automaton, state),
    (item) => `${ruleText(grammar, grammar.itemRule[item])} @${dotOf(grammar, item)}`,
  )
    .sort()
    .join('\n');
}

export function parseSite(text: string, session: Session): Site {
  const { table, grammar, tokens } = session.run;
  const [word, rest] = splitWord(text);
  if (rest === '' && symbolsByName(grammar).has(word)) return { kind: 'symbol', number: symbolNamed(grammar, word) };
  const kind = oneOf(word, 'the kind of a breakpoint', SITE_KINDS);
  if (isScannerKind(kind)) return parseScannerSite(kind, rest, session);
  if (kind === 'line') return { kind, number: wholeNumber(rest, 'a line of the input', 1, tokens.source.lineCount) };
  if (kind === 'rule') return { kind, number: wholeNumber(rest, 'a rule', 0, grammar.rules.length - 1) };
  if (kind === 'state') return { kind, number: lrTableOf({ table }, 'a breakpoint on a state').rowNamed(rest) };
  const number = symbolNamed(grammar, rest);
  if (kind === 'token' && !isTerminal(grammar, number))
    fail(`${rest} is a nonterminal; break symbol ${rest} stops at its rules`);
  return { kind, number };
}

export function breakpointAt({ kind, number }: Site, { table, lexer }: Parser): Breakpoint {
  const { grammar } = table;
  const named = (meaning: string): Pick<Breakpoint, 'meaning' | 'label'> => ({ meaning, label: meaning });
  if (isScannerKind(kind)) return { kind, ...named(scannerMeanings(lexer().ruleSet())[kind][number]) };
  if (kind === 'line') return { kind, ...named(String(number)) };
  if (kind === 'rule') return { kind, ...named(ruleText(grammar, number)), origin: { table, number } };
  if (kind !== 'state')
    return { kind: isTerminal(grammar, number) ? 'token' : 'symbol', ...named(grammar.symbols[number].name) };
  const lr = lrTableOf({ table }, 'a breakpoint on a state');
  const label = ruleText(grammar, grammar.itemRule[kernelOf(lr.automaton, number)[0]]);
  return { kind, meaning: kernelText(lr, number), label, origin: { table, number } };
}

function rulesOfSymbol(grammar: Grammar, name: string): readonly number[] {
  return grammar.rulesOf[symbolsByName(grammar).get(name) ?? -1] ?? [];
}

/** The rules, states, tokens or lines that a breakpoint stands for now. None if the grammar has lost it. */
export function numbersOf({ kind, meaning, origin }: Breakpoint, { table, lexer }: Parser): readonly number[] {
  const { grammar } = table;
  if (origin && (origin.table === table || (kind === 'rule' && origin.table.grammar === grammar)))
    return [origin.number];
  switch (kind) {
    case 'rule':
      return range(0, grammar.rules.length).filter((rule) => ruleText(grammar, rule) === meaning);
    case 'state':
      return range(0, table.stateCount).filter(
        (state) => kernelText(lrTableOf({ table }, 'a state'), state) === meaning,
      );
    case 'symbol':
      return rulesOfSymbol(grammar, meaning);
    case 'token':
      return range(0, grammar.terminalCount).filter((token) => grammar.symbols[token].name === meaning);
    case 'scanner':
    case 'condition':
      return scannerMeanings(lexer().ruleSet())[kind].flatMap((each, number) => (each === meaning ? [number] : []));
    default:
      return [Number(meaning)];
  }
}

export function describeBreakpoint(breakpoint: Breakpoint, parser: Parser, labels: Labels): Line {
  const { table } = parser;
  const { kind, meaning } = breakpoint;
  const numbers = numbersOf(breakpoint, parser);
  if (numbers.length === 0) return line`${kind} ${breakpoint.label} ${styled('warning', '(not in this grammar)')}`;
  if (kind === 'scanner') return line`scanner ${ruleLine(parser.lexer().ruleSet().rules[numbers[0]])}`;
  if (kind === 'rule') return line`rule ${numbers.join(', ')}: ${labels.rule(numbers[0])}`;
  if (kind === 'state')
    return line`state ${numbers.slice(0, 8).join(', ')}: ${labels.item(kernelOf(lrTableOf({ table }, 'a state').automaton, numbers[0])[0])}`;
  return concat(`${kind} ${meaning}`);
}

/** The steps after which a breakpoint stops: just before a reduction, a shift, or the action of a state. */
function findStops(breakpoint: Breakpoint, session: Session): Int32Array {
  const { run } = session;
  const { timeline, tokens } = run;
  const numbers = numbersOf(breakpoint, session);
  if (isScannerKind(breakpoint.kind))
    return Int32Array.from(scannerStops(breakpoint.kind, numbers, session), ({ step }) => step);
  if (breakpoint.kind === 'line') {
    const token = firstIndex(
      0,
      tokens.starts.length,
      (index) => tokens.source.lineOf(tokens.starts[index]) >= numbers[0],
    );
    return token < timeline.position(timeline.length)
      ? Int32Array.of(stepAtToken(run, token + 1) - 1)
      : new Int32Array(0);
  }
  const wanted = new Set(numbers);
  const kinds = breakpoint.kind === 'token' ? ['shift', 'match'] : ['reduce', 'predict'];
  const stops = new IntList();
  for (let step = 0; step < timeline.length; step++) {
    const subject = timeline.kind(step + 1) === 'accept' ? 0 : timeline.subject(step + 1);
    if (!wanted.has(breakpoint.kind === 'state' ? timeline.state(step) : subject)) continue;
    if (
      breakpoint.kind === 'state' ||
      kinds.includes(timeline.kind(step + 1)) ||
      (subject === 0 && breakpoint.kind === 'rule' && timeline.kind(step + 1) === 'accept')
    )
      stops.push(step);
  }
  return stops.view();
}

const stopsIn = cached((session: Session) => cached((breakpoint: Breakpoint) => findStops(breakpoint, session)));

export interface StopList {
  readonly reason: 'error' | 'conflict' | Breakpoint;
  /** In order. */
  readonly steps: ArrayLike<number>;
}

const stopsAtLandmarks = cached((run: Run): StopList[] => {
  const { errors, conflicts } = landmarksOf(run);
  return [
    { reason: 'error', steps: errors.map((step) => step - 1) },
    { reason: 'conflict', steps: conflicts.map((step) => step - 1) },
  ];
});

/** Everywhere that `continue` stops, the weightiest reasons first. */
export function stopLists(session: Session, breakpoints: readonly Breakpoint[]): StopList[] {
  return [
    ...stopsAtLandmarks(session.run),
    ...breakpoints.map((reason) => ({ reason, steps: stopsIn(session)(reason) })),
  ];
}

export interface Stop {
  readonly step: number;
  readonly reason: StopList['reason'];
}

/** The nearest stop after a step, or before it. */
export function nextStop(lists: readonly StopList[], from: number, direction: 1 | -1): Stop | undefined {
  let nearest: Stop | undefined;
  for (const { reason, steps } of lists) {
    const index = firstIndex(0, steps.length, (at) => steps[at] > (direction > 0 ? from : from - 1));
    const step: number | undefined = steps[direction > 0 ? index : index - 1];
    if (step !== undefined && (!nearest || (step - nearest.step) * direction < 0)) nearest = { step, reason };
  }
  return nearest;
}
