import { findClasses } from '../../engine/explain/classes.js';
import { lintsOf } from '../../engine/session.js';
import type { Task } from '../../engine/support/task.js';
import { diagnosticLines } from '../../render/diagnostics.js';
import { proseListing } from '../../render/listing.js';
import { concat } from '../../render/text/line.js';
import { classesLines } from '../../render/views/classes.js';
import type { DebuggerState } from '../state.js';
import type { PageContent, View } from './view.js';

function* checkPage({ session, labels }: DebuggerState): Task<PageContent> {
  const classes = classesLines(yield* findClasses(session.grammar, session.settings.limits), labels);
  const lints = [...session.diagnostics, ...lintsOf(session)].flatMap(diagnosticLines);
  const paragraphs = [...classes, [], ...(lints.length > 0 ? lints : [concat('No lints.')])];
  return { kind: 'text', list: (_, { width, filter }) => proseListing('Check', paragraphs, width, filter) };
}

export const checkView: View = {
  name: 'check',
  screen: { key: '9', summary: 'lints, and the classes that the grammar is in', page: checkPage },
  formats: {},
};
