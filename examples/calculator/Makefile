# `make LEX="pl0c flex"` builds it with pl0c, and `make` with flex.
LEX = flex
YACC = bison
CFLAGS = -std=c99 -Wall -Wextra

calculator: parser.c lexer.c
	$(CC) $(CFLAGS) -o $@ parser.c lexer.c

parser.c: parser.y
	$(YACC) -d -o $@ $<

lexer.c: lexer.l
	$(LEX) -o $@ $<

clean:
	rm -f calculator parser.c parser.h lexer.c

.PHONY: clean
