//! Procedures and functions.

use crate::features::Feature;
use crate::parser::Parser;
use crate::syntax::{Name, Routine};
use pl0c_diagnostic::{Severity, Span, quoted};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

impl Parser<'_> {
    /// routine = ( "procedure" | "function" ) IDENT [ parameters ] [ ":" type ] ";" block ";"
    pub fn routine(&mut self, start: Span) {
        let is_function = self.previous.word == Some(Word::Function);
        self.refuse_type_before_routine();
        let (what, place) = match is_function {
            true => ("the function", "after the function's name"),
            false => ("the procedure", "after the procedure's name"),
        };
        let word = self.current.word;
        let name = self.declare(what, true);
        if is_function {
            self.feature(Feature::Functions, start, "functions");
        }
        self.doubts.structure |= name.is_none();
        let name = name.unwrap_or_else(|| self.missing_name());
        let outer = (std::mem::take(&mut self.declarations), std::mem::take(&mut self.context));
        let outer_returns_value = std::mem::take(&mut self.returns_value);

        self.context.in_feature = is_function;
        let parameters = self.parameters();
        let result = (self.at(Colon) && self.at_type_after_colon()).then(|| {
            let colon = self.bump();
            let result = self.within_feature(Parser::type_node);
            self.feature(Feature::Functions, self.since(colon), "results");
            result
        });
        self.context.in_feature = false;
        if let Some(word) = word.filter(|_| self.options.is_extended()) {
            self.findings.note_routine(word, !self.tree[parameters].is_empty());
        }
        self.end_heading(place);

        let block = self.block(start, parameters);
        let has_result =
            std::mem::replace(&mut self.returns_value, outer_returns_value) || is_function || result.is_some();
        (self.declarations, self.context) = outer;
        let span = self.since(start);
        self.declarations.routines.push(Routine { name, block, is_function, has_result, result, span });
        self.pass_closing_words();
        if !self.eat(Semicolon) {
            self.end_routine(name, what);
        }
    }

    /// [ "(" ")" ]
    pub fn empty_parentheses(&mut self) {
        if self.at(LParen) && self.nth(1) == RParen {
            let span = self.bump().to(self.bump());
            self.addition(span, "`()` after a name");
        }
    }

    /// Accepts the `;` of a heading.
    pub fn end_heading(&mut self, place: &str) {
        if self.nth(1) == Semicolon && self.at(Semicolon) {
            self.doubled_semicolon();
        } else if !self.at(Semicolon) && self.braces_without(Semicolon) {
            return;
        }
        let is_left_out = self.at_section().is_some() || self.at(Begin) || self.starts_statement(0);
        if is_left_out { self.left_out_semicolon(place) } else { self.expect_semicolon(place) }
    }

    #[cold]
    fn end_routine(&mut self, name: Name, what: &str) {
        if self.calm > 0 && self.at_section().is_none() && (self.at(Begin) || self.starts_statement(0)) {
            self.left_out_semicolon(&format!("after {what} {}", quoted(self.tree.spelling(name.symbol))));
        } else {
            self.recover_routine_end(name, what);
        }
    }

    /// Where several courses have no `;`, so that the extended language only warns.
    #[cold]
    fn left_out_semicolon(&mut self, place: &str) {
        let mut missing = self.missing("E0204", Semicolon, place);
        if self.options.is_extended() {
            (missing.code, missing.severity) = ("W0007", Severity::Warning);
            self.warn(missing);
        } else {
            self.error(missing);
        }
    }
}
