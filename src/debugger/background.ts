import { knownOpinion, secondOpinion } from '../engine/explain/second-opinion.js';
import { conflictReportOf } from '../engine/session.js';
import { finish, type Task } from '../engine/support/task.js';
import { problemsInView } from '../render/views/conflicts.js';
import { viewpointOf } from './selection.js';
import type { DebuggerState } from './state.js';

/** A search whose result belongs on the screen, but which keys must not wait for. It fills a cache that frames read. */
export interface BackgroundSearch {
  /** The same for as long as the same search is wanted. */
  readonly subject: object;
  readonly start: () => Task<unknown>;
}

export function isAtVerdict({ session: { run }, step }: DebuggerState): boolean {
  return step === run.timeline.length || run.timeline.kind(step) === 'error' || run.timeline.kind(step + 1) === 'error';
}

export function pendingSearch(state: DebuggerState): BackgroundSearch | undefined {
  const { session } = state;
  const page = state.pages.at(-1);
  if (page?.name === 'conflicts') {
    const report = conflictReportOf(session);
    const { problems, index } = problemsInView(report, viewpointOf(state, page));
    const problem = problems[index];
    if (problem && report.kind === 'lr' && !report.isDiagnosed(problem))
      return { subject: problem, start: () => report.diagnose(problem) };
  }
  return isAtVerdict(state) && !knownOpinion(session.run)
    ? { subject: session.run, start: () => secondOpinion(session.run) }
    : undefined;
}

/** Where no one is waiting, the searches are simply done. */
export function finishSearches(state: DebuggerState): DebuggerState {
  for (let search = pendingSearch(state); search; search = pendingSearch(state)) finish(search.start());
  return state;
}
