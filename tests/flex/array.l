/* With %array, yytext outlives unput. */
%array
%option main
%%
[a-z]+-     yymore();
count       { unput('?'); unput('!'); printf("<%s>", yytext); }
foobar      { yyless(2); printf("<%s>", yytext); }
[a-z]+      printf("(%s %d)", yytext, (int) yyleng);
