/* Each match, from the best to the default rule. */
%option main
%%
she         { printf("<she>"); REJECT; }
he          { printf("<he>"); REJECT; }
[a-z]{2,4}  { printf("<%s>", yytext); if (yytext[0] != 'o') REJECT; }
[0-9]+/\.   { printf("<whole %s>", yytext); REJECT; }
[0-9]       ;
