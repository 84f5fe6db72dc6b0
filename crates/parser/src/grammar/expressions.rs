//! Expressions. Operators group to the left, by a loop, so a long sum needs no deep recursion.

use crate::digits;
use crate::parser::Parser;
use crate::tree::{Expression, ExpressionId, ExpressionKind, Operator};
use pl0c_diagnostic::Span;
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

impl Parser<'_> {
    /// expression = [ "+" | "-" ] term { ( "+" | "-" ) term }
    pub fn expression(&mut self) -> ExpressionId {
        let start = self.current.span;
        let sign = self.eat_adding_operator();
        let mut first = self.term();
        if let Some(op) = sign {
            first = self.finish_expression(ExpressionKind::Unary { op, operand: first }, start);
        }
        self.more_terms(start, first)
    }

    /// The rest of an expression that begins at `start` with a factor that is already parsed.
    pub fn expression_from(&mut self, start: Span, factor: ExpressionId) -> ExpressionId {
        let term = self.more_factors(start, factor);
        self.more_terms(start, term)
    }

    #[inline]
    fn more_terms(&mut self, start: Span, mut left: ExpressionId) -> ExpressionId {
        while let Some(op) = self.eat_adding_operator() {
            let right = self.term();
            left = self.finish_expression(ExpressionKind::Binary { op, left, right }, start);
        }
        left
    }

    /// term = factor { ( "*" | "/" | "%" | "mod" ) factor }
    #[inline]
    fn term(&mut self) -> ExpressionId {
        let start = self.current.span;
        let first = self.factor();
        self.more_factors(start, first)
    }

    #[inline]
    fn more_factors(&mut self, start: Span, mut left: ExpressionId) -> ExpressionId {
        while let Some(op) = self.eat_multiplying_operator() {
            let right = self.factor();
            left = self.finish_expression(ExpressionKind::Binary { op, left, right }, start);
        }
        left
    }

    /// factor = IDENT | NUMBER | "(" expression ")" | ( "+" | "-" ) factor
    #[inline(always)]
    pub fn factor(&mut self) -> ExpressionId {
        let start = self.current.span;
        let kind = match self.current.kind {
            Ident if self.current.word.is_none() && !matches!(self.nth(1), Becomes | LParen | Error) => {
                ExpressionKind::Name(self.bump_name().symbol)
            }
            Number => ExpressionKind::Number(self.number()),
            LParen => return self.in_parentheses(Parser::expression),
            Plus | Minus => self.nested(Parser::signed_factor),
            _ => return self.unusual_factor(),
        };
        self.finish_expression(kind, start)
    }

    #[inline(never)]
    fn signed_factor(&mut self) -> ExpressionKind {
        self.addition(self.current.span, "a sign after an operator");
        let op = self.eat_adding_operator().unwrap_or(Operator::Add);
        ExpressionKind::Unary { op, operand: self.factor() }
    }

    /// "(" inside ")"
    #[inline(never)]
    pub fn in_parentheses<T>(&mut self, inside: fn(&mut Self) -> T) -> T {
        self.nested(|parser| {
            let open = parser.bump();
            parser.context.parentheses += 1;
            let parsed = inside(parser);
            parser.context.parentheses -= 1;
            parser.expect_close(open);
            parsed
        })
    }

    /// Accepts a number. One that is too big was reported with its token, and counts as 0.
    #[inline]
    pub fn number(&mut self) -> i64 {
        let value = digits::value(self.text, self.current.span).unwrap_or(0);
        let span = self.bump();
        if matches!(self.current.kind, Ident | Period) && self.current.span.start == span.end {
            self.text_touching_number();
        }
        value
    }

    pub fn at_operand(&self) -> bool {
        matches!(self.current.kind, Number | LParen | Plus | Minus) || (self.at(Ident) && self.nth(1) != Becomes)
    }

    #[inline]
    fn eat_adding_operator(&mut self) -> Option<Operator> {
        let op = match self.current.kind {
            Plus => Operator::Add,
            Minus => Operator::Subtract,
            _ => return None,
        };
        self.bump();
        Some(op)
    }

    #[inline]
    fn eat_multiplying_operator(&mut self) -> Option<Operator> {
        let op = match self.current.kind {
            Times => Operator::Multiply,
            Slash => Operator::Divide,
            Percent => Operator::Remainder,
            Ident if self.at_word(Word::Mod) => Operator::Remainder,
            _ => return None,
        };
        if op == Operator::Remainder {
            self.bump_addition()
        } else {
            self.bump()
        };
        Some(op)
    }

    #[inline]
    pub fn finish_expression(&mut self, kind: ExpressionKind, start: Span) -> ExpressionId {
        let span = self.since(start);
        self.tree.add_expression(Expression { kind, span })
    }
}
