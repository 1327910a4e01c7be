// Other tools' files through the built program. The verdicts are those of the tools, which test/tools compares at large.

import { expect, test } from 'vitest';
import { folderWith, lrstep } from '../support/cli.js';
import { sample } from '../support/engine.js';

function outcomeOf(files, ...args) {
  const { status, stdout, stderr } = lrstep(args, { cwd: folderWith(files) });
  return { status, said: stdout + stderr };
}

const jison = (lexer, rules) => `%lex\n%%\n\\s+ /* skip */\n${lexer}\n/lex\n%%\n${rules}\n`;
const NUMBER = "[0-9]+ return 'N'";
const TWO_STARTS = '%token A B C\n%start <t> first second\n%%\nfirst: A { }\nsecond: e A { }\ne: B { } | e C e { }';
const PLY = "tokens = ['N']\nt_N = r'\\d+'\ndef p_s(p):\n  's : N'\n";

test.each([
  ['g.jison', jison(`${NUMBER}\n<<EOF>> return 'EOF'`, 's : N ;'), '1', 1, 'EOF'],
  ['g.jison', jison(`${NUMBER}\n"#".*$ /* skip */`, 's : N N ;'), '1 # c\n2', 1, '"#"'],
  ['g.jison', jison(`[a-z]+(?=\\s*"(") return 'F'\n"(" return '('`, "s : F '(' ;"), 'f  (', 0, 'accepted'],
  ['g.jison', jison(`"x" return 'X'\n${NUMBER}`, 's : N X N ;'), '3x4', 1, 'word boundary'],
  ['g.jison', `%ebnf\n${jison(`${NUMBER}\n"," return ','`, "s : N (',' N)* ;")}`, '1,2,3', 0, 'accepted'],
  ['g.ebnf', "tag ::= '@' [a-zA-Z_]+", '@bob', 0, 'describes characters'],
  ['g.ebnf', "tag ::= '@' [a-zA-Z_]+", '@', 1, 'expected [a-zA-Z_]+'],
  ['g.ebnf', 'Call = name "(" [ name ] ")" .\nname = /* a word */ .', '()', 1, 'name is only described'],
  ['g.mly', '%token A "a" B "b"\n%start <t> s\n%%\ns: A B { }', 'a b b', 0, '[input-not-read]'],
  ['g.mly', '%token A "a"\n%start <t> s\n%%\ns: A { } | s A { }', 'a', 1, '[end-of-stream-conflict]'],
  ['g.lark', 'start: "if" NAME\nNAME: /[a-z]+/\n%ignore " "', 'if if', 0, 'accepted'],
  ['g.lark', 'start: a | b\na: "x"\nb: "x"', 'x', 0, 'Lark refuses this grammar'],
  ['g.py', PLY, '12', 0, 'accepted'],
  [
    'g.py',
    `${PLY}states = [('b', 'inclusive')]\ndef t_open(t):\n  '<'\n  t.lexer.begin('b')\n`,
    '1<2',
    1,
    '1:3: error: found N',
  ],
  ['g.py', `${PLY}t_N = '{d}+'.format(d='[0-9]')\n`, '12', 0, 'accepted'],
  ['g.py', `${PLY}def p_error(p):\n  parser.errok()\n`, '', 1, 'may go on past a syntax error'],
  ['g.y', '%%\ns : WORD { $$ = yytext.slice(1); } ;', 'word', 0, 'accepted'],
  ['g.y', '%%\ns : NUMBER EOF { return $1; } ;', '1', 2, 'say --notation jison'],
  ['g.y', '%token TLocal TIdent\n%%\ns : TLocal TIdent ;', 'local x', 0, 'the lexer is guessed'],
  ['g.ebnf', "s ::= 'a' ( 'b' / )\n<?TOKENS?>\n", 'a', 2, "does not read REx's ordered choice"],
  ['g.mly', TWO_STARTS, 'a', 0, 'the parser of second has 1 shift/reduce conflict'],
  ['g.py', `${PLY}def p_s(p):\n  's : N N'\n`, '12', 1, 'PLY never sees this one'],
  [
    'g.py',
    "from lexer import tokens\ndef p_s(p):\n  's : NUMBER tail_opt'\n",
    '1',
    1,
    'for lack of rules in this file: tail_opt;',
  ],
])('%s: %j on %j', (name, text, input, status, words) => {
  const { said } = outcomeOf({ [name]: text }, 'check', name);
  const parse = outcomeOf({ [name]: text }, 'parse', name, '-e', input);
  expect({ status: parse.status, said: said + parse.said }).toEqual({ status, said: expect.stringContaining(words) });
});

test.each([
  ['ABNF', 'list = "[" num *("," num) "]"\nnum = 1*digit\n'],
  ['ANTLR', "grammar G;\ne : e '+' e | INT ;\nINT : [0-9]+ ;\n"],
  ['Happy', "%name calc\n%tokentype { Token }\n%%\nExp : Exp '+' Exp { $1 + $3 }\n"],
  ['Racc', "class Calc\nrule\n  exp: exp '+' exp | NUMBER\nend\n"],
  ['tree-sitter', "module.exports = grammar({ name: 'g', rules: { s: $ => 'a' } });\n"],
  ['PEG', "Sum <- Term ('+' Term)*\nTerm <- 'a' / 'b'\n"],
  ['ocamllex', "rule token = parse\n  | ' ' { token lexbuf }\n"],
])('%s is refused by name, in one line', (name, g) => {
  expect(outcomeOf({ g }, 'check', 'g')).toEqual({
    status: 2,
    said: expect.stringMatching(new RegExp(`^[^\\n]*does not read ${name}; [^\\n]+\\n$`)),
  });
});

test.each([
  ['g.jison', jison("[0-9+ return 'N'\n(( return 'M'", 's : s s | N ;')],
  ['g.py', "tokens = ['N']\nt_N = r'(\\d+'\ndef p_s(p):\n  '''s : s s\n | N'''\n"],
  ['g.lark', 'start: start start | N\nN: /(\\d+/\n'],
])('a fault in the lexer of %s stops only what needs a lexer', (name, text) => {
  const files = { [name]: text };
  for (const args of [['show', 'table'], ['explain'], ['diff', name], ['fix'], ['rewrite'], ['report']])
    expect(outcomeOf(files, ...args, name), String(args)).not.toMatchObject({ status: 2 });
  expect(outcomeOf(files, 'parse', name, '--tokens', '-e', 'N N').status).toBe(0);
  expect(outcomeOf(files, 'parse', name, '-e', '1')).toEqual({
    status: 2,
    said: expect.stringMatching(/^g\.\w+:\d+:\d+: error/m),
  });
});

test("a Jison grammar's lexer file is Jison's, in which the first rule wins", () => {
  const files = {
    input: '->',
    'g.jison': '%%\ns : A B ;',
    lexer: `%%\n"-" return 'A'\n"->" return 'C'\n">" return 'B'\n`,
  };
  expect(outcomeOf(files, 'parse', 'g.jison', '--lexer', 'lexer', 'input').status).toBe(0);
});

test('a JFlex file beside a CUP grammar is offered', () => {
  const files = { 'g.cup': sample('blocks.cup'), 'g.jflex': sample('blocks.jflex') };
  expect(outcomeOf(files, 'parse', 'g.cup', '-e', 'x = 1;').said).toContain('use it with --lexer g.jflex');
});

test('of an unreachable rule in EBNF, the pieces get no warnings of their own', () => {
  const { said } = outcomeOf({ 'g.ebnf': "s ::= 'a'\nt ::= ('b' | 'c')* 'd'?" }, 'check', 'g.ebnf');
  expect(said.match(/\S+ is unreachable/g)).toEqual(['t is unreachable']);
});

test.each([
  ['optional.y', / 8 +call → WORD within\('\(', separated_list\(',', argument\), '\)'\) ';'\?/],
  ['calls.mly', /18 +expr → expr PLUS expr/],
  ['config.lark', /10 +separated\{value, ","\} → value/],
  ['orders.py', /31 +order → LET NAME '=' sum/],
])('the rules of %s keep their lines and are named as they were written', (name, row) => {
  expect(outcomeOf({ [name]: sample(name) }, 'show', 'grammar', name).said).toMatch(row);
});

test.each([
  ['new SymtabEntry(); return symbol(sym.A, "");', 'scanner, g.jflex:9'],
  ['return other(sym.A, yytext());', 'other() has overloads that differ in their types alone'],
])('the JFlex action %s', (action, from) => {
  const jflex = `%%\n%cup\n%{\n Symbol symbol(int type, Object value) { return new Symbol(type); }
    Symbol other(int type, Object value) { return new Symbol(type, value); }
    Symbol other(int type, String text) { return new Symbol(type); }\n%}\n%%\na { ${action} }\n`;
  const files = { 'g.cup': 'terminal A; non terminal s; s ::= A;', 'g.jflex': jflex };
  expect(outcomeOf(files, 'show', 'tokens', 'g.cup', '--lexer', 'g.jflex', '-e', 'a').said).toContain(from);
});

test('under --start, no note speaks of the first start symbol', () => {
  expect(outcomeOf({ 'g.mly': TWO_STARTS }, 'check', 'g.mly', '--start', 'second').said).not.toContain('first');
});

test('a fault of the lexer is said once for all the inputs', () => {
  const { status, said } = outcomeOf({ 'g.py': `${PLY}t_N = elsewhere\n`, a: '1', b: '2' }, 'parse', 'g.py', 'a', 'b');
  expect([status, said.match(/t_N cannot be read/g)?.length]).toEqual([2, 1]);
});
