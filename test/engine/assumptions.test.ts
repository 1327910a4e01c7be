import { expect, test } from 'vitest';
import { adviseOverlay } from '../../src/engine/overlay-advice.js';
import { finish } from '../../src/engine/support/task.js';
import { assumptionNotes, assumptionSummary } from '../../src/render/why/assumptions.js';
import { sessionOf, stepsOf, tokensOf } from '../support/engine.js';

const ANY = "%token TAKE TYPE NAME NUM BAD\n%%\ns: %empty | s TAKE | s TYPE | s NAME | s NUM | s ';';";
const DECLARATION = "%token TYPE NAME\n%%\ns: %empty | s TYPE NAME ';';";
const rules = (text, code = '') => `%{\n${code}\n%}\n%x Q\n%%\n${text}\n";" return ';';\n<*>" " ;\n`;

/** Each token's name, with ? if it is assumed, and ~ if it comes after an assumption that lasts. */
function marked(grammar, scanner, input) {
  const { tokens, grammar: read } = sessionOf(grammar, input, { lexers: [scanner] }).run;
  const mark = (index) => ({ undefined: '', [index]: '?' })[tokens.assumptions.behind(index)?.token] ?? '~';
  return Array.from(
    tokens.symbols.subarray(0, -1),
    (symbol, index) => (read.symbols[symbol]?.name ?? 'none') + mark(index),
  ).join(' ');
}

test.each([
  ['the token that the text spells', '[a-z]+ return find(yytext);', '', 'take five;', "TAKE? NAME? ';'"],
  [
    'the way that falls through',
    '[0-9]+ { if (!fits(yytext)) return BAD; if (wide) return NAME; return NUM; }',
    '',
    '1;',
    "NUM? ';'",
  ],
  ['the token given to a function', '[0-9]+ return wrap(yytext, TYPE);', '', '1', 'TYPE?'],
  ['a macro that returns', '[0-9]+ EMIT(NUM);\nx { RETURN_TOKEN(NAME); return BAD; }', '', '1x', 'NUM? NAME?'],
  ['nothing where all ways agree', 'x { if (verbose) { log(); return NAME; } return NAME; }', '', 'x', 'NAME'],
  [
    'nothing for code that is sliced away',
    'x { if (seen(yytext)) yylval.s = [&]() { return 1; }(); return NAME; }',
    '#include <string>',
    'x',
    'NAME',
  ],
  [
    'that state lasts',
    'x { if (outer()) n++; return NAME; }\ny return n ? TYPE : NUM;',
    'static int n;',
    'y x y',
    'NUM NAME? NUM~',
  ],
  ['a member to start at 0', 'x { return yyextra->depth++ ? NUM : NAME; }', '', '; x x', "';' NAME? NUM~"],
  [
    'nothing of a member that is set first',
    'x { yyextra->depth = 2; }\ny return --yyextra->depth ? NUM : NAME;',
    '',
    'xyy',
    'NUM NAME',
  ],
  [
    "what the file's own setting-up says",
    'x return yyextra->strict ? NUM : NAME;',
    'void set_up(struct e *e) { e->strict = 1; }',
    'x',
    'NUM?',
  ],
  ['that an exported setting is as written', 'x return strict ? NUM : NAME;', 'int strict = 1;', 'xx', 'NUM? NUM~'],
  [
    'an object that is only cleared to be set elsewhere',
    'x { value.text = NULL; fill(); return value.text == NULL ? BAD : NAME; }',
    '',
    'x',
    'NAME?',
  ],
  ['that a macro is undefined', 'x {\n#ifdef OLD\nreturn TYPE;\n#endif\nreturn NAME; }', '', ';x', "';' NAME?"],
  [
    'nothing for a conditional that only prints',
    'x {\n#ifdef DEBUG\nputs("x");\n#endif\nreturn NAME; }',
    '',
    'x',
    'NAME',
  ],
  ['that a complaint returns', 'x yyerror("bad");', '', 'x;', "';'?"],
  ['that a fatal one does not', 'x fatal("bad");', '', 'x;', 'none?'],
  [
    'a variable given by its address to change',
    'x { int n = 0; parse(yytext, &n); return n ? NUM : NAME; }',
    '',
    'x',
    'NAME?',
  ],
  ['of code that cannot be read', 'x { int n = 0; EACH(n) { n += @; } return n ? NUM : NAME; }', '', 'x', 'NAME?'],
  [
    'one value through several tests',
    '[a-z]+ { int t = find(yytext); if (t == TAKE) n = 1; if (t == NAME && n) t = NUM; return t; }',
    'static int n;',
    'x take x',
    'NAME? TAKE? NUM?',
  ],
  [
    'an earlier start condition',
    '"(" { save(YY_START); BEGIN(Q); }\n<Q>")" BEGIN(restore());\n<Q>x return NUM;\nx return NAME;',
    '',
    '(x)x',
    'NUM NAME?',
  ],
])('assumes %s', (_, text, code, input, expected) => {
  expect(marked(ANY, rules(text, code), input)).toBe(expected);
});

test.each([
  ['', '%%\nint yylex(void) { int t; do t = raw(); while (t == NUM); return t; }', 'NAME?'],
  ['', '%%\nint yylex(void) { int t = raw(); if (t == NUM) t = NAME; return t; }', 'NAME?'],
  ['', '%%\nint yylex(void) { int t = raw(); if (t == NUM) count(); return t; }', 'NAME'],
  ['%name-prefix="base_yy"\n', '', 'NAME?'],
  ['%define api.prefix {core_yy}\n', '', 'NAME'],
])('a filter between scanner and parser is an assumption: %j %j', (before, after, expected) => {
  expect(marked(`${before}${ANY}\n${after}`, '%option prefix="core_yy"\n%%\nx return NAME;', 'x')).toBe(expected);
});

const TYPES = rules('[a-z]+ return is_type(yytext) ? TYPE : NAME;');

test('takes the token that the parser can take, also after it has recovered', () => {
  expect(marked(DECLARATION, TYPES, 'size n;')).toBe("TYPE? NAME? ';'");
  expect(marked(DECLARATION.replace(/;$/, " | s error ';';"), TYPES, 'a b c; d e;')).toBe(
    "TYPE? NAME? NAME? ';' TYPE? NAME? ';'",
  );
});

test('the next token settles a start condition that a test left open', () => {
  const scanner = rules(
    '"<" { if (!is_plain()) BEGIN(Q); return TYPE; }\n<Q>x { BEGIN(0); return NAME; }\nx return TYPE;',
  );
  expect(marked(DECLARATION, scanner, '<x;')).toBe("TYPE? NAME? ';'~");
});

test('a verdict counts the assumptions that the parser has read, by line', () => {
  const { run } = sessionOf(DECLARATION, 'a b; c d e f', { lexers: [TYPES] });
  expect(assumptionSummary(run)).toBe('resting on 5 assumptions: lexer1:6');
  expect(assumptionNotes(run)).toMatchObject([
    {
      code: 'assumption',
      message: '"a" at 1:1 is taken for TYPE, since is_type() is not in this file; it may be NAME (and 4 more here)',
    },
  ]);
});

test('an overlay line is offered only if it gets further', () => {
  const grammar = "%token TYPE NAME\n%%\ns: %empty | s TYPE NAME ';' | s NAME ';';";
  const advice = (input) => finish(adviseOverlay(sessionOf(grammar, input, { lexers: [TYPES] })));
  expect(advice('x; size n;')).toEqual({ line: '%token TYPE /size/', reaches: undefined });
  expect(sessionOf(grammar, 'x; size n;', { lexers: [TYPES, '%token TYPE /size/'] }).run.verdict).toBe('accepted');
  expect(advice('size n; ;').reaches).toBe(8);
  expect(advice('size; size n;')).toBeUndefined();
});

test("an action of the grammar changes the scanner when Bison's parser would run it", () => {
  const grammar = "%token TYPE NAME\n%%\ns: NAME ':' { in_type = 1; } TYPE { leave_type(); } NAME;";
  const scanner = `%{\nint in_type;\n%}\n%%\n[a-z] return in_type ? TYPE : NAME;\n. return ':';\n%%\nvoid leave_type(void) { in_type = 0; }`;
  expect(marked(grammar, scanner, 'a:bc')).toBe("NAME ':' TYPE? NAME?");
});

test.each([
  ['for (;;) {}', 'does not come to an end'],
  ['int n = 0; while (n < 3) puts("");', 'does not come to an end'],
  ['while (input() != EOF) {}', 'input() gives 0, not EOF'],
  ['yyless(0);', 'does not come to an end'],
  ["unput('x'); unput('x');", 'pushes back more than the buffer holds'],
  ['return deeper(0);', 'calls functions within functions without end'],
  ['for (;;) yy_push_state(Q);', 'pushes start conditions without bound'],
  ['std::string s = "x"; for (;;) { s += s; if (s.empty()) return NUM; }', 'makes a string without bound'],
  ['exit(1);', 'calls exit()'],
])('stops at %s, and no error rule gets past that', (action, reason) => {
  const scanner = rules(`x { ${action} }`, 'static int deeper(int n) { return deeper(n + 1) + 1; }');
  const session = sessionOf(ANY.replace(/;$/, ' | s error;'), 'x;', { lexers: [scanner] });
  expect(session.run.verdict).toBe('rejected');
  const { reason: said } = stepsOf(session).findLast(({ action: kind }) => kind === 'error');
  expect(said).toContain('lexer1:6');
  expect(said).toContain(reason);
});

test('a token that comes for ever is an error, unless an action may end the parse', () => {
  const verdictWith = (action) =>
    sessionOf(`%token END\n%%\ns: END ${action};`, '', { lexers: ['%%\n<<EOF>> return END;'] }).run;
  expect(verdictWith('').verdict).toBe('rejected');
  expect([verdictWith('{ YYACCEPT; }')].map((run) => [run.verdict, assumptionSummary(run)])).toEqual([
    ['accepted', 'resting on 1 assumption: lexer1:2'],
  ]);
});

test('says where a scanner ends the input early, and where it is not shown a carriage return', () => {
  const remarks = (input) =>
    sessionOf("%%\ns: 'a' '\\n';", input, { lexers: ['%%\n.|\\n return *yytext;'] }).remarks.map(
      ({ message }) => message,
    );
  expect(remarks('a\n')).toEqual([]);
  expect(remarks('a\né')).toEqual([expect.stringContaining('returns -61, since char is signed')]);
  expect(remarks('a\r\n')).toEqual([expect.stringContaining('read Windows line ends as line feeds')]);
});

test('tokens keep their places among bytes, accents and carriage returns', () => {
  const scanner = '%%\n[a-z\\x80-\\xff]+ return NAME;\n\\r\\n return TYPE;\n" " ;';
  const { run } = sessionOf(ANY, '\ufeffe\u0301t 😀\r\nb', { lexers: [scanner, '%token NUM /😀/'] });
  const { source, starts, ends } = run.tokens;
  expect(Array.from(starts, (start, index) => source.text.slice(start, ends[index]))).toEqual([
    'ét',
    '😀',
    '\n',
    'b',
    '',
  ]);
  expect(tokensOf(ANY, 'é 😀', { lexers: [scanner, '%token NUM /[😀-😎]/'] })).toEqual(['NAME:é', 'NUM:😀']);
});

test.each([
  ['a macro that doubles', Array.from({ length: 40 }, (_, n) => `#define M${n} M${n + 1} M${n + 1}`).join('\n'), 'M0;'],
  ['deep brackets', '', `int n = ${'('.repeat(50_000)}1${')'.repeat(50_000)};`],
  ['a long sum', '', `int n = 1${' + 1'.repeat(50_000)}; if (n < 0) exit(1);`],
  ['a long chain of tests', '', `${'if (yyleng == 2) return NUM; else '.repeat(450)};`],
  ['deep blocks', '', `${'{'.repeat(5000)}${'}'.repeat(5000)}`],
  [
    'a struct within itself',
    'struct s { struct s inner; int n; }; static struct s v = { 1 };',
    'if (v.n < 0 || sizeof v == 0) exit(1);',
  ],
])('gets past %s', (_, code, action) => {
  expect(marked(ANY, rules(`x { ${action} return NAME; }`, code), 'x')).toMatch(/^NAME\??$/);
});
