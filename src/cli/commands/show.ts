import { buildParser, type Parser, type Session } from '../../engine/session.js';
import { fail } from '../../engine/support/diagnostic.js';
import { listed, suggestion } from '../../engine/support/words.js';
import { csvTable } from '../../render/formats/csv.js';
import { latexTable } from '../../render/formats/latex.js';
import { markdownTable } from '../../render/formats/markdown.js';
import { paintLines } from '../../render/text/paint.js';
import type { Context } from '../context.js';
import { INPUT_FLAGS, OUTPUT_FLAGS, TRACE_FLAGS } from '../flags.js';
import { type Forms, VIEWS } from '../views.js';
import { type CliCommand, Status, withNewline } from './command.js';
import { printTrace } from './trace.js';

const VIEW_NAMES = [...Object.keys(VIEWS), 'trace'];
const OTHER_NAMES = new Map([['automaton', 'states']]);

/** The formats that a view has, each with its writer. */
function writersOf({ text, json, sheet, dot, latex }: Forms, context: Context): Record<string, () => Iterable<string>> {
  const isFragment = context.args.has('fragment');
  return {
    text: () => paintLines(text(), context.look),
    json: () => withNewline(json()),
    ...(sheet && {
      markdown: () => markdownTable(sheet()),
      csv: () => csvTable(sheet()),
      latex: () => latexTable(sheet(), isFragment),
    }),
    ...(latex && { latex: () => latex(isFragment) }),
    ...(dot && { dot }),
  };
}

function showView(context: Context, [given, grammarPath, inputPath]: readonly string[]): number {
  const name = OTHER_NAMES.get(given) ?? given;
  if (!VIEW_NAMES.includes(name))
    fail(`no view ${name}${suggestion(name, VIEW_NAMES) || `; the views are ${listed(VIEW_NAMES, 'and')}`}`);
  const language = context.language(grammarPath, inputPath);
  const parser = (): Parser => context.await(buildParser(language));
  const session = (): Session => context.session(parser(), inputPath);
  if (name === 'trace') return printTrace(context, session());
  const forms = VIEWS[name]({
    context,
    language,
    labels: context.labels(language.grammar),
    inputPath,
    parser,
    session,
  });
  const writers = writersOf(forms, context);
  context.write(writers[context.format(Object.keys(writers))]());
  return forms.status ?? Status.clean;
}

export const show: CliCommand = {
  operands: 'VIEW GRAMMAR [INPUT]',
  summary: VIEW_NAMES.join(', '),
  details:
    'Formats: text and json; for a table also markdown, csv and latex; for states, nfa and tree also dot; for tree also latex.',
  flags: [...INPUT_FLAGS, ...OUTPUT_FLAGS, ...TRACE_FLAGS, 'prefix', 'max-cyk-length'],
  run: showView,
};
