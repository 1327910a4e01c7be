import { expect, test } from 'vitest';
import { Matcher } from '../../src/engine/lexer/matcher.js';
import { readRegex } from '../../src/engine/lexer/regex.js';
import { unitsOf } from '../../src/engine/support/encoding.js';
import { complaintOf, sessionOf, stepsOf, tokensOf } from '../support/engine.js';
import { dice, holds, pick } from '../support/random.js';

test.each([
  ['the longest match', 'S -> < <= =', '<=<=', ['<=:<=', '<=:<=']],
  ['a literal before a pattern of its length', '%token ID /[a-z]+/\nS -> if ID', 'if iffy', ['if:if', 'ID:iffy']],
  ['%skip besides white space', '%skip /#.*/\nS -> a a', 'a # b\n a', ['a:a', 'a:a']],
  ['a lazy repeat', '%skip /\\/\\*[^]*?\\*\\//\nS -> a', '/* 1 */ a /* 2 */', ['a:a']],
  ['a line feed as a token', "S -> a '\\n'", 'a \n', ['a:a', "'\\n':\n"]],
  ['a pattern that matches nothing', '%token N /[0-9]*/\nS -> N', '12?', ['N:12', '?:?']],
  ['the flag i', '%token K /end/i\nS -> K', 'End', ['K:End']],
  ['a word boundary', '%token K /a\\b/\nS -> K | b', 'a ab', ['K:a', '?:ab']],
  ['lookahead', '%token F /[a-z]+(?= *\\()/\n%token V /[a-z]+/\nS -> F ( V', 'fn (x', ['F:fn', '(:(', 'V:x']],
  ['Unicode properties', '%token W /\\p{L}+/\nS -> W 😀', 'größe😀', ['W:größe', '😀:😀']],
  ['a written end marker', 'S -> a', 'a $ ', ['a:a']],
  ['curly quotes', '%token Q /"[^"]*"/\nS -> Q', '“a”', ['Q:“a”']],
])('handles %s', (_, grammar, input, tokens) => {
  expect(tokensOf(grammar, input)).toEqual(tokens);
});

test('text that is no token is an error step, after the steps before it', () => {
  expect(stepsOf(sessionOf('S -> a a', 'a\n  ?'))).toEqual([
    { step: 1, action: 'shift', symbol: 'a', state: 2 },
    {
      step: 2,
      action: 'error',
      symbol: '$undefined',
      expected: ['a'],
      text: '?',
      line: 2,
      column: 3,
      reason: 'no token matches "?"',
    },
  ]);
});

test('reads names of terminals', () => {
  const grammar = "%token N /[0-9]+/\nS -> N '+' <a b>";
  expect(sessionOf(grammar, 'N + <a b>', {}, 'names').run.verdict).toBe('accepted');
  expect(stepsOf(sessionOf(grammar, 'n', {}, 'names'))[0].reason).toBe(
    '"n" is not the name of a terminal; did you mean N?',
  );
});

// With backtracking or plain longest match, none of these would end within the life of the test run.
test.each([
  ['%token X /(a*)*b/', 'a'.repeat(400_000), 400_000],
  ['%token X /(ab)*c/\n%token Y /(ba)*c/', 'ab'.repeat(200_000), 400_000],
])('is not slowed by %j', (patterns, input, count) => {
  expect(sessionOf(`${patterns}\nS -> a | b`, input).run.tokens.symbols.length).toBe(count + 1);
});

test('survives a pattern with more DFA states than it keeps', () => {
  holds(
    [dice],
    (roll) => {
      const text = `${Array.from({ length: 120_000 }, () => pick(roll, 'ab')).join('')}a${'b'.repeat(20)}`;
      expect(tokensOf('%token X /(a|b)*a(a|b){20}/\nS -> X', text)).toEqual([`X:${text}`]);
    },
    1,
  );
});

test('refuses what cannot be matched in linear time or space', () => {
  expect(complaintOf(() => tokensOf('%token X /(a)\\1/\nS -> X', ''))).toContain('backreference');
  expect(complaintOf(() => tokensOf('%token X /(a{999}){999}/\nS -> X', ''))).toContain('--max-lexer-size');
});

function randomPattern(roll, depth) {
  const part = () => randomPattern(roll, depth - 1);
  if (depth === 0) return pick(roll, ['a', 'b', 'c', '[ab]', '[^a]']);
  return pick(roll, [
    () => part() + part(),
    () => `(${part()}|${part()})`,
    () => `(${part()})${pick(roll, ['*', '+', '?', '{2}'])}`,
    part,
  ])();
}

test("finds the longest match that JavaScript's own patterns confirm", () => {
  holds([dice], (roll) => {
    const written = [randomPattern(roll, 2), randomPattern(roll, 2), `[ab]*${randomPattern(roll, 1)}c`];
    const text = Array.from({ length: 80 }, () => (roll(50) ? pick(roll, 'aab') : 'c')).join('');
    const wholes = written.map((pattern) => new RegExp(`^(?:${pattern})$`));
    // JavaScript takes exponential time on these.
    if (written.some((pattern) => /[*+]\)[*+]|\|.*\)[*+]|\?\)[*+]/.test(pattern))) return;
    const matcher = new Matcher(
      written.map((pattern) => readRegex(pattern).pattern),
      [],
      [[0, 1, 2]],
      1e4,
    );
    matcher.reset(unitsOf(text));
    for (let from = 0; from < text.length; from = Math.max(from + 1, matcher.end)) {
      let end = text.length;
      const ruleAt = () => wholes.findIndex((whole) => whole.test(text.slice(from, end)));
      while (end > from && ruleAt() < 0) end--;
      expect([matcher.match(0, from), matcher.end]).toEqual([ruleAt(), end]);
    }
  });
});
