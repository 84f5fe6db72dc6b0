//! The statements that read and write.

use super::comparison;
use crate::features::Feature;
use crate::parser::Parser;
use crate::syntax::{ExpressionId, StatementKind, Usage};
use pl0c_diagnostic::Span;
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

impl Parser<'_> {
    /// input = ( "?" | "read" | "readln" ) ( targets | "(" [ targets ] ")" )
    pub fn input(&mut self) -> StatementKind {
        let is_wirths = self.at(Query);
        let keyword = if is_wirths { self.bump() } else { self.bump_addition() };
        let first = self.pending_values.len();
        let open = self.at(LParen).then(|| self.bump());
        if open.is_none() || !self.at(RParen) {
            loop {
                let name = self.expect_name_expression("the variable to read into", Usage::Read);
                let target = name.map(|name| self.elements_of(name));
                self.pending_values.extend(target);
                if !(self.eat(Comma) || (self.at(Ident) && self.missing_comma(open))) {
                    break;
                }
            }
        }
        open.into_iter().for_each(|open| self.expect_close(open));
        if is_wirths && (open.is_some() || self.pending_values.len() > first + 1) {
            self.addition(self.since(keyword), "`?` with a list of names");
        }
        StatementKind::Read(self.finish_values(first))
    }

    /// output = ( "!" | "write" | "writeln" | "print" ) ( values | "(" [ values ] ")" ) | "writeln"
    pub fn output(&mut self) -> StatementKind {
        let is_wirths = self.at(Bang);
        let may_stand_alone = self.current.word == Some(Word::Writeln);
        let keyword = if is_wirths { self.bump() } else { self.bump_addition() };
        let first = self.pending_values.len();
        if self.at(LParen) {
            self.parenthesised_values();
        } else if !may_stand_alone || self.at_value() {
            let value = self.value();
            self.more_values(value, None);
        }
        if is_wirths && self.pending_values.len() != first + 1 {
            self.addition(self.since(keyword), "`!` with a list of values");
        }
        StatementKind::Write(self.finish_values(first))
    }

    /// Whether a value stands here, where the statement could also end.
    pub fn at_value(&self) -> bool {
        let context = self.context;
        let ends_statement = ((context.in_then || context.in_arm) && self.at_word(Word::Else))
            || (context.in_repeat && self.at_word(Word::Until));
        let is_extended_value = || {
            self.options.is_extended()
                && matches!(self.current.kind, Odd | Bang | Call)
                && !self.starts_line(self.current)
        };
        (self.at(String) || self.at_operand() || is_extended_value()) && !ends_statement
    }

    /// In `write (a + b) * c` the parenthesis belongs to the first value, which shows only after it closes.
    /// The expression then goes on from the factor already read, so nothing is parsed twice.
    fn parenthesised_values(&mut self) {
        let open = self.bump();
        if self.eat(RParen) {
            return;
        }
        self.context.parentheses += 1;
        let is_character = self.character().is_some();
        let is_text = self.at(String) && !is_character;
        let first = self.value();
        self.context.parentheses -= 1;
        if !is_text && self.eat(RParen) {
            let value = self.expression_from(open, first);
            if is_character && (value != first || self.at(Comma)) {
                self.feature(Feature::Types, self.tree[first].span, "characters");
            }
            self.more_values(value, None);
        } else {
            self.more_values(first, Some(open));
            self.expect_close(open);
        }
    }

    /// values = value { "," value }
    fn more_values(&mut self, first: ExpressionId, open: Option<Span>) {
        self.pending_values.push(first);
        while self.eat(Comma) || (!self.at(Semicolon) && self.at_value() && self.missing_comma(open)) {
            let value = self.value();
            self.pending_values.push(value);
        }
    }

    /// value = STRING | expression
    fn value(&mut self) -> ExpressionId {
        let is_operand = || {
            let next = self.tokens.nth(1);
            self.at_operator(1)
                || comparison(next.kind).is_some()
                || matches!(next.kind, AndAnd | OrOr)
                || matches!(next.word, Some(Word::Mod | Word::Div | Word::And | Word::Or))
        };
        if !self.at(String) || (self.character().is_some() && is_operand()) {
            return self.expression();
        }
        self.addition(self.current.span, "a string");
        self.string()
    }
}
