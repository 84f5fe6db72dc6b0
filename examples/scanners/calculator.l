%{
#include "calculator.tab.h"  /* a } or a ' here is harmless */
%}
%option noyywrap caseless
%x COMMENT

DIGIT  [0-9]

%%
{DIGIT}+(\.{DIGIT}+)?    { yylval = atof(yytext); return NUMBER; }
let                      return LET;
[[:alpha:]][[:alnum:]]*  { /* it's a name } */ return(NAME); }
"+"                      |
"-"                      return SIGN;
"="                      return '=';
"/*"                     BEGIN(COMMENT);
<COMMENT>{
    "*/"                 BEGIN(INITIAL);
    .|\n                 ;
    <<EOF>>              { puts("} unclosed"); yyterminate(); }
}
[ \t\n]+                 // skipped, as there's no return
%%
