import { extname } from 'node:path';
import { generateParser } from '../../engine/generate/generate.js';
import { fail } from '../../engine/support/diagnostic.js';
import { meetsExpectation } from '../../engine/tables/parsing-table.js';
import { lrTableOf } from '../../engine/tables/table.js';
import { conflictLines, tableSummary } from '../../render/summary.js';
import { concat } from '../../render/text/line.js';
import type { Context } from '../context.js';
import { type CliCommand, Status } from './command.js';

const IS_TYPED: Readonly<Record<string, boolean>> = { '.ts': true, '.mts': true, '.mjs': false, '.js': false };

function writeParser(context: Context, [path]: readonly string[]): number {
  const isTyped =
    IS_TYPED[extname(context.args.text('output') ?? '').toLowerCase()] ??
    fail('generate needs -o FILE, with a name that ends in .ts or .mjs');
  const parser = context.parser(path);
  const table = lrTableOf(parser, 'a generated parser');
  if (table.conflicts.length > 0 && (!meetsExpectation(table) || table.grammar.directives.isGlr)) {
    const why = meetsExpectation(table)
      ? 'a generated parser is not GLR'
      : 'these conflicts are not those that %expect allows';
    context.report([
      { severity: 'error', code: 'unexpected-conflicts', message: `${path}: nothing is written, since ${why}` },
    ]);
    context.reportLines([concat(tableSummary(table)), ...conflictLines(table, context.labels(parser))]);
    return Status.faulted;
  }
  context.write([generateParser(table, parser.lexer(), isTyped, context.settings.limits)]);
  return Status.clean;
}

export const generate: CliCommand = {
  operands: 'GRAMMAR',
  summary: 'with -o FILE, a .ts or .mjs parser that needs nothing else',
  details: 'The module exports parse(text), which returns the tree or throws a ParseError.',
  flags: ['output'],
  run: writeParser,
};
