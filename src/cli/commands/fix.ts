import { isatty } from 'node:tty';
import { formatPatch, OMIT_HEADERS, structuredPatch } from 'diff';
import { type Mending, mend } from '../../engine/fix/mending.js';
import { inSavedForm } from '../../engine/fix/saved-form.js';
import type { Fix } from '../../engine/fix/search.js';
import type { Grammar } from '../../engine/grammar/grammar.js';
import type { Diagnostic } from '../../engine/support/diagnostic.js';
import { fail } from '../../engine/support/diagnostic.js';
import { bytesOf } from '../../engine/support/encoding.js';
import type { Source } from '../../engine/support/source.js';
import { counted } from '../../engine/support/words.js';
import type { LrTable } from '../../engine/tables/lr-table.js';
import { conflictCount } from '../../engine/tables/parsing-table.js';
import { asLr } from '../../engine/tables/table.js';
import { jsonText } from '../../render/json/stream.js';
import { concat, type Line, styled } from '../../render/text/line.js';
import { fixJson, fixMessage, placeOfFix, precedenceDetails } from '../../render/why/fixes.js';
import type { Context } from '../context.js';
import { OUTPUT_FLAGS } from '../flags.js';
import { rewriteFile } from '../rewriting.js';
import { type CliCommand, Status, withNewline } from './command.js';

function unifiedDiff(source: Source, saved: string): string {
  const hunks = formatPatch(structuredPatch('', '', source.original, saved, '', '', { context: 3 }), OMIT_HEADERS);
  // A tab ends a name that has spaces.
  const name = /[\p{Cc}"\\]/u.test(source.name) ? JSON.stringify(source.name) : source.name.replace(/^.* .*$/, '$&\t');
  return `--- ${name}\n+++ ${name}\n${hunks}`;
}

function patchLines(patch: string): Line[] {
  const rows = patch.replace(/\r?\n$/, '').split(/\r?\n/);
  return rows.map((row) =>
    styled(
      row[0] === '+' ? 'good' : row[0] === '-' ? 'error' : row[0] === '@' ? 'dim' : 'plain',
      row.replaceAll('\t', '    '),
    ),
  );
}

/** For a program, it is in the file's own encoding. */
function printPatch(context: Context, { encoding }: Source, patch: string): void {
  if (isatty(1) && !context.args.has('output')) context.writeLines(patch === '' ? [] : patchLines(patch));
  else context.write([encoding === 'utf-8' ? patch : Buffer.from(bytesOf(patch, encoding), 'latin1')]);
}

function noteOn(fix: Fix, own: Grammar): Diagnostic {
  const details = fix.isPatch ? [] : fix.steps.flatMap(precedenceDetails);
  const message = `${fixMessage(fix)}${details.length > 0 ? ` In yacc's words: ${details.join('; ')}` : ''}`;
  return { severity: 'note', code: fix.steps[0].change.code, message, place: placeOfFix(fix, own) };
}

function outcome(
  table: LrTable,
  { table: mended, text, fixes, isCutShort }: Mending,
  isWritten: boolean,
  isOwn: boolean,
): string {
  const [before, after] = [table, mended].map(conflictCount);
  const { name } = table.grammar.source;
  if (before === 0) return `${name} has no conflicts`;
  const more = isCutShort ? '; a larger --budget searches further' : '';
  if (text === undefined)
    return `${fixes.length > 0 ? 'there is no patch' : 'no fix was found'} for the ${counted(before, 'conflict')} of ${name}${more}`;
  const left = after === 0 ? 'no conflicts' : `${after} of ${counted(before, 'conflict')}`;
  return isWritten
    ? `wrote ${name}, with ${left} left${more}`
    : `the patch leaves ${left}${isOwn ? ', and --write applies it' : ''}${more}`;
}

function printFix(context: Context, [path]: readonly string[]): number {
  const format = context.format(['text', 'json']);
  const { table: anyTable, grammar, settings } = context.parser(path);
  const table =
    asLr(anyTable) ??
    fail('fix mends the conflicts of LR tables; for LL(1), lrstep rewrite removes left recursion and left-factors');
  const { source } = grammar;
  const isWritten = context.args.has('write');
  const isOwn = source.name === path;
  if (isWritten && !isOwn)
    fail(`--write needs a file of your own, and ${path} is ${source.isNameless ? 'standard input' : 'a sample'}`);
  const mending = context.await(mend(table, settings));
  const saved = mending.text === undefined ? undefined : inSavedForm(source, mending.text);
  const patch = saved === undefined ? '' : unifiedDiff(source, saved);
  if (isWritten && saved !== undefined) context.await(rewriteFile(source, saved));
  if (format === 'json') {
    const fixes = mending.fixes.map((fix) => fixJson(fix, grammar));
    const conflicts = { before: table.conflictCounts, after: mending.table.conflictCounts };
    context.write(withNewline([jsonText({ fixes, conflicts, patch, written: isWritten && patch !== '' })]));
  } else {
    printPatch(context, source, patch);
    context.report(mending.fixes.map((fix) => noteOn(fix, isWritten ? mending.table.grammar : grammar)));
    context.reportLines([concat(outcome(table, mending, isWritten, isOwn))]);
  }
  const { shiftReduce = 0, reduceReduce = 0 } = table.expectedCounts ?? {};
  const left = mending.table.conflictCounts;
  return left.shiftReduce <= shiftReduce && left.reduceReduce <= reduceReduce ? Status.clean : Status.faulted;
}

export const fix: CliCommand = {
  operands: 'GRAMMAR',
  summary: 'a checked patch that removes conflicts',
  details: 'Formats: text, json. The exit status is 1 if conflicts beyond %expect are left.',
  flags: ['write', 'budget', ...OUTPUT_FLAGS],
  run: printFix,
};
