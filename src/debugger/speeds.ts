/** Steps a second. */
export const SPEEDS = [0.5, 1, 2, 4, 8, 16, 50, 200, 1000, 10_000];
