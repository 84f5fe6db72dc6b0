//! Mistakes in the parts of loops and of `case`.

use crate::grammar::Closer;
use crate::parser::Parser;
use crate::syntax::ExpressionId;
use crate::tokens::LOOKAHEAD;
use pl0c_diagnostic::{Diagnostic, Span};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

impl Parser<'_> {
    pub fn missing_until(&mut self, head: Span) -> ExpressionId {
        let until = self.lexicon.word_spelling(Word::Until);
        let missing =
            Diagnostic::error("E0224", self.previous.span.after(), format!("`{until}` and a condition are missing"));
        self.error(missing.related(head, "this loop is never closed"));
        self.missing_expression()
    }

    pub fn missing_direction(&mut self, head: Span) {
        let [to, downto] = [Word::To, Word::Downto].map(|word| self.lexicon.word_spelling(word));
        let missing = Diagnostic::error(
            "E0224",
            self.previous.span.after(),
            format!("`{to}` or `{downto}` is missing between the bounds"),
        );
        self.error(missing.related(head, "in this loop"));
    }

    /// After the statement of the `do` at `head`, where no `while` stands. Returns whether one does now.
    #[cold]
    pub fn recover_do(&mut self, head: Span) -> bool {
        let (first_end, errors) = (self.previous.span.after(), self.diagnostics.error_count());
        let mut has_more = false;
        while self.at(Semicolon) && !self.at_closing_while(1) && self.starts_statement(1) {
            self.bump();
            self.statement();
            has_more = true;
        }
        let distance =
            (0..4).take_while(|&distance| self.nth(distance) != End).find(|&distance| self.at_closing_while(distance));
        let [begin, end, keyword] = [Begin, End, While].map(|kind| self.lexicon.spelling(kind));
        if distance.is_some() && !has_more {
            self.unexpected(&format!("before `{keyword}`"));
        } else if self.diagnostics.error_count() == errors {
            self.error(match distance {
                Some(_) => Diagnostic::error("E0211", head, "this loop has more than one statement")
                    .related(first_end, "its statement ends here")
                    .help(format!("put them between `{begin}` and `{end}`")),
                None if has_more => Diagnostic::error("E0224", head, format!("this loop has no `{keyword}`")),
                None => Diagnostic::error("E0224", first_end, format!("`{keyword}` and a condition are missing"))
                    .related(head, "this loop is never closed"),
            });
        }
        self.skip_tokens(distance.unwrap_or(0));
        if distance.is_none() && !self.starts_line(self.current) {
            self.skip_to(&[Semicolon]);
        }
        distance.is_some()
    }

    /// Accepts the `of` of the `case` at `head`.
    pub fn expect_of(&mut self, head: Span) {
        if self.current.word == Some(Word::Of) {
            self.bump();
            return;
        }
        let of = self.lexicon.word_spelling(Word::Of);
        let line = (1..LOOKAHEAD - 1).take_while(|&distance| !self.ends_line(distance - 1));
        let found = line.into_iter().find(|&distance| self.tokens.nth(distance).word == Some(Word::Of));
        if let Some(distance) = found.filter(|_| !self.starts_line(self.current)) {
            self.unexpected(&format!("before `{of}`"));
            return self.skip_tokens(distance + 1);
        }
        self.error(self.missing_word("E0229", of, "in this statement").related(head, format!("this needs an `{of}`")));
        if !self.starts_line(self.current) && !self.at_labels(0) {
            self.skip();
        }
    }

    /// Whether the labels of an arm start `distance` ahead.
    fn at_labels(&self, distance: usize) -> bool {
        let unsigned = distance + usize::from(matches!(self.nth(distance), Plus | Minus));
        matches!(self.nth(unsigned), Number | String | Ident)
            && matches!(self.nth(unsigned + 1), Colon | Comma | DotDot)
    }

    /// Where an arm could start: whether the text has left the `case` at `head`, whose `end` is then missing.
    pub fn leaves_case(&self, head: Span) -> bool {
        let lines = self.indentation(head).zip(self.indentation(self.current.span));
        let is_outdented = || lines.is_some_and(|(case, own)| own.is_first && own.width <= case.width);
        matches!((self.current.kind, self.nth(1)), (EndOfInput, _) | (Period, EndOfInput))
            || self.starts_declaration(0) && self.starts_line(self.current)
            || self.starts_statement(0) && !self.at_labels(0) && is_outdented()
    }

    /// At an arm that starts with its statement.
    pub fn recover_arm_without_label(&mut self) -> bool {
        let is_statement = self.starts_statement(0)
            && !self.at_labels(0)
            && !(self.at(Ident) && self.nth(1) == Becomes && self.starts_statement(2));
        if is_statement {
            let missing = Diagnostic::error("E0229", self.current.span, "this statement of the `case` has no label");
            self.error(missing.help("an arm has one statement: put several between `begin` and `end`"));
        } else if !self.at_labels(0) && self.at_labels(1) && !matches!(self.current.kind, Number | String) {
            self.remove("before this label");
        }
        is_statement
    }

    /// After a label that no `,` follows. Returns whether another label does.
    pub fn recover_in_labels(&mut self) -> bool {
        if self.at(DotDot) {
            self.foreign("E0411", self.current.span, "ranges as labels", "list each value, or use `if`");
            self.skip();
            return true;
        }
        self.at_labels(0) && self.error(self.missing("E0205", Comma, "between two labels"))
    }

    #[cold]
    pub fn recover_colon(&mut self) {
        match self.find_on_line(&[Colon]).filter(|_| !self.starts_statement(0)) {
            Some(distance) => {
                self.unexpected("among these labels");
                self.skip_tokens(distance + 1);
            }
            None if self.starts_statement(0) || self.at(Ident) || self.starts_line(self.current) => {
                self.error(self.missing("E0229", Colon, "after this label"));
            }
            None => self.replace("E0229", Colon, format!("`:` follows a label, not {}", self.current_text())),
        }
    }

    /// After an arm that neither `;` nor the end of the `case` at `head` follows.
    #[cold]
    pub fn recover_after_arm(&mut self, head: Span) {
        if self.leaves_case(head) {
            return;
        }
        if self.at_labels(0) || (self.starts_line(self.current) && self.starts_statement(0)) {
            self.error(self.missing("E0204", Semicolon, "after this arm"));
            return;
        }
        self.unexpected("here");
        self.skip();
        let is_next =
            |parser: &Self| matches!(parser.current.kind, EndOfInput | Semicolon) || parser.at_closer(Closer::End);
        while !is_next(self) && !self.starts_line(self.current) {
            self.skip();
        }
    }

    /// Where the `end` of the `case` at `head` should stand.
    #[cold]
    pub fn recover_case_end(&mut self, head: Span) {
        while !self.at(End) {
            let semicolon = self.eat(Semicolon);
            if self.leaves_case(head) {
                return self.missing_end(head);
            } else if semicolon && !self.at(End) {
                self.arm_after_else();
            } else if !semicolon {
                self.recover_after_arm(head);
                if self.at_labels(0) || self.starts_statement(0) {
                    self.arm_after_else();
                }
            } else {
                self.error(Diagnostic::error("E0221", self.previous.span, "this `;` is one too many"));
            }
        }
        self.bump();
    }

    fn arm_after_else(&mut self) {
        let late = Diagnostic::error("E0229", self.current.span, "a `case` ends with the statement after its `else`");
        self.error(late.help("put several statements between `begin` and `end`, and `else` last"));
        let start = self.current.span;
        if self.at_labels(0) {
            self.skip_tokens(self.find_on_line(&[Colon]).map_or(1, |colon| colon + 1));
        }
        self.statement();
        if self.current.span == start && !self.at(Semicolon) {
            self.skip();
        }
    }
}
