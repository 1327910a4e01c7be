import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { allRemarks, initialState, moveTo } from '../../debugger/transitions.js';
import type { Parser } from '../../engine/session.js';
import { getOrAdd } from '../../engine/support/cache.js';
import { fail, UserError } from '../../engine/support/diagnostic.js';
import { counted } from '../../engine/support/words.js';
import { type Line, line, styled } from '../../render/text/line.js';
import { firstDifference } from '../../transcript/compare.js';
import { Transcript } from '../../transcript/read.js';
import { parserFor, type Replacements, replay as replayTranscript, rerun } from '../../transcript/replay.js';
import type { Context } from '../context.js';
import { DEBUGGER_FLAGS, OUTPUT_FLAGS, TRACE_FLAGS } from '../flags.js';
import { FileHost } from '../host.js';
import { statusOf } from '../output.js';
import { runDebugger, wantsDebugger } from '../run-debugger.js';
import { type CliCommand, Status } from './command.js';
import { printTrace } from './trace.js';

function transcriptsIn(path: string): string[] {
  if (!statusOf(path)?.isDirectory()) return [path];
  const names = readdirSync(path)
    .filter((name) => name.endsWith('.jsonl'))
    .sort();
  return names.length > 0 ? names.map((name) => join(path, name)) : fail(`the folder ${path} holds no .jsonl file`);
}

function checkAll(context: Context, paths: readonly string[]): number {
  const { args, settings } = context;
  context.format(['text']);
  const grammarPath = args.text('grammar');
  const replacements: Replacements = {
    grammar: grammarPath === undefined ? undefined : context.read(grammarPath),
    lexers: context.lexers(),
    settings,
  };
  const isSameGrammar = grammarPath === undefined && !args.has('method');
  const parsers = new Map<string, Parser>();
  const lines: Line[] = [];
  let status: number = Status.clean;
  for (const path of paths.flatMap(transcriptsIn)) {
    try {
      const transcript = new Transcript(context.read(path, true));
      const { header, footer, stepCount } = transcript;
      const key = JSON.stringify([grammarPath ?? header.grammar, header.lexers, header.method, header.options]);
      const parser = getOrAdd(parsers, key, () => context.await(parserFor(header, replacements)));
      const difference = firstDifference(transcript, context.await(rerun(header, parser)).run, isSameGrammar);
      if (difference) {
        lines.push(
          line`${path}: ${styled('error', `differs at step ${difference.step}`)}`,
          line`  recorded  ${difference.recorded}`,
          line`  now       ${difference.now}`,
        );
        status = Math.max(status, Status.faulted);
      } else {
        lines.push(
          line`${path}: ${styled('good', 'the same')}, ${counted(stepCount, 'step')}${!footer && ', but the file is cut short there'}`,
        );
      }
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      context.report(error.diagnostics);
      status = Status.misused;
    }
  }
  context.writeLines(lines);
  return status;
}

function replayFile(context: Context, paths: readonly string[]): number | Promise<number> {
  const { args, settings } = context;
  if (args.has('check') || args.has('grammar')) return checkAll(context, paths);
  if (paths.length > 1) fail('only one transcript can be opened at a time; --check takes several');
  for (const flag of ['method', 'lexer', 'start', 'notation', 'convention'] as const) {
    if (args.has(flag)) fail(`a transcript opens as it was recorded; --${flag} goes with --check`);
  }
  const transcript = new Transcript(context.read(paths[0], true));
  const opening = replayTranscript(transcript, { lexers: [], settings });
  if (!wantsDebugger(context)) {
    const { session, notes } = context.await(opening);
    context.report(allRemarks(session));
    return printTrace(context, session, notes, transcript.header.steps?.join('-'));
  }
  return runDebugger(context, new FileHost(context), function* (size) {
    const { session, notes } = yield* opening;
    return moveTo({ ...initialState(session, size, context.look.ascii), notes }, transcript.firstStep - 1);
  });
}

export const replay: CliCommand = {
  operands: 'TRANSCRIPT...',
  summary: 'debug a saved transcript, or check it',
  details:
    'Without a terminal it prints the steps, as trace does. With --check, a folder stands for the .jsonl files in it.',
  flags: ['check', 'grammar', ...DEBUGGER_FLAGS, ...OUTPUT_FLAGS, ...TRACE_FLAGS],
  run: replayFile,
};
