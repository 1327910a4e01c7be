import { isatty } from 'node:tty';
import { execute } from '../../debugger/commands/all.js';
import type { Files } from '../../debugger/host.js';
import { splitScript } from '../../debugger/script.js';
import type { DebuggerState, Size } from '../../debugger/state.js';
import { initialState, say } from '../../debugger/transitions.js';
import { openOnSentence } from '../../engine/sentences.js';
import { buildParser, openSession, readLanguage } from '../../engine/session.js';
import { fail, UserError } from '../../engine/support/diagnostic.js';
import type { Task } from '../../engine/support/task.js';
import { styled } from '../../render/text/line.js';
import type { Context } from '../context.js';
import { INPUT_FLAGS, OUTPUT_FLAGS } from '../flags.js';
import { FileHost } from '../host.js';
import type { CliCommand } from './command.js';
import { printTrace } from './trace.js';

export function hasScreen({ args }: Context): boolean {
  return isatty(1) && process.env.TERM !== 'dumb' && !args.has('output') && !args.has('format');
}

/** Opens the debugger on the terminal, after the commands of --run. The first mistake in those ends them. */
async function attend(context: Context, host: FileHost, open: (size: Size) => Task<DebuggerState>): Promise<number> {
  function* openAndRun(size: Size): Task<DebuggerState> {
    let state = yield* open(size);
    for (const line of context.args.all('run').flatMap(splitScript)) {
      try {
        state = yield* execute({ ...state, message: undefined }, line, host);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        return say(state, styled('error', `--run stopped at "${line}": ${error.summary}`));
      }
    }
    return state;
  }
  const { runApp } = await import('../../ui/app.js');
  context.isQuiet = true;
  return runApp({ open: openAndRun, host, look: context.look });
}

function debugGrammar(context: Context, [grammarPath, inputPath]: readonly string[]): number | Promise<number> {
  if (!hasScreen(context)) {
    if (grammarPath === undefined)
      fail(
        'name a grammar, as in lrstep samples/expr.bnf; without a terminal there is no picker. lrstep --help says more',
      );
    return printTrace(context, context.session(context.parser(grammarPath), inputPath));
  }
  const host = new FileHost(context);
  const files: Files =
    grammarPath === undefined
      ? host.openSample(host.samples()[0].name)
      : { grammar: context.read(grammarPath), lexers: context.lexers() };
  const { input } = host.adopt({ ...files, input: context.input(inputPath) ?? files.input });
  const language = readLanguage(files.grammar, files.lexers, context.settings);
  return attend(context, host, function* (size) {
    const parser = yield* buildParser(language);
    const state = initialState(
      yield* input ? openSession(parser, input) : openOnSentence(parser),
      size,
      context.look.ascii,
    );
    return grammarPath === undefined ? yield* execute(state, 'sample', host) : state;
  });
}

export const debug: CliCommand = {
  operands: '[GRAMMAR] [INPUT]',
  summary: 'debug; without a grammar, pick a sample',
  flags: [...INPUT_FLAGS, 'run', 'budget', ...OUTPUT_FLAGS],
  run: debugGrammar,
};
