import type { Task } from '../engine/support/task.js';
import { print } from './output.js';

const FIRST_AFTER_MS = 400;
const EVERY_MS = 150;
const CLEAR_LINE = '\r\x1b[K';

/** Does a task, and if it is slow says on standard error how far it is. Ctrl-C ends the process as ever. */
export function withProgress<Result>(task: Task<Result>): Result {
  let nextAt = performance.now() + FIRST_AFTER_MS;
  let isShown = false;
  try {
    for (let next = task.next(); ; next = task.next()) {
      if (next.done) return next.value;
      if (performance.now() < nextAt) continue;
      print(2, [`${CLEAR_LINE}${next.value} (Ctrl-C cancels)`]);
      nextAt = performance.now() + EVERY_MS;
      isShown = true;
    }
  } finally {
    if (isShown) print(2, [CLEAR_LINE]);
  }
}
