//! Words with which other languages go on with a construct or close it: `elif`, `endif`, `end if`, `od`.

use super::keywords::in_case_of;
use crate::parser::Parser;
use crate::syntax::StatementId;
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

pub(super) const ELSE_IF: &[&str] = &["elif", "elsif", "elseif", "sinonsi"];
const CLOSERS: &[&str] = &[
    "endif",
    "fi",
    "end_if",
    "od",
    "done",
    "endwhile",
    "wend",
    "end_while",
    "endfor",
    "end_for",
    "endloop",
    "endproc",
    "endprocedure",
    "endfunction",
    "endcase",
    "esac",
    "finsi",
    "fsi",
    "fintantque",
    "ftq",
    "finpour",
    "fait",
];

impl Parser<'_> {
    fn refuse_closer(&mut self, span: Span) {
        let [begin, end] = [Begin, End].map(|kind| self.lexicon.spelling(kind));
        let words = Vec::from_iter(self.text[span.range()].split_whitespace()).join(" ").to_lowercase();
        let closer = Diagnostic::error("E0232", span, format!("PL/0 has no {}", quoted(&words)));
        // It is plain from the word itself, so it is never an echo.
        self.expect_news();
        self.habit(
            closer
                .note("a body is one statement, and no word closes it")
                .help(format!("leave it out, and put several statements between `{begin}` and `{end}`")),
        );
        (self.doubts.structure, self.doubts.scopes) = (true, true);
    }

    /// Whether the token `distance` ahead names a construct, and nothing follows it in its statement.
    fn at_construct_alone(&self, distance: usize) -> bool {
        let token = self.tokens.nth(distance);
        let is_construct = matches!(token.kind, If | While | Do | Procedure)
            || matches!(token.word, Some(Word::For | Word::Case | Word::Function));
        (is_construct || self.spelling(token).eq_ignore_ascii_case("loop"))
            && (matches!(self.nth(distance + 1), Semicolon | Period | End | EndOfInput) || self.ends_line(distance))
    }

    /// At the `end` of `end if` or the like.
    pub fn at_two_word_closer(&self) -> bool {
        self.at(End)
            && self.nth(1) != Semicolon
            && !self.ends_line(0)
            && self.at_construct_alone(1)
            && !self.at_closing_while(1)
    }

    /// Whether such an `end` is that of the open list, since its construct has a `begin`.
    pub fn closes_open_list(&self) -> bool {
        let Some(begin) = self.context.begin else { return false };
        let before = self.text[..begin.start as usize].trim_end().as_bytes();
        let follows = |word: &str| {
            before.len() >= word.len() && before[before.len() - word.len()..].eq_ignore_ascii_case(word.as_bytes())
        };
        match self.nth(1) {
            If => follows(self.lexicon.spelling(Then)) || follows(self.lexicon.word_spelling(Word::Else)),
            Procedure => true,
            _ => follows(self.lexicon.spelling(Do)) || self.tokens.nth(1).word == Some(Word::Function),
        }
    }

    /// After the `end` of a list: at the `if` of `end if`, or at the name in `end p;`.
    #[cold]
    pub fn refuse_word_after_end(&mut self) {
        let is_name = self.at(Ident)
            && matches!(self.nth(1), Semicolon | Period)
            && self.context.begin.is_none()
            && self.current.core_word().is_none();
        if self.starts_line(self.current) || self.at_foreign_word(CLOSERS) {
            return;
        } else if self.at_construct_alone(0) && !(self.context.in_do && self.at(While)) {
            self.refuse_closer(self.previous.span.to(self.current.span));
        } else if is_name {
            self.foreign("E0232", self.current.span, "a name after `end`", "remove it, or make it a comment");
        } else {
            return;
        }
        self.skip();
    }

    /// Reports and passes any closing words. Returns whether there were any.
    #[inline]
    pub fn pass_closing_words(&mut self) -> bool {
        let start = self.current.span;
        while matches!(self.current.kind, Ident | End) {
            if self.at_two_word_closer() && !self.closes_open_list() {
                self.refuse_closer(self.current.span.to(self.tokens.nth(1).span));
                self.skip();
            } else if self.at_foreign_word(CLOSERS)
                && !self.is_target(0)
                && !self.at_miswritten_assignment()
                && !self.is_routine(self.current)
            {
                self.refuse_closer(self.current.span);
            } else {
                break;
            }
            self.skip();
        }
        self.current.span != start
    }

    fn at_else_if(&self, distance: usize) -> bool {
        let token = self.tokens.nth(distance);
        token.kind == Ident
            && ELSE_IF.iter().any(|word| word.eq_ignore_ascii_case(self.spelling(token)))
            && !self.is_target(distance)
            && !self.is_declared(token)
            && !self.is_routine(token)
    }

    /// Where an `else` could stand: reads `elif` and what follows as `else if`.
    #[inline]
    pub fn joined_else_if(&mut self) -> Option<StatementId> {
        let distance = usize::from(self.at(Semicolon));
        let is_near = self.nth(distance) == Ident && self.nth(distance + 1) != Becomes && self.at_else_if(distance);
        is_near.then(|| {
            self.eat(Semicolon);
            self.else_if(true)
        })
    }

    /// Where a statement should start: reads an `elif` whose `if` has ended.
    pub fn stray_else_if(&mut self) -> Option<StatementId> {
        self.at_else_if(0).then(|| self.else_if(false))
    }

    #[cold]
    fn else_if(&mut self, follows_its_if: bool) -> StatementId {
        let (span, written) = (self.current.span, self.spelling(self.current));
        let meant =
            in_case_of(written, &format!("{} {}", self.lexicon.word_spelling(Word::Else), self.lexicon.spelling(If)));
        let joined = Diagnostic::error("E0232", span, format!("PL/0 has no {}", quoted(&written.to_lowercase())));
        self.expect_news();
        self.habit(joined.fix(format!("write `{meant}`"), [Edit::new(span, &meant)]).sure_if(follows_its_if));
        self.doubts.structure = true;
        let kind = self.nested(|parser| {
            parser.bump();
            parser.if_after_keyword(span)
        });
        self.finish_statement(kind, span)
    }
}
