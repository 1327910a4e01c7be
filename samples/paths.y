// goyacc: actions in Go, with raw strings
%{
package paths
%}

%union {
	parts []string
}

%token IDENT NUMBER
%type <parts> path

%%

path:
	IDENT                { $$ = []string{`}`} }
|	path '.' IDENT       { $$ = append($1, "name") }
|	path '[' NUMBER ']'  { $$ = append($1, "index") }
