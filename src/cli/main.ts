import { existsSync, readFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import { fileURLToPath } from 'node:url';
import { type Diagnostic, fail, UserError } from '../engine/support/diagnostic.js';
import { listed, nearest } from '../engine/support/words.js';
import { diagnosticLines } from '../render/diagnostics.js';
import { paintLines } from '../render/text/paint.js';
import { Arguments } from './arguments.js';
import { check } from './commands/check.js';
import { type CliCommand, Status } from './commands/command.js';
import { debug } from './commands/debug.js';
import { diff } from './commands/diff.js';
import { explain } from './commands/explain.js';
import { fix } from './commands/fix.js';
import { generate } from './commands/generate.js';
import { parse } from './commands/parse.js';
import { replay } from './commands/replay.js';
import { report } from './commands/report.js';
import { rewrite } from './commands/rewrite.js';
import { show } from './commands/show.js';
import { trace } from './commands/trace.js';
import { Context } from './context.js';
import { COMMON_FLAGS } from './flags.js';
import { commandHelp, generalHelp } from './help.js';
import { chooseLook } from './look.js';
import { operandsOf } from './operands.js';
import { print } from './output.js';
import { withSourceLines } from './source-map.js';

const COMMANDS: Record<string, CliCommand> = {
  trace,
  parse,
  check,
  explain,
  fix,
  diff,
  show,
  report,
  replay,
  rewrite,
  generate,
};
const COMMAND_NAMES = Object.keys(COMMANDS);

function checkFlags(command: CliCommand, args: Arguments): void {
  for (const flag of args.given.filter((given) => !command.flags.includes(given) && !COMMON_FLAGS.includes(given))) {
    const takers = COMMAND_NAMES.filter((other) => COMMANDS[other].flags.includes(flag));
    fail(`--${flag} belongs to ${listed(debug.flags.includes(flag) ? ['the debugger', ...takers] : takers, 'and')}`);
  }
}

function mayWriteCast(args: Arguments): boolean {
  return (['format', 'output', 'record', 'run'] as const).some((flag) =>
    args.all(flag).some((text) => /cast/i.test(text)),
  );
}

async function dispatch(args: Arguments, root: URL): Promise<number> {
  const context = new Context(args, fileURLToPath(new URL('samples', root)));
  const asksHelp = args.operands[0] === 'help' && !existsSync('help');
  const [first = '', ...rest] = args.operands.slice(asksHelp ? 1 : 0);
  const name = COMMAND_NAMES.includes(first) ? first : '';
  if (args.has('version')) {
    print(1, [`${JSON.parse(readFileSync(new URL('package.json', root), 'utf8')).version}\n`]);
    return Status.clean;
  }
  if (asksHelp || args.has('help')) {
    print(1, paintLines(name ? commandHelp(name, COMMANDS[name]) : generalHelp(debug, COMMANDS), context.look));
    return Status.clean;
  }
  if (name === '' && /^[\w-]{2,}$/.test(first) && !existsSync(first)) {
    const meant = nearest(first, COMMAND_NAMES);
    fail(
      `${first} is neither a command nor a file; ${meant ? `did you mean ${meant}?` : `the commands are ${listed(COMMAND_NAMES, 'and')}`}`,
    );
  }
  const [command, given] = name ? [COMMANDS[name], rest] : [debug, args.operands];
  const operands = operandsOf(context, name, command, given);
  checkFlags(command, args);
  if (mayWriteCast(args)) await context.loadScreen();
  return command.run(context, operands);
}

/** Runs a command line and returns the exit status. `root` is the folder of the package. */
export async function main(argv: readonly string[], root: URL): Promise<number> {
  process.on('uncaughtException', (error) => {
    // Exit handlers run in order, so the message comes after the terminal is restored.
    process.on('exit', () => complain(error, argv, root));
    process.exit(Status.misused);
  });
  try {
    return await dispatch(new Arguments(argv), root);
  } catch (error) {
    complain(error, argv, root);
    return Status.misused;
  }
}

function complain(error: unknown, argv: readonly string[], root: URL): void {
  const internal: Diagnostic = {
    severity: 'error',
    code: 'internal-error',
    message: `a fault in lrstep itself: ${error}; LRSTEP_DEBUG=1 shows where`,
  };
  const diagnostics = error instanceof UserError ? error.diagnostics : [internal];
  const look = chooseLook({ has: (flag) => argv.includes(`--${flag}`) }, process.env, isatty(2));
  print(2, paintLines(diagnostics.flatMap(diagnosticLines), look));
  if (process.env.LRSTEP_DEBUG && !(error instanceof UserError))
    print(2, [`${withSourceLines((error as Error).stack ?? '', root)}\n`]);
}
