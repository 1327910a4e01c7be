import jison from 'jison';
import { expect, test } from 'vitest';
import { parserOf, sessionOf } from '../support/engine.js';
import { pick } from '../support/random.js';
import {
  countsOf,
  expectVariety,
  isAssumed,
  NAMES,
  outcomeOf,
  plainCases,
  seeded,
  TOKENS,
  times,
  trialsOf,
} from './cases.js';

jison.Jison.print = () => {};
const open = (text) => parserOf(text, { notation: 'jison' });

function judge(text) {
  const generator = new jison.Generator(text);
  const parser = generator.createParser();
  const parse = (tokens) => {
    let count = 0;
    parser.lexer = { setInput() {}, lex: () => tokens[count++] };
    parser.yy = { rules: [] };
    try {
      parser.parse('');
      return parser.yy.rules.join(' ');
    } catch {
      return `error ${count - 1}`;
    }
  };
  return { conflicts: generator.conflicts, parse };
}

/** Jison itself fails where %nonassoc leaves a state with no action. */
function judgeUnlessItFails(text) {
  try {
    return judge(text);
  } catch (error) {
    if (error.stack.includes('findDefaults')) return undefined;
    throw error;
  }
}

const total = (parser) => countsOf(parser)[0] + countsOf(parser)[1];

test("conflicts and parses are Jison's", () => {
  const write = ({ levels, groups }) =>
    `${levels.map((level) => `%${level.join(' ')}\n`).join('')}%%\n${groups
      .map(
        ([lhs, rules]) =>
          `${lhs}: ${rules.map(({ rhs, prec, number }) => `${rhs.join(' ')} ${prec ? `%prec ${prec}` : ''} { yy.rules.push(${number}) }`).join('\n | ')};\n`,
      )
      .join('')}`;
  const cases = plainCases(300, write, open).map((each) => ({ ...each, real: judgeUnlessItFails(each.text) }));
  const judged = cases.filter(({ real }) => real);
  expect(judged.length).toBeGreaterThan(0.9 * cases.length);
  for (const { text, parser, trials, real } of judged) {
    const { conflicts, parse } = real;
    expect(total(parser), text).toBe(conflicts);
    for (const { tokens, session } of trials) expect(outcomeOf(session), `${text}\non ${tokens}`).toBe(parse(tokens));
  }
});

test("%ebnf and return give Jison's conflicts and verdicts", () => {
  const cases = seeded(300, (roll) => {
    const term = (names, depth) =>
      (depth < 2 && roll(4) === 0
        ? `(${times(1 + roll(2), () => side(names, depth + 1)).join(' | ')})`
        : pick(roll, names)) + pick(roll, ['', '', '', '*', '+', '?']);
    const side = (names, depth) => times(1 + roll(2), () => term(names, depth)).join(' ');
    const rule = (lhs, index) =>
      `${lhs}: ${pick(roll, TOKENS)} ${NAMES[index + 1] ?? ''} ${roll(6) ? '' : '{ return 1 }'} | ${side([...TOKENS, ...NAMES], 0)};\n`;
    const text = `%ebnf\n%%\n${NAMES.map(rule).join('')}${roll(4) ? '' : `s: ${side(TOKENS, 0)};`}`;
    const parser = open(text);
    return { text, parser, trials: trialsOf(roll, parser) };
  }).filter(({ parser }) => !isAssumed(parser));
  expectVariety(cases);
  for (const { text, parser, trials } of cases) {
    const { conflicts, parse } = judge(text);
    expect(total(parser), text).toBe(conflicts);
    for (const { tokens, session } of trials)
      expect(outcomeOf(session).replace(/^[\d ]*$/, ''), `${text}\non ${tokens}`).toBe(parse(tokens));
  }
});

const ATOMS = [
  '"a"',
  '"ab"',
  'b',
  'a1',
  '[ab]',
  '[^a\\n]',
  '\\d',
  '\\s',
  '\\n',
  '.',
  '"+"',
  '\\+',
  '\\-',
  '{WORD}',
  '{SIGN}',
  '"😀"',
  "'A'",
  '-',
];

function randomLexer(roll) {
  const pattern = (depth) =>
    times(1 + roll(2), () => {
      if (depth < 2 && roll(5) === 0)
        return `${pick(roll, ['(', '(?:'])}${times(1 + roll(2), () => pattern(depth + 1)).join('|')})${pick(roll, ['', '+', '?'])}`;
      return pick(roll, ATOMS.slice(0, -1)) + pick(roll, ['', '', '', '+', '*', '+?', '{2}', '-']);
    }).join('');
  const look = () =>
    pick(roll, [
      '',
      '',
      '',
      '$',
      '\\b',
      `(?=${pattern(1)})`,
      `(?!${pattern(1)})`,
      `/${pick(roll, ATOMS.slice(0, -1))}`,
      '/!"a"',
      '(\\n|<<EOF>>)',
    ]);
  const action = () =>
    pick(roll, ['', '', '', "this.begin('x');", "this.begin('i');", 'this.popState();']) +
    (roll(5) ? `return '${pick(roll, TOKENS)}';` : ';');
  const rule = () =>
    `${pick(roll, ['', '', '', '<x>', '<i>', '<*>', '<x,INITIAL>'])}${roll(10) ? pick(roll, ['', '', '', '', '^', '\\b']) + pick(roll, ATOMS.slice(0, 12)) + (roll(2) ? pattern(0) : '') + look() : pick(roll, ['<<EOF>>', '$', '[^"]*$'])}  ${roll(2) ? action() : `{ ${action()} }`}\n`;
  return `%lex\n${pick(roll, ['', '', '%options flex', '%options case-insensitive'])}\nWORD "a"|"b"\nSIGN [-+]\n%x x\n%s i\n%%\n${times(3 + roll(6), rule).join('')}${roll(3) ? "<*>[^]  return 'A'\n" : ''}/lex\n%%\ns: | s t; t: A | B | C | D;`;
}

test("the tokens are those of Jison's lexer", () => {
  const { log } = console;
  let [tokenCount, refused] = [0, 0];
  seeded(400, (roll) => {
    const text = randomLexer(roll);
    const parser = open(text);
    if (parser.lexerFaults.some(({ message }) => message.includes('empty text first'))) return refused++;
    const real = new jison.Parser(text);
    for (const input of times(10, () => times(roll(9), () => pick(roll, [...'aaabb1A +-\n😀'])).join(''))) {
      const lexer = Object.create(real.lexer);
      lexer.setInput(input, {});
      const theirs = [];
      console.log = () => {};
      try {
        for (let token = lexer.lex(); token !== 1 && theirs.length < 30; token = lexer.lex())
          theirs.push(real.terminals_[token]);
      } catch {
        theirs.push('?');
      }
      console.log = log;
      const { tokens, grammar } = sessionOf(parser, input).run;
      const ours = Array.from(tokens.symbols.subarray(0, -1), (symbol) => grammar.symbols[symbol]?.name ?? '?');
      expect(ours.join(' ').replace(/\?.*/, '?'), `${text}\non ${JSON.stringify(input)}`).toBe(theirs.join(' '));
      tokenCount += ours.length;
    }
  });
  expect(tokenCount).toBeGreaterThan(5000 + 50 * refused);
});
