/* Two scanners at once, called as a pure parser of bison calls them. */
%option reentrant bison-bridge bison-locations yylineno noyywrap stack extra-type="int *"
%top{
typedef union { int number; } YYSTYPE;
typedef struct { int first_line, first_column; } YYLTYPE;
}
%{
#define YY_USER_ACTION yylloc->first_line = yylineno; yylloc->first_column = yycolumn; yycolumn += yyleng;
%}
%x QUOTE
%%
[0-9]+      { yylval->number = atoi(yytext); return 1; }
\"          yy_push_state(QUOTE, yyscanner);
<QUOTE>\"   yy_pop_state(yyscanner);
foobar      { yyless(3); unput('7'); }
<*>.|\n     ++*yyextra;
%%
int main(void) {
    yyscan_t scanners[2];
    int others[2] = {0, 0}, turn, busy = 1;
    YYSTYPE value;
    YYLTYPE place;
    yylex_init_extra(&others[0], &scanners[0]);
    yylex_init(&scanners[1]);
    yyset_extra(&others[1], scanners[1]);
    yy_scan_string("1 22\n333", scanners[1]);
    yyset_lineno(10, scanners[1]);
    yyset_column(0, scanners[1]);
    while (busy) {
        for (turn = 1; turn >= 0; turn--) {
            busy = yylex(&value, &place, scanners[turn]);
            if (busy) printf("%d: %d at %d:%d %s\n", turn, value.number, place.first_line, place.first_column, yyget_text(scanners[turn]));
        }
    }
    printf("%d %d\n", others[0], others[1]);
    return yylex_destroy(scanners[0]) + yylex_destroy(scanners[1]);
}
