%{
#include <stdio.h>

int yylex(void);
extern int yylineno;

static void yyerror(const char *message) {
    fprintf(stderr, "line %d: %s\n", yylineno, message);
}
%}
%define api.value.type {double}
%token NUMBER
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%%
lines: %empty
     | lines '\n'
     | lines sum '\n'         { printf("%g\n", $2); }
     | lines error '\n'       { yyerrok; }
     ;
sum: NUMBER
   | sum '+' sum              { $$ = $1 + $3; }
   | sum '-' sum              { $$ = $1 - $3; }
   | sum '*' sum              { $$ = $1 * $3; }
   | sum '/' sum              { $$ = $1 / $3; }
   | '-' sum %prec NEGATION   { $$ = -$2; }
   | '(' sum ')'              { $$ = $2; }
   ;
%%
int main(void) {
    return yyparse();
}
