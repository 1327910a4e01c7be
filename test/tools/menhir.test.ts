import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { endOfStreamStates } from '../../src/engine/explain/tool-lints.js';
import { lintsOf } from '../../src/engine/session.js';
import { folderWith } from '../support/cli.js';
import { parserOf, sessionOf, stepsOf } from '../support/engine.js';
import { pick } from '../support/random.js';
import {
  countsOf,
  expectVariety,
  isAssumed,
  outcomeOf,
  plainCases,
  run,
  seeded,
  TOKENS,
  times,
  trialsOf,
} from './cases.js';

const head = (levels) =>
  `%token ${TOKENS.join(' ')} EOF\n${levels.map((level) => `%${level.join(' ')}\n`).join('')}%start top\n%type <unit> top\n%%\n`;

/** Two in three end with EOF. In half of the others, the start symbol is recursive. */
const write = ({ levels, groups }, index) =>
  head(levels) +
  groups
    .map(
      ([lhs, rules]) =>
        `${lhs}: ${rules.map(({ rhs, prec, number }) => `${rhs.map((name) => (name === 's' && number > 1 && index % 6 === 0 ? 'top' : name)).join(' ')} ${number === 1 && index % 3 ? 'EOF' : ''} ${prec ? `%prec ${prec}` : ''} { print_string "${number} " }`).join('\n | ')};\n`,
    )
    .join('');

/** As a lexer would give them. */
const withEof = (tokens) => (tokens.at(-1) === 'EOF' ? tokens : [...tokens, 'EOF']).join(' ');

/** An accepted input as its tokens, in brackets for each reduction. */
function shapeOf(session) {
  const stack = [];
  for (const { action, symbol, rule } of stepsOf(session)) {
    if (action === 'shift' && symbol !== '$end') stack.push(symbol);
    if (action === 'reduce')
      stack.push(`[${stack.splice(stack.length - session.grammar.rules[rule].rhs.length).join('')}]`);
  }
  return session.run.verdict === 'accepted' ? stack.join('') : 'rejected';
}

/** Says whether Menhir took the grammar. It refuses one with two reductions that it cannot put in order. */
function compareWithMenhir(folder, { text, parser, trials }) {
  writeFileSync(join(folder, 'g.mly'), text);
  const input = trials.map(({ tokens }) => `${withEof(tokens)}\n`).join('');
  const { stdout, stderr, status } = run(
    'menhir',
    ['--interpret', '--interpret-show-cst', '-la', '1', 'g.mly'],
    folder,
    input,
  );
  if (status !== 0) {
    expect(stderr, text).toMatch(
      /do not know how to resolve|cyclic grammar|generates the (?:empty )?language|hidden left recursion|ambiguous/,
    );
    return false;
  }
  const statesWith = (what) => Number(new RegExp(`(one|\\d+) ${what}`).exec(stderr)?.[1].replace('one', '1') ?? 0);
  const note = lintsOf(parser).find(({ code }) => code === 'tool-differs')?.message ?? '';
  const ours = [
    ...(/has (\d+) states? with shift.reduce and (\d+)/.exec(note)?.slice(1).map(Number) ?? [0, 0]),
    endOfStreamStates(parser.table).length,
  ];
  const theirs = ['states? ha\\w+ shift/reduce', 'states? ha\\w+ reduce/reduce', '(?:state )?end-of-stream'].map(
    statesWith,
  );
  const [, stateCount] = /Only (\d+) states remain/.exec(stderr) ?? /LR\(1\) automaton with (\d+)/.exec(stderr);
  // Menhir has no state after the end marker. As many states that are split need not be the same ones.
  const isUnsplit = /LR\(0\) automaton with (\d+)[\s\S]*LR\(1\) automaton with \1 /.test(stderr);
  const isSameSize = isUnsplit && Number(stateCount) === parser.table.stateCount - 1;
  // Menhir keeps states apart that would have an end-of-stream conflict. Merged, they reduce by default, and get no warning.
  if (!isSameSize && theirs[2] === 0)
    ours[2] = lintsOf(parser).filter(({ code }) => code === 'end-of-stream-conflict').length;
  expect(isSameSize ? ours : ours.map(Boolean), text + stderr).toEqual(isSameSize ? theirs : theirs.map(Boolean));
  const answers = stdout
    .split(/^(?:Ready!\n)?(?=ACCEPT|REJECT|OVERSHOOT)/m)
    .filter((answer) => /^[AO]|^REJ/.test(answer));
  for (const { tokens } of trials) {
    const session = sessionOf(parser, withEof(tokens), {}, 'names');
    const answer = answers.shift();
    if (!isSameSize && session.remarks.some(({ code }) => code === 'assumption')) continue;
    const shape = answer.startsWith('ACCEPT')
      ? answer
          .slice(6)
          .replace(/\[[^\s[]+?:(?=[\s\]])/g, '[')
          .replace(/\s/g, '')
      : 'rejected';
    expect(shapeOf(session), `${text}\non ${tokens}`).toBe(shape);
  }
  return true;
}

const openAs = (notation) => (text) => parserOf(text, { notation });

test("conflicts and trees are Menhir's", () => {
  const folder = folderWith();
  const cases = plainCases(200, write, openAs('menhir'));
  expect(cases.filter((each) => compareWithMenhir(folder, each)).length).toBeGreaterThan(cases.length / 2);
});

const USES = [
  'X?',
  'X*',
  'X+',
  'ioption(X)',
  'boption(X)',
  'pair(X, X)',
  'separated_list(X, X)',
  'separated_nonempty_list(X, X)',
  'delimited(X, X, X)',
  'preceded(X, X)',
  'both(X)',
  'twice(option, X)',
  'op',
  'midrule(x = X; X { () } | X { () })',
  'rev(X)',
  'newer(X)',
];

test("parameterised and inline rules give Menhir's conflicts and trees", () => {
  const folder = folderWith();
  const cases = seeded(200, (roll) => {
    const use = (depth) =>
      depth > 1 || roll(2)
        ? pick(roll, [...TOKENS, ...TOKENS, 's'])
        : pick(roll, USES).replaceAll('X', () => use(depth + 1));
    const side = () =>
      `${pick(roll, TOKENS)} ${times(1 + roll(2), (index) => `${roll(3) ? '' : `x${index} = `}${use(0)}`).join(pick(roll, [' ', '; ']))}`;
    const text = `${head([
      ['left', 'A'],
      ['right', 'B'],
    ])}top: s EOF { () }
s: D { () } | s op s { () } | ${side()} { () }\n | C A | ${side().replace(/x\d = /g, '')} { () }
%inline op: A { () } | B { () }
both(Y): Y { () } | C Y Y { () }
%public twice(F, Y): F(Y) C F(Y) { () }
let newer(Y) == ~ = Y; C; <> | D; Y\n`;
    const parser = openAs('menhir')(text);
    return { text, parser, trials: trialsOf(roll, parser) };
  }).filter(({ parser }) => !isAssumed(parser));
  expectVariety(cases);
  expect(cases.filter((each) => compareWithMenhir(folder, each)).length).toBeGreaterThan(cases.length / 2);
});

test("conflicts and parses are ocamlyacc's", () => {
  const folder = folderWith();
  const cases = plainCases(120, write, openAs('ocamlyacc'));
  const modules = cases.map(({ text, parser, trials, index }) => {
    writeFileSync(join(folder, 'g.mly'), text);
    const { stderr } = run('ocamlyacc', ['g.mly'], folder);
    const counts = ['shift', 'reduce'].map((kind) =>
      Number(new RegExp(`(\\d+) ${kind}/reduce`).exec(stderr)?.[1] ?? 0),
    );
    expect(countsOf(parser), text).toEqual(counts);
    const calls = trials.map(({ tokens }) => `let () = parse top [${withEof(tokens).replaceAll(' ', '; ')}]`);
    return `module G${index} = struct\n${readFileSync(join(folder, 'g.ml'), 'utf8')}\n${calls.join('\n')}\nend;;`;
  });
  const driver = `let parse top tokens =
    let count = ref 0 in
    try top (fun _ -> incr count; List.nth tokens (!count - 1)) (Lexing.from_string ""); print_newline ()
    with _ -> Printf.printf "error %d\\n" (!count - 1);;`;
  writeFileSync(join(folder, 'all.ml'), [driver, ...modules].join('\n'));
  const lines = run('ocaml', ['-w', '-a', 'all.ml'], folder).stdout.split('\n');
  for (const { text, parser, trials } of cases)
    for (const { tokens } of trials) {
      const whole = withEof(tokens);
      expect(outcomeOf(sessionOf(parser, whole, {}, 'names')), `${text}\non ${whole}`).toBe(
        lines
          .shift()
          .replace(/.*error/, 'error')
          .trim(),
      );
    }
});
