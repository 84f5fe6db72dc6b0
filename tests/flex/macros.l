/* The macros that a file may define, and names that must not clash with the scanner's. */
%top{
#include <ctype.h>
}
%option noyywrap nodefault caseless prefix="own"
%{
#define YY_DECL static long next_length(long least)
#define YY_INPUT(into, result, most) { int c = getchar(); (result) = c == EOF ? YY_NULL : ((into)[0] = (char) toupper(c), 1); }
#define YY_USER_INIT puts("start")
#define ECHO fputs("<echo>", yyout)
#define text 1
#define length 2
#define state 3
#define buffer 4
%}
%%
[a-z]+      if (yyleng >= least) return yyleng;
[0-9]       ECHO;
[^@]        ;
%%
int main(void) {
    long found;
    while ((found = next_length(5)) != 0) printf("%ld %s %s\n", found, owntext, ownget_text());
    return ownlex_destroy();
}
