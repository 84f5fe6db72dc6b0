//! The generated scanner, giving PL/0 tokens.

use crate::{HashMeaning, Lexicon, Token};
use pl0c_diagnostic::Span;
use pl0c_scanner_gen::runtime::Scanner;

/// The mode of the definitions in which `#` starts a comment.
const HASH_COMMENTS: &str = "HASH_COMMENTS";

/// An iterator over the tokens of a text.
#[derive(Debug)]
pub struct Lexer<'a> {
    lexicon: &'a Lexicon,
    text: &'a str,
    scanner: Scanner<'a>,
}

impl<'a> Lexer<'a> {
    /// Scans `text`, which is smaller than 4 GiB. Without `hash`, the first `#` decides what all of them mean.
    pub fn new(lexicon: &'a Lexicon, text: &'a str, hash: Option<HashMeaning>) -> Lexer<'a> {
        let comments = || hash.unwrap_or_else(|| HashMeaning::guess(lexicon, text)) == HashMeaning::Comment;
        let mode = lexicon.tables().mode_named(HASH_COMMENTS).filter(|_| comments());
        Lexer { lexicon, text, scanner: Scanner::new(lexicon.tables(), text.as_bytes()).in_mode(mode.unwrap_or(0)) }
    }

    /// Whether to give white space and comments too, as `Trivia` tokens.
    pub fn with_trivia(self, trivia: bool) -> Lexer<'a> {
        Lexer { scanner: self.scanner.with_trivia(trivia), ..self }
    }

    /// Appends the next few hundred tokens, each made into an item, which is faster than iterating.
    /// Returns false at the end.
    #[inline]
    pub fn extend<T>(&mut self, items: &mut Vec<T>, mut convert: impl FnMut(Token) -> T) -> bool {
        let (chunk, before) = (self.scanner.next_chunk(), items.len());
        let (lexicon, text) = (self.lexicon, self.text);
        match lexicon.needs_adapting() {
            true => items.extend(chunk.map(|found| convert(lexicon.token(found, text)))),
            false => items.extend(chunk.map(|found| convert(lexicon.plain_token(found)))),
        }
        items.len() > before
    }

    /// After the last token: the error for a mode that the text ends in, and where it was entered.
    pub fn unclosed_mode(&self) -> Option<(&'a str, Span)> {
        self.scanner.unclosed_mode().map(|(message, entry)| (message, self.lexicon.token(entry, self.text).span))
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.scanner.next().map(|found| self.lexicon.token(found, self.text))
    }
}
