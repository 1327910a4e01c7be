import { expect, test } from 'vitest';
import { complaintOf, languageOf, parserOf, rulesOf, sample, sessionOf, stepsOf } from '../support/engine.js';

test.each([
  ['C', `{ puts("}\\""); c = '}'; /* } */ // }\n }`],
  ['a C++ raw string and digit separators', `{ s = R"x(})" )x"; n = 1'000; m = '}'; }`],
  ['a Java text block', '{ s = """\n } " \n"""; }'],
  ['a Go raw string', '{ s := `}\n"` }'],
  ['an apostrophe', "{\n#error don't\n}"],
  ['digraphs', '{ if (x) <% y; } }'],
])('skips an action with %s', (_, action) => {
  expect(rulesOf(`%%\ns: 'a' ${action} | 'b';`)).toEqual(["s -> 'a'", "s -> 'b'"]);
});

test('reads the whole syntax', () => {
  const grammar = `%{ char *s = "%}"; %}
    %require "3.8" %define api.value.type {union value} %name-prefix="x" %pure_parser
    %code requires { struct a { int b; }; } %union u { int i; }
    %token <std::vector<int>> NUM 0x101 _("number") PLUS "+"
    %binary '<' %term OLD
    %printer { } <*> <> NUM
    %%
    sum[result]: sum[l] "+" <int>{ $$ = 1; } NUM[r] %dprec 1 %merge <pick> { }
      | { }[m] %?{ ok } OLD = { $m; }
      | %empty ;; | '\\x3c'
    %left PLUS;
    %%
    unbalanced { " '`;
  expect(rulesOf(grammar)).toEqual([
    '@1 ->',
    'sum -> sum "+" @1 "number"',
    '@2 ->',
    '$@3 ->',
    'sum -> @2 $@3 OLD',
    'sum ->',
    "sum -> '<'",
  ]);
  expect(languageOf(grammar).diagnostics).toEqual([]);
});

test('every rule keeps its line, and useless rules go with a warning', () => {
  const { grammar, diagnostics } = languageOf("%frobnicate x {\n}\n%%\ns: 'a'\n | u\n | 'b';\nu: u;");
  expect(grammar.rules.slice(1).map(({ at }) => grammar.source.lineOf(at))).toEqual([4, 6]);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'unknown directive %frobnicate, passed over',
    expect.stringContaining('u is unproductive'),
  ]);
});

test.each([
  ["%%\nlist: lsit 'a' | 'a';", 'g:2:7: error: lsit is no token and has no rules; did you mean list?'],
  ["%token s\n%%\ns: 'a';", 's is a token, so it cannot be a nonterminal too'],
  ["%%\ns: 'ab';", 'a character literal holds one character'],
  ["%%\ns: 'a' { f(;", 'g:2:8: error: this { is never closed'],
  ["%%\ns: s 'a';", 'derives no sentence'],
  ["%define lr.type slr\n%%\ns: 'a';", 'lr.type is lalr, ielr, canonical-lr or lr0'],
  ["%%\ns 'a';", 'expected a colon after s'],
])('refuses %j', (text, message) => {
  expect(complaintOf(() => languageOf(text))).toContain(message);
});

test('%define chooses the method, and a convention can be overridden', () => {
  expect(parserOf("%define lr.type canonical-lr\n%%\ns: 'a';").table.method.name).toBe('lr1');
  expect(parserOf("%%\ns: 'a';", { convention: 'textbook' }).table.stateCount).toBe(3);
  expect(parserOf('S -> a', { convention: 'bison' }).table.stateCount).toBe(4);
});

const actionsOf = (grammar, input, settings = {}) =>
  stepsOf(sessionOf(grammar, input, settings)).map(({ action, symbol, rule }) => `${action} ${symbol ?? rule ?? ''}`);

test('each pop and discard of a recovery is a step', () => {
  expect(actionsOf("%%\ns: 'a' 'b' | error ';';", 'aa;').join()).toBe(
    "shift 'a',error 'a',pop 'a',shift error,error 'a',discard 'a',pop error,shift error,shift ';',reduce 2,shift $end,accept ",
  );
});

test('where recovery is impossible, the run ends at the error', () => {
  expect(actionsOf("%%\ns: 'a' 'b' | 'c' error;", 'aa')).toEqual(["shift 'a'", "error 'a'"]);
});

test('yyerrok counts where it is plain, and can make a loop', () => {
  const verdictWith = (action) => sessionOf(`%%\ns: %empty | s 'a' | s error { ${action} }; t: 'b';`, 'b').run.verdict;
  expect(['yyerrok;', 'if (x) yyerrok;', '/* yyerrok; */', 'yyerrok; yyclearin;'].map(verdictWith)).toEqual([
    'loop',
    'recovered',
    'recovered',
    'recovered',
  ]);
});

test('with LAC no reduction is made on a bad token', () => {
  const rules = "%%\ns: '(' e ')' | '[' e ']'; e: 'n' | 'n' '!';";
  expect(actionsOf(rules, '(n]')).toContain('reduce 3');
  expect(actionsOf(`%define parse.lac full\n${rules}`, '(n]')).not.toContain('reduce 3');
});

test('the sample recovers twice', () => {
  expect(
    actionsOf(sample('tiny.y'), sample('tiny.bad.txt'), { lexers: [sample('tiny.l')] }).filter(
      (step) => step === 'reduce 9',
    ),
  ).toHaveLength(2);
});

test.each([
  [
    "%left '-'\n%precedence UMINUS\n%%\ne: 'n' | '-' e %prec UMINSU;",
    'UMINSU has no precedence for this %prec to give; did you mean UMINUS?',
  ],
  ["%expect-rr 1\n%%\ns: 'x';", 'Bison allows %expect-rr only in a %glr-parser'],
  ['%token A 300 B 300\n%%\ns: A B;', 'A has the code 300 too, which Bison refuses'],
])('warns where Bison complains: %j', (text, message) => {
  expect(languageOf(text).diagnostics).toMatchObject([{ severity: 'warning', message }]);
});
