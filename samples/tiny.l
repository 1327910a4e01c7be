/* The scanner for tiny.y */
%option noyywrap
%x COMMENT

%{
#include "tiny.tab.h"
static int depth = 0;
%}

LETTER  [A-Za-z_]
DIGIT   [0-9]

%%

"if"       return IF;
"else"     return ELSE;
"while"    return WHILE;
"print"    return PRINT;
"=="       return EQ;
"<="       return LE;

{LETTER}({LETTER}|{DIGIT})*  return NAME;
{DIGIT}+                     return NUMBER;
\"([^"\\\n]|\\.)*\"          return STRING;

"(*"       { depth = 1; BEGIN(COMMENT); }
<COMMENT>{
  "(*"     { depth++; }
  "*)"     { if (--depth == 0) BEGIN(INITIAL); }
  .|\n     { }
}

[ \t\n]+   { }
.          return yytext[0];
