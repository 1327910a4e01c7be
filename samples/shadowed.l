%{
#include "shadowed.tab.h"
%}
%option noyywrap
%%
[a-z]+   return NAME;
"print"  return PRINT;
[0-9]+   return NUMBER;
[ \t\n]  ;
.        return yytext[0];
