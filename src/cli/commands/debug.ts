import { execute } from '../../debugger/commands/all.js';
import type { Files } from '../../debugger/host.js';
import { initialState } from '../../debugger/transitions.js';
import { parsesIn } from '../../engine/run/yydebug/events.js';
import { openOnConflict } from '../../engine/sentences.js';
import { buildParser, openGiven, usesGuessedLexer } from '../../engine/session.js';
import { fail } from '../../engine/support/diagnostic.js';
import type { Context } from '../context.js';
import { DEBUGGER_FLAGS, INPUT_FLAGS, OUTPUT_FLAGS, TRACE_FLAGS } from '../flags.js';
import { FileHost } from '../host.js';
import { runDebugger, wantsDebugger } from '../run-debugger.js';
import { noteOnScannerBeside } from '../scanner-files.js';
import type { CliCommand } from './command.js';
import { printTrace } from './trace.js';

function debugGrammar(context: Context, [grammarPath, inputPath]: readonly string[]): number | Promise<number> {
  if (!wantsDebugger(context)) {
    if (grammarPath === undefined)
      fail(
        'name a grammar, as in lrstep samples/expr.bnf; without a terminal there is no picker. lrstep --help says more',
      );
    return printTrace(context, context.session(context.parser(grammarPath, inputPath), inputPath));
  }
  const host = new FileHost(context);
  const files: Files =
    grammarPath === undefined
      ? host.openSample(host.samples()[0].name)
      : { grammar: context.read(grammarPath), lexers: context.lexers() };
  const language = context.readLanguage(files, inputPath);
  const { input } = host.adopt({ ...files, input: context.input(inputPath) ?? files.input });
  return runDebugger(context, host, function* (size) {
    const parser = yield* buildParser(language);
    const session = yield* input ? openGiven(parser, input) : openOnConflict(parser);
    const beside = grammarPath !== undefined && usesGuessedLexer(session) ? noteOnScannerBeside(session.grammar) : [];
    const state = initialState(
      { ...session, remarks: [...beside, ...(session.remarks ?? [])] },
      size,
      context.look.ascii,
    );
    const { form, parse, source } = session.input;
    const hasSeveralParses = form === 'log' && parse === undefined && (yield* parsesIn(source)).length > 1;
    const menu = grammarPath === undefined ? 'sample' : hasSeveralParses ? 'parse' : '';
    return context.args.has('run') ? state : yield* execute(state, menu, host);
  });
}

export const debug: CliCommand = {
  operands: '[GRAMMAR] [INPUT]',
  summary: 'debug; without a grammar, pick a sample',
  flags: [...INPUT_FLAGS, ...DEBUGGER_FLAGS, ...OUTPUT_FLAGS, ...TRACE_FLAGS],
  run: debugGrammar,
};
