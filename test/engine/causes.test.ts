import { describe, expect, test } from 'vitest';
import { causesAt } from '../../src/engine/causes/causes.js';
import { landmarksOf } from '../../src/engine/run/run.js';
import { lexerLintsOf } from '../../src/engine/session.js';
import { finish } from '../../src/engine/support/task.js';
import { Labels } from '../../src/render/labels.js';
import { errorMessage } from '../../src/render/narration.js';
import { plainText } from '../../src/render/text/line.js';
import { repairLines } from '../../src/render/why/errors.js';
import { EXPR, languageOf, sample, sessionOf } from '../support/engine.js';
import { dice, holds, pick } from '../support/random.js';

const brief = ({ code, place }) => (place ? `${code} ${place.source.lineOf(place.at)}` : code);
const scanner = (...rules) => `%%\n${rules.join('\n')}\n`;
const lints = (grammar, ...lexers) => lexerLintsOf(languageOf(grammar, { lexers }));
const firstError = (session) => landmarksOf(session.run).errors[0];
const causesOf = (session) => finish(causesAt(session, firstError(session)));
const causes = (grammar, input, ...lexers) => causesOf(sessionOf(grammar, input, { lexers })).map(brief);

const LIST = 'script: order | script order ;\n';
const grammarWith = (list) => `%token SAY LOOP DO WORD NUM TEXT PLUS
%left '-' PLUS
%%
${list}order: SAY sum '\\n' | WORD '=' sum '\\n' | LOOP sum DO order ;
sum: NUM | WORD | TEXT | sum '-' sum | sum PLUS sum ;
`;
const GRAMMAR = grammarWith(LIST);
const SOUND = {
  say: '"say" return SAY;',
  loop: '"loop" return LOOP;',
  do: '"do" return DO;',
  word: '[a-z]+ return WORD;',
  number: '[0-9]+ return NUM;',
  text: '\\"[^"\\n]*\\" return TEXT;',
  plus: '"+" return PLUS;',
  blank: '[ \\t]+ ;',
  other: '.|\\n return yytext[0];',
};
const changed = (changes) => scanner(...Object.values({ ...SOUND, ...changes }));
const lineOf = (name) => Object.keys(SOUND).indexOf(name) + 2;

function randomScript(roll, needed) {
  const atom = () => pick(roll, ['k', 'total', '7', '42']);
  const sum = () => atom() + (roll(2) ? ` ${pick(roll, ['-', '+'])} ${sum()}` : '');
  const order = () =>
    pick(roll, [() => `say ${sum()}\n`, () => `k = ${sum()}\n`, () => `loop ${sum()} do ${order()}`])();
  const some = () => Array.from({ length: roll(4) }, order).join('');
  return some() + needed + some();
}

const { word, ...withoutWord } = SOUND;
// Each fault, with a line of input that it breaks, and the code and line of its cause.
const FAULTS = [
  ['names above the keywords', scanner(word, ...Object.values(withoutWord)), 'say k\n', /^shadowed-rule [34]$/],
  ['a skipped newline', changed({ blank: '[ \\t\\n]+ ;' }), 'k = 1\n', `token-skipped ${lineOf('blank')}`],
  [
    'a keyword with no return',
    changed({ say: '"say" { puts("say"); }' }),
    'say k - 1\n',
    `token-skipped ${lineOf('say')}`,
  ],
  [
    'a number with no return',
    changed({ number: '[0-9]+ { yylval = atoi(yytext); }' }),
    'say 1\n',
    `token-skipped ${lineOf('number')}`,
  ],
  [
    'a number with its sign',
    changed({ number: '-?[0-9]+ return NUM;' }),
    'say k-1-2\n',
    `token-too-long ${lineOf('number')}`,
  ],
  [
    'a character for a name',
    changed({ plus: `"+" return '+';` }),
    'say 1 + 2\n',
    `token-not-in-grammar ${lineOf('plus')}`,
  ],
];

describe('a sound scanner that is broken in one way', () => {
  test.each(FAULTS)('%s is named first', (_, broken, needed, expected) =>
    holds(
      [dice],
      (roll) => {
        const input = randomScript(roll, needed);
        expect(sessionOf(GRAMMAR, input, { lexers: [changed({})] }).run.verdict).toBe('accepted');
        expect(causes(GRAMMAR, input, broken)[0], input).toMatch(expected);
      },
      25,
    ),
  );

  test('a grammar with no list is named first', () =>
    holds(
      [dice],
      (roll) => {
        expect(causes(grammarWith(''), randomScript(roll, 'say 1\nk = 2\n'), changed({}))).toEqual([
          'start-symbol-complete 4',
        ]);
      },
      25,
    ));
});

describe('causes', () => {
  test('a range after a number, and a greedy string', () => {
    const range = scanner(
      '[0-9]+ return N;',
      '[0-9]+"."[0-9]* return F;',
      '".." return DOTS;',
      '.|\\n return yytext[0];',
    );
    expect(causes('%token N F DOTS\n%%\ns: N DOTS N | F ;', '1..5', range)).toEqual(['token-too-long 3']);
    const greedy = scanner('\\".*\\" return S;', '.|\\n return yytext[0];');
    expect(causes("%token S\n%%\ns: S ':' S ;", '"a":"b"', greedy)).toEqual(['token-too-long 2']);
  });

  test('a keyword used as a name, and text that the default rule drops', () => {
    expect(causes(GRAMMAR, 'k = do\n', changed({}))).toEqual([`earlier-rule-wins ${lineOf('word')}`]);
    expect(causes(GRAMMAR, 'k = 1\n', changed({ other: '. return yytext[0];' }))).toEqual(['unmatched-text']);
  });

  test('every shadowed keyword is mended, also where the hiding rule has a copy below', () => {
    const [cause] = causesOf(
      sessionOf(GRAMMAR, 'loop k do say k\nsay 1\n', { lexers: [scanner(word, ...Object.values(SOUND))] }),
    );
    expect(cause).toMatchObject({ code: 'shadowed-rule', progress: {} });
    expect(cause.progress.reaches).toBeUndefined();
  });

  test('%token patterns have them too', () => {
    expect(causes('%token ID /[a-z]+/\n%token IF /if/\nS -> IF ID', 'if x')).toEqual(['shadowed-rule 2']);
    expect(causes('%token N /-?[0-9]+/\nS -> N - N', '1-2')).toEqual(['token-too-long 1']);
  });

  test.each(['k = = 1\n', 'say 1 2\n', 'sayk\n', 'say 1 @ 2\n', 'k = 1 # 2\n', 'k = #1\n'])(
    '%j is the fault of the input',
    (input) => expect(causes(GRAMMAR, input, changed({ text: '#.* ;' }))).toEqual([]),
  );
});

describe('lints', () => {
  const AB = '%token A B\n%%\ns: A B ;';
  const [A, B, REST] = ['a return A;', 'b return B;', '.|\\n ;'];

  test('a sound scanner has none', () => {
    expect(lints(GRAMMAR, changed({}))).toEqual([]);
    expect(lints(sample('tiny.y'), sample('tiny.l'))).toEqual([]);
    expect(lints(sample('sums.jison'))).toEqual([]);
  });

  test.each([
    ['hidden by two rules together', scanner(A, B, '[ab] ;', REST), ['shadowed-rule 4']],
    ['hidden for its example alone', scanner(A, B, '[a-c] ;', REST), []],
    ['hidden in one condition of two', `%s S\n${scanner('<S>a return A;', 'a { BEGIN S; return A; }', B, REST)}`, []],
    ['reached by REJECT', scanner('a REJECT;', A, B, REST), []],
    ['reached within a line', scanner('^a ;', A, B, REST), []],
    ['a token that no rule gives', scanner(A, REST), ['token-never-returned 1']],
    ['an action that may give any', scanner(A, '[a-z]+ return lookup(yytext);', REST), []],
    ['a token that the end gives', scanner(A, REST, '<<EOF>> { static int n; if (n++) return 0; return B; }'), []],
    [
      'a count in a local variable',
      `%x C\n${scanner('  int depth = 0;', A, 'c { depth = 1; BEGIN C; }', REST, '<C>.|\\n if (--depth == 0) { BEGIN 0; return B; }')}`,
      [],
    ],
    [
      'a condition for the last part',
      `%x C\n${scanner(A, B, 'c BEGIN C;', REST, '<C>.|\\n ;', '<C><<EOF>> return 0;')}`,
      [],
    ],
    [
      'a value for another caller',
      `%s S\n${scanner('  BEGIN(caller->start);', 'd BEGIN S;', '<S>c return 1;', A, B, REST)}`,
      [],
    ],
    ['a value that is no token', scanner('c return 1;', A, B, REST), ['token-not-in-grammar 2']],
    ['a hole', scanner(A, B, '. ;'), ['unmatched-text 4']],
    ['a condition never entered', `%x C\n${scanner(A, B, REST, '<C>x ;')}`, ['condition-never-entered 1']],
    ['a condition never left', `%x C\n${scanner(A, B, 'c BEGIN C;', REST, '<C>.|\\n ;')}`, ['condition-never-left 1']],
    ['a condition that is left', `%x C\n${scanner(A, B, 'c BEGIN C;', REST, '<C>.|\\n BEGIN 0;')}`, []],
  ])('%s', (_, lexer, expected) => expect(lints(AB, lexer).map(brief)).toEqual(expected));

  test('name the near miss, and a shortest example', () => {
    expect(
      lints(GRAMMAR, changed({ plus: '"+" ;', other: '. return yytext[0];' })).map(({ message }) => message),
    ).toEqual([
      expect.stringMatching(/needs PLUS.*"\+" at .*:8 skips "\+"/),
      expect.stringMatching(/needs '\\n'/),
      expect.stringContaining('no rule matches "\\n"'),
    ]);
    expect(lints(GRAMMAR, changed({ plus: `"+" return '+';` }))[1].message).toMatch(/gives '\+'.*did you mean PLUS\?/);
  });
});

describe('what an error says', () => {
  const repairs = (grammar, input, ...lexers) => {
    const session = sessionOf(grammar, input, { lexers });
    return repairLines(session.run, firstError(session), new Labels(session.grammar, false, 'lr', session)).map(
      plainText,
    );
  };

  test('repairs are text, and those that come to the same are one', () => {
    expect(repairs('%token GO N\n%%\ns: GO N ;', '', scanner('"begin" return GO;', '[0-9]+ return N;'))).toEqual([
      'insert "begin" (GO) "1" (N) at the end (then accepted)',
    ]);
    expect(repairs(EXPR, 'id + + id').filter((repair) => repair.startsWith('delete'))).toHaveLength(1);
    expect(repairs('S -> a x b | a y b', 'a b')).toEqual(['insert x or y before b at 1:3 (then accepted)']);
  });

  test('a text is never replaced by the token that it spells', () =>
    expect(
      repairs("%token LP N\n%%\ns: '(' N ;", '(1', scanner('"(" return LP;', '[0-9] return N;')).join(),
    ).not.toContain("'('"));

  test('a long list of tokens is summed up', () => {
    const session = sessionOf(
      `S -> go Name | go stop\nName -> ${Array.from({ length: 30 }, (_, n) => `w${n}`).join(' | ')}`,
      'go',
    );
    expect(plainText(errorMessage(session.run, firstError(session), new Labels(session.grammar, false)))).toBe(
      'found the end of the input, expected one of the 30 tokens that begin Name, or else stop',
    );
  });
});

test('a pattern of Jison goes on after a bar at the end of its line', () => {
  const grammar = "%lex\n%%\n[a]|\n[b]\n    return 'X';\n/lex\n%%\ns: X X ;";
  expect(sessionOf(grammar, 'ab').run.verdict).toBe('accepted');
});

test('an action that matches the end of the input again and again is stopped soon', () => {
  const verdictWith = (count) => {
    const lexer = `  int n;\n${scanner('a return A;', `<<EOF>> if (++n > ${count}) return 0;`)}`;
    return sessionOf('%token A\n%%\ns: A ;', 'a', { lexers: [lexer] }).run.verdict;
  };
  expect([5000, 20_000].map(verdictWith)).toEqual(['accepted', 'rejected']);
});
