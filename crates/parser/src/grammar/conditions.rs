//! Conditions.
//!
//! A `(` may open a condition, `(a < b)`, or the first factor of one, `(a + b) * c < d`. What it holds is parsed
//! once as either, and only then is it known which: trying both would take exponential time.

use crate::parser::Parser;
use crate::tree::{Comparison, Condition, ConditionId, ConditionKind, ExpressionId};
use pl0c_diagnostic::Span;
use pl0c_lexer::TokenKind::{self, *};

enum Parsed {
    Condition(ConditionId),
    Expression(ExpressionId),
}

impl Parser<'_> {
    /// condition = "odd" expression | expression comparison expression | "(" condition ")"
    pub fn condition(&mut self) -> ConditionId {
        let start = self.current.span;
        match self.condition_or_expression() {
            Parsed::Condition(condition) => condition,
            Parsed::Expression(_) => {
                self.missing_comparison(start);
                self.finish_condition(ConditionKind::Error, start)
            }
        }
    }

    fn condition_or_expression(&mut self) -> Parsed {
        let start = self.current.span;
        let mut parsed = self.simple_condition_or_expression();
        while self.refuse_connective() {
            self.simple_condition_or_expression();
            parsed = Parsed::Condition(self.finish_condition(ConditionKind::Error, start));
        }
        parsed
    }

    fn simple_condition_or_expression(&mut self) -> Parsed {
        let start = self.current.span;
        let negated = self.refuse_not();
        if (self.at(Odd) && !self.at_keyword_as_name()) || self.misspelt_odd() {
            self.bump();
            let operand = self.expression();
            return Parsed::Condition(self.finish_condition(ConditionKind::Odd(operand), start));
        }
        let left = if self.at(LParen) {
            match self.in_parentheses(Parser::condition_or_expression) {
                Parsed::Expression(factor) => self.expression_from(start, factor),
                condition => {
                    self.addition(self.since(start), "a condition in parentheses");
                    return condition;
                }
            }
        } else {
            self.expression()
        };
        let kind = match self.eat_comparison() {
            Some(op) => ConditionKind::Compare { op, left, right: self.expression() },
            None if negated => ConditionKind::Error,
            None => return Parsed::Expression(left),
        };
        Parsed::Condition(self.finish_condition(kind, start))
    }

    /// comparison = EQ | NE | LT | LE | GT | GE
    fn eat_comparison(&mut self) -> Option<Comparison> {
        match (comparison(self.current.kind), comparison(self.nth(1))) {
            (Some(op), None) => {
                self.bump();
                Some(op)
            }
            (first, second) => self.recover_comparison(first, second),
        }
    }

    pub fn finish_condition(&mut self, kind: ConditionKind, start: Span) -> ConditionId {
        let span = self.since(start);
        self.tree.add_condition(Condition { kind, span })
    }

    pub fn at_comparison(&self) -> bool {
        comparison(self.current.kind).is_some()
    }
}

fn comparison(kind: TokenKind) -> Option<Comparison> {
    Some(match kind {
        Eq => Comparison::Equal,
        Ne => Comparison::NotEqual,
        Lt => Comparison::Less,
        Le => Comparison::LessOrEqual,
        Gt => Comparison::Greater,
        Ge => Comparison::GreaterOrEqual,
        _ => return None,
    })
}
