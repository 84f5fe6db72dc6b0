/* Start conditions, their stack, groups and ends. */
%option stack main
%x COMMENT string
%s AFTER_LET
%%
<*>"(*"             { yy_push_state(COMMENT); printf("push over %d\n", yy_top_state()); }
<COMMENT>{
    "*)"            { yy_pop_state(); printf("back in %d\n", YY_START); }
    .|\n
}
\"                  BEGIN string;
<string>{
    \\.|[^"\\]+     printf("[%s]", yytext);
    \"              BEGIN(INITIAL);
}
let                 BEGIN(AFTER_LET);
<AFTER_LET>[a-z]+   { printf("defines %s\n", yytext); BEGIN(0); }
<COMMENT,string><<EOF>> { printf("unclosed %d\n", YY_START); BEGIN(INITIAL); }
<<EOF>>             { puts("end"); return 0; }
