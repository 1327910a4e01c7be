// What an edit to the grammar has changed.

import { both } from '../engine/diff/alphabet.js';
import { DIFF_BUDGET, type Diff, diffTables } from '../engine/diff/diff.js';
import { scaled } from '../engine/explain/conflicts.js';
import type { Session } from '../engine/session.js';
import type { Task } from '../engine/support/task.js';
import { shortened } from '../engine/support/words.js';
import { concat, type Line, line, styled } from '../render/text/line.js';
import { DIFFERENCE_PHRASES, inputFor, sentenceText } from '../render/views/diff.js';
import type { DebuggerState, GrammarEdit } from './state.js';
import { withSamePlace } from './transitions.js';

const LONGEST_SENTENCE = 50;

const known = new WeakMap<GrammarEdit, { readonly diff: Diff; readonly summary: Line }>();

export function knownDiff(edit: GrammarEdit | undefined): Diff | undefined {
  return edit && known.get(edit)?.diff;
}

function summaryOf({ parsers }: GrammarEdit, { differences: [first], isProved }: Diff): Line {
  if (!first) return styled('good', `no difference found${isProved ? ': proved the same' : ''}`);
  const sentence = shortened(sentenceText(inputFor(parsers, first)), LONGEST_SENTENCE);
  return line`${styled('warning', `${DIFFERENCE_PHRASES[first.code]}: ${sentence}`)} (D shows it)`;
}

export function* compareEdit(edit: GrammarEdit): Task<Diff> {
  const diff =
    knownDiff(edit) ??
    (yield* diffTables(
      both((side) => edit.parsers[side].table),
      scaled(DIFF_BUDGET, edit.parsers[1].settings.budget),
    ));
  known.set(edit, { diff, summary: summaryOf(edit, diff) });
  return diff;
}

/** Goes on with a session whose files may have changed. */
export function withEdit(state: DebuggerState, session: Session, said: string): DebuggerState {
  const message = concat(said);
  const isEdited = session.grammar.source.text !== state.session.grammar.source.text;
  const edit = isEdited ? { parsers: [state.session, session] as const, message } : state.edit;
  return { ...withSamePlace(state, session), faults: undefined, message, edit };
}

/** The answer to the last command, as far as it is known. */
export function messageOf({ message, edit }: DebuggerState): Line | undefined {
  if (!edit || message !== edit.message) return message;
  return line`${message}; ${known.get(edit)?.summary ?? styled('dim', 'comparing…')}`;
}
