/* A scanner bug: the rule for names hides the keyword print. */
%token PRINT NAME NUMBER
%left '+'
%%
program: statement | program statement ;
statement: PRINT sum ';' | NAME '=' sum ';' ;
sum: NUMBER | NAME | sum '+' sum ;
