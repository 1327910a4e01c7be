import { expect, test } from 'vitest';
import { Model } from '../support/model.js';

const GRAMMAR = "%token TYPE NAME\n%%\ns: %empty | s TYPE NAME ';' | s NAME ';';";
const scanner = (action) => `%%\n[a-z]+ return ${action};\n";" return ';';\n" " ;`;
const open = (input, action = 'is_type(yytext) ? TYPE : NAME') =>
  new Model(GRAMMAR, input, { lexers: [scanner(action)] });

test('the Input pane marks assumed tokens, and no others', () => {
  expect(open('x; y;').screen).toContain('▸≈x; ≈y; $end');
  expect(open('x; y;').screen).toContain('assumed at lexer1:2');
  expect(open('x; y;', 'NAME').screen).toContain('▸x; y; $end');
});

test('o at an error goes back to the token whose other outcome can help, and O returns', () => {
  const model = open('x; size n;').keys('c');
  expect(model.prose).toContain('after the assumption at lexer1:2, found NAME "n"');
  expect(model.keys('o').message).toBe(
    'the lookahead is now TYPE "size", and in the end the input is accepted, resting on 3 assumptions: lexer1:2',
  );
  expect(model.screen).toContain('other outcome');
  expect(model.keys('O').state.session.run.verdict).toBe('rejected');
});

test('an outcome is taken by name, and only where the scanner may give it', () => {
  expect(open('size n;').run('outcome TYPE').state.session.run.verdict).toBe('accepted');
  expect(open('size n;').run("outcome ';'").message).toContain("the scanner cannot give ';' here");
  expect(open('x;', 'NAME').run('outcome TYPE').message).toContain('this token is not assumed');
});

test('to take the first outcome again is to have made no choice', () => {
  const model = open('size n;').run('outcome TYPE', 'outcome NAME');
  expect(model.state.session.input.outcomes).toBeUndefined();
  expect(model.screen.split('\n')[0]).not.toContain('other outcome');
});
