%{
#define GIVE(x) return x
%}
%x STRING
%%
a   { REJECT; }
b   { yymore(); /* yyless(0) */ puts("input()"); }
c   { if (depth) BEGIN(STRING); return C; }
d   { GIVE(D); }
e   { skip_comment(); }
f   { if (known(yytext)) return TYPE; else return NAME; }
f   return HIDDEN;
%%
static void skip_comment(void) { while (input() != '}') {} }
