import { inputTerminals, ownNonterminals } from '../../engine/grammar/grammar.js';
import { warningAt } from '../../engine/grammar/lints.js';
import type { Parser } from '../../engine/session.js';
import { buildParser, lintsOf, readLanguage } from '../../engine/session.js';
import type { Diagnostic } from '../../engine/support/diagnostic.js';
import { counted } from '../../engine/support/words.js';
import { meetsExpectation } from '../../engine/tables/parsing-table.js';
import { asLr } from '../../engine/tables/table.js';
import { conflictCellJson, diagnosticJson } from '../../render/json/shapes.js';
import { jsonText } from '../../render/json/stream.js';
import type { Labels } from '../../render/labels.js';
import { presentationOf } from '../../render/presentation/all.js';
import { conflictLines, tableSummary } from '../../render/summary.js';
import { concat, type Line, line, styled } from '../../render/text/line.js';
import type { Context } from '../context.js';
import { OUTPUT_FLAGS } from '../flags.js';
import { noteOnScannerBeside } from '../scanner-files.js';
import { type CliCommand, Status, withNewline } from './command.js';

function sizeOf({ grammar }: Parser): { rules: number; terminals: number; nonterminals: number } {
  return {
    rules: grammar.rules.length - (grammar.ownsStartRule ? 0 : 1),
    terminals: inputTerminals(grammar).length,
    nonterminals: ownNonterminals(grammar).length,
  };
}

function* reportLines(parser: Parser, labels: Labels): Generator<Line> {
  const { grammar, table } = parser;
  const { rules, terminals, nonterminals } = sizeOf(parser);
  yield line`${grammar.source.name}: ${counted(rules, 'rule')}, ${counted(terminals, 'terminal')}, ${counted(nonterminals, 'nonterminal')}`;
  yield concat(tableSummary(table));
  yield* conflictLines(table, labels);
  if (!table.expectedCounts) return;
  const expected = `${table.expectedCounts.shiftReduce} shift/reduce and ${table.expectedCounts.reduceReduce} reduce/reduce`;
  yield meetsExpectation(table) ? styled('good', 'as %expect says') : styled('error', `but %expect says ${expected}`);
}

/** The notation's own tool reports the conflicts of all its parsers. */
function otherStartLints(context: Context, { grammar, otherStarts, settings }: Parser): Diagnostic[] {
  return (settings.start === undefined ? otherStarts : []).flatMap(({ name, at }) => {
    const { table } = context.await(buildParser(readLanguage(grammar.source, [], { ...settings, start: name })));
    const message = `the parser of ${name} has ${presentationOf(table).conflictSummary()}; --start ${name} shows where`;
    return table.conflicts.length > 0 ? [warningAt(grammar, 'several-start-symbols', at, message)] : [];
  });
}

function notesOnUncheckedScanner({ grammar, lexerSources, lexerFaults, lexer }: Parser): Diagnostic[] {
  const notes =
    lexerSources.length + lexerFaults.length > 0 || grammar.source.isNameless ? [] : noteOnScannerBeside(grammar);
  return notes.filter(() => lexer().isGuessed);
}

function checkGrammar(context: Context, [path]: readonly string[]): number {
  const format = context.format(['text', 'json']);
  const parser = context.parser(path);
  const { table } = parser;
  const lints = [...lintsOf(parser), ...otherStartLints(context, parser), ...notesOnUncheckedScanner(parser)];
  const diagnostics = context.worthSaying([...parser.diagnostics, ...lints]);
  context.report(lints);
  if (format === 'text') context.writeLines(reportLines(parser, context.labels(parser)));
  else {
    const report = {
      method: table.method.name,
      ...sizeOf(parser),
      states: asLr(table)?.stateCount,
      conflicts: table.conflictCounts,
      cells: table.conflicts.map((inadequacy) => conflictCellJson(table, inadequacy)),
      asExpected: meetsExpectation(table),
      diagnostics: diagnostics.map(diagnosticJson),
    };
    context.write(withNewline([jsonText(report)]));
  }
  if (lints.some(({ severity }) => severity === 'error')) return Status.misused;
  const isWarned = context.args.has('strict') && diagnostics.some(({ severity }) => severity === 'warning');
  return meetsExpectation(table) && !isWarned ? Status.clean : Status.faulted;
}

export const check: CliCommand = {
  operands: 'GRAMMAR',
  summary: 'size, conflicts and lints',
  details: 'Formats: text, json. The exit status is 1 if the conflicts are not those that %expect says.',
  flags: ['strict', ...OUTPUT_FLAGS],
  run: checkGrammar,
};
