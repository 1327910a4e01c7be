// Where another tool's parser is not the one that the textbook would make. The values are those of the tool.
import { expect, test } from 'vitest';
import { lintsOf } from '../../src/engine/session.js';
import { complaintOf, languageOf, parserOf, rulesApplied, sessionOf, tokensOf } from '../support/engine.js';

const messagesOf = (parser) =>
  lintsOf(parser)
    .map(({ message }) => message)
    .join('\n');
const causesOf = ({ run }) => run.tokens.assumptions.nearest(Infinity, 9).map(({ assumption }) => assumption.cause);

test('Lark and PLY let what follows an inner nonterminal follow the outer one, and so have conflicts of their own', () => {
  const rules = 's : C\n s : C t\n s : t B\n t : C u\n u : ';
  const ply = `tokens = ['B', 'C']\ndef p_s(p):\n    """${rules}"""\n`;
  const lark = 'start: s\ns: "c" | "c" t | t "b"\nt: "c" u\nu:\n';
  for (const [text, notation] of [
    [ply, 'ply'],
    [lark, 'lark'],
  ]) {
    expect(parserOf(text, { notation }).table.conflictCounts.reduceReduce).toBe(1);
    expect(parserOf(text, { notation, method: 'ielr' }).table.conflicts).toEqual([]);
  }
});

test('goyacc loses a lookahead that a state with an empty rule gives to itself', () => {
  const text = `%token A C D\n%right A\n%right B\n%left D\n%%\ntop: s;\ns: | D t | t t s %prec A;\nt: A | C C | D s %prec B;`;
  const parser = parserOf(text, { notation: 'goyacc' });
  expect(parser.table.conflictCounts.shiftReduce).toBe(9);
  expect(messagesOf(parser)).toContain('but goyacc loses it');
  expect(parserOf(text, { notation: 'yacc' }).table.conflictCounts.shiftReduce).toBe(10);
});

test('a state that Menhir may merge with another that reduces otherwise is an assumption', () => {
  const text =
    '%token A B D EOF\n%start <unit> top\n%%\ntop: s EOF {()}\ns: B D {()} | B t {()} | A {()} | t {()}\nt: A {()} | s D t {()}';
  expect(messagesOf(parserOf(text, { notation: 'menhir' }))).toContain('Menhir may merge them');
});

test('ocamlyacc accepts a whole sentence though it has looked at the token after it', () => {
  const text = '%token A C D\n%start top\n%type <unit> top\n%%\ntop: s {()};\ns: A {()} | A C {()} | D s D {()};';
  const session = sessionOf(text, 'A D', { notation: 'ocamlyacc' }, 'names');
  expect([session.run.verdict, rulesApplied(session)]).toEqual(['accepted', [2, 1]]);
});

const CUP = 'terminal A, B;\nnon terminal s;\ns ::= | s A | s B;';
const jflex = (action, members = '') => ({
  notation: 'cup',
  lexers: [`%%\n%cup\n%{\n${members}\n%}\n%%\n[^ ]+ { ${action} }\n" " {}`],
});

test('each append of a chain changes the same builder', () => {
  const action = 'text.append("-").append(yytext()); return new Symbol(text.toString().endsWith("b") ? sym.B : sym.A);';
  expect(tokensOf(CUP, 'a b', jflex(action, 'StringBuilder text = new StringBuilder();'))).toEqual(['A:a', 'B:b']);
});

test('each append of a chain changes the same string in C++', () => {
  const scanner =
    '%{\n#include <string>\nstatic std::string text;\n%}\n%%\n[ab] { text.append("-").append(yytext); return text.back() == \'b\' ? B : A; }';
  expect(tokensOf('%token A B\n%%\ns: | s A | s B;', 'ab', { lexers: [scanner] })).toEqual(['A:a', 'B:b']);
});

test.each(['Integer.parseInt(yytext())', 'new Integer(yytext())', 'Integer.parseInt(yytext(), 16)'])(
  '%s throws on a number that is too large, though only the value of a token needs it',
  (value) => {
    const action = `return new Symbol(sym.A, ${value});`;
    expect(tokensOf(CUP, '1 2147483648', jflex(action))).toEqual(['A:1', '?:2147483648']);
    const caught = `try { ${action} } catch (NumberFormatException e) { return new Symbol(sym.B); }`;
    expect(tokensOf(CUP, '1 2147483648', jflex(caught))).toEqual(['A:1', 'B:2147483648']);
  },
);

test('what a try hides is an assumption', () => {
  const tried = (value, handlers) =>
    causesOf(sessionOf(CUP, 'x', jflex(`try { return new Symbol(sym.A, ${value}); } ${handlers}`)));
  expect(tried('Double.parseDouble(yytext())', 'catch (E e) {}')).toEqual([
    'parseDouble() is not followed, and is taken to throw nothing',
  ]);
  expect(tried('Integer.parseInt(yytext())', 'catch (E e) { return new Symbol(sym.B); } catch (F f) {}')).toEqual([
    'the exception is taken to go to the first catch',
  ]);
});

test.each([
  ['int(t.value, 8)', '17 09', ['A:17', '?:09']],
  ['int(t.value, 0)', '0x1F 0b2', ['A:0x1F', '?:0b2']],
  ['int(t.value[2:], 16)', '0xff 0xZZ', ['A:0xff', '?:0xZZ']],
])('%s raises as in Python', (value, input, tokens) => {
  const text = `tokens = ['A']\nt_ignore = ' '\ndef t_A(t):\n    r'\\w+'\n    t.value = ${value}\n    return t\ndef p_s(p):\n    's : A A'\n`;
  expect(tokensOf(text, input, { notation: 'ply' })).toEqual(tokens);
});

const jison = (action, rules = 's: A B;') => `%lex\n%%\n[a-z] { ${action} }\n/lex\n%%\n${rules}`;

test("Jison's this.match is the text, and }% ends an action", () => {
  const session = sessionOf(jison("return this.match === 'a' ? 'A' : 'B';", 's: A B %{ $$ = 1; }% ;'), 'ab');
  expect([session.run.verdict, causesOf(session)]).toEqual(['accepted', []]);
});

test('a list of tokens is named as what is not followed', () => {
  expect(causesOf(sessionOf(jison("return ['B', 'A'];"), 'a')).join()).toContain('token-stack is not followed');
});

test('a regular expression in EBNF is told where to go', () => {
  expect(complaintOf(() => languageOf('a ::= ident+\nident ::= /[a-z]+/'))).toContain('%token name /pattern/');
});

test('ocamlyacc reads on after a start symbol that is left-recursive', () => {
  const text = '%token N P Q EOF\n%left P\n%start e\n%type <unit> e\n%%\ne: N {()} | e P e {()};';
  const [whole, stray] = ['N P N EOF', 'N Q'].map((input) =>
    sessionOf(text, input, { notation: 'ocamlyacc' }, 'names'),
  );
  expect([whole.run.verdict, rulesApplied(whole), stray.run.verdict]).toEqual(['accepted', [1, 1, 2], 'rejected']);
});

test('Menhir accepts where a merged lookahead leads to the start symbol', () => {
  const rules = 'top: s\ns: D | D t | u\nt: D C | C u | B s s | t s\nu: C | A t s'.replace(/ \||$/gm, ' {()}$&');
  const session = sessionOf(`%token A B C D\n%start <unit> top\n%%\n${rules}`, 'D A', { notation: 'menhir' }, 'names');
  expect([session.run.verdict, session.remarks.map(({ code }) => code)]).toEqual([
    'accepted',
    ['input-not-read', 'assumption'],
  ]);
});

test('a sign that Jison passes over is warned of once', () => {
  const { diagnostics } = languageOf(jison("return 'A';", 's: A - A | - A;'));
  expect(diagnostics.filter(({ message }) => message.includes('bare -'))).toHaveLength(1);
});
