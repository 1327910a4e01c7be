import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/debugger/commands/all.js';
import { tick } from '../../src/debugger/commands/moving.js';
import { typed } from '../../src/debugger/keys.js';
import { arrangementOf, isTooSmall } from '../../src/debugger/screen/arrangement.js';
import { pageContents, paneContents } from '../../src/debugger/screen/contents.js';
import { BORDER, leavesOf } from '../../src/debugger/screen/slot.js';
import { splitScript } from '../../src/debugger/script.js';
import { Source } from '../../src/engine/support/source.js';
import { widest } from '../../src/render/text/layout.js';
import { EXPR, rulesApplied, sample } from '../support/engine.js';
import { Model } from '../support/model.js';
import { dice, holds, pick, randomGrammar, randomInput } from '../support/random.js';

const expr = (options = {}) => new Model(EXPR, 'id + id * id', options);
const stepsAfter = (model, keys) => [...keys].map((key) => model.keys(key).step);

test('moves by token, and by the life of the top entry', () => {
  expect(stepsAfter(expr(), 'nnnsNN')).toEqual([1, 5, 6, 7, 6, 5]);
  expect(stepsAfter(expr().run('go 8'), 'fFf')).toEqual([12, 5, 13]);
});

test.each([
  ['rule 6', [1, 6, 10, 14, 10]],
  ['state 9', [8, 12, 14, 14, 12]],
  ['token id', [5, 9, 14, 14, 9]],
  ['symbol E', [3, 12, 14, 14, 12]],
])('break %s stops just before the action, both ways', (what, steps) => {
  expect(stepsAfter(expr().run(`break ${what}`), 'ccccC')).toEqual(steps);
});

test('breaks on a line, and continue stops at conflicts and errors', () => {
  expect(new Model(EXPR, 'id\n\n+ id').run('break line 2', 'continue').screen).toContain('▸+ id');
  const model = new Model(sample('ambiguous.bnf'), 'id * id + )');
  expect(stepsAfter(model, 'cc')).toEqual([5, 6]);
  expect(model.screen.split('\n')[1]).toMatch(/━◆━+✗─/);
});

test('b sets and clears a breakpoint on the selection; they are listed and deleted', () => {
  const model = expr().run('go 8').keys('j', 'b');
  expect(model.message).toBe('breakpoint 1, state 9: E → E + T • (2 stops)');
  expect(model.keys('b').state.breakpoints).toEqual([]);
  expect(model.run('break rule 1', 'break *').keys('B').screen).toMatch(/1 {2}rule 1: E → E \+ T.*\n.*2 {2}token \*/);
  expect(model.keys('Enter').state.breakpoints).toMatchObject([{ meaning: '*' }]);
});

test('Enter goes to the step that made the selection, whose text is highlighted', () => {
  const model = expr().run('last', 'focus tree').keys('j', 'j');
  expect(model.painted.split('\n')[3].split('\x1b[7m').slice(1)).toEqual([expect.stringMatching(/^id\W\[27m/)]);
  expect(model.keys('Enter').step).toBe(4);
  expect(expr().run('go 9').keys('j', 'j', 'Enter').step).toBe(8);
  expect(expr().run('focus input').keys('j', 'l', 'l', 'Enter').step).toBe(6);
});

test('nodes fold, and chains collapse', () => {
  expect(expr().run('last', 'focus tree').keys('j', 'h').screen).toContain('E▹');
  expect(expr().run('last').keys('x').screen).toContain('E…F');
});

test('plays to the next stop', () => {
  const model = expr().run('break rule 4').keys('p', '+');
  expect(model.screen).toContain('playing 4/s');
  while (model.state.isPlaying) model.state = tick(model.state);
  expect(model.step).toBe(2);
});

test('the command line completes, recalls, and answers mistakes in a line', () => {
  const model = expr();
  const type = (text) => Object.assign(model, { state: typed(model.state, text) });
  model.keys(':');
  type('meth').keys('Tab');
  expect(type('s').keys('Tab').state.prompt.text).toBe('method slr ');
  expect(model.keys('Enter', ':', 'Up').state.prompt.text).toBe('method slr');
  model.keys('Ctrl-U');
  expect(type('break token i').keys('Tab').state.prompt.text).toBe('break token id ');
  expect(['brake', 'go 15', 'break token E', 'break rul 1'].map((line) => model.run(line).message)).toEqual([
    'no command brake; did you mean break?',
    'a step is a number from 0 to 14, not 15',
    'E is a nonterminal; break symbol E stops at its rules',
    'the kind of a breakpoint is rule, state, token, symbol, line, scanner or condition, not rul; did you mean rule?',
  ]);
});

test('a script is cut at the semicolons that end commands', () => {
  expect(splitScript("input a; b = 1; go 3;c; break token ';'; input x;")).toEqual([
    'input a; b = 1',
    'go 3',
    'c',
    "break token ';'",
    'input x;',
  ]);
});

test('each view follows the step, and has a filter', () => {
  const model = expr().run('go 8').keys('1');
  expect(model.screen).toMatch(/▸ +9 +r1 +s7/);
  expect(model.run('filter 9 *').screen).toMatch(/State +\*.*\n│ ▸ +9 +s7/);
  expect(model.keys('2').screen).toMatch(/State 9.*\n.*reached by E \+ T/);
  expect(model.keys('j', 'Enter').screen).toContain('State 7');
  expect(model.keys('Esc', 's', 's').screen).toContain('State 5');
  expect(model.keys('3').screen).toMatch(/▸ +6 +3 +F → id/);
  expect(model.run('filter (').screen).not.toMatch(/\d +F → id/);
  expect(model.keys('4').screen).toMatch(/▸ F +no +\( id +\+ \* \) \$/);
  expect(model.keys('5').screen).toMatch(/E \+ T \* ⟨id⟩ •.*\n.*⇒ E \+ ⟨F⟩ • \* id/);
  expect(
    model
      .keys('6')
      .run('filter shift')
      .screen.match(/\$ +shift/g),
  ).toHaveLength(5);
});

test.each([
  [
    EXPR,
    'id',
    [],
    {},
    /E' → • E every parse starts here.*added by closure.*F → • id g:3 added by closure, since the dot above is before F/,
  ],
  [
    EXPR,
    'id + id',
    ['go 1'],
    {},
    /Why \+ can follow F T → • F g:2, in state 0 F ends T.*E → • E \+ T g:1, in state 0 \+ comes after E/,
  ],
  [EXPR, 'id )', ['go 1'], {}, /On this stack it cannot, so the reduction leads to an error/],
  [sample('precedence.bnf'), 'id + id * id', ['go 5'], {}, /g:3 %left \+ - g:4 %left \* \/ So the shift wins/],
  [EXPR, 'id', ['go 1'], { convention: 'bison' }, /It is a default reduction/],
  [EXPR, 'id', ['go 1', 'sets'], {}, /\$ is in FOLLOW\(F\).*E is the whole input/],
  ['S -> A B x\nA -> ε\nB -> y | ε', 'x', ['why first S x', 'close'], {}, /The item behind it/],
])('w explains (%#)', (grammar, input, lines, settings, words) => {
  expect(new Model(grammar, input, { rows: 50, columns: 120, ...settings }).run(...lines).keys('w').prose).toMatch(
    words,
  );
});

test('why a token is in FIRST', () => {
  expect(new Model('S -> A B x\nA -> ε\nB -> y | ε', 'x').run('why first S y').prose).toMatch(
    /S can begin with B, since A can be empty.*B can begin with y/,
  );
});

test('o takes the action that lost, also to precedence, and O returns', () => {
  const model = new Model(sample('precedence.bnf'), 'id + id * id').run('go 5').keys('o');
  expect(rulesApplied(model.state.session)).toEqual([8, 8, 2, 8, 4]);
  expect(model.keys('G').screen).toContain("off the table's path");
  expect(model.keys('O').screen).not.toContain("off the table's path");
  expect([model.step, rulesApplied(model.state.session)]).toEqual([5, [8, 8, 8, 4, 2]]);
});

test('t builds an input from the tokens that the parser would take', () => {
  const model = new Model(sample('json.bnf'), '[1, 2]').run('next').keys('t', 'Enter', 'j', 'Enter');
  expect(model.state.session.input.source.text).toBe('[ "" ]');
  expect(model.screen).toContain('Which token comes next?');
});

test('a reload keeps the place and the meaning of breakpoints, and survives a broken grammar', () => {
  let text = 'E -> E + E | E * E | id';
  const host = { reread: () => ({ grammar: new Source('g', text), lexers: [] }) };
  const model = new Model(text, 'id + id * id', { host }).run('break rule 2', 'next 3');
  text = "E -> 'id";
  expect(model.keys('r', 's', 'S').prose).toMatch(/last good run.*g:1:6: error: this quote/);
  text = '%left +\n%left *\nE -> id | ( E ) | E + E | E * E';
  expect(model.keys('r').message).toBe('reloaded: 4 conflicts → 0; 7 states → 10; still accepted');
  expect(model.screen).toContain('id + id ▸* id');
  expect(model.keys('c').message).toBe('breakpoint 1, rule 4: E → E * E');
});

test('every key and command is in the help, and no key is used twice', () => {
  const { screen } = expr({ rows: 200, columns: 130 }).keys('?');
  const keys = COMMANDS.flatMap(({ keys = [] }) => keys);
  expect(new Set(keys).size).toBe(keys.length);
  for (const { name, keys: own = [] } of COMMANDS) {
    const row = screen.split('\n').find((line) => line.includes(`:${name} `));
    for (const key of own) expect(row).toContain({ Right: '→', Left: '←', Up: '↑', Down: '↓' }[key] ?? key);
    expect(row).toBeDefined();
  }
});

function expectContentsToFit(state) {
  if (isTooSmall(state)) return;
  const { body } = arrangementOf(state);
  const leaves = leavesOf(body);
  expect(leaves.reduce((area, { width, height }) => area + width * height, 0)).toBe(state.size.columns * body.height);
  for (const slot of leaves) {
    const room = [slot.width - BORDER.columns, slot.height - BORDER.rows];
    const { rows } =
      slot.kind === 'pane' ? paneContents(state, slot.name, ...room) : pageContents(state, slot.page, true, ...room);
    expect(Math.min(...room), slot.name).toBeGreaterThan(0);
    expect(widest(rows), slot.name).toBeLessThanOrEqual(room[0]);
    expect(rows.length, slot.name).toBeLessThanOrEqual(room[1]);
  }
}

function expectFrameToFit({ screen, state }) {
  const rows = screen.split('\n');
  expect(rows).toHaveLength(state.size.rows);
  for (const row of rows.filter((each) => /^[╭│╰]/.test(each)))
    expect(stringWidth(row), screen).toBe(state.size.columns);
  if (!isTooSmall(state)) expect(rows.at(-1), screen).not.toBe('');
}

test('no sequence of commands and sizes throws or draws outside the screen', () => {
  const keys = [...COMMANDS.flatMap(({ keys = [] }) => keys), ...'sssjjl', 'Enter', 'Enter', 'Tab'];
  const words = [
    '',
    '',
    '0',
    '1',
    '3',
    'a',
    'S',
    'a b',
    'rule 1',
    'state 2',
    'line 1',
    'token a',
    'first S a',
    'follow S a',
    'cell 1 a',
    'item 1 1 0',
    'lr1',
    'slr',
    'll1',
    'source',
    'tree',
    'S -> a S | b',
    '語\x1b',
    'sets',
    'merging',
    'table',
    'shift',
    'precedence',
  ];
  const lines = [
    'quiz',
    'working sets',
    'working merging',
    'working table',
    'leftmost',
    'input a S T',
    'method ll1',
    'rewrite',
  ];
  holds(
    [dice],
    (roll) => {
      const grammar = randomGrammar(roll, { withPrecedence: true });
      const text = roll(2) ? grammar.text : `${grammar.yacc}S: error 'a';`;
      const model = new Model(
        text,
        `${randomInput(roll, grammar)} `.repeat(pick(roll, [1, 1, 9])).replace(' ', pick(roll, [' ', '\n', ' 語 '])),
        { budget: 1000 },
      );
      for (let count = 0; count < 60; count++) {
        if (roll(8) === 0) model.state = { ...model.state, size: { columns: 1 + roll(210), rows: 1 + roll(60) } };
        if (roll(4) === 0) model.run(`${pick(roll, COMMANDS).name} ${pick(roll, words)}`);
        else if (roll(12) === 0) model.run(pick(roll, lines));
        else model.keys(pick(roll, keys));
        expectContentsToFit(model.state);
        if (count % 20 === 19) expectFrameToFit(model);
      }
    },
    120,
  );
});

test('a beginning that several commands share lists them', () => {
  expect(expr().run('brea').message).toBe('brea may be break or breakpoints');
  expect(expr().run('nonsense').message).toContain('no command nonsense');
});

test('each name on the strip is a command that opens its view', () => {
  const tabs = [
    ...expr()
      .screen.split('\n')
      .at(-2)
      .matchAll(/(\d) (\w+)/g),
  ];
  expect(tabs).toHaveLength(9);
  for (const [, key, name] of tabs) expect(expr().run(name).screen).toBe(expr().keys(key).screen);
});

test('an outline that is cut off says so', () => {
  const model = new Model(EXPR, `${'( '.repeat(40)}id${' )'.repeat(40)}`);
  expect(model.run('go 3').pane('tree').join()).not.toContain('⋮');
  expect(model.run('go 40').pane('tree')[0]).toMatch(/^⋮/);
});
