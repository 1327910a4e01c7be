// EBNF has no one tool. Lark's Earley parser judges its rules, and Python's `re` the rules that describe characters.

import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { parserOf, sessionOf } from '../support/engine.js';
import { pick } from '../support/random.js';
import { askPython, NAMES, nearSentence, seeded, times } from './cases.js';

const EARLEY = `
import lark
def judge(text, inputs):
    try: parser = lark.Lark(text, parser='earley', lexer='basic', ambiguity='forest')
    except lark.GrammarError: return None
    def takes(each):
        try: return parser.parse(each) is not None
        except lark.UnexpectedInput: return False
    return [takes(each) for each in inputs]
`;

/** Each piece as the W3C, ISO and Lark write it. */
const joined = (pieces, ...separators) =>
  separators.map((separator, style) => pieces.map((piece) => piece[style]).join(separator));

function side(roll, depth) {
  const term = () => {
    if (depth > 1 || roll(3)) return Array(3).fill(pick(roll, ['"a"', '"b"', '"c"', '"d"', '"e"', ...NAMES]));
    const [w3c, iso, lark] = joined(
      times(1 + roll(2), () => side(roll, depth + 1)),
      ' | ',
      ' | ',
      ' | ',
    );
    const [sign, asIso] = pick(roll, [
      ['', `(${iso})`],
      ['?', `[${iso}]`],
      ['*', `{${iso}}`],
      ['+', `(${iso}), {${iso}}`],
    ]);
    return [`(${w3c})${sign}`, asIso, `(${lark})${sign}`];
  };
  return joined(times(1 + roll(2), term), ' ', ', ', ' ');
}

test("the sentences of the W3C's and ISO's rules are those that Lark's Earley parser takes", () => {
  const cases = seeded(300, (roll) => {
    const bodies = NAMES.map((_, index) =>
      joined([Array(3).fill(`"${'abc'[index]}"`), side(roll, 0)], ' | ', ' | ', ' | '),
    );
    const rules = (style, write) => NAMES.map((name, index) => write(name, bodies[index][style], index)).join('\n');
    const text = roll(2)
      ? rules(0, (name, body, index) => `[${index + 1}] ${name} ::= ${body}`)
      : rules(1, (name, body) => `${name} = ${body} ;`);
    const parser = parserOf(text, { notation: 'ebnf', method: pick(roll, ['lr1', 'll1']) });
    const { grammar } = parser;
    const inputs = times(10, () =>
      nearSentence(roll, grammar)
        .map((token) => grammar.symbols[token].spelling)
        .join(''),
    );
    return { text, parser, inputs, asLark: `start: s\n${rules(2, (name, body) => `${name}: ${body}`)}\n` };
  }).filter(({ parser }) => parser.table.conflicts.length === 0);
  const answers = askPython(
    folderWith(),
    EARLEY,
    cases.map(({ asLark, inputs }) => [asLark, inputs]),
  );
  const verdicts = cases.flatMap(({ text, parser, inputs }, index) =>
    (answers[index] ?? []).map((isTaken, number) => {
      const { verdict } = sessionOf(parser, inputs[number]).run;
      expect(verdict === 'accepted', `${text}\non ${inputs[number]}`).toBe(isTaken);
      return isTaken;
    }),
  );
  for (const kind of [true, false]) expect(verdicts.filter((each) => each === kind).length).toBeGreaterThan(100);
});

const MATCHER = `
import re
def judge(pattern, excluded, inputs):
    return [bool(re.fullmatch(pattern, each)) and not re.fullmatch(excluded, each) for each in inputs]
`;
const CLASSES = [
  ['[ab]', '[ab]'],
  ['[a-c]', '[a-c]'],
  ['[^a"]', '[^a"]'],
  ['[#x61-#x62#x2D]', '[ab-]'],
  ['#x63', 'c'],
  ['[b-]', '[b-]'],
  ["'ab'", 'ab'],
  [`'"'`, '"'],
];

function pattern(roll, depth) {
  const term = () => {
    const [ebnf, python] =
      depth > 0 || roll(3)
        ? pick(roll, CLASSES)
        : joined(
            times(2, () => pattern(roll, depth + 1)),
            ' | ',
            '|',
          ).map((each) => `(${each})`);
    const sign = pick(roll, ['', '', '*', '+', '?']);
    return [ebnf + sign, `(${python})${sign}`];
  };
  return joined(times(1 + roll(2), term), ' ', '');
}

function unlessTooLarge(text) {
  try {
    return parserOf(text, { notation: 'ebnf' });
  } catch (error) {
    if (/too large a pattern/.test(error.message)) return undefined;
    throw error;
  }
}

test("a rule about characters takes the texts that Python's re does", () => {
  const cases = seeded(300, (roll) => {
    const [[body, regex], [excluded, exclusion]] = [pattern(roll, 0), roll(2) ? pattern(roll, 0) : ['', '']];
    const text = `s ::= Word\nWord ::= ${excluded ? `([a-c] ${body}) - ([ab] ${excluded})` : `[a-c] ${body}`}\n`;
    const inputs = times(12, () => pick(roll, [...'abc']) + times(roll(4), () => pick(roll, [...'aabbc"-é'])).join(''));
    return { text, inputs, question: [`[a-c]${regex}`, excluded && `[ab]${exclusion}`, inputs] };
  });
  const answers = askPython(
    folderWith(),
    MATCHER,
    cases.map(({ question }) => question),
  );
  const parsers = cases.map(({ text }) => unlessTooLarge(text));
  expect(parsers.filter(Boolean).length).toBeGreaterThan(0.9 * cases.length);
  for (const [index, { text, inputs }] of cases.entries()) {
    const parser = parsers[index];
    if (!parser) continue;
    const verdicts = inputs.map((input) => sessionOf(parser, input).run.verdict === 'accepted');
    expect(verdicts, `${text}on ${inputs}`).toEqual(answers[index]);
  }
  expect(answers.flat().filter(Boolean).length).toBeGreaterThan(300);
});
