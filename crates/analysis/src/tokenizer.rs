//! The two ways to cut a text into tokens, behind one interface: as PL/0, or by any definitions.

use crate::flex_run::FlexRun;
use crate::program::Language;
use crate::scanning::find_errors;
use either::Either;
use pl0c_diagnostic::{Diagnostics, Span};
use pl0c_lexer::{Token, TokenKind};
use pl0c_scanner_gen::Returns;
use pl0c_scanner_gen::runtime::{Action, Scanner, Tables};
use pl0c_source::Source;

/// The scanner of any definitions.
pub struct AnyScanner {
    /// Its DFA and actions.
    pub tables: Tables,
    /// For a flex file: what its actions return, and the kinds that only those give, each with its rule.
    pub(crate) returns: Option<Returns>,
    more_kinds: Vec<(String, u32)>,
}

impl AnyScanner {
    pub(crate) fn new(tables: Tables, returns: Option<Returns>) -> AnyScanner {
        let more_kinds = returns.iter().flat_map(|returns| returns.more_kinds(&tables)).collect();
        AnyScanner { tables, returns, more_kinds }
    }

    fn flex_run<'a>(&'a self, source: &'a Source) -> Option<FlexRun<'a>> {
        self.returns.as_ref().map(|returns| FlexRun::new(returns, &self.tables, source))
    }
}

/// What a token's number stands for. Several numbers may share a name.
pub struct Kind<'a> {
    /// Such as `IDENT`.
    pub name: &'a str,
    /// The place of its rule in the definitions, for `scanner run`.
    pub rule: Option<u32>,
}

/// A token is given as its span and the place of its kind in [`Tokenizer::kinds`].
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Tokenizer<'a> {
    /// The parser's lexer.
    Pl0(&'a Language),
    /// The scanner of any definitions.
    Any {
        /// Its tables.
        scanner: &'a AnyScanner,
        /// Whether what is skipped counts as tokens too.
        trivia: bool,
    },
}

/// The reserved words of a course come after the parser's kinds.
#[inline]
fn place_of(language: &Language, token: Token) -> (u32, Span) {
    let is_reserved = language.lexicon.is_reserved(token);
    (if is_reserved { TokenKind::ALL.len() as u32 + token.tag } else { token.kind as u32 }, token.span)
}

impl<'a> Tokenizer<'a> {
    /// Whether it must see a file's own bytes, as flex would.
    pub fn keeps_bytes(self) -> bool {
        matches!(self, Tokenizer::Any { scanner, .. } if scanner.returns.is_some())
    }

    /// Every kind that a token can have.
    pub fn kinds(self) -> Vec<Kind<'a>> {
        match self {
            Tokenizer::Pl0(language) => {
                let tables = language.lexicon.tables();
                let names =
                    TokenKind::ALL.iter().map(|kind| kind.name()).chain(tables.tags().map(|tag| tables.kind(tag)));
                names.map(|name| Kind { name, rule: None }).collect()
            }
            Tokenizer::Any { scanner: AnyScanner { tables, more_kinds, .. }, .. } => {
                let own = tables.tags().map(|tag| (tables.kind(tag), tables.rule_number(tag)));
                let all = own.chain(more_kinds.iter().map(|(name, rule)| (name.as_str(), *rule)));
                all.map(|(name, rule)| Kind { name, rule: Some(rule) }).collect()
            }
        }
    }

    /// Whether tokens of this kind are text that no rule, or an error rule, matches.
    pub fn is_error(self, kind: u32) -> bool {
        match self {
            Tokenizer::Pl0(_) => kind == TokenKind::Error as u32,
            Tokenizer::Any { scanner: AnyScanner { tables, .. }, .. } => {
                tables.tags().contains(&kind) && tables.action(kind) == Action::Error
            }
        }
    }

    /// Finds the lexical errors, and shows `watch` each token in the same pass.
    pub fn check(self, source: &Source, mut found: Diagnostics, mut watch: impl FnMut(u32, Span)) -> Diagnostics {
        match self {
            Tokenizer::Pl0(language) => language.check_tokens(&source.text, |token| {
                let (kind, span) = place_of(language, token);
                watch(kind, span)
            }),
            Tokenizer::Any { scanner, trivia } => {
                if let Some(run) = scanner.flex_run(source) {
                    run.check(trivia, &mut found, watch);
                } else {
                    let matches = Scanner::new(&scanner.tables, source.text.as_bytes()).with_trivia(trivia);
                    find_errors(matches, &scanner.tables, &source.text, &mut found, |own| watch(own.tag, own.into()));
                }
                found
            }
        }
    }

    /// The tokens of `source`.
    pub fn of(self, source: &'a Source) -> Scanned<'a> {
        let flex_run = if let Tokenizer::Any { scanner, .. } = self { scanner.flex_run(source) } else { None };
        Scanned { tokenizer: self, source, flex_run }
    }
}

/// A text whose tokens can be gone through several times. They are not stored, but scanned anew.
pub struct Scanned<'a> {
    /// What cuts it.
    pub tokenizer: Tokenizer<'a>,
    /// The text.
    pub source: &'a Source,
    flex_run: Option<FlexRun<'a>>,
}

impl Scanned<'_> {
    /// The kind and span of each.
    pub fn tokens(&self) -> impl Iterator<Item = (u32, Span)> {
        let text = &self.source.text;
        match (self.tokenizer, &self.flex_run) {
            (Tokenizer::Pl0(language), _) => Either::Left(language.tokens(text).map(|token| place_of(language, token))),
            (Tokenizer::Any { trivia, .. }, Some(run)) => Either::Right(Either::Left(run.tokens(trivia))),
            (Tokenizer::Any { scanner, trivia }, None) => {
                let matches = Scanner::new(&scanner.tables, text.as_bytes()).with_trivia(trivia);
                Either::Right(Either::Right(matches.map(|found| (found.tag, found.into()))))
            }
        }
    }

    /// Adds a note if the encoding had to be guessed, and that shows in an error or a token.
    pub fn mention_guess(&self, diagnostics: &mut Diagnostics) {
        self.source.mention_guess(diagnostics, |found| {
            found.error_count() > 0 || self.source.is_beyond_ascii(self.tokens().map(|(_, span)| span))
        });
    }
}
