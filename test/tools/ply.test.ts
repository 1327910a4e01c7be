import { expect, test } from 'vitest';
import { conflictCellsOf } from '../../src/engine/explain/tool-lints.js';
import { folderWith } from '../support/cli.js';
import { parserOf, sessionOf } from '../support/engine.js';
import { pick } from '../support/random.js';
import { askPython, outcomeOf, plainCases, seeded, TOKENS, times } from './cases.js';

/** Each text is written to a file and imported, since PLY looks at the lines of functions. */
const LOAD = `
import importlib, itertools, sys
sys.path.insert(0, '.')
sys.dont_write_bytecode = True
numbers = itertools.count()
def load(text):
    name = f'm{next(numbers)}'
    with open(name + '.py', 'w') as file: file.write(text)
    importlib.invalidate_caches()
    return importlib.import_module(name)
`;

const PARSE = `${LOAD}
import ply.lex, ply.yacc
class Log(ply.yacc.NullLogger):
    def __init__(self): object.__setattr__(self, 'lines', [])
    def __getattribute__(self, name):
        lines = object.__getattribute__(self, 'lines')
        return lines if name == 'lines' else lambda text='', *values: lines.append(text % values if values else text)
def judge(text, inputs):
    module, log = load(text), Log()
    try: parser = ply.yacc.yacc(module=module, write_tables=False, debuglog=log, errorlog=ply.yacc.NullLogger())
    # PLY itself fails where nonassoc leaves a state with no action.
    except TypeError: return {}
    def outcome(names):
        module.reduced.clear()
        left = list(names) + [None]
        def token():
            name = left.pop(0)
            if name is None: return None
            made = ply.lex.LexToken()
            made.type, made.value, made.lineno, made.lexpos = name, name, 1, 0
            return made
        try: parser.parse(lexer=object(), tokenfunc=token)
        except KeyError: return f'error {len(names) - len(left)}'
        return ' '.join(module.reduced)
    kinds = [any(line.startswith(kind + '/reduce conflict') for line in log.lines) for kind in ('shift', 'reduce')]
    return {'kinds': kinds, 'states': len(parser.action), 'outcomes': [outcome(each) for each in inputs]}
`;

const write = ({ levels, rules }) => `tokens = ${JSON.stringify(TOKENS)}
precedence = ${JSON.stringify(levels)}
reduced = []
def p_error(p):
    raise KeyError()
${rules.map(({ lhs, rhs, prec, number }) => `def p_${number}(p):\n    '''${lhs} : ${rhs.join(' ')} ${prec ? `%prec ${prec}` : ''}'''\n    reduced.append('${number}')\n`).join('')}`;

test("conflicts and parses are PLY's", () => {
  const cases = plainCases(300, write, (text) => parserOf(text));
  const answers = askPython(
    folderWith(),
    PARSE,
    cases.map(({ text, trials }) => [text, trials.map(({ tokens }) => tokens)]),
  );
  expect(answers.filter(({ kinds }) => kinds).length).toBeGreaterThan(0.9 * cases.length);
  for (const { text, parser, trials } of cases) {
    const { kinds, states, outcomes } = answers.shift();
    if (!kinds) continue;
    // PLY has no state after the end marker.
    expect(parser.table.stateCount - 1, text).toBe(states);
    const cells = conflictCellsOf(parser.table);
    expect(cells.length > 0, text).toBe(kinds.includes(true));
    if (cells.every(({ shifts, rules }) => !shifts || rules.length === 1))
      expect([cells.some(({ shifts }) => shifts), cells.some(({ shifts }) => !shifts)], text).toEqual(kinds);
    for (const { tokens, session } of trials)
      expect(outcomeOf(session), `${text}\non ${tokens}`).toBe(outcomes.shift());
  }
});

const SCAN = `${LOAD}
def judge(text, inputs):
    def tokens(each):
        lexer, types = load(text).lexer, []
        lexer.input(each)
        try:
            for token in lexer: types.append(token.type)
        except Exception: types.append('?')
        return ' '.join(types)
    return [tokens(each) for each in inputs]
`;

const PATTERNS =
  String.raw`a ab [ab]+ [a-z]\w* \d+ \d+\.\d* \+ \+\+ b|ba a(?=b) (?<=a)b \bab\b [^\W\d] \n+ \#.* a\ b (?P<qN>[ab])1(?P=qN) b$ .`
    .replace('a\\ b', 'a\\x20b')
    .split(' ');
const EFFECTS = [
  "t.type = reserved.get(t.value, 'A')",
  "t.type = reserved.get(t.value.lower(), t.type) if len(t.value) < 3 else 'D'",
  "if t.value in words and not t.value.endswith('b'): t.type = 'C'",
  "t.lexer.begin('inner')",
  "t.lexer.begin('INITIAL')",
  "t.lexer.push_state('outer')",
  'if t.lexer.lexstatestack: t.lexer.pop_state()',
  't.lexer.depth += 1',
  'if t.value[0] in string.hexdigits: t.lexer.depth ^= 3 & len(t.value)',
  'if t.lexer.depth % 2 == 1 or t.lexer.lineno > 1: return None',
  "t.lexer.lineno += t.value.count('\\n')",
  'if len(t.value) > 1: t.lexer.lexpos -= 1',
  "if t.value[0] == '1' < t.value[-1:] + 'x': raise ValueError(f'bad {t.value}')",
  'seen.append(t.value)',
  'int(t.value, 11)',
  "try:\n        if max(abs(int('0x' + t.value, 0)), 17) > 160: t.type = 'C'\n    except ValueError:\n        t.type = 'D'",
  "try:\n        t.type = reserved[t.value]\n    except ValueError:\n        t.type = 'C'\n    except (OSError, LookupError):\n        t.type = 'D'",
  'try:\n        t.value = str(int(t.value))\n    except KeyError:\n        pass',
  "if hasattr(t.lexer, 'depth') and getattr(t, 'value') == chr(ord('a')): t.type = '{kind}'.format(kind='%(k)s' % {'k': 'B'})",
  "if len(seen) > 1 and seen[-1] == seen[0]: t.type = '+'",
  "try:\n        t.value = str(int(t.value))\n    except ValueError:\n        t.type = 'B'",
];

function randomLexer(roll) {
  const names = [
    ...new Set(
      times(
        4 + roll(5),
        () =>
          `t_${pick(roll, ['', '', '', 'inner_', 'outer_', 'ANY_', 'inner_INITIAL_'])}${pick(roll, [...TOKENS, 'ignore_X'])}`,
      ),
    ),
  ];
  const rule = (name, index) => {
    const pattern = `r'${pick(roll, PATTERNS).replaceAll('qN', `q${index}`)}${pick(roll, ['', '', '', ' b?'])}'`;
    if (roll(2) || name.includes('ignore')) return `${name} = ${pattern}\n`;
    // Giving back a character twice would scan the same text for ever.
    const body = [...new Set(times(roll(3), () => pick(roll, EFFECTS))), roll(5) ? 'return t' : 'pass']
      .map((line) => `    ${line}\n`)
      .join('');
    return roll(4)
      ? `def ${name}(t):\n    ${pattern}\n${body}`
      : `@lex.TOKEN('(?:%s)' % ${pattern})\ndef ${name}(t):\n${body}`;
  };
  return `import re, string, sys
from ply import lex
words = 'a ab b'.split()
reserved = {word: word[-1].upper() for word in words if word != 'a'}
tokens = ['C', 'D'] + sorted(set(reserved.values()) | {'A'})
literals = '+'
seen = []
states = (('inner', 'exclusive'), ('outer', 'inclusive'))
t_ignore = '${pick(roll, [' ', '', ' \\n'])}'
t_inner_outer_INITIAL_ignore_LAST = '~'
${roll(3) ? `def t_${pick(roll, ['', 'ANY_'])}error(t):\n    print("Illegal character %r" % t.value[0], file=sys.stderr)\n    t.lexer.skip(1)\n` : ''}${names.map(rule).join('')}
lexer = lex.lex(errorlog=lex.NullLogger()${pick(roll, ['', '', ', reflags=re.VERBOSE | re.I', ', module=sys.modules[__name__]'])})
lexer.depth = 0
`;
}

test('a token that is not marked as assumed is the one that PLY gives', () => {
  const grammar = "%token A B C D\n%%\ns: | s t; t: A | B | C | D | '+';";
  const cases = seeded(150, (roll) => [
    randomLexer(roll),
    times(8, () => times(roll(10), () => pick(roll, [...'aaabbb11A.+ é#\n'])).join('')),
  ]);
  const answers = askPython(folderWith(), SCAN, cases);
  let tokenCount = 0;
  for (const [index, [text, inputs]] of cases.entries()) {
    const parser = parserOf(grammar, { lexers: [text] });
    for (const input of inputs) {
      const { symbols, assumptions } = sessionOf(parser, input).run.tokens;
      const ours = Array.from(
        symbols.subarray(0, -1),
        (symbol) => parser.grammar.symbols[symbol]?.name.replaceAll("'", '') ?? '?',
      );
      expect(
        [ours.join(' '), assumptions.nearest(Infinity, 1)[0]?.assumption.cause],
        `${text}\non ${JSON.stringify(input)}`,
      ).toEqual([answers[index].shift(), undefined]);
      tokenCount += ours.length;
    }
  }
  expect(tokenCount).toBeGreaterThan(10 * cases.length);
});

const CLASSES = `from ply import lex
class Root:
    def kind(self, text): return 'A'
    def other(self): return 'A'
class Left(Root):
    pass
class Base:
    def late(self): return 'B'
class Right(Root):
    def other(self): return 'C'
    def late(self): return 'D'
class Middle(Base):
    pass
class Lexer(Left, Middle, Right):
    tokens = ['A', 'B', 'C', 'D']
    states = (('inner', 'inclusive'),)
    last = 'D'
    def __init__(self): self.lexer = None
    def build(self):
        self.lexer = lex.lex(module=self, errorlog=lex.NullLogger())
        return self.lexer
    @staticmethod
    def upper(text): return text.upper()
    @classmethod
    def final(cls): return cls.last
    @property
    def shown(self): return self.other()
    def t_A(self, t):
        r'[a-z]'
        kind = self.kind
        t.type = {'a': kind('x'), 'b': self.upper(t.value), 'c': self.shown, 'd': self.final(), 'e': self.late()}[t.value]
        return t
    def t_B(self, t):
        r'<'
        self.lexer.begin('inner')
    @staticmethod
    def t_inner_C(t):
        r'a'
        return t
lexer = Lexer().build()
`;

test('methods are found and bound as in Python', () => {
  const parser = parserOf('%token A B C D\n%%\ns: | s t; t: A | B | C | D;', { lexers: [CLASSES] });
  const { symbols, assumptions } = sessionOf(parser, 'abcde<a').run.tokens;
  const ours = Array.from(symbols.subarray(0, -1), (symbol) => parser.grammar.symbols[symbol].name).join(' ');
  expect([ours, assumptions.countUpTo(Infinity)]).toEqual(['A B C D B C', 0]);
  expect(askPython(folderWith(), SCAN, [[CLASSES, ['abcde<a']]])).toEqual([[ours]]);
});
