// Random flex files: patterns, start conditions and actions in well-defined C, some of which call into another file.
import { pick } from '../support/random.js';

export const TOKENS = Array.from({ length: 8 }, (_, index) => `T${index}`);
const CONDITIONS = ['INITIAL', 'SHARED', 'ALONE'];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const among = (roll, makers) => pick(roll, makers)();

const ATOMS =
  String.raw`a b c a b A B 1 . \n " " "ab" "A1" [ab] [^a] [^a\n] [a-c] [A-b] []a] [a-] [[:upper:]] [[:^alpha:]] [[:lower:]1]
  [a-c]{-}[b] [a]{+}[1] \141 \x42 é "é" \xc3 [\x80-\xff] [é] {LETTER} {PAIR} (?i:a) (?-i:b) (?s:.) (?#note)a`
    .replace('" "', '\\x20')
    .split(/\s+/);

function pattern(roll, depth, isLex) {
  const part = () => pattern(roll, depth - 1, isLex);
  if (depth === 0)
    return pick(
      roll,
      ATOMS.filter((atom) => !isLex || !atom.startsWith('(?')),
    );
  return among(roll, [
    () => part() + part(),
    () => part() + part(),
    () => `(${part()}|${part()})`,
    () => `(${part()})${pick(roll, ['+', '+', '?a', '*b'])}`,
    () => pattern(roll, 0, isLex) + pick(roll, ['+', '{2}', '{1,2}', '{2,}']),
    () => (isLex ? part() : `(?x: ${part()} /* or */ | ${part()} )`),
    part,
  ]);
}

/** No head is empty, since flex would then match it for ever. */
function rulePattern(roll, isLex) {
  const head = pattern(roll, roll(3), isLex) + (roll(6) ? '' : `|${pattern(roll, 1, isLex)}`);
  const tail = roll(6) ? '' : pick(roll, ['$', `/${pattern(roll, 0, isLex)}`, `/${pattern(roll, 1, isLex)}`]);
  return (roll(8) ? '' : '^') + head + tail;
}

const NUMBERS = '0 1 2 3 7 -1 060 0x41 200 1u 3L 4000000000u'.split(' ').concat("'a'", "'\\n'", "'\\351'");

class Actions {
  constructor(roll, { hasOutside, isCpp, isArray, isReentrant }) {
    Object.assign(this, { roll, hasOutside, isCpp, isArray });
    this.scanner = isReentrant ? 'yyscanner' : '';
    this.variables = ['count', 'small', 'byte', 'wide', 'huge', 'state.last', 'state.flag', 'table[count & 3]'];
    if (isReentrant) this.variables.push('yyextra->depth', 'yyextra->marks[small & 1]');
  }

  call(name, ...values) {
    return `${name}(${[...values, this.scanner].filter(Boolean).join(', ')})`;
  }

  value(depth = 2) {
    const { roll } = this;
    const part = () => this.value(depth - 1);
    if (depth === 0)
      return among(roll, [
        () => pick(roll, NUMBERS),
        () => pick(roll, this.variables),
        () => pick(roll, this.variables),
        () => pick(roll, ['yyleng', 'yytext[0]', '*yytext', 'yytext[yyleng - 1]', 'YY_START', 'yylineno', 'BLUE']),
      ]);
    return among(roll, [
      () => `(${part()} ${pick(roll, '+ - & | ^ < > <= >= == != && ||'.split(' '))} ${part()})`,
      () => `(${part()} ${pick(roll, ['+', '-', '==', '<'])} ${part()})`,
      () => `(${part()} ${pick(roll, ['/ 3', '% 5', '>> 1', '* 31u', '* 1000003ul'])})`,
      () => `${pick(roll, ['!', '~', '(char) ', '(unsigned char) ', '(unsigned) ', '(short) '])}${part()}`,
      () => `(${part()} ? ${part()} : ${part()})`,
      () => `${pick(roll, ['twice', 'TRIPLE', 'weight', 'sum_to'])}(${part()})`,
      () => this.onText(),
      () => (this.hasOutside && roll(2) ? `outside(${part()})` : part()),
    ]);
  }

  onText() {
    const plain = [
      'strlen(yytext)',
      '(strcmp(yytext, "ab") < 0)',
      '!strncasecmp(yytext, "AB", 1)',
      "(strchr(yytext, 'b') != NULL)",
      'strspn(yytext, "ab")',
      'atoi(yytext)',
      '!!isupper((unsigned char) yytext[0])',
      'toupper((unsigned char) yytext[0])',
      'keyword(yytext)',
      'hash(yytext)',
      '!strcmp(saved, yytext)',
      'sizeof table',
    ];
    const cpp = [
      '(int) text.size()',
      '(text == yytext)',
      'levels.back()',
      'seen.count(yytext)',
      "(text.find('b') != std::string::npos)",
    ];
    return pick(this.roll, this.isCpp ? [...plain, ...cpp] : plain);
  }

  token() {
    const { roll } = this;
    return among(roll, [
      () => pick(roll, TOKENS),
      () => `T0 + (${this.value()} & 7)`,
      () => `T0 + (${this.value(1)} & 7)`,
      () => `NAMED(${roll(8)})`,
      () => 'yytext[0]',
    ]);
  }

  /** Statements that leave the text as it is. */
  statement(depth) {
    const { roll } = this;
    const block = () => `{ ${times(1 + roll(2), () => this.statement(depth - 1)).join(' ')} }`;
    const variable = () =>
      pick(
        roll,
        this.variables.filter((name) => name !== 'state.flag' || roll(2)),
      );
    const simple = [
      () => `${variable()} ${pick(roll, ['=', '=', '+=', '^=', '-='])} ${this.value()};`,
      () => `${variable()}${pick(roll, ['++', '--'])};`,
      () =>
        `BEGIN${pick(roll, [`(${pick(roll, CONDITIONS)})`, ` ${pick(roll, CONDITIONS)}`, `(${this.value(1)} & 1)`])};`,
      () => `{ ${this.call('yy_push_state', pick(roll, CONDITIONS))}; pushed++; }`,
      () => `if (pushed > 0) { pushed--; count = ${this.call('yy_top_state')}; ${this.call('yy_pop_state')}; }`,
      () => `bump(&${pick(roll, ['count', 'table[1]', 'state.last'])});`,
      () => 'snprintf(saved, sizeof saved, "%s", yytext);',
      () => '{ struct pair copy = state; copy.last++; count = copy.last + state.last; }',
      () => `{ static int calls; small += ++calls; }`,
      () => `printf("%d", ${this.value(1)});`,
      () => (this.hasOutside ? pick(roll, ['change(&count);', 'note(yytext);']) : ';'),
      () =>
        this.isCpp
          ? pick(roll, [
              'text += yytext;',
              'text.clear();',
              'levels.push_back(yyleng);',
              'if (levels.size() > 1) levels.pop_back();',
              'seen[yytext]++;',
            ])
          : ';',
    ];
    if (depth === 0 || roll(2)) return among(roll, simple);
    return among(roll, [
      () => `if (${this.value()}) ${block()}${roll(2) ? ` else ${block()}` : ''}`,
      () => `if (${this.value()}) return ${this.token()};`,
      () => `if (${this.value(1)}) break;`,
      () =>
        `for (int i = 0; i < (${this.value(1)} & 3); i++) { ${block()} if (${this.value(1)}) continue; wide += i; }`,
      () =>
        `switch (${this.value(1)} & 3) { case 0: ${block()} case 1: ${block()} break; default: ${block()} case 3: ; }`,
      () => `{ char *p = yytext; while (*p) if (*p++ == 'a') count++; }`,
      () => `do ${block()} while (0);`,
      () =>
        `\n#if ${pick(roll, ['LIMIT > 2', 'defined LIMIT && !LIMIT', '0'])}\n${block()}\n#else\n${block()}\n#endif\n`,
    ]);
  }

  /** What moves in the input comes last, since the text is not to be relied on after it. */
  ending(mayReject) {
    const { roll } = this;
    const input = this.call(this.isCpp ? 'yyinput' : 'input');
    const moves = [
      () => `if (yyleng > 1) yyless(${pick(roll, ['1', 'yyleng - 1'])});`,
      () => `if (fuel-- > 0) { yyless(0); BEGIN(${pick(roll, CONDITIONS)}); }`,
      () => `if (fuel-- > 0) unput(${pick(roll, ["'a'", "'\\n'", 'yytext[yyleng - 1]'])});`,
      () => `count = ${input};`,
      () => `{ int c; while ((c = ${input}) != 'b' && c > 0) small++; if (c > 0) unput(c); }`,
      () => 'yymore();',
      () => 'yy_set_bol(1);',
      () => (mayReject ? `if (${this.value(1)}) REJECT;` : ''),
      () => (mayReject ? 'REJECT;' : ''),
    ];
    if (roll(3)) return roll(4) ? `return ${this.token()};` : '';
    return `${among(roll, moves)} ${roll(3) ? `return ${pick(roll, [...TOKENS, 'T0 + (count & 7)'])};` : ''}`;
  }

  action(mayReject) {
    return `{ ${times(this.roll(3), () => this.statement(2)).join(' ')} ${this.ending(mayReject)} }`;
  }

  atEnd() {
    return `{ if (fuel-- > 0) { count += yyleng; BEGIN(${pick(this.roll, CONDITIONS)}); return T0 + ((count + yylineno) & 7); } yyterminate(); }`;
  }
}

const DEFINITIONS = `
#define LIMIT 3
#define TRIPLE(x) ((x) * LIMIT)
#define NAMED(n) T ## n
enum colour { RED, GREEN = 4, BLUE };
struct pair { int last; unsigned flag : 2; };
struct extra { int depth; short marks[2]; };
static struct pair state = { 1 };
static const struct { const char *name; int token; } keywords[] = { { "ab", T1 }, { "b", T2 }, { 0, 0 } };
static int count, pushed, fuel = 5, table[4] = { 0, 0, 9 };
static signed char small = 100;
static unsigned char byte;
static unsigned wide = 1;
static unsigned long huge;
static char saved[8];
static long twice(long n) { return n + n; }
static int sum_to(unsigned char n) { return n < 250 ? n : n + sum_to(n - 3); }
static void bump(int *where) { *where += 2; }
static int weight(int n), keyword(const char *text);
static unsigned long hash(const char *text) { unsigned long h = 5381; while (*text) h = h * 1099511628211ul ^ *text++; return h; }
int outside(int n);
void change(int *where), note(const char *text);`;

const USER_CODE = `
static int weight(int n) { int steps = 0; again: if (n & 1 && steps++ < 3) { n >>= 1; goto again; } return steps; }
static int keyword(const char *text) {
  for (int i = 0; keywords[i].name; i++) if (strcmp(text, keywords[i].name) == 0) return keywords[i].token;
  return T0;
}`;

/** The functions that a scanner can call and lrstep cannot see. */
export const OUTSIDE =
  'int outside(int n) { return n & 2; } void change(int *where) { *where += 3; } void note(const char *text) {}';

export function randomScanner(roll) {
  const [isLex, isCpp] = [roll(10) === 0, roll(5) === 0];
  const traits = {
    hasOutside: roll(3) === 0,
    isCpp,
    isArray: !isLex && roll(8) === 0,
    isReentrant: !isLex && roll(5) === 0,
  };
  const actions = new Actions(roll, traits);
  const hasWrapper = traits.isReentrant || roll(6) === 0;
  const options = [
    'stack noyywrap',
    isLex && pick(roll, ['lex-compat', 'posix-compat']),
    traits.isArray && 'array',
    traits.isReentrant && 'reentrant extra-type="struct extra *"',
    ...['caseless', 'yylineno', 'nodefault'].filter((option) => roll(option === 'nodefault' ? 10 : 4) === 0),
  ];
  const scope = () => pick(roll, ['', '', '', '<*>', '<ALONE>', '<SHARED,ALONE>', '<INITIAL>']);
  const mayReject = roll(3) === 0;
  const count = 3 + roll(6);
  const rules = times(
    count,
    (index) =>
      `${scope()}${rulePattern(roll, isLex)} ${index < count - 1 && roll(10) === 0 ? '|' : actions.action(mayReject)}`,
  );
  const endRules = [
    roll(4) === 0 && `<ALONE><<EOF>> ${actions.atEnd()}`,
    roll(4) === 0 && `<<EOF>> ${actions.atEnd()}`,
  ];
  const setUp = traits.isReentrant
    ? 'static yyscan_t scanner; static struct extra extra; if (!scanner) yylex_init_extra(&extra, &scanner);'
    : '';
  const wrapper = `int yylex(void) { ${setUp} static int held; int token = held; held = 0; if (token) return token;
    token = scan(${traits.isReentrant ? 'scanner' : ''}); if (token == T3 && state.last == T2) held = T4; return state.last = token; }`;
  const text = [
    `%option ${options.filter(Boolean).join(' ')}\n%s SHARED\n%x ALONE\nLETTER [a-c]\nPAIR a|b1\n%{`,
    '#include "tokens.h"',
    isCpp &&
      '#include <map>\n#include <string>\n#include <vector>\nstatic std::string text; static std::vector<int> levels{0}; static std::map<std::string, int> seen = {{"a", 1}};',
    DEFINITIONS,
    hasWrapper && `#define YY_DECL static int scan(${traits.isReentrant ? 'yyscan_t yyscanner' : 'void'})`,
    roll(5) === 0 && '#define YY_USER_ACTION wide += yyleng;',
    roll(8) === 0 && '#define YY_USER_INIT BEGIN(SHARED); byte = 7',
    '%}\n%%',
    roll(5) === 0 && '  int local = 0;\n  byte++; local += byte; if (local == 3) return T7;',
    ...rules,
    roll(2) === 0 && `<*>.|\\n ${actions.action(false)}`,
    ...endRules,
    '%%',
    USER_CODE,
    hasWrapper && wrapper,
  ];
  return { text: `${text.filter(Boolean).join('\n')}\n`, ...traits };
}

export function randomText(roll) {
  return times(roll(30), () => pick(roll, [...'aaabbbcAB1 \né', 'ab'])).join('');
}
