/* Jison: the first lexer rule that matches wins */
%lex
%%
\s+       /* skipped */
[0-9]+    return 'NUMBER'
"pi"      return 'PI'
[-+*()]   return yytext
<<EOF>>   return 'EOF'
/lex

%left '+' '-'
%left '*'

%%

input : sum EOF { return $1; } ;

sum
  : sum '+' sum  -> $1 + $3
  | sum '-' sum  -> $1 - $3
  | sum '*' sum  -> $1 * $3
  | '(' sum ')'  -> $2
  | NUMBER       -> Number(yytext)
  | PI           -> Math.PI
  ;
