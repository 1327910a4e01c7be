import { isatty } from 'node:tty';
import { execute } from '../../debugger/commands/all.js';
import type { Host } from '../../debugger/host.js';
import type { DebuggerState, Size } from '../../debugger/state.js';
import { initialState } from '../../debugger/transitions.js';
import { openOnSentence } from '../../engine/sentences.js';
import { buildParser, openSession, readLanguage } from '../../engine/session.js';
import { fail } from '../../engine/support/diagnostic.js';
import type { Task } from '../../engine/support/task.js';
import type { Context } from '../context.js';
import { INPUT_FLAGS, OUTPUT_FLAGS } from '../flags.js';
import { createHost } from '../host.js';
import type { CliCommand } from './command.js';
import { printTrace } from './trace.js';

export function hasScreen({ args }: Context): boolean {
  return isatty(1) && process.env.TERM !== 'dumb' && !args.has('output') && !args.has('format');
}

async function debugGrammar(context: Context, [grammarPath, inputPath]: readonly string[]): Promise<number> {
  if (!hasScreen(context)) {
    if (grammarPath === undefined)
      fail(
        'name a grammar, as in lrstep samples/expr.bnf; without a terminal there is no picker. lrstep --help says more',
      );
    return printTrace(context, context.session(context.parser(grammarPath), inputPath));
  }
  const host: Host = createHost(context);
  const sample = grammarPath === undefined ? host.openSample(host.samples()[0].name) : undefined;
  const language = sample
    ? readLanguage(sample.grammar, sample.lexers, context.settings)
    : context.readLanguage(grammarPath);
  const input = context.input(inputPath) ?? sample?.input;

  function* open(size: Size): Task<DebuggerState> {
    const parser = yield* buildParser(language);
    const state = initialState(
      yield* input ? openSession(parser, input) : openOnSentence(parser),
      size,
      context.look.ascii,
    );
    return sample ? yield* execute(state, 'sample', host) : state;
  }
  const { runApp } = await import('../../ui/app.js');
  return runApp({ open, host, look: context.look });
}

export const debug: CliCommand = {
  operands: '[GRAMMAR] [INPUT]',
  summary: 'debug; without a grammar, pick a sample',
  flags: [...INPUT_FLAGS, ...OUTPUT_FLAGS],
  run: debugGrammar,
};
