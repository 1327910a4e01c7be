import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createParser } from '../src/index.js';

const folder = new URL('cases/', import.meta.url);

describe.each(readdirSync(folder))('%s', (file) => {
  test.each(JSON.parse(readFileSync(new URL(file, folder), 'utf8')))('$name', (known) => {
    const parser = createParser(known.grammar, { method: known.method });
    expect(parser.conflicts).toEqual(known.conflicts);
    if (known.rules)
      expect(parser.rules.slice(1).map(({ lhs, rhs }) => [lhs, '->', ...rhs].join(' '))).toEqual(known.rules);
    if (known.states) expect(parser.stateCount).toBe(known.states);
    for (const [state, actions] of (known.actions ?? []).entries())
      expect({ ...parser.state(state).actions }).toEqual(actions);
    if (known.first) {
      const sets = parser.sets();
      for (const kind of ['first', 'follow']) {
        for (const [name, members] of Object.entries(known[kind])) expect(sets[kind][name].toSorted()).toEqual(members);
      }
      expect(sets.nullable.filter((name) => Object.hasOwn(known.first, name)).sort()).toEqual(known.nullable);
    }
    for (const { text, verdict, rules, expected } of known.inputs) {
      const run = parser.parse(text);
      const steps = Array.from({ length: run.stepCount }, (_, index) => run.step(index + 1));
      expect(run.verdict).toBe(verdict);
      if (rules) expect(steps.flatMap(({ rule }) => (rule ? [rule] : []))).toEqual(rules);
      if (expected) expect(steps.find(({ action }) => action === 'error').expected.toSorted()).toEqual(expected);
    }
  });
});

test('the library knows canonical LR(1) as clr too', () => {
  expect(createParser('S -> C C\nC -> c C | d', { method: 'clr' }).stateCount).toBe(10);
});
