//! The statements that read and write.

use crate::lexical::unquoted;
use crate::parser::Parser;
use crate::tree::{ExpressionId, ExpressionKind, List, StatementKind};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

impl Parser<'_> {
    /// input = ( "?" | "read" | "readln" ) ( names | "(" [ names ] ")" )
    pub fn input(&mut self) -> StatementKind {
        let is_wirths = self.at(Query);
        let keyword = if is_wirths { self.bump() } else { self.bump_addition() };
        let first = self.tree.name_lists.len();
        let open = self.at(LParen).then(|| self.bump());
        if open.is_none() || !self.at(RParen) {
            loop {
                let name = self.expect_name("the variable to read into");
                self.tree.name_lists.extend(name);
                self.refuse_index();
                if !(self.eat(Comma) || (self.at(Ident) && self.missing_comma(open))) {
                    break;
                }
            }
        }
        open.into_iter().for_each(|open| self.expect_close(open));
        if is_wirths && (open.is_some() || self.tree.name_lists.len() > first + 1) {
            self.addition(self.since(keyword), "`?` with a list of names");
        }
        StatementKind::Read(List::since(&self.tree.name_lists, first))
    }

    /// output = ( "!" | "write" | "writeln" | "print" ) ( values | "(" [ values ] ")" ) | "writeln"
    pub fn output(&mut self) -> StatementKind {
        let is_wirths = self.at(Bang);
        let may_stand_alone = self.current.word == Some(Word::Writeln);
        let keyword = if is_wirths { self.bump() } else { self.bump_addition() };
        let first = self.tree.expression_lists.len();
        if self.at(LParen) {
            self.parenthesised_values();
        } else if !may_stand_alone || self.at_value() {
            let value = self.value();
            self.more_values(value, None);
        }
        if is_wirths && self.tree.expression_lists.len() != first + 1 {
            self.addition(self.since(keyword), "`!` with a list of values");
        }
        StatementKind::Write(List::since(&self.tree.expression_lists, first))
    }

    fn at_value(&self) -> bool {
        let ends_statement =
            (self.context.in_then && self.at_word(Word::Else)) || (self.context.in_repeat && self.at_word(Word::Until));
        (self.at(String) || self.at_operand()) && !ends_statement
    }

    /// In `write (a + b) * c` the parenthesis belongs to the first value, which shows only after it closes.
    /// The expression then goes on from the factor already read, so nothing is parsed twice.
    fn parenthesised_values(&mut self) {
        let open = self.bump();
        if self.eat(RParen) {
            return;
        }
        self.context.parentheses += 1;
        let is_string = self.at(String);
        let first = self.value();
        self.context.parentheses -= 1;
        if !is_string && self.eat(RParen) {
            let value = self.expression_from(open, first);
            self.more_values(value, None);
        } else {
            self.more_values(first, Some(open));
            self.expect_close(open);
        }
    }

    /// values = value { "," value }
    fn more_values(&mut self, first: ExpressionId, open: Option<pl0c_diagnostic::Span>) {
        self.tree.expression_lists.push(first);
        while self.eat(Comma) || (self.at_value() && self.missing_comma(open)) {
            let value = self.value();
            self.tree.expression_lists.push(value);
        }
    }

    /// value = STRING | expression
    fn value(&mut self) -> ExpressionId {
        if !self.at(String) {
            return self.expression();
        }
        let symbol = self.tree.names.intern(unquoted(self.spelling(self.current)));
        let span = self.bump();
        self.addition(span, "a string");
        self.finish_expression(ExpressionKind::String(symbol), span)
    }
}
