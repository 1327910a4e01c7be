import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lintsOf } from '../../src/engine/session.js';
import { folderWith } from '../support/cli.js';
import { parserOf } from '../support/engine.js';
import { outcomeOf, plainCases, run, TOKENS } from './cases.js';

const write = ({ levels, rules }, index) => `%name P${index}
%include {
#include <stdio.h>
#include <stdlib.h>
extern int failed;
}
%syntax_error { failed = 1; }
%token ${TOKENS.join(' ')}.
${levels.map((level) => `%${level.join(' ')}.`).join('\n')}
${rules.map(({ lhs, rhs, prec, number }) => `${lhs} ::= ${rhs.join(' ')}. { printf("${number} "); } ${prec ? `[${prec}]` : ''}`).join('\n')}
`;

const driver = (cases) => `#include <stdio.h>
#include <stdlib.h>
int failed;
static void parse(void *make(void *(*)(size_t)), void step(void *, int, void *), const char *tokens) {
  void *parser = make(malloc);
  int count = 0;
  for (failed = 0; step(parser, tokens[count] ? tokens[count] - '@' : 0, 0), !failed && tokens[count]; ) count++;
  failed ? printf("error %d\\n", count) : puts("");
}
${cases.map(({ index }) => `void *P${index}Alloc(void *(*)(size_t)), P${index}(void *, int, void *);`).join('\n')}
int main(void) {
${cases.flatMap(({ index, trials }) => trials.map(({ tokens }) => `parse(P${index}Alloc, P${index}, "${tokens.join('')}");`)).join('\n')}
}`;

test("the cells in conflict and the parses are Lemon's", () => {
  const folder = folderWith();
  // On an error, Lemon's default reductions may go round a cycle for ever.
  const cases = plainCases(80, write, (text) => parserOf(text)).filter(({ parser }) =>
    lintsOf(parser).every(({ code }) => code !== 'cycle'),
  );
  for (const { text, index, parser } of cases) {
    writeFileSync(join(folder, `g${index}.y`), text);
    const { stderr } = run('lemon', ['-q', `g${index}.y`], folder);
    const count = Number(/(\d+) parsing conflict/.exec(stderr)?.[1] ?? 0);
    const { conflicts } = parser.table;
    if (conflicts.every(({ actions }) => actions.length === 2)) expect(count, text).toBe(conflicts.length);
    else expect(count, text).toBeGreaterThanOrEqual(conflicts.length);
  }
  writeFileSync(join(folder, 'main.c'), driver(cases));
  expect(
    run('gcc', ['-w', '-DNDEBUG', '-DYYSTACKDEPTH=0', 'main.c', ...cases.map(({ index }) => `g${index}.c`)], folder)
      .stderr,
  ).toBe('');
  const lines = run('./a.out', [], folder).stdout.split('\n');
  for (const { text, trials } of cases)
    for (const { tokens, session } of trials)
      expect(outcomeOf(session), `${text}\non ${tokens}`).toBe(
        lines
          .shift()
          .replace(/.*error/, 'error')
          .trim(),
      );
});
