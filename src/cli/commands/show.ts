import { findClasses } from '../../engine/explain/classes.js';
import { inputTerminals } from '../../engine/grammar/grammar.js';
import { buildParser, type Language, type Parser, type Session, tokenize } from '../../engine/session.js';
import { fail } from '../../engine/support/diagnostic.js';
import { finish } from '../../engine/support/task.js';
import { listed, suggestion } from '../../engine/support/words.js';
import { countConflicts } from '../../engine/tables/contests.js';
import { classesJson } from '../../render/json/explanations.js';
import {
  grammarJson,
  nameOf,
  rulesApplied,
  rulesJson,
  setsJson,
  stateJson,
  stateWithItemsJson,
  tokenJson,
} from '../../render/json/shapes.js';
import { jsonList, jsonText, jsonWith, treesJson } from '../../render/json/stream.js';
import type { Labels } from '../../render/labels.js';
import { linesOf } from '../../render/listing.js';
import { wholeView } from '../../render/scene.js';
import { sheetLines } from '../../render/sheet.js';
import type { Line } from '../../render/text/line.js';
import { paintLines } from '../../render/text/paint.js';
import { treeLines } from '../../render/trees/parse-tree.js';
import { classesLines } from '../../render/views/classes.js';
import { derivationListing } from '../../render/views/derivation.js';
import { grammarListing } from '../../render/views/grammar.js';
import { setsListing } from '../../render/views/sets.js';
import { statesLines } from '../../render/views/states.js';
import { tableListing } from '../../render/views/table.js';
import { originOf, patternsSheet, rulesByToken, tokensSheet } from '../../render/views/tokens.js';
import type { Context } from '../context.js';
import { INPUT_FLAGS, OUTPUT_FLAGS } from '../flags.js';
import { type CliCommand, Status, statusOfRun, withNewline } from './command.js';
import { printTrace } from './trace.js';

/** What a view is made from. Nothing is built until a view asks for it. */
interface Subject {
  readonly context: Context;
  readonly language: Language;
  readonly labels: Labels;
  readonly inputPath?: string;
  readonly parser: () => Parser;
  readonly session: () => Session;
}

/** The forms in which a view can be written. */
interface Forms {
  readonly text: () => Iterable<Line>;
  readonly json: () => Iterable<string>;
  readonly status?: number;
}

function tableJson({ table, grammar }: Parser, state: typeof stateWithItemsJson): Iterable<string> {
  const fields = { method: table.method, rules: rulesJson(grammar), conflicts: countConflicts(table.conflicts) };
  return jsonWith(
    fields,
    'states',
    jsonList(table.stateCount, (number) => state(table, number)),
  );
}

function tokensView({ context, language, labels, inputPath }: Subject): Forms {
  const { grammar } = language;
  const { plan } = language.lexer();
  const rules = rulesByToken(plan);
  const patterns = inputTerminals(grammar).flatMap((token) =>
    (rules.get(token) ?? []).map((rule) => ({
      symbol: nameOf(grammar, token),
      pattern: rule.written,
      from: originOf(rule),
    })),
  );
  const input = context.input(inputPath);
  if (!input) return { text: () => sheetLines(patternsSheet(plan, labels), 40), json: () => [jsonText({ patterns })] };
  const tokens = finish(tokenize(language, input));
  return {
    text: () => sheetLines(tokensSheet(tokens, input.form === 'text' ? plan : undefined, labels), 30),
    json: () =>
      jsonWith(
        { patterns },
        'tokens',
        jsonList(tokens.symbols.length, (index) => tokenJson(grammar, tokens, index)),
      ),
    status: tokens.symbols.some((symbol) => symbol < 0) ? Status.faulted : Status.clean,
  };
}

const VIEWS: Record<string, (subject: Subject) => Forms> = {
  grammar: ({ labels }) => ({
    text: () => linesOf(grammarListing(wholeView(labels))),
    json: () => [jsonText(grammarJson(labels.grammar))],
  }),
  sets: ({ labels }) => ({
    text: () => linesOf(setsListing(wholeView(labels))),
    json: () => [jsonText(setsJson(labels.grammar))],
  }),
  states: ({ parser, labels }) => ({
    text: () => statesLines(parser().table, labels),
    json: () => tableJson(parser(), stateWithItemsJson),
  }),
  table: ({ parser, labels }) => ({
    text: () => linesOf(tableListing(parser().table, wholeView(labels))),
    json: () => tableJson(parser(), stateJson),
  }),
  classes({ context, language, labels }) {
    const classes = context.await(findClasses(language.grammar, language.settings.limits));
    return { text: () => classesLines(classes, labels), json: () => [jsonText(classesJson(classes))] };
  },
  tokens: tokensView,
  derivation({ session, labels }) {
    const { run } = session();
    return {
      text: () => linesOf(derivationListing(run, wholeView(labels))),
      json: () => [jsonText({ verdict: run.verdict, order: 'rightmost', rules: rulesApplied(run).reverse() })],
      status: statusOfRun(run),
    };
  },
  tree({ session, labels }) {
    const { run } = session();
    return {
      text: () => treeLines(run, labels),
      json: () => jsonWith({ verdict: run.verdict }, 'trees', treesJson(run)),
      status: statusOfRun(run),
    };
  },
};
const VIEW_NAMES = [...Object.keys(VIEWS), 'trace'];

function showView(context: Context, [name, grammarPath, inputPath]: readonly string[]): number {
  if (!VIEW_NAMES.includes(name))
    fail(`no view ${name}${suggestion(name, VIEW_NAMES) || `; the views are ${listed(VIEW_NAMES, 'and')}`}`);
  if (name === 'trace') return printTrace(context, context.session(context.parser(grammarPath), inputPath));
  const format = context.format(['text', 'json']);
  const language = context.language(grammarPath);
  const parser = (): Parser => context.await(buildParser(language));
  const session = (): Session => context.session(parser(), inputPath);
  const forms = VIEWS[name]({
    context,
    language,
    labels: context.labels(language.grammar),
    inputPath,
    parser,
    session,
  });
  context.write(format === 'json' ? withNewline(forms.json()) : paintLines(forms.text(), context.look));
  return forms.status ?? Status.clean;
}

export const show: CliCommand = {
  operands: 'VIEW GRAMMAR [INPUT]',
  summary: VIEW_NAMES.join(', '),
  details: 'Formats: text, json.',
  flags: [...INPUT_FLAGS, ...OUTPUT_FLAGS],
  run: showView,
};
