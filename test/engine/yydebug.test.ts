import { expect, test } from 'vitest';
import { buildParser, openSession } from '../../src/engine/session.js';
import { Source } from '../../src/engine/support/source.js';
import { finish } from '../../src/engine/support/task.js';
import { complaintOf, languageOf, stepsOf } from '../support/engine.js';

const GRAMMAR = '%token NUM "number"\n%%\nsum: NUM | sum \'+\' NUM;';

// The format before Bison 3.6, with the program's own output mixed in.
const OLD_LOG = `Starting parse
Entering state 0
Reading a token: > Next token is token "number" (1.1: 7)
Shifting token "number" (1.1: 7)
Entering state 1
Reducing stack by rule 1 (line 3):
   $1 = token "number" (1.1: 7)
got 7-> $$ = nterm sum (1.1: )
Stack now 0
Entering state 2
Reading a token: Now at end of input.
Shifting token $end (1.2: )
Entering state 3
Stack now 0 2 3
Cleanup: popping token $end (1.2: )
Cleanup: popping nterm sum (1.1: )
`;

function logged(log, grammar = GRAMMAR, parse = undefined) {
  return finish(
    openSession(finish(buildParser(languageOf(grammar))), { source: new Source('log', log), form: 'log', parse }),
  );
}

test('reads the old format', () => {
  const session = logged(OLD_LOG);
  expect(stepsOf(session).map(({ action }) => action)).toEqual(['shift', 'reduce', 'shift', 'accept']);
  expect(session).toMatchObject({ remarks: [], run: { verdict: 'accepted', tokens: { source: { text: '7' } } } });
});

test('a log that is cut anywhere opens, and says how it ends', () => {
  const endings = new Set();
  for (let length = OLD_LOG.indexOf('Entering'); length < OLD_LOG.length; length++)
    endings.add(logged(OLD_LOG.slice(0, length)).run.ending);
  expect([...endings]).toEqual(
    expect.arrayContaining([
      'the log is cut off while the scanner reads a token',
      'the log is cut off in the action of rule 1 (sum -> "number")',
      undefined,
    ]),
  );
});

test('one of several parses is chosen', () => {
  const log = OLD_LOG + OLD_LOG.replaceAll(': 7', ': 8');
  expect(logged(log).remarks[0].message).toContain('holds 2 parses');
  expect(logged(log, GRAMMAR, 2).run.tokens.source.text).toBe('8');
  expect(complaintOf(() => logged(log, GRAMMAR, 3))).toContain('there is no parse 3');
});

test('other state numbers are a note, and another grammar is an error at the first line that does not fit', () => {
  expect(logged(OLD_LOG.replace('state 2', 'state 9')).remarks[0].message).toContain('state numbers differ');
  expect(complaintOf(() => logged(OLD_LOG, GRAMMAR.replace("NUM | sum '+' NUM", "sum '+' NUM | NUM")))).toMatch(
    /^log:6:1: error: this line does not fit g: rule 1 is sum -> sum/,
  );
  expect(complaintOf(() => logged('hello\n'))).toContain('has no line "Starting parse"');
});

test('a log with no-break spaces gives the same steps', () => {
  expect(stepsOf(logged(OLD_LOG.replaceAll(' ', '\u00a0')))).toEqual(stepsOf(logged(OLD_LOG)));
});
