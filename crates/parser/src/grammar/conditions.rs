//! Comparisons and logic: the loosest layers of an expression. The core has them only as conditions.
//!
//! A `(` may open a condition, `(a < b)`, or the first factor of one, `(a + b) * c < d`. Both are read as an
//! expression, so nothing is parsed twice.

use crate::features::Feature;
use crate::parser::Parser;
use crate::syntax::{Comparison, ExpressionId, ExpressionKind, Operator};
use pl0c_diagnostic::{Edit, Span, quoted};
use pl0c_lexer::TokenKind::{self, *};
use pl0c_lexer::Word;

impl Parser<'_> {
    /// condition = expression
    pub fn condition(&mut self) -> ExpressionId {
        let start = self.current.span;
        (self.context.in_condition, self.comparisons) = (true, 0);
        let root = self.expression();
        self.context.in_condition = false;
        if !self.options.is_extended() {
            self.hold_to_core(root, start);
        }
        root
    }

    /// The core's condition is one comparison, in any number of parentheses.
    #[inline]
    fn hold_to_core(&mut self, root: ExpressionId, start: Span) {
        match self.tree[root].kind {
            ExpressionKind::Compare { .. } | ExpressionKind::Odd(_) if self.comparisons == 1 => {
                if self.tree[root].span.start != start.start {
                    self.addition(self.since(start), "a condition in parentheses");
                }
            }
            ExpressionKind::Unary { op: Operator::Not, .. }
            | ExpressionKind::Binary { op: Operator::And | Operator::Or, .. } => {}
            _ if self.comparisons == 0 => self.missing_comparison(root, start),
            _ if self.features.has(Feature::Logic) => {}
            _ => self.feature(Feature::Logic, self.since(start), "comparisons as values"),
        }
    }

    /// expression = conjunction { ( "or" | "||" ) conjunction }
    pub fn expression(&mut self) -> ExpressionId {
        let start = self.current.span;
        let first = self.negation();
        self.more_logic(start, first)
    }

    /// The rest of an expression that begins at `start` with a factor that is already parsed.
    pub fn expression_from(&mut self, start: Span, factor: ExpressionId) -> ExpressionId {
        let sum = self.sum_from(start, factor);
        let first = self.comparison_from(start, sum);
        self.more_logic(start, first)
    }

    #[inline(always)]
    fn more_logic(&mut self, start: Span, first: ExpressionId) -> ExpressionId {
        match self.current.kind {
            Ident | AndAnd | OrOr | Error => self.more_conjunctions(start, first),
            _ => first,
        }
    }

    #[inline(never)]
    fn more_conjunctions(&mut self, start: Span, first: ExpressionId) -> ExpressionId {
        let mut left = self.more_negations(start, first);
        while self.at(OrOr) || self.at_word(Word::Or) || self.at_foreign_connective(&["|", "xor"]) {
            let (sign, next) = (self.bump(), self.current.span);
            let first = self.negation();
            let right = self.more_negations(next, first);
            left = self.finish_logic(ExpressionKind::Binary { op: Operator::Or, left, right }, sign, start);
        }
        left
    }

    /// conjunction = negation { ( "and" | "&&" ) negation }
    fn more_negations(&mut self, start: Span, mut left: ExpressionId) -> ExpressionId {
        while self.at(AndAnd) || self.at_word(Word::And) || self.at_foreign_connective(&["&"]) {
            let (sign, right) = (self.bump(), self.negation());
            left = self.finish_logic(ExpressionKind::Binary { op: Operator::And, left, right }, sign, start);
        }
        left
    }

    fn finish_logic(&mut self, kind: ExpressionKind, sign: Span, start: Span) -> ExpressionId {
        if !self.options.is_extended() {
            self.feature(Feature::Logic, sign, &quoted(&self.text[sign.range()]));
        }
        self.finish_expression(kind, start)
    }

    /// negation = ( "not" | "!" ) negation | "odd" sum | sum [ comparison sum ]
    #[inline(always)]
    fn negation(&mut self) -> ExpressionId {
        let start = self.current.span;
        let is_plain = !matches!(self.current.kind, Bang | Odd)
            && self.current.word.is_none()
            && !matches!(self.nth(1), Ident | Number);
        if let Some(prefixed) = if is_plain { None } else { self.not_or_odd() } {
            return prefixed;
        }
        let left = self.sum();
        self.comparison_from(start, left)
    }

    #[inline(never)]
    fn not_or_odd(&mut self) -> Option<ExpressionId> {
        let start = self.current.span;
        if self.at_not() {
            let operand = self.nested(|parser| {
                parser.bump();
                parser.negation()
            });
            return Some(self.finish_logic(ExpressionKind::Unary { op: Operator::Not, operand }, start, start));
        }
        if !(self.at(Odd) && !self.at_keyword_as_name() || self.context.in_condition && self.misspelt_odd()) {
            return None;
        }
        self.bump();
        let operand = self.sum();
        Some(self.finish_comparison(ExpressionKind::Odd(operand), start, start))
    }

    /// Whether a `not` or a `!` here is the operator, rather than a name or the next statement.
    pub fn at_not(&self) -> bool {
        use Word::*;
        let next = self.tokens.nth(1);
        if !matches!(next.kind, Ident | Number | TokenKind::Real | String | LParen | Plus | Minus | Odd | Bang | Call) {
            return false;
        }
        if self.at(Bang) {
            let goes_on = matches!(self.previous.kind, AndAnd | OrOr | LParen | Comma | If | While);
            return !self.starts_line(self.current) || goes_on || matches!(self.previous.word, Some(And | Or | Until));
        }
        let could_follow_name = matches!(next.kind, Plus | Minus)
            || matches!(next.word, Some(Mod | To | Downto | Else | Until | And | Or | Div | Of));
        self.current.word == Some(Not)
            && match next.kind {
                LParen => !self.is_routine(self.current),
                _ if could_follow_name => self.options.is_extended() && !self.survey().uses_as_name(Not),
                _ => !self.is_target(1),
            }
    }

    #[inline(always)]
    fn comparison_from(&mut self, start: Span, left: ExpressionId) -> ExpressionId {
        match self.current.kind {
            Eq | EqEq | Ne | Lt | Le | Gt | Ge | Becomes | Bang => self.compare(start, left),
            _ => left,
        }
    }

    #[inline(never)]
    fn compare(&mut self, start: Span, left: ExpressionId) -> ExpressionId {
        let sign = self.current.span;
        let Some(op) = self.eat_comparison() else { return left };
        let right = self.sum();
        let compared = self.finish_comparison(ExpressionKind::Compare { op, left, right }, sign, start);
        if self.at_comparison() {
            self.refuse_chain(right);
        }
        compared
    }

    fn finish_comparison(&mut self, kind: ExpressionKind, sign: Span, start: Span) -> ExpressionId {
        self.comparisons += 1;
        if !self.context.in_condition {
            self.feature(Feature::Logic, sign, "comparisons as values");
        }
        self.finish_expression(kind, start)
    }

    /// comparison = "=" | "==" | "#" | "<" | "<=" | ">" | ">="
    fn eat_comparison(&mut self) -> Option<Comparison> {
        match (comparison(self.current.kind), comparison(self.nth(1))) {
            (Some(op), None) => {
                if self.at(EqEq) {
                    let fix = |parser: &Self| vec![Edit::new(parser.current.span, parser.lexicon.spelling(Eq))];
                    self.feature_with_fix(Feature::DoubleEquals, self.current.span, "`==`", fix);
                }
                self.bump();
                Some(op)
            }
            (first, second) => self.recover_comparison(first, second),
        }
    }

    pub fn at_comparison(&self) -> bool {
        comparison(self.current.kind).is_some()
    }
}

pub(crate) fn comparison(kind: TokenKind) -> Option<Comparison> {
    Some(match kind {
        Eq | EqEq => Comparison::Equal,
        Ne => Comparison::NotEqual,
        Lt => Comparison::Less,
        Le => Comparison::LessOrEqual,
        Gt => Comparison::Greater,
        Ge => Comparison::GreaterOrEqual,
        _ => return None,
    })
}
