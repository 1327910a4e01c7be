// Flex and gcc as the judge of what a scanner gives.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const MOST_TOKENS = 300;

const INCLUDES = ['ctype', 'stdlib', 'string', 'strings'].map((name) => `#include <${name}.h>\n`).join('');
const STREAMS = ['pipe', 'ignore', 'ignore', 'pipe'];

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
}

/** Builds a scanner, and gives a function from a text to its codes and to whether it came to the end. */
export function compiled(folder, { text, isCpp = false }, { header, others = '' }) {
  for (const [name, content] of Object.entries({
    's.l': text,
    'tokens.h': INCLUDES + header,
    'main.c': `${MAIN}\n${others}`,
  }))
    writeFileSync(join(folder, name), content);
  run(folder, 'flex', '-w', '-o', 's.c', 's.l');
  run(folder, isCpp ? 'g++' : 'gcc', '-w', '-fwrapv', '-o', 'scanner', 's.c', 'main.c');
  const scan = (input) => {
    const done = spawnSync(join(folder, 'scanner'), {
      input,
      stdio: STREAMS,
      timeout: 1000,
    });
    return { codes: done.output[3].toString().split(' ').slice(0, -1).map(Number), status: done.status };
  };
  return scan;
}

const PROLOGUE = `%{
#include <stdio.h>
int yylex(void);
static int hadError;
static void yyerror(const char *message) { hadError = 1; }
%}`;
const EPILOGUE = `%%
__attribute__((weak)) int yywrap(void) { return 1; }
int main(int count, char **words) {
  if (count > 1) dprintf(3, "%s", yyparse() ? "rejected" : hadError ? "recovered" : "accepted");
  else for (int code; (code = yylex()) > 0;) dprintf(3, "%s ", yytname[YYTRANSLATE(code)]);
  return 0;
}`;

/** The names of the tokens and the verdict, from a scanner together with its Bison parser. */
export function outcomeOfPair(folder, { grammar, scanner, input }) {
  writeFileSync(join(folder, 'g.y'), `${PROLOGUE}\n${grammar}\n${EPILOGUE}`);
  writeFileSync(join(folder, 's.l'), `%{\n${INCLUDES}#include "g.h"\n%}\n${scanner}`);
  run(folder, 'bison', '-Wnone', '--debug', '--header=g.h', '-o', 'g.c', 'g.y');
  run(folder, 'flex', '-w', '-o', 's.c', 's.l');
  run(folder, /%option c\+\+/.test(scanner) ? 'g++' : 'gcc', '-w', '-o', 'pair', 'g.c', 's.c');
  const ask = (...words) =>
    spawnSync(join(folder, 'pair'), words, { input, stdio: STREAMS, timeout: 5000 }).output[3].toString();
  return `${ask().replaceAll('"invalid token"', '$undefined')}${ask('verdict')}`;
}
