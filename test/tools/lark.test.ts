import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { parserOf, sessionOf, stepsOf } from '../support/engine.js';
import { pick } from '../support/random.js';
import { askPython, expectVariety, NAMES, nearSentence, seeded, times } from './cases.js';

/** For each grammar: its count of shift/reduce conflicts and the tokens that it takes of each input, or why Lark refuses it. */
const JUDGE = `
import logging, lark, re
class Count(logging.Handler):
    def emit(self, record): self.count += 'Shift/Reduce' in record.getMessage()
counter = Count()
lark.logger.handlers = [counter]
lark.logger.setLevel(logging.WARNING)
def taken(parser, text):
    tokens = []
    try:
        running = parser.parse_interactive(text)
        for token in running.lexer_thread.lex(running.parser_state):
            running.feed_token(token)
            tokens.append(token.type + ':' + token)
        running.feed_eof()
    except lark.UnexpectedInput:
        tokens.append('error')
    return tokens
def judge(text, inputs):
    counter.count = 0
    try:
        parser = lark.Lark(text, parser='lalr', debug=True)
        return {'conflicts': counter.count, 'taken': [taken(parser, each) for each in inputs]}
    except (lark.LarkError, re.error) as error: return {'refusal': str(error)}
`;

function takenOf(session) {
  const { grammar, tokens, verdict } = session.run;
  const count = stepsOf(session).filter(({ action, symbol }) => action === 'shift' && symbol !== '$end').length;
  const taken = times(
    count,
    (index) =>
      `${grammar.symbols[tokens.symbols[index]].identifier}:${tokens.source.text.slice(tokens.starts[index], tokens.ends[index])}`,
  );
  return verdict === 'accepted' ? taken : [...taken, 'error'];
}

function compare(cases) {
  const answers = askPython(
    folderWith(),
    JUDGE,
    cases.map(({ text, trials }) => [text, trials.map(({ input }) => input)]),
  );
  const compared = cases.filter(({ text, parser, trials }, index) => {
    const { refusal, conflicts, taken } = answers[index];
    if (/defined twice|redefinition|Cannot compile|\(\?P<q>.*\(\?P<q>/.test(refusal)) return false;
    expect(/Reduce.Reduce/.test(refusal) || refusal, text).toBe(
      parser.table.conflictCounts.reduceReduce > 0 || undefined,
    );
    if (refusal) return false;
    expect(parser.table.conflictCounts.shiftReduce, text).toBe(conflicts);
    for (const [number, { input, session }] of trials.entries())
      expect(takenOf(session), `${text}\non ${JSON.stringify(input)}`).toEqual(taken[number]);
    return true;
  });
  expect(compared.length).toBeGreaterThan(cases.length / 4);
  return compared;
}

/** A cyclic grammar with a conflict that priorities settle would not end in Lark either. */
function caseOf(text, inputsFor) {
  const parser = parserOf(text, { notation: 'lark' });
  const trials = inputsFor(parser.grammar).map((input) => ({ input, session: sessionOf(parser, input) }));
  return { text, parser, trials: trials.filter(({ session }) => session.run.verdict !== 'loop') };
}

test("rules, templates and priorities give Lark's conflicts and verdicts", () => {
  const cases = seeded(400, (roll) => {
    const symbol = () => pick(roll, ['"a"', '"b"', '"c"', 'D', 'D', ...NAMES]);
    const term = (depth) => {
      const inner = () => times(1 + roll(2), () => side(depth + 1)).join(' | ');
      if (depth < 2 && roll(5) === 0)
        return pick(roll, [
          () => `(${inner()})${pick(roll, ['', '*', '+', '?'])}`,
          () => `[${inner()}]`,
          () => `list{${symbol()}, "c"}`,
        ])();
      return symbol() + pick(roll, ['', '', '', '', '*', '+', '?', '~2', '~1..2']);
    };
    const side = (depth) => times(1 + roll(2), () => term(depth)).join(' ');
    const rule = (name, index) =>
      `${pick(roll, ['', '?', '!'])}${name}${pick(roll, ['', '.2', '.-1', `.${index}`])}: "${'abc'[index]}" ${NAMES[index + 1] ?? ''} // first\n  | ${roll(3) ? 'D' : ''} ${side(0)}${roll(4) ? '' : ' -> other'}\n`;
    const text = `start: s\n${NAMES.map(rule).join('')}list{item, comma}: item (comma item)*\nD: "d"\n%ignore " "\n${roll(6) ? '' : '%extend u: "b" "b"\n'}`;
    return caseOf(text, (grammar) =>
      times(8, () =>
        nearSentence(roll, grammar)
          .map((token) => grammar.symbols[token].spelling)
          .join(' '),
      ),
    );
  });
  expectVariety(compare(cases));
});

const IMPORTS =
  'INT SIGNED_INT DECIMAL FLOAT SIGNED_FLOAT NUMBER SIGNED_NUMBER ESCAPED_STRING WORD CNAME LETTER DIGIT HEXDIGIT NEWLINE WS_INLINE SH_COMMENT C_COMMENT'.split(
    ' ',
  );
const PATTERNS =
  String.raw`"a" "ab" "if" "IF"i "+" "." "\"" "\n" "\\" "a".."f" /[a-z]+/ /[a-z]+/i /\w+/ /\d+\b/ /a|ab/ /(?<!a)b+/ /e(?=\d+\.)/ /[^\W\d]\w*/ /(?P<q>[ab])\d*(?P=q)/ /f$/ /^i/m /\/.+?\//s /\d\ \d/x`
    .replace('\\ ', '\\x20')
    .split(' ');
const TEXTS = [
  'a',
  'b',
  'ab',
  'if',
  'IF',
  'é',
  '1',
  '12',
  '.',
  'e',
  '+',
  '-',
  '"',
  '\\',
  ' ',
  '\n',
  'f',
  '#',
  '/*',
  '*/',
  '_',
];

test("the tokens are those of Lark's contextual lexer", () => {
  const cases = seeded(300, (roll) => {
    const part = () => pick(roll, roll(3) ? PATTERNS : IMPORTS);
    const body = () =>
      times(
        1 + roll(2),
        () =>
          `${part()}${roll(3) ? '' : ` ${pick(roll, [`${part()}?`, `[${part()}]`, `${part()}+`, `(${part()} | ${part()})`])}`}`,
      ).join(' | ');
    const terminals = ['A', 'B', 'C'].map((name) => `${name}${pick(roll, ['', '', '.1'])}: ${body()}\n`);
    const some = () =>
      [...new Set(times(3 + roll(3), () => pick(roll, roll(2) ? ['A', 'B', 'C'] : [part()])))].join(' | ');
    const text = `start: (x y)* x?\nx: ${some()}\ny: ${some()}\n${terminals.join('')}%import common (${IMPORTS.join(', ')})\n%ignore ${pick(roll, ['" "', '/[ \\n]+/', 'WS_INLINE'])}\n`;
    return caseOf(text, () => times(12, () => times(1 + roll(5), () => pick(roll, TEXTS)).join('')));
  });
  const tokenCounts = compare(cases).flatMap(({ trials }) => trials.map(({ session }) => takenOf(session).length - 1));
  expect(tokenCounts.filter((count) => count > 0).length).toBeGreaterThan(tokenCounts.length / 5);
});
