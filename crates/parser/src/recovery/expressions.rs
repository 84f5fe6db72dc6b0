//! Mistakes in expressions and conditions.

use crate::features::Feature;
use crate::grammar::comparison;
use crate::parser::Parser;
use crate::syntax::{Comparison, ExpressionId, ExpressionKind, Usage};
use crate::tokens::LOOKAHEAD;
use pl0c_diagnostic::{Diagnostic, Span, quoted};
use pl0c_lexer::TokenKind::{self, *};
use pl0c_lexer::Word;

impl Parser<'_> {
    /// Whether a function is called here, rather than an operator or a `;` missing.
    pub fn at_function_call(&self) -> bool {
        if self.at(Call) {
            return self.nth(1) == Ident && (self.options.is_extended() || !self.starts_line(self.current));
        }
        let touches = self.current.span.end == self.tokens.nth(1).span.start;
        let is_unknown = || !self.is_declared(self.current) && (touches || self.options.is_extended());
        self.nth(1) == LParen && self.at_name_operand() && (is_unknown() || self.is_routine(self.current))
    }

    /// Stands in the tree for an expression that is missing.
    pub fn missing_expression(&mut self) -> ExpressionId {
        self.finish_expression(ExpressionKind::Error, self.current.span)
    }

    /// Where a factor should start, and none does.
    #[cold]
    pub fn recover_factor(&mut self) -> ExpressionId {
        let start = self.current.span;
        let kind = if self.options.is_extended() && self.at_not() && (self.at(Ident) || self.follows_comparison()) {
            let loose =
                Diagnostic::error("E0221", start, format!("{} cannot follow this operator", self.current_text()));
            self.error(loose.help("put it in parentheses, with what it negates"));
            self.skip();
            return self.nested(Parser::factor);
        } else if self.at(String) && matches!((self.previous.kind, self.nth(1)), (LParen, RParen)) {
            self.foreign(
                "E0216",
                start,
                "a string as an argument",
                "a string can only be printed, as in `write \"total\", x`",
            );
            self.skip();
            ExpressionKind::Error
        } else if self.at(String) {
            let string = Diagnostic::error("E0216", start, "a string is no value");
            let string = string.note("a string can only be printed, as in `write \"total\", x`");
            self.error(if self.options.is_extended() {
                string.note("a `char` is exactly one character")
            } else {
                string
            });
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

    fn follows_comparison(&self) -> bool {
        comparison(self.previous.kind).is_some()
    }

    /// Whether this name is the operand, rather than the start of what follows a missing one.
    pub fn at_name_operand(&self) -> bool {
        let starts_next_line = || {
            self.starts_line(self.current)
                && self.starts_statement(0)
                && !matches!(self.nth(1), Plus | Minus)
                && (self.is_target(0) || self.current.word.is_some() && !self.is_declared(self.current))
        };
        let is_closing_word = || {
            matches!(self.current.word, Some(Word::Else | Word::Until))
                && (self.starts_statement(1) || self.starts_line(self.current))
                && !self.is_declared(self.current)
        };
        self.at(Ident)
            && !(self.options.is_extended() && self.nth(1) != LParen && self.at_not())
            && !(matches!(self.nth(1), Becomes | LParen | LBracket | Ident | Number | String)
                && (starts_next_line() || is_closing_word()))
    }

    fn is_surplus_before_operand(&self) -> bool {
        let operand_follows =
            matches!(self.nth(1), Ident | Number | LParen) && !self.starts_statement(1) && !self.ends_line(0);
        let is_own_construct = self.at_operator(0)
            || self.at_comparison() && self.previous.kind != Becomes
            || self.at_stray()
            || matches!(self.current.kind, Comma | EndOfInput | AndAnd | OrOr | RBracket);
        operand_follows && !is_own_construct && !self.starts_line(self.current)
    }

    fn missing_operand(&mut self) {
        if self.at_stray() {
            self.unexpected("here");
            return self.skip();
        }
        if self.refuse_step_as_value() {
            return;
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

    /// After a number that a name touches.
    #[cold]
    pub fn text_touching_number(&mut self) {
        let number = self.previous.span;
        use Word::{And, Div, Downto, Else, Mod, Of, Or, To, Until};
        if matches!(self.current.word, Some(Mod | To | Downto | Else | Until | And | Or | Div | Of)) {
            return;
        }
        let both = number.to(self.current.span);
        let neither = Diagnostic::error(
            "E0105",
            both,
            format!("{} is neither a number nor a name", quoted(&self.text[both.range()])),
        );
        if self.doubts.damaged_names.iter().any(|own| *own == self.text[both.range()]) {
            return self.skip();
        }
        self.error(match self.declared_as_procedure(self.current) {
            Some(false) => self.implied_product(neither),
            _ => neither.help("a name cannot start with a digit; to multiply, write `*`"),
        });
        self.skip();
    }

    /// Accepts the `)` or `]` for `open`.
    #[inline]
    pub fn expect_close(&mut self, open: Span) {
        let is_square = matches!(&self.text[open.range()], "[" | "［") || open.range().is_empty();
        let pair = if is_square { [LBracket, RBracket] } else { [LParen, RParen] };
        if !self.eat(pair[1]) {
            self.recover_close(open, pair);
        }
    }

    #[cold]
    fn recover_close(&mut self, open: Span, pair: [TokenKind; 2]) {
        let is_square = pair[0] == LBracket;
        match self.distance_to_close(pair) {
            Some(distance) => {
                self.unexpected(if is_square { "inside these brackets" } else { "inside these parentheses" });
                self.skip_tokens(distance + 1);
            }
            None => {
                let opener = self.lexicon.spelling(pair[0]);
                let is_sure = self.closes_only_here(open);
                self.error(
                    self.missing("E0209", pair[1], "here")
                        .sure_if(is_sure)
                        .related(open, format!("this `{opener}` is never closed")),
                );
            }
        }
    }

    /// Whether what was read since `open` has too few operators for its partner to make sense anywhere but here.
    fn closes_only_here(&self, open: Span) -> bool {
        let inside = self.tree.expressions.iter().rev().take(64).take_while(|node| node.span.start >= open.end);
        let operators = inside
            .filter(|node| matches!(node.kind, ExpressionKind::Binary { .. } | ExpressionKind::Compare { .. }))
            .count();
        let has_inner = self
            .text
            .get(open.end as usize..self.previous.span.end as usize)
            .is_some_and(|inside| inside.contains(['(', '[']));
        let before = self.text[..open.start as usize].trim_end();
        let is_list = &self.text[open.range()] == "("
            && before.ends_with(char::is_alphanumeric)
            && self.context.parentheses == 0
            && !self.context.in_condition;
        let ends_statement = self.ends_statement(0)
            || self.starts_line(self.current)
            || matches!(self.current.kind, Then | Do | Becomes | Colon | Begin);
        ends_statement && (operators <= usize::from(!has_inner) || (is_list && !has_inner))
    }

    /// How far ahead the next unmatched closer is, if this line has enough of them for all that are open.
    pub fn distance_to_close(&self, [opener, closer]: [TokenKind; 2]) -> Option<usize> {
        let (mut depth, mut closes) = (0, Vec::new());
        for distance in 0..LOOKAHEAD - 4 {
            let is_next_statement = self.starts_statement(distance) && (self.nth(distance) == Ident || distance > 0);
            if is_next_statement || (distance == 0 && self.starts_line(self.current)) {
                break;
            }
            match self.nth(distance) {
                kind if kind == opener => depth += 1,
                kind if kind == closer && depth == 0 => closes.push(distance),
                kind if kind == closer => depth -= 1,
                _ => {}
            }
            if self.ends_line(distance) {
                break;
            }
        }
        closes.first().copied().filter(|_| closer == RBracket || closes.len() > self.context.parentheses)
    }

    /// Whether an index opens here. A `[` that stands apart and is never closed is a slip for something else.
    #[inline]
    pub fn at_index(&self) -> bool {
        self.at(LBracket) && (self.current.span.start == self.previous.span.end || self.is_closed_bracket(0))
    }

    /// Whether the `[` that is `distance` ahead has a `]`, as far as can be seen.
    pub fn is_closed_bracket(&self, distance: usize) -> bool {
        let mut depth = 0;
        let stop = (distance..LOOKAHEAD).map(|ahead| self.nth(ahead)).find(|&kind| {
            depth += i32::from(kind == LBracket) - i32::from(kind == RBracket);
            depth == 0 || matches!(kind, Semicolon | Then | Do | EndOfInput)
        });
        stop.is_none_or(|kind| kind == RBracket)
    }

    /// After an index that no `,` follows. Returns whether another one does.
    pub fn recover_in_indices(&mut self) -> bool {
        let is_next = matches!(self.current.kind, Ident | Number) && self.nth(1) == RBracket && self.calm > 0;
        is_next && self.error(self.missing("E0205", Comma, "between these two, or an operator").sure_if(false))
    }

    /// After an argument that no `,` follows. Returns whether another one does.
    pub fn recover_in_arguments(&mut self, open: Span) -> bool {
        if self.at(RParen) {
            return false;
        }
        self.context.parentheses -= 1;
        let is_semicolon =
            self.at(Semicolon) && self.distance_to_close([LParen, RParen]).is_some_and(|close| close > 1);
        if is_semicolon {
            self.replace("E0205", Comma, "arguments are separated by `,`");
        }
        let goes_on = is_semicolon || ((self.at_operand() || self.at(String)) && self.missing_comma(Some(open)));
        self.context.parentheses += 1;
        goes_on
    }

    /// Before another name or value of an input or output list: reports a missing `,` if that is what it looks like.
    #[cold]
    pub fn missing_comma(&mut self, open: Option<Span>) -> bool {
        let is_in_list = match open {
            // The item before was faulty, and may not have taken any token.
            _ if self.calm == 0 || (self.previous.kind == Number && self.at(LParen)) => false,
            Some(_) => self.distance_to_close([LParen, RParen]).is_some(),
            None => {
                !self.starts_line(self.current)
                    && self.current.core_word().is_none()
                    && !self.starts_statement(0)
                    && self.is_declared(self.current)
            }
        };
        if is_in_list {
            // Between two numbers an operator could be missing as well, but not between variables that are read.
            let last = self.pending_values.last().and_then(|&id| self.tree.postfix(id).next());
            let is_read =
                last.is_some_and(|id| matches!(self.tree[id].kind, ExpressionKind::Name { usage: Usage::Read, .. }));
            let is_sure =
                is_read || last.is_none() || self.at(String) || (self.previous.kind == String && !self.at_operator(0));
            self.error(self.missing("E0205", Comma, "between these two").sure_if(is_sure));
        }
        is_in_list
    }

    /// Where a comparison could stand but no single comparison token does.
    #[cold]
    pub fn recover_comparison(&mut self, first: Option<Comparison>, second: Option<Comparison>) -> Option<Comparison> {
        use Comparison::*;
        if self.at(Becomes) && self.context.parentheses > 0 && self.assignment_is_operand() {
            return None;
        }
        if self.at(Becomes) && self.context.in_condition && !self.starts_line(self.current) && second.is_none() {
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
        self.replace(if op == Equal { "E0406" } else { "E0226" }, kind, format!("{written} is no comparison"));
        self.bump();
        Some(op)
    }

    /// After an expression that started at `start` and should have been a condition.
    pub fn missing_comparison(&mut self, root: ExpressionId, start: Span) {
        let is_boolean = match self.tree[root].kind {
            ExpressionKind::Name { word: Some(Word::True | Word::False), .. } => !self.is_declared(self.previous),
            ExpressionKind::Name { .. } | ExpressionKind::Index { .. } | ExpressionKind::Call(_) => {
                !self.features.is_empty() && self.survey().has_booleans
            }
            _ => false,
        };
        if is_boolean {
            return self.feature(Feature::Logic, self.tree[root].span, "booleans");
        }
        if self.at_stray() || (self.at(RParen) && self.context.parentheses == 0) {
            return self.unexpected("here");
        }
        let value = self.since(start);
        let missing = Diagnostic::error("E0212", value.after(), "a comparison is missing in this condition");
        self.error(
            missing
                .related(value, "this is a number, not a condition")
                .note("`--std extended` reads an integer as a condition, meaning \"not 0\"")
                .help("compare it with `=`, `#`, `<`, `<=`, `>` or `>=`, or test it with `odd`"),
        );
    }

    /// At a comparison that follows another, whose right side is `middle`.
    #[cold]
    pub fn refuse_chain(&mut self, middle: ExpressionId) {
        let (sign, middle) = (self.current.span, &self.text[self.tree[middle].span.range()]);
        if !matches!(self.nth(1), Ident | Number | Real | String | LParen | Minus) {
            return self.remove("after this comparison");
        }
        let chain = Diagnostic::error("E0228", sign, "comparisons do not chain");
        self.error(match self.options.is_extended() {
            true => chain.help(format!("compare {} twice, with `and` between the two", quoted(middle))),
            false => chain.help(format!("compare {} twice, in one `if` inside another", quoted(middle))),
        });
        while self.at_comparison() {
            self.bump();
            self.sum();
        }
    }
}
