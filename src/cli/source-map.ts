import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';

/** A stack trace with the source's files and lines in place of the bundle's. Node maps only what it loads itself. */
export function withSourceLines(stack: string, root: URL): string {
  const map = new SourceMap(JSON.parse(readFileSync(new URL('dist/cli.js.map', root), 'utf8')));
  return stack.replace(/at .*dist\/cli\.js:(\d+):(\d+)\)?/g, (frame, line: string, column: string) => {
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    if (!('originalSource' in entry)) return frame;
    return `at ${entry.originalSource.replace(/^\.\.\//, '')}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  });
}
