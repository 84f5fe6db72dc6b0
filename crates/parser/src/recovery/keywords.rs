//! Keywords that are misspelt, missing or swapped.

use crate::parser::Parser;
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
        // A word of two letters is near many things.
        self.error(
            slip.fix(format!("write `{meant}`"), [Edit::new(span, &meant)])
                .sure_if(written.len() > 2 || written.len() == meant.len()),
        );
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
        if self.braces_without(keyword) {
            return;
        }
        if self.at(Colon) && self.nth(1) != keyword && self.nth(1) != Eq {
            self.colon_of_python(spelling);
        } else if matches!(self.current.kind, Then | Do) && self.nth(1) != keyword {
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
            // Before a `;`, the body may be meant to follow that.
            let is_sure = !is_slip
                && (self.starts_statement(0) || self.at(Begin) || self.at(Ident) && self.options.is_extended());
            self.error(missing.sure_if(is_sure).related(head, format!("this needs a `{spelling}`")));
            if is_slip {
                self.skip();
            }
        }
    }
}
