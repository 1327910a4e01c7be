// What `show` can print, and in which forms.

import { symbolNamed } from '../debugger/commands/command.js';
import { findClasses } from '../engine/explain/classes.js';
import { inputTerminals, NONE, splitNames } from '../engine/grammar/grammar.js';
import { unmatchedReason } from '../engine/lexer/tokens.js';
import { runCyk } from '../engine/run/cyk.js';
import type { Table } from '../engine/run/run.js';
import { type Language, lrTableOf, type Parser, type Session, tokenize } from '../engine/session.js';
import { refuse } from '../engine/support/limits.js';
import { counted } from '../engine/support/words.js';
import { countConflicts } from '../engine/tables/inadequacies.js';
import { followPrefix } from '../engine/tables/prefixes.js';
import { automatonDot, treeDot } from '../render/formats/dot.js';
import { latexForest } from '../render/formats/latex.js';
import { classesJson } from '../render/json/explanations.js';
import {
  diagnosticJson,
  grammarJson,
  nameOf,
  predictiveTableJson,
  rulesApplied,
  rulesJson,
  setsJson,
  stateJson,
  stateWithItemsJson,
  tokenJson,
} from '../render/json/shapes.js';
import { jsonList, jsonText, jsonWith, treesJson } from '../render/json/stream.js';
import type { Labels } from '../render/labels.js';
import { linesOf } from '../render/listing.js';
import { type Sheet, sheetLines } from '../render/sheet.js';
import type { Line } from '../render/text/line.js';
import { treeLines } from '../render/trees/parse-tree.js';
import { plainTreeOf } from '../render/trees/plain-tree.js';
import { wholeView } from '../render/viewpoint.js';
import { classesLines } from '../render/views/classes.js';
import { cykJson, cykLines, cykSheet } from '../render/views/cyk.js';
import { derivationListing, derivationSheet } from '../render/views/derivation.js';
import { grammarListing, grammarSheet } from '../render/views/grammar.js';
import { nfaDot, nfaJson, nfaSheet } from '../render/views/nfa.js';
import { setsListing, setsSheet } from '../render/views/sets.js';
import { prefixListing, statesLines } from '../render/views/states.js';
import { tableListing, tableSheet } from '../render/views/table.js';
import { originOf, patternsSheet, rulesByToken, tokensSheet } from '../render/views/tokens.js';
import { tokenAssumptionNote } from '../render/why/assumptions.js';
import { Status, statusOfRun } from './commands/command.js';
import type { Context } from './context.js';

/** What a view is made from. Nothing is built until a view asks for it. */
export interface Subject {
  readonly context: Context;
  readonly language: Language;
  readonly labels: Labels;
  readonly inputPath?: string;
  readonly parser: () => Parser;
  readonly session: () => Session;
}

/** A sheet can be written as Markdown, CSV and LaTeX. */
export interface Forms {
  readonly text: () => Iterable<Line>;
  readonly json: () => Iterable<string>;
  readonly sheet?: () => Sheet;
  readonly dot?: () => Iterable<string>;
  readonly latex?: (isFragment: boolean) => Iterable<string>;
  readonly status?: number;
}

function tableJson(table: Table, state: typeof stateWithItemsJson): Iterable<string> {
  if (table.kind === 'll') return [jsonText(predictiveTableJson(table))];
  const fields = { method: table.method, rules: rulesJson(table.grammar), conflicts: countConflicts(table.conflicts) };
  return jsonWith(
    fields,
    'states',
    jsonList(table.stateCount, (number) => state(table, number)),
  );
}

function tokensView({ context, language, labels, inputPath, session }: Subject): Forms {
  const { grammar } = language;
  const plan = language.lexer().plan();
  const rules = rulesByToken(plan);
  const patterns = inputTerminals(grammar).flatMap((token) =>
    (rules.get(token) ?? []).map((rule) => ({
      symbol: nameOf(grammar, token),
      pattern: rule.written,
      from: originOf(rule, token),
    })),
  );
  const logged = context.args.has('yydebug') ? session().run.tokens : undefined;
  const input = logged ? undefined : context.input(inputPath);
  const tokens = input ? context.await(tokenize(language, input)) : logged;
  context.report(tokens?.remarks ?? []);
  const sheet = (): Sheet =>
    tokens ? tokensSheet(tokens, input?.form === 'text' ? plan : undefined, labels) : patternsSheet(plan, labels);
  return {
    text: () => sheetLines(sheet(), 32),
    json: () =>
      tokens
        ? jsonWith(
            { patterns },
            'tokens',
            jsonList(tokens.symbols.length, (index) => {
              const assumption = tokenAssumptionNote(grammar, tokens, index);
              return { ...tokenJson(grammar, tokens, index), assumption: assumption && diagnosticJson(assumption) };
            }),
          )
        : [jsonText({ patterns })],
    sheet,
    status: tokens?.symbols.some((symbol) => symbol < 0) ? Status.faulted : Status.clean,
  };
}

function statesView({ context, parser, labels }: Subject): Forms {
  const table = lrTableOf(parser(), 'the automaton');
  const prefix = context.args.text('prefix');
  if (prefix === undefined)
    return {
      text: () => statesLines(table, labels),
      json: () => tableJson(table, stateWithItemsJson),
      dot: () => automatonDot(table, labels),
    };
  const symbols = splitNames(table.grammar, prefix).map((name) => symbolNamed(table.grammar, name));
  const { length, state } = followPrefix(table.automaton, symbols);
  return {
    text: () => linesOf(prefixListing(table, symbols, wholeView(labels))),
    json: () => [jsonText({ viable: length === symbols.length, length, state, ...stateWithItemsJson(table, state) })],
    status: length === symbols.length ? Status.clean : Status.faulted,
  };
}

function cykView({ context, language, labels, inputPath, session }: Subject): Forms {
  const input = context.args.has('yydebug') ? undefined : context.input(inputPath);
  const tokens = input ? context.await(tokenize(language, input)) : session().run.tokens;
  const { cykLength } = language.settings.limits;
  if (tokens.symbols.length - 1 > cykLength)
    refuse(
      'cykLength',
      `the input has ${counted(tokens.symbols.length - 1, 'token')}, and CYK takes at most ${cykLength}`,
    );
  const unmatched = tokens.symbols.indexOf(NONE);
  if (unmatched >= 0)
    context.report([
      {
        severity: 'error',
        message: unmatchedReason(tokens, unmatched),
        place: { source: tokens.source, at: tokens.starts[unmatched] },
      },
    ]);
  const triangle = context.await(runCyk(language.grammar, Array.from(tokens.symbols.subarray(0, -1))));
  return {
    text: () => cykLines(triangle, tokens, labels),
    json: () => [jsonText(cykJson(triangle, tokens, labels))],
    sheet: () => cykSheet(triangle, tokens, labels),
    status: triangle.treeCount === 0n ? Status.faulted : Status.clean,
  };
}

export const VIEWS: Record<string, (subject: Subject) => Forms> = {
  grammar: ({ labels }) => ({
    text: () => linesOf(grammarListing(wholeView(labels))),
    json: () => [jsonText(grammarJson(labels.grammar))],
    sheet: () => grammarSheet(labels),
  }),
  sets: ({ labels }) => ({
    text: () => linesOf(setsListing(wholeView(labels))),
    json: () => [jsonText(setsJson(labels.grammar))],
    sheet: () => setsSheet(labels),
  }),
  states: statesView,
  table: ({ parser, labels }) => ({
    text: () => linesOf(tableListing(parser().table, wholeView(labels))),
    json: () => tableJson(parser().table, stateJson),
    sheet: () => tableSheet(parser().table, labels),
  }),
  classes({ context, language, labels }) {
    const classes = context.await(findClasses(language.grammar, language.settings.limits));
    return { text: () => classesLines(classes, labels), json: () => [jsonText(classesJson(classes))] };
  },
  nfa: ({ labels }) => ({
    text: () => sheetLines(nfaSheet(labels), 60),
    json: () => nfaJson(labels.grammar),
    sheet: () => nfaSheet(labels),
    dot: () => nfaDot(labels),
  }),
  cyk: cykView,
  tokens: tokensView,
  tree({ session, labels }) {
    const { run } = session();
    return {
      text: () => treeLines(run, labels),
      json: () => jsonWith({ verdict: run.verdict }, 'trees', treesJson(run)),
      dot: () => treeDot(plainTreeOf(run, labels)),
      latex: (isFragment) => latexForest(plainTreeOf(run, labels), isFragment),
      status: statusOfRun(run),
    };
  },
  derivation({ session, labels }) {
    const { run } = session();
    return {
      text: () => linesOf(derivationListing(run, wholeView(labels))),
      json: () => [
        jsonText({
          verdict: run.verdict,
          ...(run.table.kind === 'll'
            ? { order: 'leftmost', rules: rulesApplied(run) }
            : { order: 'rightmost', rules: rulesApplied(run).reverse() }),
        }),
      ],
      sheet: () => derivationSheet(run, labels),
      status: statusOfRun(run),
    };
  },
};
