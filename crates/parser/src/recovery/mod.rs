//! What the parser does when a token does not fit: say what is wrong once, and go on.
//!
//! 1. If a likely fix exists, go on as if it had been applied.
//! 2. Otherwise skip to an *anchor*: a token that starts or ends a construct, and whose neighbour agrees.
//! 3. Stay silent until a few tokens have fitted again, since an error so soon is an echo of the first.
//! 4. Tell the name checks, through [`Doubts`], what not to trust.

mod declarations;
mod expressions;
mod foreign;
mod keywords;
mod layout;
mod lists;
mod statements;

pub(crate) use layout::Hints;

use crate::lexical::Flaw;
use crate::parser::Parser;
use crate::tokens::{LOOKAHEAD, Lexeme};
use pl0c_diagnostic::{Diagnostic, Edit, Severity, Span, quoted};
use pl0c_lexer::TokenKind::{self, *};
use pl0c_lexer::{HashMeaning, Symbol, Word};
use rustc_hash::FxHashSet;

/// What syntax errors have made uncertain.
#[derive(Debug, Default)]
pub(crate) struct Doubts {
    /// Text around errors, in order; a name in it may not be meant as one.
    pub places: Vec<Span>,
    /// Names in skipped text, which may have been declarations.
    pub names: FxHashSet<Symbol>,
    /// Blocks may not end where the author meant.
    pub scopes: bool,
    /// An error may have cost a `procedure`, `begin` or `end`, so a later lack of balance is no news.
    pub structure: bool,
    /// The text was not read to its end.
    pub abandoned: bool,
}

impl<'a> Parser<'a> {
    /// Reports a syntax error unless it is an echo. Returns whether it did.
    pub fn error(&mut self, mut error: Diagnostic) -> bool {
        // These show in the token itself, whatever came before it.
        let is_evident =
            matches!(error.code, "E0105" | "E0203" | "E0219" | "E0406") && self.calm > 0 && !self.current.damaged;
        let is_new = is_evident || !self.is_echo();
        self.last_error_mended = is_new && !error.fix.is_empty();
        if !is_new || error.fix.is_empty() || !self.starts_line(self.current) {
            self.doubts.places.push(self.previous.span.to(self.current.span));
        }
        (self.calm, self.last_error) = (0, self.previous.span.end);
        if is_new {
            if let Some(note) = self.hash_note() {
                error = error.note(note);
            }
            self.diagnostics.push_with(Severity::Error, error.span.start, || error);
        }
        is_new
    }

    fn is_echo(&self) -> bool {
        let since = || self.text.get(self.last_error as usize..self.current.span.start as usize).unwrap_or("");
        let recovered = match self.calm {
            0 | 1 => false,
            _ if self.last_error_mended => true,
            2 => since().contains(['\n', '\r']),
            3..12 => since().contains(['\n', '\r', ';']),
            _ => true,
        };
        !recovered || self.current.damaged || self.doubts.abandoned
    }

    fn hash_note(&self) -> Option<&'static str> {
        match self.tokens.hash {
            HashMeaning::NotEqual => [self.previous, self.current]
                .iter()
                .any(|&token| self.spelling(token) == "#")
                .then_some("`#` means not-equal in this file; if it starts a comment, use `--hash comment`"),
            HashMeaning::Comment => {
                let follows =
                    self.text[self.previous.span.end as usize..].trim_start_matches([' ', '\t']).starts_with('#');
                follows.then_some("`#` starts a comment in this file; if it means not-equal, use `--hash not-equal`")
            }
        }
    }

    /// The error for a token that is missing, placed right after the token before it, with the fix of adding it.
    pub fn missing(&self, code: &'static str, kind: TokenKind, place: &str) -> Diagnostic {
        let spelling = self.lexicon.spelling(kind);
        let at = self.previous.span.after();
        let touches_next = self.current.span.start == at.start && !self.at(EndOfInput);
        let inserted = match kind {
            Semicolon | Comma | RParen => spelling.into(),
            _ => format!(" {spelling}{}", if touches_next { " " } else { "" }),
        };
        Diagnostic::error(code, at, format!("`{spelling}` is missing {place}"))
            .fix(format!("add `{spelling}`"), [Edit::new(at, inserted)])
    }

    /// Reports the current token as a slip for `meant`, and accepts it as that.
    pub fn replace(&mut self, code: &'static str, meant: TokenKind, message: impl Into<std::string::String>) {
        let (span, spelling) = (self.current.span, self.lexicon.spelling(meant));
        let padded = if meant.is_keyword() && !self.current.kind.is_keyword() {
            format!(" {spelling} ")
        } else {
            spelling.into()
        };
        self.error(
            Diagnostic::error(code, span, message).fix(format!("write `{spelling}`"), [Edit::new(span, padded)]),
        );
        self.bump();
    }

    /// Reports the current token as one too many, and skips it.
    pub fn remove(&mut self, place: &str) {
        let span = self.current.span;
        let surplus = Diagnostic::error("E0221", span, format!("{} does not belong {place}", self.current_text()));
        // Removing a name or a value could hide what the author meant.
        let is_punctuation = !matches!(self.current.kind, Ident | Number | String);
        let gap = if self.previous.span.end == span.start
            && span.end == self.tokens.nth(1).span.start
            && self.nth(1) != EndOfInput
            && self.text[span.end as usize..].starts_with(char::is_alphanumeric)
        {
            " "
        } else {
            ""
        };
        self.error(if is_punctuation {
            surplus.fix("remove it", [Edit::new(span, gap)])
        } else {
            surplus.help("remove it")
        });
        self.skip();
    }

    /// Reports the current token as out of place, without moving on.
    pub fn unexpected(&mut self, place: &str) {
        let (span, text) = (self.current.span, self.current_text());
        let after_operand = matches!(self.previous.kind, Ident | Number | RParen);
        let error = |message: std::string::String| Diagnostic::error("E0221", span, message);
        let unexpected = match self.current.kind {
            Error => crate::lexical::describe(Flaw::Stray, span, self.text),
            EndOfInput => Diagnostic::error("E0221", self.previous.span.after(), "the text ends too early"),
            RParen if self.context.parentheses == 0 => {
                error("this `)` closes nothing".into()).help("remove it, or add the `(` that it belongs to")
            }
            Times
                if self.text[span.start as usize..].starts_with("*/")
                    || self.text[span.start as usize..].starts_with("*)") =>
            {
                error("this ends a comment, but none is open".into()).note("comments do not nest")
            }
            Ident | Number | LParen if after_operand && !self.starts_line(self.current) => Diagnostic::error(
                "E0227",
                self.previous.span.after(),
                format!("an operator is missing between {} and {text}", quoted(self.spelling(self.previous))),
            ),
            _ if after_operand && self.at_comparison() => error(format!("{text} does not belong {place}"))
                .note("a comparison stands alone after `if`, `while` or `until`; it is no value"),
            _ => error(format!("{text} does not belong {place}")),
        };
        self.error(unexpected);
    }

    pub fn current_text(&self) -> std::string::String {
        if self.at(EndOfInput) { "the end of the file".into() } else { quoted(self.spelling(self.current)) }
    }

    /// Passes over a token that fits nowhere.
    pub fn skip(&mut self) {
        self.last_error_mended = false;
        self.doubts.structure |= matches!(self.current.kind, Begin | End | Procedure);
        if self.at(Ident) {
            self.doubts.names.insert(self.tree.names.intern(self.spelling(self.current)));
        }
        if !self.at(EndOfInput) {
            self.bump();
        }
        (self.calm, self.last_error) = (0, self.previous.span.end);
    }

    pub fn skip_tokens(&mut self, count: usize) {
        (0..count).for_each(|_| self.skip());
    }

    /// Skips to an anchor, or to a token of the `wanted` kinds.
    pub fn skip_to(&mut self, wanted: &[TokenKind]) {
        while !self.at_anchor() && !wanted.contains(&self.current.kind) {
            self.skip();
        }
    }

    pub fn at_anchor(&self) -> bool {
        match self.current.kind {
            EndOfInput => true,
            Period => self.nth(1) == EndOfInput,
            Semicolon => {
                self.ends_line(0)
                    || self.starts_statement(1)
                    || self.starts_declaration(1)
                    || matches!(self.nth(1), End | Semicolon | Period)
            }
            End => self.is_plausible_end(),
            _ => {
                self.starts_statement(0)
                    || self.starts_declaration(0)
                    || self.at_word(Word::Until)
                    || self.at_word(Word::Else)
            }
        }
    }

    /// Whether the token `distance` ahead and its neighbour look like the start of a statement.
    pub fn starts_statement(&self, distance: usize) -> bool {
        let token = if distance == 0 { self.current } else { self.tokens.nth(distance) };
        let next = self.nth(distance + 1);
        let operand_follows =
            matches!(next, Number | LParen | Plus | Minus) || (next == Ident && self.nth(distance + 2) != Becomes);
        match (token.kind, token.word) {
            (Ident, _) if next == Becomes => true,
            (_, Some(Word::Writeln | Word::Skip | Word::Repeat)) => true,
            (_, Some(Word::For)) => next == Ident,
            (Call, _) => next == Ident && operand_follows,
            (If | While, _) => operand_follows || next == Odd,
            (Query, _) | (_, Some(Word::Read | Word::Readln)) => matches!(next, Ident | LParen) && operand_follows,
            (Bang, _) | (_, Some(Word::Write | Word::Print)) => operand_follows || next == String,
            (Begin, _) => {
                matches!(next, Begin | End | Call | If | While | Query | Bang | EndOfInput)
                    || self.ends_line(distance)
                    || (next == Ident
                        && (!operand_follows
                            || self.tokens.nth(distance + 1).word.is_some()
                            || self.nth(distance + 2) == Eq))
            }
            _ => false,
        }
    }

    pub fn starts_declaration(&self, distance: usize) -> bool {
        let kind = if distance == 0 { self.current.kind } else { self.nth(distance) };
        self.nth(distance + 1) == Ident
            && matches!(
                (kind, self.nth(distance + 2)),
                (Const, Eq | Becomes)
                    | (Var, Comma | Semicolon | Error)
                    | (Procedure, Semicolon | LParen | Begin | Var)
            )
    }

    pub fn starts_line(&self, token: Lexeme) -> bool {
        self.previous.kind == EndOfInput || self.line_break_between(self.previous.span, token.span)
    }

    /// Whether the token `distance` ahead is the last of its line.
    pub fn ends_line(&self, distance: usize) -> bool {
        self.nth(distance + 1) == EndOfInput
            || self.line_break_between(self.tokens.nth(distance).span, self.tokens.nth(distance + 1).span)
    }

    fn line_break_between(&self, first: Span, second: Span) -> bool {
        self.text.get(first.end as usize..second.start as usize).is_some_and(|gap| gap.contains(['\n', '\r']))
    }

    /// How far ahead on this line the first token of the `wanted` kinds is, unless a statement starts before it.
    pub fn find_on_line(&self, wanted: &[TokenKind]) -> Option<usize> {
        for distance in 0..LOOKAHEAD - 4 {
            let kind = self.nth(distance);
            if wanted.contains(&kind) {
                return Some(distance);
            }
            let starts_other = matches!(kind, If | While | Ident | Begin)
                && self.starts_statement(distance)
                && (distance > 0 || kind != Ident);
            if self.ends_line(distance) || (kind == Semicolon && self.starts_statement(distance + 1)) || starts_other {
                return None;
            }
        }
        None
    }

    /// Whether the current token is a name declared so far: `Some(true)` for a procedure.
    pub fn declared_as_procedure(&self, token: Lexeme) -> Option<bool> {
        *self.declared.get(self.tree.names.get(self.spelling(token))?.index())?
    }

    pub fn is_declared(&self, token: Lexeme) -> bool {
        self.declared_as_procedure(token).is_some()
    }

    /// Whether the current token is one of `words`, which belong to other languages, and no declared name.
    pub fn at_foreign_word(&self, words: &[&str]) -> bool {
        self.at(Ident)
            && words.iter().any(|word| word.eq_ignore_ascii_case(self.spelling(self.current)))
            && !self.is_declared(self.current)
    }

    pub fn at_mark(&self, mark: &str) -> bool {
        self.at(Error) && self.spelling(self.current) == mark
    }
}
