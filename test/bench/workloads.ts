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
