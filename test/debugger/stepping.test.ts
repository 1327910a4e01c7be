import { expect, test } from 'vitest';
import { textWidth } from '../../src/render/text/line.js';
import { EXPR, sample } from '../support/engine.js';
import { Model } from '../support/model.js';
import { dice, holds, pick, randomGrammar, randomInput } from '../support/random.js';

test('a step looks the same however it was reached', () => {
  holds(
    [dice],
    (roll) => {
      const grammar = randomGrammar(roll, { withPrecedence: true });
      const input = randomInput(roll, grammar);
      const wanderer = new Model(grammar.text, input);
      wanderer.keys(...Array.from({ length: 30 }, () => pick(roll, ['s', 's', 's', 'S', 'g', 'G', 'j'])), 'Esc');
      expect(wanderer.painted).toEqual(new Model(grammar.text, input).run(`go ${wanderer.step}`).painted);
    },
    40,
  );
});

test('the panes show the handle, the lookahead, the item that fires and the newest node', () => {
  const { screen } = new Model(EXPR, 'id + id * id').run('go 11');
  expect(screen).toMatch(/┃ 10 F +id.*\n.*┃ {2}7 \*.*\n.*┃ {2}9 T +id.*\n│ {4}6 \+/);
  expect(screen).toContain('id + id * id ▸$');
  expect(screen).toMatch(/▸ {2}T → T \* F • +\+ \* \) \$ r3/);
  expect(screen).toContain('▸F');
});

test('closure items stand apart, and lookaheads show where the method has them', () => {
  expect(new Model(EXPR, 'id', { method: 'lr1' }).screen).toMatch(
    / {3}E' → • E +\$ +g1.*\n.* \+ E → • E \+ T +\+ \$ +g1/,
  );
  expect(new Model(EXPR, 'id', { method: 'lr0' }).screen).toMatch(/\+ E → • E \+ T g1/);
});

test.each([
  [EXPR, 'id + id * id', 8, 'Next shift *, go to 7: T → T • * F expects it, and * cannot follow E here'],
  [EXPR, 'id id', 2, 'Done error at 1:4: found id, expected +, * or $'],
  [
    sample('ambiguous.bnf'),
    'id * id + id',
    5,
    'shift +, go to 4. Conflict: it beats reduce E → E * E, since a shift wins by default',
  ],
  [sample('precedence.bnf'), 'id * id + id', 5, 'since * binds tighter than +'],
  [sample('precedence.bnf'), 'id < id < id', 5, 'since < is %nonassoc'],
  ['%start S\nB -> A\nS -> A\nA -> B | v', 'v', 4, 'would repeat B → A (rule 1) and A → B (rule 3) for ever'],
])('says in words what happens (%#)', (grammar, input, step, words) => {
  expect(new Model(grammar, input).run(`go ${step}`).prose).toContain(words);
});

test('changing the method keeps the place in the input', () => {
  const model = new Model(sample('assignment.bnf'), '* id = id').run('go 5').keys('m', 'k', 'Enter');
  expect(model.message).toContain('SLR(1): 10 states, 1 shift/reduce conflict');
  expect(model.screen).toContain('* id ▸= id');
});

test('a tree that does not fit becomes an outline round the newest node', () => {
  const { screen } = new Model(EXPR, `${'id + '.repeat(40)}id`).keys('G', 'S');
  expect(screen).toMatch(/▸▾ E/);
  expect(screen).toMatch(/▸▾ E.*\n.* {4}▾ E.*\n.* {6}▾ E/);
});

test('wide characters and control characters keep the frame in shape', () => {
  const model = new Model('%token T /[^ ]+/\n式 -> 式 足す T | T', '日本語😀 足す \x1b[31m\t', {
    columns: 50,
    rows: 20,
  }).keys('s', 's', 's', 's');
  const bordered = model.screen.split('\n').filter((row) => /^[╭│╰]/.test(row));
  expect(new Set(bordered.map(textWidth))).toEqual(new Set([50]));
  expect(model.screen).toContain('\\x1b[31m');
});
