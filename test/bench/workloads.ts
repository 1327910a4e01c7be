const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A query language in the manner of SQL: many kinds of statement, operators with precedence, keywords that can be names. */
export function queryGrammar(statementCount, keywordCount = 400) {
  const keyword = (index) => `K${index % keywordCount}`;
  const statements = times(statementCount, (n) => {
    const [a, b, c] = [keyword(n), keyword(Math.floor(n / keywordCount) + 7), keyword(n * 7 + 3)];
    return `s${n}: DO ${a} ${b} name o${n} | DO ${a} ${b} '(' list ')' WHERE expr;\no${n}: %empty | WITH ${c} '=' expr;`;
  });
  return `%token IDENT NUMBER DO WITH WHERE AND OR NOT ${times(keywordCount, keyword).join(' ')}
%left OR\n%left AND\n%precedence NOT\n%nonassoc '=' '<' '>'\n%left '+' '-'\n%left '*' '/'\n%%
script: %empty | script statement ';';
statement: ${times(statementCount, (n) => `s${n}`).join(' | ')};
${statements.join('\n')}
list: expr | list ',' expr;
expr: expr OR expr | expr AND expr | NOT expr | expr '=' expr | expr '<' expr | expr '>' expr | expr '+' expr
  | expr '-' expr | expr '*' expr | expr '/' expr | '(' expr ')' | name '(' list ')' | name | NUMBER;
name: IDENT | keyword;
keyword: ${times(keywordCount, keyword).join(' | ')};
`;
}

export const QUERY_STATEMENT = 'do k0 k7 (a, b + 1) where f(x, 2) < 3 and not y = z;\n';

/** Layers of operators, used before many different closers, each of which makes a copy of them in canonical LR(1). */
export function layeredGrammar(closerCount, layerCount = 12) {
  const layers = times(layerCount, (n) => `e${n}: e${n} A${n} e${n + 1} | e${n} B${n} e${n + 1} | e${n + 1};`);
  return `%token X ${times(layerCount, (n) => `A${n} B${n}`).join(' ')} ${times(closerCount, (n) => `O${n} C${n}`).join(' ')}\n%%
s: ${times(closerCount, (n) => `O${n} e0 C${n}`).join(' | ')};\n${layers.join('\n')}\ne${layerCount}: X | '(' e0 ')';\n`;
}

/** JSON of about the given number of tokens. */
export function jsonText(tokenCount) {
  const record = (n) =>
    `{"id": ${n}, "name": "item ${n}", "tags": ["a", "b"], "size": {"w": 1.5, "h": -2e3}, "ok": true}`;
  return `[\n${times(Math.round(tokenCount / 34), record).join(',\n')}\n]\n`;
}

/** The sample's JSON grammar, for Jison. It has no actions, so it records nothing. */
export const JISON_JSON = String.raw`%lex
%%
\s+ /* skipped */
\"([^"\\\n]|\\["\\/bfnrt]|\\"u"[0-9a-fA-F]{4})*\" return 'STRING'
"-"?("0"|[1-9][0-9]*)("."[0-9]+)?([eE][+-]?[0-9]+)? return 'NUMBER'
[{}\[\],:] return yytext
"true"|"false"|"null" return yytext
/lex
%%
value: object | array | STRING | NUMBER | true | false | null;
object: '{' '}' | '{' members '}';
members: member | members ',' member;
member: STRING ':' value;
array: '[' ']' | '[' elements ']';
elements: value | elements ',' value;
`;

/** A small language with significant indentation. */
export const BLOCKS_GRAMMAR = `%token IDENT NUMBER STRING IF ELSE WHILE RETURN AND NOT LE NEWLINE INDENT DEDENT
%left AND\n%precedence NOT\n%nonassoc '<' LE\n%left '+' '-'\n%left '*'\n%%
file: %empty | file line;
line: NEWLINE | IDENT '=' expr NEWLINE | RETURN expr NEWLINE | IF expr ':' NEWLINE | ELSE ':' NEWLINE
  | WHILE expr ':' NEWLINE | INDENT file DEDENT;
expr: expr AND expr | NOT expr | expr '<' expr | expr LE expr | expr '+' expr | expr '-' expr | expr '*' expr
  | '(' expr ')' | IDENT '(' list ')' | IDENT | NUMBER | STRING;
list: expr | list ',' expr;
`;

/** Its scanner has a keyword table, a stack of indents, a depth of brackets and a start condition for strings. */
export const BLOCKS_SCANNER = String.raw`%option noyywrap yylineno
%x QUOTED
%{
#include <stdlib.h>
#include <string.h>
#include "blocks.h"
static const struct { const char *word; int token; } keywords[] = {
  { "and", AND }, { "else", ELSE }, { "if", IF }, { "not", NOT }, { "return", RETURN }, { "while", WHILE } };
static int indents[100], level, wanted, brackets, column, length;
static char string[1000];
#define YY_USER_ACTION column += yyleng;
static int name(const char *text) {
  for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
    if (strcmp(text, keywords[i].word) == 0) return keywords[i].token;
  return IDENT;
}
static void add(char c) { if (length < 999) string[length++] = c; }
%}
%%
  if (wanted > indents[level]) { indents[++level] = wanted; return INDENT; }
  if (wanted < indents[level]) { level--; return DEDENT; }
\n" "*        { column = 0; if (brackets == 0) { wanted = yyleng - 1; return NEWLINE; } }
[a-z_]+       return name(yytext);
[0-9]+        { yylval = atoi(yytext); return NUMBER; }
\"            { length = 0; BEGIN(QUOTED); }
<QUOTED>\\.   add(yytext[1]);
<QUOTED>\"    { BEGIN(INITIAL); return STRING; }
<QUOTED>[^"\\]+ for (char *p = yytext; *p; p++) add(*p);
"("           { brackets++; return '('; }
")"           { brackets--; return ')'; }
"<="          return LE;
" "+|#.*      ;
.             return yytext[0];
%%
YYSTYPE yylval;
int main(void) { while (yylex()) {} return 0; }
`;

const BLOCK = `while count <= 100 and not done(count, "a \\"limit\\""):
    total = total + weight(count) * 3  # running sum
    if total < 0:
        return "overflow"
    count = count + 1
`;

/** The scanner makes 44 tokens of each block, and the guessed lexer, which sees no indentation, 40. */
export const blocksText = (tokenCount) => BLOCK.repeat(Math.round(tokenCount / 44));
