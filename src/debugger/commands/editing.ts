import { TYPED_INPUT } from '../../engine/sentences.js';
import type { Session } from '../../engine/session.js';
import { UserError } from '../../engine/support/diagnostic.js';
import type { Task } from '../../engine/support/task.js';
import { counted, grouped } from '../../engine/support/words.js';
import { conflictCount } from '../../engine/tables/parsing-table.js';
import { presentationOf } from '../../render/presentation/all.js';
import { nextRule } from '../../render/viewpoint.js';
import { selectedTarget } from '../selection.js';
import type { DebuggerState } from '../state.js';
import { say, withSamePlace } from '../transitions.js';
import { openFiles } from './changing.js';
import type { Call, CommandGroup } from './command.js';

function changes(before: Session, after: Session, arrow: string): string {
  const change = (noun: string, count: (session: Session) => number): string | false =>
    count(before) !== count(after) && `${counted(count(before), noun)} ${arrow} ${grouped(count(after))}`;
  const parts = [
    change('conflict', ({ table }) => conflictCount(table)),
    change(presentationOf(after.table).size[1], ({ table }) => presentationOf(table).size[0]),
    change('token', ({ run }) => run.tokens.symbols.length - 1),
    change('warning', ({ diagnostics }) => diagnostics.length),
    `${before.run.verdict === after.run.verdict ? 'still' : 'now'} ${after.run.verdict}`,
  ];
  return parts.filter(Boolean).join('; ');
}

/** A broken file leaves the last good run as it is, with the fault on show until the next good reload. */
function* reload(state: DebuggerState, { host }: Call): Task<DebuggerState> {
  const { session } = state;
  try {
    const files = host.reread();
    const { name } = session.input.source;
    const input =
      name !== TYPED_INPUT && files.input?.source.name === name
        ? { ...session.input, source: files.input.source }
        : session.input;
    const fresh = yield* openFiles({ ...files, input }, session.settings);
    return say(
      { ...withSamePlace(state, fresh), faults: undefined },
      `reloaded: ${changes(session, fresh, state.labels.arrow)}`,
    );
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ...state, faults: error };
  }
}

/** The selected rule, or the one about to be applied, or the one that the parser is in the middle of. */
function currentRule(state: DebuggerState): number {
  const { run } = state.session;
  const site = selectedTarget(state)?.breakpoint;
  return site?.kind === 'rule' ? site.number : (nextRule({ run, step: state.step }) ?? run.ruleAt(state.step));
}

function* edit(state: DebuggerState, call: Call): Task<DebuggerState> {
  const { grammar } = state.session;
  const fault = state.faults?.diagnostics.find(({ severity, place }) => severity === 'error' && place)?.place;
  const { source, at } = fault ?? { source: grammar.source, at: grammar.rules[currentRule(state)].at };
  call.host.edit(source.name, source.lineOf(at));
  return yield* reload(state, call);
}

export const editing: CommandGroup = {
  title: 'Editing (a file that is saved elsewhere reloads by itself)',
  commands: [
    { name: 'edit', keys: ['e'], summary: 'open $VISUAL or $EDITOR at the current rule', run: edit },
    { name: 'reload', keys: ['r'], summary: 'read the files again', run: reload },
  ],
};
