//! Mistakes in expressions and conditions.

use crate::parser::Parser;
use crate::tokens::LOOKAHEAD;
use crate::tree::{Comparison, ExpressionId, ExpressionKind};
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

impl Parser<'_> {
    /// A factor that is a contextual word used as a name, or is faulty.
    #[cold]
    pub fn unusual_factor(&mut self) -> ExpressionId {
        let start = self.current.span;
        let kind = if self.at_name_operand() || self.at_keyword_as_name() {
            let name = self.bump_name();
            if self.refuse_function_call(name.span) || self.refuse_index() {
                ExpressionKind::Error
            } else {
                ExpressionKind::Name(name.symbol)
            }
        } else if self.at(Call) && self.nth(1) == Ident && !self.starts_line(self.current) {
            self.refuse_call_as_value();
            ExpressionKind::Error
        } else if self.at(String) {
            self.error(
                Diagnostic::error("E0216", start, "a string is no value")
                    .note("a string can only be printed, as in `write \"total\", x`"),
            );
            self.skip();
            ExpressionKind::Error
        } else if self.is_surplus_before_operand() {
            self.remove("before this value");
            return self.factor();
        } else {
            self.missing_operand();
            ExpressionKind::Error
        };
        self.finish_expression(kind, start)
    }

    /// Whether this name is the operand, rather than the start of what follows a missing one.
    fn at_name_operand(&self) -> bool {
        let starts_next_line = || {
            self.starts_line(self.current)
                && self.starts_statement(0)
                && !matches!(self.nth(1), Plus | Minus)
                && self.current.word.is_none_or(|_| !self.is_declared(self.current))
        };
        let is_closing_word = || {
            matches!(self.current.word, Some(Word::Else | Word::Until))
                && self.starts_statement(1)
                && !self.is_declared(self.current)
        };
        self.at(Ident)
            && !((self.nth(1) == Becomes || matches!(self.nth(1), LParen | Ident | Number | String))
                && (starts_next_line() || is_closing_word()))
    }

    fn is_surplus_before_operand(&self) -> bool {
        let operand_follows =
            matches!(self.nth(1), Ident | Number | LParen) && !self.starts_statement(1) && !self.ends_line(0);
        let is_own_construct = self.at_operator(0)
            || self.at_comparison() && self.previous.kind != Becomes
            || matches!(self.current.kind, Error | Comma | EndOfInput);
        operand_follows && !is_own_construct && !self.starts_line(self.current)
    }

    fn missing_operand(&mut self) {
        if self.at(Error) {
            self.unexpected("here");
            return self.skip();
        }
        let what = if matches!(self.previous.kind, If | While) || self.previous.word == Some(Word::Until) {
            "a condition"
        } else {
            "a value"
        };
        let message = match self.previous.kind {
            EndOfInput => "a value is missing".into(),
            _ => format!("{what} is missing after {}", quoted(self.spelling(self.previous))),
        };
        let is_in_its_place = self.current.kind.is_keyword()
            && !self.starts_line(self.current)
            && !self.at_anchor()
            && !matches!(self.current.kind, Then | Do);
        if is_in_its_place {
            self.error(Diagnostic::error(
                "E0218",
                self.current.span,
                format!("{} is a reserved word, so it cannot be a value", self.current_text()),
            ));
            return self.skip();
        }
        let missing = Diagnostic::error("E0216", self.previous.span.after(), message);
        self.error(if what == "a value" { missing.label("a name, a number or `(` belongs here") } else { missing });
    }

    /// After a number that a name or a `.` touches.
    #[cold]
    pub fn text_touching_number(&mut self) {
        let number = self.previous.span;
        if self.at(Period) {
            return self.refuse_real_number(number);
        }
        if matches!(self.current.word, Some(Word::Mod | Word::To | Word::Downto | Word::Else | Word::Until)) {
            return;
        }
        let both = number.to(self.current.span);
        let neither = Diagnostic::error(
            "E0105",
            both,
            format!("{} is neither a number nor a name", quoted(&self.text[both.range()])),
        );
        self.error(match self.declared_as_procedure(self.current) {
            Some(false) => neither.fix("to multiply, write `*`", [Edit::new(number.after(), "*")]),
            _ => neither.help("a name cannot start with a digit; to multiply, write `*`"),
        });
        self.skip();
    }

    /// Accepts the `)` for `open`.
    #[inline]
    pub fn expect_close(&mut self, open: Span) {
        if !self.eat(RParen) {
            self.recover_close(open);
        }
    }

    #[cold]
    fn recover_close(&mut self, open: Span) {
        match self.distance_to_close() {
            Some(distance) => {
                self.unexpected("inside these parentheses");
                self.skip_tokens(distance + 1);
            }
            None => {
                self.error(self.missing("E0209", RParen, "here").related(open, "this `(` is never closed"));
            }
        }
    }

    /// How far ahead the next unmatched `)` is, if this line has enough of them for all that are open.
    fn distance_to_close(&self) -> Option<usize> {
        let (mut depth, mut closes) = (0, Vec::new());
        for distance in 0..LOOKAHEAD - 4 {
            let is_next_statement = self.starts_statement(distance) && (self.nth(distance) == Ident || distance > 0);
            if is_next_statement || (distance == 0 && self.starts_line(self.current)) {
                break;
            }
            match self.nth(distance) {
                LParen => depth += 1,
                RParen if depth == 0 => closes.push(distance),
                RParen => depth -= 1,
                _ => {}
            }
            if self.ends_line(distance) {
                break;
            }
        }
        closes.first().copied().filter(|_| closes.len() > self.context.parentheses)
    }

    /// Before another name or value of an input or output list: reports a missing `,` if that is what it looks like.
    #[cold]
    pub fn missing_comma(&mut self, open: Option<Span>) -> bool {
        let is_in_list = match open {
            Some(_) => self.distance_to_close().is_some(),
            None => {
                !self.starts_line(self.current)
                    && self.current.word.is_none()
                    && !self.starts_statement(0)
                    && self.is_declared(self.current)
            }
        };
        if is_in_list {
            self.error(self.missing("E0205", Comma, "between these two"));
        }
        is_in_list
    }

    /// Where a comparison could stand but no single comparison token does.
    #[cold]
    pub fn recover_comparison(&mut self, first: Option<Comparison>, second: Option<Comparison>) -> Option<Comparison> {
        use Comparison::*;
        if self.at(Becomes) && !self.starts_line(self.current) && second.is_none() {
            self.replace(
                "E0202",
                Eq,
                format!("a comparison is written `{}`, not {}", self.lexicon.spelling(Eq), self.current_text()),
            );
            return Some(Equal);
        }
        if first.is_none() && !(self.at(Bang) && second == Some(Equal)) {
            return None;
        }
        let (op, kind) = match (first, second?) {
            (Some(Equal), Equal) => (Equal, Eq),
            (Some(Less), Equal) | (Some(Equal), Less) => (LessOrEqual, Le),
            (Some(Greater), Equal) | (Some(Equal), Greater) => (GreaterOrEqual, Ge),
            (Some(Less), Greater) | (Some(Greater), Less) | (None, _) => (NotEqual, Ne),
            _ => {
                self.bump();
                self.remove("after another comparison");
                return first;
            }
        };
        self.current.span = self.current.span.to(self.tokens.nth(1).span);
        let written = self.current_text();
        match op {
            Equal => self.replace("E0406", Eq, format!("PL/0 has no {written}: equality is tested with `=`")),
            _ => self.replace("E0226", kind, format!("{written} is no comparison")),
        }
        self.bump();
        Some(op)
    }

    /// After an expression that started at `start` and should have been a condition.
    pub fn missing_comparison(&mut self, start: Span) {
        if self.at(Error) || (self.at(RParen) && self.context.parentheses == 0) {
            return self.unexpected("here");
        }
        let value = self.since(start);
        let missing = Diagnostic::error("E0212", value.after(), "a comparison is missing in this condition");
        self.error(
            missing
                .related(value, "this is a number, not a condition")
                .help("compare it with `=`, `#`, `<`, `<=`, `>` or `>=`, or test it with `odd`"),
        );
    }
}
