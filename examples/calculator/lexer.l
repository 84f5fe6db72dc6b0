%option noyywrap yylineno noinput nounput
%top{
#define _POSIX_C_SOURCE 200809L
}
%{
#include "parser.h"
%}
%%
[0-9]+(\.[0-9]*)?   { yylval = atof(yytext); return NUMBER; }
[ \t\r]+|#.*        ;
.|\n                return yytext[0];
