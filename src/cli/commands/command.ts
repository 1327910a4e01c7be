import type { Printable } from '../../debugger/views/printable.js';
import type { Run } from '../../engine/run/run.js';
import type { Context } from '../context.js';
import type { FlagName } from '../flags.js';

export const Status = { clean: 0, faulted: 1, misused: 2 } as const;

export interface CliCommand {
  /** As in the help: `[INPUT]` may be left out, and `INPUT...` repeated. */
  readonly operands: string;
  readonly summary: string;
  readonly details?: string;
  /** Its help lists these, with their formats. */
  readonly views?: readonly Printable[];
  /** Besides the common ones. */
  readonly flags: readonly FlagName[];
  readonly run: (context: Context, operands: readonly string[]) => number | Promise<number>;
}

export function statusOfRun({ verdict }: Run): number {
  return verdict === 'accepted' ? Status.clean : Status.faulted;
}

export function* withNewline(pieces: Iterable<string>): Generator<string> {
  yield* pieces;
  yield '\n';
}
