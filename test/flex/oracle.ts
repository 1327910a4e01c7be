// Flex and gcc as the judge of what a scanner gives.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const MOST_TOKENS = 300;

/** The codes go to descriptor 3, since a scanner may echo. */
const MAIN = `#include <stdio.h>
int yylex(void);
int main(void) {
  for (int count = 0, code; count < ${MOST_TOKENS} && (code = yylex()) > 0; count++) dprintf(3, "%d ", code);
  return 0;
}`;

function run(cwd, command, ...args) {
  const done = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (done.status !== 0) throw new Error(`${command}: ${done.error ?? done.stderr}`);
  return done.stderr;
}

/** Builds a scanner, and gives a function from a text to its codes and to whether it came to the end. */
export function compiled(folder, { text, isCpp = false }, { header, others = '' }) {
  const includes = ['ctype', 'stdlib', 'string', 'strings'].map((name) => `#include <${name}.h>\n`).join('');
  for (const [name, content] of Object.entries({
    's.l': text,
    'tokens.h': includes + header,
    'main.c': `${MAIN}\n${others}`,
  }))
    writeFileSync(join(folder, name), content);
  const warnings = run(folder, 'flex', '-o', 's.c', 's.l');
  run(folder, isCpp ? 'g++' : 'gcc', '-w', '-fwrapv', '-o', 'scanner', 's.c', 'main.c');
  const scan = (input) => {
    const done = spawnSync(join(folder, 'scanner'), {
      input,
      stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
      timeout: 1000,
    });
    return { codes: done.output[3].toString().split(' ').slice(0, -1).map(Number), status: done.status };
  };
  return { scan, warnings };
}

export const headerFromBison = (folder, grammar) => {
  writeFileSync(join(folder, 'g.y'), grammar);
  run(folder, 'bison', '-Wnone', '--header=g.h', '-o', 'g.c', 'g.y');
  return '#include "g.h"\n';
};
