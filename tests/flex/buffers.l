/* Several sources of input. */
%{
static int restarts;
static YY_BUFFER_STATE outer;
%}
%%
include     {
                FILE *inner = tmpfile();
                fputs("inner words", inner);
                rewind(inner);
                yypush_buffer_state(yy_create_buffer(inner, 64));
            }
WIDTH       { outer = YY_CURRENT_BUFFER; yy_scan_string("expanded text"); }
stop        return 1;
[a-z]+      printf("(%s)", yytext);
<<EOF>>     {
                if (outer) {
                    yy_delete_buffer(YY_CURRENT_BUFFER);
                    yy_switch_to_buffer(outer);
                    outer = NULL;
                } else {
                    if (yyin && yyin != stdin) fclose(yyin);
                    yypop_buffer_state();
                    if (!YY_CURRENT_BUFFER) yyterminate();
                }
            }
%%
static FILE *holding(const char *text) {
    FILE *file = tmpfile();
    fputs(text, file);
    rewind(file);
    return file;
}

int yywrap(void) {
    if (restarts != 1) return 1;
    restarts++;
    fclose(yyin);
    yyin = holding("wrapped");
    return 0;
}

int main(void) {
    char own[] = "own memory\0";
    while (yylex()) {}
    yy_scan_bytes("a\0b", 3);
    yylex();
    yy_scan_buffer(own, sizeof own);
    yylex();
    printf("%d", yy_scan_buffer(own, 3) == NULL);
    yyrestart(holding("first stop dropped"));
    yylex();
    fclose(yyin);
    yyrestart(holding("second"));
    restarts = 1;
    yylex();
    return yylex_destroy();
}
