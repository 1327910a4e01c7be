import { readFileSync } from 'node:fs';

/** A case is `=== name`, and then parts: `--- name` with lines below it, or `--- name = "JSON string"`. */
export const SCANNER_CASES = readFileSync(new URL('../fixtures/scanners.txt', import.meta.url), 'utf8')
  .split(/^=== /m)
  .slice(1)
  .map((text) => {
    const [heading, ...parts] = text.split(/^--- /m);
    const entries = parts.map((part) => {
      const [, name, quoted, lines] = /^(\w+)(?: = (.*))?\n([\s\S]*)/.exec(part);
      return [name, quoted ? JSON.parse(quoted) : lines];
    });
    return { name: heading.split('\n')[0], ...Object.fromEntries(entries) };
  });
