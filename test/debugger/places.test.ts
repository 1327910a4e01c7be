import { expect, test } from 'vitest';
import { findCommand } from '../../src/debugger/commands/all.js';
import { openSession } from '../../src/engine/session.js';
import { Source } from '../../src/engine/support/source.js';
import { finish } from '../../src/engine/support/task.js';
import { EXPR, parserOf } from '../support/engine.js';
import { Model, NO_HOST } from '../support/model.js';

test.each([
  [1, '▸id +'],
  [2, '▸( id'],
  [3, '▸) *'],
])('a breakpoint on line %i stops before its first token is shifted', (line, shown) => {
  const model = new Model(EXPR, 'id +\n( id\n) * id').run(`find line ${line}`);
  expect(model.screen).toContain(shown);
  expect(model.state.session.run.timeline.kind(model.step + 1)).toBe('shift');
});

test.each([
  ['before the place', '( id ) * id + id * id', 'id + id ▸* id'],
  ['after the place', 'id + id * id + id', 'id + id ▸* id + id'],
])('the place is kept when the input is edited %s', (_, edited, shown) => {
  const session = finish(openSession(parserOf(EXPR), { source: new Source('in', 'id + id * id'), form: 'text' }));
  const files = {
    grammar: session.grammar.source,
    lexers: [],
    input: { source: new Source('in', edited), form: 'text' },
  };
  const host = { ...NO_HOST, reread: () => files };
  expect(new Model(session, '', { host }).run('next 3', 'reload').screen).toContain(shown);
});

test('EBNF is read again for a method that needs the other recursion', () => {
  const model = new Model("list ::= 'a' ( ',' 'a' )*", 'a, a');
  const conflictsUnder = (method) => model.run(`method ${method}`).state.session.table.conflicts.length;
  expect([conflictsUnder('ll1'), model.state.session.run.verdict]).toEqual([0, 'accepted']);
  model.run('method lalr');
  expect(model.state.session.grammar.rules.some(({ lhs, rhs }) => rhs[0] === lhs)).toBe(true);
});

// Scripts may hold these. A new command must not take a beginning away from one of them.
const RELEASED =
  'step back next previous finish reverse-finish continue reverse-continue first last go find play faster slower why other example return pick append table automaton grammar sets derivation trace conflicts construction check panes state edit-prefix prefix edit-filter filter break breakpoints delete focus focus-back zoom down up page-down page-up left right chains open close edit-input input tokens method sample edit reload edit-note note save save! parse command warnings help quit'.split(
    ' ',
  );

test('each beginning that named a released command still does', () => {
  const beginnings = RELEASED.flatMap((name) =>
    Array.from(name, (_, index) => [name.slice(0, index + 1), name]),
  ).filter(
    ([word, name]) =>
      (word.length > 1 || word === 'u') &&
      (word === name || RELEASED.filter((other) => other.startsWith(word)).length === 1),
  );
  expect(beginnings.map(([word]) => [word, findCommand(word)?.name])).toEqual(beginnings);
});

test('going backward from a stop comes to the one before, and find goes round', () => {
  const model = new Model(EXPR, 'id + id * id').run('break rule 6', 'go 6');
  expect(model.keys('C').step).toBe(1);
  expect(model.run('last', 'find rule 6').step).toBe(1);
});

test('notes that come to one step are both kept', () => {
  const model = new Model(EXPR, 'id + id + id').run('go 10', 'note one', 'go 11', 'note two', 'input id');
  expect([...model.state.notes.values()]).toEqual(['one; two']);
});

test('a line that is typed again is in the history once', () => {
  const model = new Model(EXPR, 'id').keys(':', 's', 'Enter', ':', 'n', 'Enter', ':', 's', 'Enter');
  expect(model.state.history).toEqual(['n', 's']);
});

test('a choice keeps the one made at the step before it', () => {
  const model = new Model('E -> E + E | id', 'id + id + id + id').run('go 8');
  expect(model.run('other', 'step', 'other').state.session.run.choices.map(({ step }) => step)).toEqual([9, 10]);
});
