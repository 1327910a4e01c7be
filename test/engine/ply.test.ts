import { expect, test } from 'vitest';
import { assumptionText } from '../../src/render/why/assumptions.js';
import { parserOf, sessionOf } from '../support/engine.js';

const file = (action, rule = '', rest = '') => `from ply import lex, yacc
tokens = ['A', 'B']
states = [('inner', 'inclusive')]
names = set()
def t_A(t):
    r'a'
    ${action}
    return t
def p_s(p):
    """s : A
         | B
         | s s"""
    ${rule}
lexer = lex.lex()
${rest}
`;

function causesOf(text, lexers = []) {
  const { assumptions } = sessionOf(parserOf(text, { lexers }), 'a').run.tokens;
  return assumptions.nearest(Infinity, 9).map(({ assumption }) => assumption.cause);
}

const LOOKS_UP = "if t.value in names: t.type = 'B'";
const PASSES_ON = 'is taken to pass the tokens on unchanged';
const wrapper = (body) => `class Wrapper:\n    def token(self):\n        ${body}`;

test.each([
  ['nothing else', file(LOOKS_UP), undefined],
  ['a table that the parser fills', file(LOOKS_UP, 'names.add(p[1])'), 'p_s may change names'],
  ['a list of the action itself', file(LOOKS_UP, 'names = []; names.append(1)'), undefined],
  [
    'a helper of the parser',
    file(LOOKS_UP, 'note(p)', 'def note(p):\n    global names\n    names = p'),
    'note may change names',
  ],
  [
    'a flag on the lexer',
    file("if t.lexer.on: t.type = 'B'", 'p.lexer.on = True', 'lexer.on = False'),
    'p_s may change on',
  ],
  ['a state that the parser begins', file('', "p.lexer.begin('inner')"), 'p_s may move the lexer'],
  ['a state begun before the parse', file('', '', "lexer.begin('inner')"), 'this statement may move the lexer'],
  ['a lexer that is reset', file('', '', "def parse(text):\n    lexer.begin('INITIAL')"), undefined],
  ['recovery', file('', '', 'def p_error(p):\n    p.lexer.skip(1)'), undefined],
  ['a filter', file('', '', wrapper('while True: return lexer.token()')), PASSES_ON],
  ['a plain wrapper', file('', '', wrapper('return lexer.token()')), undefined],
  ['tokenfunc', file('', '', 'def parse(): yacc.parse(tokenfunc=following)'), PASSES_ON],
  ['a lexer from elsewhere', file("other.begin('inner')"), 'begin() is called on what is not known'],
  ['a decorator', file('').replace('def t_A', '@traced\ndef t_A'), 'the decorator traced is not followed'],
  [
    'a call that may raise',
    file("try: Decimal(t.value)\n    except Invalid: t.type = 'B'"),
    'Decimal() is not in this file',
  ],
  ['a callback for errors', file('error_func(1)'), 'error_func() is not in this file'],
  ['a logger', file('log.error(1)'), undefined],
  ['a built-in function', file("if isinstance(t.value, str): t.type = 'B'"), 'isinstance() is not followed'],
])("what a PLY lexer's tokens rest on, with %s", (_, text, cause) => {
  expect(causesOf(text)).toEqual(cause ? [expect.stringContaining(cause)] : []);
});

test("a parser in one file may change its lexer's table in another", () => {
  const grammar = "from lexer import tokens, names\ndef p_s(p):\n    '''s : A\n | B'''\n    names.add(p[1])\n";
  expect(causesOf(grammar, [file(LOOKS_UP)])).toEqual(['p_s may change names']);
});

test('a base class from elsewhere may have further rules', () => {
  const text =
    "class Both(Base):\n  tokens = ['A']\n  def t_A(self, t):\n    'a'\n    return t\n  def p_s(self, p):\n    's : A'\n";
  const cause = 'the base class Base is not in this file, and is taken to add no rules';
  expect([causesOf(text), parserOf(text).diagnostics.map(({ message }) => message)]).toEqual([[cause], [cause]]);
  expect(causesOf(text.replace('Base', 'object'))).toEqual([]);
});

const RULES =
  "tokens = ['A']\ndef p_part(p):\n    'part : A'\ndef p_goal(p):\n    'goal : part goal'\ndef p_end(p):\n    'goal : A'\n";
const TRIAL = "if __name__ == '__main__':\n    yacc.yacc(start='part')\n";

test.each([
  [`def make(): return yacc.yacc(start='goal')\n${TRIAL}`, 'goal', false],
  [TRIAL.replace('part', 'goal'), 'goal', false],
  ["whole = yacc.yacc(start='goal')\npiece = yacc.yacc()\n", 'goal', true],
])('the start symbol of %j', (calls, start, isNoted) => {
  const { grammar, diagnostics } = parserOf(RULES + calls);
  expect(grammar.symbols[grammar.rules[0].rhs[0]].name).toBe(start);
  expect(diagnostics.some(({ code }) => code === 'several-start-symbols')).toBe(isNoted);
});

test('an assumption about skipped text names that text', () => {
  const text = file('pass', '', '').replace(
    'def p_s',
    'from errors import on_error\ndef t_error(t):\n    on_error(t.value)\n    t.lexer.skip(1)\ndef p_s',
  );
  const { grammar, tokens } = sessionOf(parserOf(text), 'a?a').run;
  expect(assumptionText(grammar, tokens, tokens.assumptions.get(0))).toMatch(/^"\?" at 1:2 is taken for no token/);
});
