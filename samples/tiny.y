/* A small language for Bison and flex, with error recovery */
%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
%}

%token NAME NUMBER STRING
%token IF "if" ELSE "else" WHILE "while" PRINT "print"
%token EQ "==" LE "<="

%precedence THEN
%precedence "else"
%nonassoc "==" "<=" '<'
%left '+' '-'
%left '*' '/'
%precedence NEG

%%

program
  : %empty
  | program statement
  ;

statement
  : NAME '=' expr ';'
  | "print" expr ';'
  | "if" '(' expr ')' statement %prec THEN
  | "if" '(' expr ')' statement "else" statement
  | "while" '(' expr ')' statement
  | '{' program '}'
  | error ';'  { yyerrok; }
  ;

expr
  : expr "==" expr
  | expr "<=" expr
  | expr '<' expr
  | expr '+' expr
  | expr '-' expr
  | expr '*' expr
  | expr '/' expr
  | '-' expr %prec NEG
  | '(' expr ')'
  | NAME
  | NUMBER
  | STRING
  ;

%%

void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
