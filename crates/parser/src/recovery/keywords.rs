//! Keywords that are misspelt, missing, swapped, or used as names.

use crate::parser::Parser;
use crate::syntax::{ExpressionId, Name, Usage};
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::{self, *};
use pl0c_lexer::Word;

/// How far `written` is from `keyword`, if it is near enough to be a slip.
fn slip_distance(written: &str, keyword: &str) -> Option<usize> {
    let (length, written_length) = (keyword.chars().count(), written.chars().count());
    if written_length < 2 || written_length > length + 2 {
        return None;
    }
    let written = written.to_lowercase();
    let distance = strsim::osa_distance(&written, &keyword.to_lowercase());
    let is_cut_short = written_length >= 4 && keyword.starts_with(&written);
    (is_cut_short || distance <= if length >= 8 { 2 } else { 1 }).then_some(distance)
}

/// `keyword` in the letter case of `model`.
pub(super) fn in_case_of(model: &str, keyword: &str) -> std::string::String {
    if model.chars().any(char::is_lowercase) || !model.chars().any(char::is_uppercase) {
        keyword.into()
    } else {
        keyword.to_uppercase()
    }
}

impl Parser<'_> {
    /// If the current token is a misspelling of one of the keywords or words, reports it and makes it that.
    pub fn misspelt(&mut self, keywords: &[TokenKind], words: &[Word]) -> bool {
        if !self.at(Ident) || self.current.word.is_some() || self.is_target(0) || self.is_declared(self.current) {
            return false;
        }
        let (written, span) = (self.spelling(self.current), self.current.span);
        let keywords = keywords.iter().map(|&kind| (self.lexicon.spelling(kind), kind, None));
        let candidates =
            keywords.chain(words.iter().map(|&word| (self.lexicon.word_spelling(word), Ident, Some(word))));
        let near = candidates.filter_map(|candidate| Some((slip_distance(written, candidate.0)?, candidate)));
        let Some((_, (spelling, kind, word))) = near.min_by_key(|&(distance, _)| distance) else { return false };
        let meant = in_case_of(written, spelling);
        let slip =
            Diagnostic::error("E0219", span, format!("{} looks like a misspelling of `{meant}`", quoted(written)));
        self.error(slip.fix(format!("write `{meant}`"), [Edit::new(span, &meant)]));
        (self.current.kind, self.current.word) = (kind, word);
        true
    }

    #[inline]
    pub fn misspelt_word(&mut self, word: Word) -> bool {
        self.at(Ident) && self.misspelt(&[], &[word])
    }

    #[inline]
    pub fn misspelt_odd(&mut self) -> bool {
        matches!(self.nth(1), Ident | Number) && self.tokens.nth(1).core_word().is_none() && self.misspelt(&[Odd], &[])
    }

    /// Accepts the `then` or `do` of the statement that starts at `head`.
    #[inline]
    pub fn expect_keyword(&mut self, keyword: TokenKind, head: Span) {
        if !self.eat(keyword) {
            self.recover_keyword(keyword, head);
        }
    }

    #[cold]
    fn recover_keyword(&mut self, keyword: TokenKind, head: Span) {
        let (head_text, spelling) = (&self.text[head.range()], self.lexicon.spelling(keyword));
        let place = format!("before `{spelling}`");
        if matches!(self.current.kind, Then | Do) && self.nth(1) != keyword {
            self.replace(
                "E0215",
                keyword,
                format!("{} takes `{spelling}`, not {}", quoted(head_text), self.current_text()),
            );
        } else if self.misspelt(&[keyword], &[]) {
            self.bump();
        } else if self.nth(1) == keyword && !self.at_stray() {
            self.remove(&place);
            self.bump();
        } else if let Some(distance) = self.find_on_line(&[Then, Do]).filter(|_| !self.starts_line(self.current)) {
            self.unexpected(&place);
            self.skip_tokens(distance + 1);
        } else {
            let mut missing = self.missing(
                if keyword == Then { "E0213" } else { "E0214" },
                keyword,
                &format!("in this {}", quoted(head_text)),
            );
            missing.fix[0].text = in_case_of(head_text, &missing.fix[0].text);
            let is_slip = !self.starts_line(self.current) && !self.starts_statement(0) && self.starts_statement(1);
            if is_slip {
                missing.fix[0].span.end = self.current.span.end;
                missing.fix[0].text = missing.fix[0].text.trim_end().to_owned()
                    + if self.current.span.end == self.tokens.nth(1).span.start { " " } else { "" };
                missing = missing.help(format!("write `{spelling}` in place of {}", self.current_text()));
            }
            self.error(missing.related(head, format!("this needs a `{spelling}`")));
            if is_slip {
                self.skip();
            }
        }
    }

    /// Accepts the name of `what`, or reports its absence.
    #[inline]
    pub fn expect_name(&mut self, what: &str) -> Option<Name> {
        if self.at(Ident) || self.at_keyword_as_name() { Some(self.bump_name()) } else { self.recover_name(what) }
    }

    /// As [`Parser::expect_name`], where the name is new.
    pub fn expect_declared_name(&mut self, what: &str) -> Option<Name> {
        let is_followed_as_name = matches!(self.nth(1), Comma | Semicolon | Eq | Becomes | Colon);
        if self.current.kind.is_keyword() && is_followed_as_name && !self.ends_line(0) {
            self.keyword_as_name();
        }
        let name = self.expect_name(what);
        self.declarations.lost_names |= name.is_none() || self.previous.damaged;
        name
    }

    #[cold]
    fn recover_name(&mut self, what: &str) -> Option<Name> {
        let (span, next) = (self.current.span, self.tokens.nth(1));
        if self.at(Number) && next.kind == Ident && next.span.start == span.end {
            self.current.span = span.to(next.span);
            self.error(Diagnostic::error("E0105", self.current.span, "a name cannot start with a digit"));
            self.declarations.lost_names = true;
            self.skip_tokens(2);
            return None;
        }
        let on_same_line = !self.starts_line(self.current);
        if next.kind == Ident
            && on_same_line
            && !self.ends_line(0)
            && self.nth(2) != Becomes
            && !matches!(self.current.kind, Error | Comma | Semicolon | Number)
            && !self.starts_statement(0)
            && !self.starts_declaration(0)
        {
            self.remove("before this name");
            return Some(self.bump_name());
        }
        let is_in_its_place = on_same_line
            && (matches!(self.current.kind, Number | String)
                || (!self.at_anchor()
                    && !matches!(self.current.kind, Comma | Semicolon | Eq | Becomes | RParen | End)
                    && (self.at_stray() || !matches!(self.current.kind, Colon | LBracket | LParen))));
        if is_in_its_place {
            self.error(
                Diagnostic::error("E0206", span, format!("{} cannot be the name of {what}", self.current_text()))
                    .note("a name starts with a letter or `_`, and is no reserved word"),
            );
            self.skip();
        } else if self.previous.kind == Comma && matches!(self.current.kind, Semicolon | Comma) {
            let comma = self.previous.span;
            self.error(
                Diagnostic::error("E0206", comma, format!("the name of {what} is missing after this `,`"))
                    .fix("if no name was meant, remove the `,`", [Edit::new(comma, "")]),
            );
        } else {
            self.error(Diagnostic::error(
                "E0206",
                self.previous.span.after(),
                format!("the name of {what} is missing"),
            ));
        }
        None
    }

    /// Stands in the tree for a name that is missing.
    pub fn missing_name(&mut self) -> Name {
        Name { symbol: self.tree.names.intern(""), span: self.previous.span.after() }
    }

    pub fn missing_name_expression(&mut self, usage: Usage) -> ExpressionId {
        let name = self.missing_name();
        self.add_name(name, None, usage)
    }

    fn keyword_as_name(&mut self) {
        if !self.keywords_as_names.contains(&self.current.kind) {
            self.keywords_as_names.push(self.current.kind);
            let reserved = Diagnostic::error(
                "E0218",
                self.current.span,
                format!("{} is a reserved word, so it cannot be a name", self.current_text()),
            );
            self.error(reserved.help("choose another name, here and wherever it is used"));
            self.declarations.lost_names = true;
        }
        self.current.kind = Ident;
    }

    /// Whether this is a reserved word that was declared as a name, used as one again.
    #[inline]
    pub fn at_keyword_as_name(&self) -> bool {
        !self.keywords_as_names.is_empty()
            && self.keywords_as_names.contains(&self.current.kind)
            && !self.starts_line(self.current)
            && !matches!(self.nth(1), Ident | Number | LParen)
            && !matches!(self.previous.kind, Ident | Number | RParen)
    }

    /// Before `:=`: accepts a reserved word as the variable, unless it is the variable that is missing.
    #[inline]
    pub fn accept_keyword_as_target(&mut self) -> bool {
        let is_target = self.current.kind.is_keyword()
            && (self.keywords_as_names.contains(&self.current.kind) || (!self.at(Begin) && !self.ends_line(0)));
        if is_target {
            self.keyword_as_name();
        }
        is_target
    }
}
