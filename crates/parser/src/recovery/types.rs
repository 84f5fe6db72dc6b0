//! Mistakes in types, bounds and lists of parameters.

use crate::grammar::starts_type;
use crate::parser::Parser;
use crate::syntax::{ExpressionId, TypeKind};
use crate::tokens::LOOKAHEAD;
use pl0c_diagnostic::{Diagnostic, Span};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

const TYPE_WORDS: [Word; 5] = [Word::Integer, Word::Real, Word::Char, Word::Boolean, Word::Array];

impl Parser<'_> {
    /// At a `:`: whether a type is meant to follow, rather than the `:` being a slip for `;` or `,`.
    pub fn at_type_after_colon(&self) -> bool {
        starts_type(self.tokens.nth(1).word)
            || (!self.ends_line(0) && !self.starts_statement(1) && (self.nth(1) == Ident || self.options.is_extended()))
    }

    /// After the `;` of some variables: whether more follow without a `var`. Below the extended level, they must have
    /// a type; a mere list is a slip there.
    pub fn at_further_variables(&self) -> bool {
        if !self.at(Ident) || self.starts_declaration(0) {
            return false;
        }
        let last = self.end_of_names();
        let is_extended = self.options.is_extended();
        let Some(last) = last.filter(|&last| last == 0 || !is_extended) else { return is_extended };
        let is_type = |distance: usize| starts_type(self.tokens.nth(last + distance).word);
        let is_new = !self.is_declared(self.current) && self.current.word.is_none();
        match self.nth(last + 1) {
            Colon => is_type(2) || (is_new && (self.nth(last + 2) == Ident || is_type(3))),
            LBracket if is_extended => self.after_brackets(1).map_or(is_new, |after| {
                matches!(self.nth(after), Comma | Semicolon | Colon) && self.nth(after + 1) != Eq
            }),
            Becomes | Semicolon | LParen | LBracket => false,
            _ => {
                is_extended && is_new && (1..3).any(|distance| is_type(distance) && self.nth(distance + 1) == Semicolon)
            }
        }
    }

    /// Where a type should start, and none does.
    #[cold]
    pub fn recover_type(&mut self) -> TypeKind {
        if starts_type(self.tokens.nth(1).word) && !self.ends_line(0) {
            self.remove("before this type");
        } else if self.at(Ident) && !self.misspelt(&[], &TYPE_WORDS) {
            self.refuse_type_name();
            return TypeKind::Error;
        } else if !self.at(Ident) {
            let missing = Diagnostic::error("E0230", self.previous.span.after(), "a type is missing here");
            self.error(missing.note("the types are `integer`, `real`, `char`, `boolean` and arrays of them"));
            self.skip_rest_of_type();
            return TypeKind::Error;
        }
        let meant = self.nested(Parser::type_node);
        self.tree[meant].kind
    }

    pub fn skip_rest_of_type(&mut self) {
        let mut depth = 0;
        while !self.starts_line(self.current) && !self.at(EndOfInput) {
            match self.current.kind {
                Semicolon | Comma | RParen | Eq | Becomes if depth <= 0 => return,
                LBracket | LParen => depth += 1,
                RBracket | RParen => depth -= 1,
                _ => {}
            }
            self.skip();
        }
    }

    /// After a variable, at a type or at one token before a type. Returns whether that is so.
    pub fn recover_type_without_colon(&mut self) -> bool {
        let is_type = |distance: usize| {
            let word = self.tokens.nth(distance).word;
            let is_whole = matches!(self.nth(distance + 1), Semicolon | RParen)
                || (word == Some(Word::Array) && self.nth(distance + 1) == LBracket);
            starts_type(word) && is_whole
        };
        if self.starts_line(self.current) || !self.options.is_extended() {
            return false;
        } else if is_type(0) {
            self.error(self.missing("E0230", Colon, "before this type"));
        } else if is_type(1) && !self.at(Colon) {
            self.replace("E0230", Colon, format!("a type follows `:`, not {}", self.current_text()));
        } else if self.nth(1) == Colon
            && starts_type(self.tokens.nth(2).word)
            && !matches!(self.current.kind, Ident | RParen)
        {
            self.remove("before this `:`");
            self.bump();
        } else {
            return false;
        }
        self.type_node();
        true
    }

    /// Accepts the `[` after `array`, and returns its place.
    pub fn expect_bracket(&mut self) -> Span {
        if self.nth(1) == LBracket && !self.at(LBracket) {
            self.remove("before these bounds");
        }
        if self.at(LBracket) {
            return self.bump();
        }
        if self.at(LParen) {
            self.refuse_round_bounds();
            return self.bump();
        }
        let missing =
            Diagnostic::error("E0230", self.previous.span.after(), "`[` and the bounds of this array are missing");
        self.error(missing.help("write them as in `array[1..10] of integer`"));
        if matches!(self.nth(1), Number | Ident | Minus) && !matches!(self.current.kind, Minus | Ident) {
            self.skip();
        }
        self.previous.span.after()
    }

    /// Accepts the `of` before the type of an array's elements. Returns whether that type follows.
    pub fn eat_of(&mut self) -> bool {
        let (of, next) = (self.lexicon.word_spelling(Word::Of), self.tokens.nth(1).word);
        if self.current.word == Some(Word::Of) {
            self.bump();
        } else if self.starts_line(self.current)
            || matches!(self.current.kind, Semicolon | Comma | RParen) && !self.ends_type(1)
        {
            return false;
        } else if starts_type(self.current.word) {
            self.error(self.missing_word("E0230", of, "before the type of the elements"));
        } else if starts_type(next) || next == Some(Word::Of) {
            self.unexpected("in this type");
            self.skip_tokens(if starts_type(next) { 1 } else { 2 });
        } else {
            return false;
        }
        true
    }

    /// Whether the token `distance` ahead is an `of` that a type follows.
    fn ends_type(&self, distance: usize) -> bool {
        self.tokens.nth(distance).word == Some(Word::Of)
            && starts_type(self.tokens.nth(distance + 1).word)
            && self.nth(distance + 2) != Ident
    }

    /// After a bound that no `..` follows. Returns whether a second bound does.
    pub fn recover_range(&mut self) -> bool {
        match (self.current.kind, self.nth(1)) {
            (Colon | Period, Number | Ident | Minus) => self.replace("E0230", DotDot, "`..` stands between two bounds"),
            (Number | Ident, RBracket | Comma) => _ = self.error(self.missing("E0230", DotDot, "between these bounds")),
            _ => return false,
        }
        true
    }

    /// After a dimension that no `,` follows. Returns whether another one does.
    pub fn recover_in_bounds(&mut self) -> bool {
        matches!(self.current.kind, Number | Ident)
            && self.nth(1) == DotDot
            && self.error(self.missing("E0205", Comma, "between these bounds"))
    }

    /// Where a bound or a label should start, and none does.
    #[cold]
    pub fn recover_label(&mut self, what: &str) -> ExpressionId {
        let is_missing =
            matches!(self.current.kind, RBracket | Comma | Colon | DotDot | EndOfInput) || self.at_anchor();
        let (span, message) = match is_missing {
            true => (self.previous.span.after(), format!("{what} is missing here")),
            false => (self.current.span, format!("{} cannot be {what}", self.current_text())),
        };
        self.error(
            Diagnostic::error("E0230", span, message)
                .note(format!("{what} is a whole number, a character or a constant")),
        );
        if !is_missing {
            self.skip();
            if matches!(self.current.kind, Number | Ident) && !self.starts_statement(0) {
                self.skip();
            }
        }
        self.missing_expression()
    }

    /// After a routine's name: whether a list of parameters opens here, even if its `(` is missing or comes late.
    pub fn at_parameters(&self) -> bool {
        let line = (1..LOOKAHEAD - 1).take_while(|&distance| !self.ends_line(distance - 1));
        let bracket =
            line.skip_while(|&distance| distance == 1 && self.nth(1) == LParen).map(|distance| self.nth(distance));
        let is_closed = || bracket.take_while(|kind| !matches!(kind, LParen | Begin)).any(|kind| kind == RParen);
        match self.current.kind {
            LParen => matches!(self.nth(1), Ident | Var) && !self.starts_statement(1) || is_closed(),
            // The heading of a routine without parameters, and on its line a statement such as `write(x)`.
            _ if self.nth(1) == LParen && self.starts_statement(0) => false,
            Semicolon if self.nth(1) == LParen => false,
            _ => !self.starts_line(self.current) && !self.at(Begin) && is_closed(),
        }
    }

    /// Accepts the `(` of a heading, and returns its place.
    pub fn expect_open(&mut self) -> Span {
        if self.nth(1) == LParen && !self.at(LParen) {
            self.remove("before these parentheses");
        }
        if self.at(LParen) {
            return self.bump();
        }
        let name = self.previous.span;
        if self.at(Var) || (self.at(Ident) && matches!(self.nth(1), Comma | Colon | Semicolon | RParen | LBracket)) {
            self.error(self.missing("E0209", LParen, "before the parameters"));
        } else {
            self.replace("E0209", LParen, format!("parameters follow `(`, not {}", self.current_text()));
        }
        name
    }

    /// At a `;` among parameters: whether they go on, rather than their `)` being missing.
    pub fn has_more_parameters(&self) -> bool {
        let inside = |kind| {
            matches!(
                kind,
                Ident | Var | Comma | Colon | Semicolon | LBracket | RBracket | DotDot | Number | Minus | Plus | String
            )
        };
        let stop = (1..LOOKAHEAD).find(|&distance| !inside(self.nth(distance)));
        matches!(self.nth(1), Ident | Var) && (!self.ends_line(0) || stop.is_none_or(|stop| self.nth(stop) == RParen))
    }

    /// After a parameter that no separator follows. Returns whether another one does.
    pub fn recover_in_parameters(&mut self) -> bool {
        if self.at(RParen) {
            return false;
        }
        if self.recover_type_without_colon() {
            return self.eat(Comma) || (self.at(Semicolon) && self.has_more_parameters() && self.eat(Semicolon));
        }
        let is_next = matches!(self.current.kind, Ident | Var)
            && !self.starts_line(self.current)
            && self.find_on_line(&[RParen]).is_some();
        if is_next {
            self.error(self.missing("E0205", Comma, "between two parameters"));
        }
        is_next && (self.at(Ident) || self.nth(1) == Ident)
    }
}
