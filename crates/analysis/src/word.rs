//! A word for a grammar to parse.

use crate::Outcome;
use pl0c_diagnostic::Span;
use pl0c_grammar::{Parse, Parser, Token};
use pl0c_source::Source;

/// A longer word is refused.
pub const MAX_TOKENS: usize = 1_000_000;

/// A text, cut into the terminals of a grammar.
pub struct Word {
    /// The text.
    pub source: Source,
    /// Each with the terminals that it may stand for.
    pub tokens: Vec<Token>,
    /// If a scanner made the tokens, the tag and span of each.
    pub matches: Vec<(u32, Span)>,
}

impl Word {
    /// A soft keyword counts as a name too only if the word is rejected without that. Otherwise `write(x)` would have a
    /// second tree, as the call of a routine named `write`.
    pub(crate) fn parse(&self, parser: &Parser) -> Outcome<Parse> {
        let is_soft = |token: &Token| {
            token.terminals.len() > 1 && self.source.text[token.span.range()].starts_with(char::is_alphabetic)
        };
        let mut tokens = self.tokens.clone();
        tokens.iter_mut().filter(|token| is_soft(token)).for_each(|token| token.terminals.truncate(1));
        loop {
            let parse = parser.parse(&tokens)?;
            let Parse::Rejected { at, .. } = parse else { return Ok(parse) };
            let mut so_far = tokens.iter().zip(&self.tokens).take(at + 1);
            let Some((nearest, _)) = so_far.rfind(|(narrowed, whole)| narrowed.terminals != whole.terminals) else {
                return Ok(parse);
            };
            let keyword = nearest.terminals.clone();
            for (token, whole) in tokens.iter_mut().zip(&self.tokens).filter(|(token, _)| token.terminals == keyword) {
                token.terminals.clone_from(&whole.terminals);
            }
        }
    }

    /// The token at `place`, or else the end of the last one.
    pub fn span_at(&self, place: usize) -> Span {
        let end = || self.tokens.last().map_or(Span::default(), |last| last.span.after());
        self.tokens.get(place).map_or_else(end, |token| token.span)
    }
}
