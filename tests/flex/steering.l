/* yyless, yymore, unput, input and the start of a line. */
%option main yylineno
%%
mega-       { ECHO; yymore(); }
kludge      printf("<%s>", yytext);
foobar      { ECHO; yyless(3); }
"two"[^\n]*\n { yyless(1); printf("<line %d>", yylineno); }
total       { int left = 300; while (left-- > 0) unput(left % 100 ? 'y' : '\n'); }
"(*"        {
#ifdef __cplusplus
#define input yyinput
#endif
                int c, count = 0;
                while ((c = input()) != 0 && c != '\n') count++;
                printf("<%d skipped, line %d>", count, yylineno);
            }
=           yy_set_bol(1);
^" "        printf("<indent %d>", YY_AT_BOL());
[a-z]+      printf("(%s)", yytext);
