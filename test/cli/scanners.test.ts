import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, lrstep } from '../support/cli.js';

const FILES = {
  'g.y': "%token TYPE NAME\n%%\ns: %empty | s TYPE NAME ';' | s NAME ';' | s '\\r';",
  's.l': `%%\n[a-z]+ return is_type(yytext) ? TYPE : NAME;\n[;\\r] return *yytext;\n[ \\n] ;`,
  input: 'size n;\r\n',
};

test('a flex file is taken among the operands, and pointed out if it is left out', () => {
  const cwd = folderWith(FILES);
  expect(lrstep(['parse', 'g.y', '--lexer', 's.l', '-e', 'x;'], { cwd })).toMatchObject({
    stdout: '<input>: accepted, resting on 1 assumption: s.l:2\n',
  });
  expect(lrstep(['g.y', 's.l', 'input'], { cwd }).stdout).toContain('after the assumption at s.l:2');
  expect(lrstep(['parse', 'g.y', '-e', 'x;'], { cwd }).stderr).toContain('use it with --lexer s.l');
});

test('a transcript keeps the outcome that was taken, and the carriage returns', () => {
  const cwd = folderWith(FILES);
  lrstep(['g.y', 's.l', 'input', '--run', 'outcome TYPE; save t.jsonl'], { cwd });
  const saved = readFileSync(join(cwd, 't.jsonl'), 'utf8');
  expect(saved).toContain(`"symbol":"'\\\\r'"`);
  expect(saved).toContain('"verdict":"accepted"');
  const elsewhere = folderWith({ t: saved });
  expect(lrstep(['replay', 't', '-f', 'jsonl'], { cwd: elsewhere }).stdout).toBe(saved);
  expect(lrstep(['replay', 't', '--check'], { cwd: elsewhere }).status).toBe(0);
});

// A released lrstep saved this file, and took '+' for PLUS. It must never be changed or removed.
test('a transcript whose scanner gives other tokens today opens as recorded', () => {
  const path = 'test/fixtures/v1-other-tokens.jsonl';
  const steps = (text) => text.trim().split('\n').slice(1);
  const { stdout, stderr } = lrstep(['replay', path, '-f', 'jsonl']);
  expect(steps(stdout)).toEqual(steps(readFileSync(path, 'utf8')));
  expect(stderr).toContain('differs from step');
  expect(lrstep(['replay', path, '--check']).status).toBe(1);
});

test('tokens are known with their prefix, and through their constructors', () => {
  const cwd = folderWith({
    'g.yy':
      '%language "c++"\n%define api.token.constructor\n%define api.token.prefix {T_}\n%token A B END 0\n%%\ns: A B;',
    's.ll':
      '%%\na return yy::parser::make_A(at);\nb return yy::parser::token::T_B;\n<<EOF>> return yy::parser::make_END(at);',
  });
  expect(lrstep(['parse', 'g.yy', '--lexer', 's.ll', '-e', 'ab'], { cwd })).toMatchObject({
    stdout: '<input>: accepted\n',
  });
});

test('a conditional that is never closed is pointed out', () => {
  const cwd = folderWith({ ...FILES, 's.l': `%{\n#if 1\n%}\n${FILES['s.l']}` });
  expect(lrstep(['parse', 'g.y', 'input', '--lexer', 's.l'], { cwd }).stderr).toContain(
    's.l:2:2: warning: this conditional has no #endif',
  );
});

test('of two flex files that fit, the one named like the grammar is offered', () => {
  const cwd = folderWith({
    'g.y': '%token A B C\n%%\ns: A B C;',
    'g.l': '%%\na return A;\nb return B;\n',
    'f.l': '%%\na return A;\nb return B;\nc return C;\n',
  });
  expect(lrstep(['parse', 'g.y', '-e', 'a b c'], { cwd }).stderr).toContain('--lexer g.l');
});

test('every command takes a flex file among its operands', () => {
  const cwd = folderWith({ ...FILES, 'bad.l': '%%\n[a-z]+ return NAME;\n"int" return TYPE;' });
  const run = (...args) => lrstep(args, { cwd });
  expect(run('parse', 'g.y', 's.l', 'input').stdout).toMatch(/^input: rejected, resting on .*\n$/);
  expect(run('show', 'tokens', 'g.y', 's.l').stdout).toContain('s.l:2');
  expect(run('check', 'g.y', 'bad.l').stderr).toContain('[shadowed-rule]');
  expect(run('check', 'g.y').stderr).toContain('use it with --lexer');
  expect(run('check', 'g.y', 'input')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('unexpected input'),
  });
});

test('a flex file stays an input where it is not the scanner, or is the scanner already', () => {
  const cwd = folderWith({ ...FILES, 'other.l': '%%\n. ECHO;' });
  expect(lrstep(['parse', 'g.y', 'other.l'], { cwd }).stdout).toMatch(/^other\.l: rejected/);
  expect(lrstep(['parse', 'g.y', 's.l', '--lexer', 's.l'], { cwd }).stdout).toMatch(/^s\.l: rejected/);
});

test("another grammar's scanner is not pointed out", () => {
  const cwd = folderWith({
    'g.y': "%token NAME NUMBER\n%%\ns: NAME '=' NUMBER;",
    'other.l': '%%\nif return IF;\nelse return ELSE;\n[a-z]+ return NAME;',
  });
  expect(lrstep(['parse', 'g.y', '-e', 'x = 1'], { cwd }).stderr).toMatch(/^lrstep: note: the lexer is guessed; show/);
});
