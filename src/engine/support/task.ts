/** Long work that pauses now and then to say how far it is, so that its caller can show progress or drop it. */
export type Task<Result> = Generator<string, Result, void>;

export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
  }
}
