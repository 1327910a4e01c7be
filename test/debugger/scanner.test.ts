import { expect, test } from 'vitest';
import { sample } from '../support/engine.js';
import { Model } from '../support/model.js';

const GRAMMAR = '%token IF NAME TEXT\n%%\ns: %empty | s IF | s NAME | s TEXT ;';
const SCANNER = String.raw`%x STRING
%%
"if" return IF;
[a-z]+ return NAME;
\" BEGIN STRING;
<STRING>[^"]+ ;
<STRING>\" { BEGIN 0; return TEXT; }
[ \n]+ ;
. return yytext[0];
`;
const open = (settings = {}) => new Model(GRAMMAR, 'iffy  if "a b" x', { lexers: [SCANNER], ...settings });
const lookaheadOf = ({ state, step }) => state.session.run.timeline.position(step);

test('why token gives the winner, the losers and the skipped text', () => {
  expect(open().run('why token').prose).toMatch(
    /NAME "iffy".*start condition INITIAL.*:4 \[a-z\]\+.*:3 "if" matches only "if"/,
  );
  expect(open().run('why token 2').prose).toMatch(
    /:4 \[a-z\]\+ matches as much, but comes later.*Skipped before it " " \S+:8/,
  );
  expect(open().run('why token 3').prose).toMatch(/start condition STRING.*Earlier parts of its text.*"a b" \S+:6/);
});

test('w on a token of the input asks the same', () =>
  expect(open().run('focus input').keys('l', 'w').prose).toMatch(/Token \d, at 1:\d+, is .*The rule that won/));

test('the Tokens view shows skipped text and changes of condition, and follows the step', () => {
  const model = open().keys('T');
  expect(model.prose).toMatch(/1:5 " " skipped.*1:10 "\\"" part → STRING.*1:14 "\\"" TEXT → INITIAL/);
  expect(model.keys('n', 'w').prose).toContain('Token 2, at 1:7, is IF');
});

test('breakpoints on a rule and on a start condition', () => {
  const model = open().run('break scanner 3', 'break condition STRING');
  expect([1, 2].map(() => lookaheadOf(model.keys('c')))).toEqual([1, 2]);
  expect(open().run('break scanner 1').message).toContain('no rule of the lexer');
  expect(open().run('break condition X').message).toContain('INITIAL and STRING');
});

test('e opens the scanner at such a breakpoint, and in the Tokens view', () => {
  const lines = [];
  const host = { edit: (_, line) => lines.push(line), reread: () => files };
  const model = open({ host });
  const { grammar, lexerSources } = model.state.session;
  const files = { grammar: grammar.source, lexers: lexerSources };
  model.run('break scanner 7').keys('c', 'e', 'g', 'T', 'e');
  expect(lines).toEqual([7, 4]);
});

test('the debugger opens with the lint, and w names the cause', () => {
  const model = new Model(sample('shadowed.y'), sample('shadowed.bad.txt'), { lexers: [sample('shadowed.l')] });
  expect(model.message).toContain('"print" can never match');
  expect(model.keys('c', 'w').prose).toMatch(
    /The cause may lie outside the input \S+:7: the rule "print" would give PRINT/,
  );
});

test('the Tokens view has rows for text that is no token and for the end, and can be filtered', () => {
  const model = new Model('S -> a b', 'a ? b').keys('T');
  expect(model.prose).toMatch(/1:3 "\?" \$undefined no token matches "\?".*1:6 \$ /);
  expect(open().keys('T').run('filter name').prose).toMatch(/Rule ▸ 1:1 "iffy" NAME \S+ \S+ 1:16 "x" NAME/);
});
