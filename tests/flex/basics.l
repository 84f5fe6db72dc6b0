/* Names, anchors, trailing context, shared actions, the default rule, and -lfl's main and yywrap. */
%option yylineno
DIGIT [0-9]
%{
static int calls;
#define YY_USER_ACTION counts[yy_act]++;
static int counts[32];
%}
%%
    calls++;
^#.*                    printf("directive %s\n", yytext);
{DIGIT}+/".."           printf("bound %s\n", yytext);
{DIGIT}+(\.{DIGIT}*)?   { printf("number %s at line %d\n", yytext, yylineno); return 1; }
[a-z]+/" "*"("          printf("call %s\n", yytext);
let |
then                    %{ printf("keyword } %d\n", (int) yyleng); %}
[ \t]+$                 printf("<blanks>");
"/*"([^*]|\*+[^*/])*\*+\/   ;
\0                      printf("<zero>");
[a-z]+                  { if (yyleng > 5) break; ECHO; }
<<EOF>>                 { printf("%d calls, %d unmatched, line %d\n", calls, counts[YY_NUM_RULES], yylineno); yyterminate(); }
