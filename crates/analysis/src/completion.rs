//! The words that may be written at a place.

use crate::navigation::Index;
use crate::program::Language;
use pl0c_lexer::{TokenKind, Word};
use pl0c_parser::{Std, syntax::DeclarationId};
use std::collections::HashSet;

/// What an editor may offer.
#[derive(Default)]
#[non_exhaustive]
pub struct Completions {
    /// Innermost first, without those that another hides.
    pub names: Vec<DeclarationId>,
    /// Those of the level that no name hides.
    pub keywords: Vec<String>,
}

/// In a comment or a string there are none.
pub fn at(language: &Language, text: &str, index: &Index, offset: u32) -> Completions {
    if is_in_prose(language, text, index, offset) {
        return Completions::default();
    }
    // A routine that is still being written ends with its last token, before the cursor.
    let before = &index.tokens[..index.tokens.partition_point(|token| token.span.start < offset)];
    let anchor = before.iter().rfind(|token| token.kind != TokenKind::Trivia).map_or(0, |token| token.span.start);
    let mut seen = HashSet::new();
    let in_scope = index.blocks_around(anchor).flat_map(|block| index.program.symbols.of_block(block));
    let names = in_scope.filter(|&id| seen.insert(index.spelling(id))).collect();
    let mut keywords = keywords(language, text, index);
    keywords.retain(|keyword| !seen.contains(keyword.as_str()));
    Completions { names, keywords }
}

fn is_in_prose(language: &Language, text: &str, index: &Index, offset: u32) -> bool {
    let Some(token) = index.tokens[..index.tokens.partition_point(|token| token.span.start < offset)].last() else {
        return false;
    };
    let spelling = &text[token.span.range()];
    let is_prose =
        matches!(token.kind, TokenKind::Trivia | TokenKind::String | TokenKind::Error) && !spelling.trim().is_empty();
    // At its very end, the lexer is asked whether one more letter would still belong to it.
    let is_open = || language.tokens(&format!("{spelling}x")).with_trivia(true).count() == 1;
    is_prose && (offset < token.span.end || is_open())
}

/// Those of the level, in capitals if the program's first one is.
fn keywords(language: &Language, text: &str, index: &Index) -> Vec<String> {
    let reserved = TokenKind::ALL.iter().filter(|kind| kind.is_keyword()).map(|&kind| language.lexicon.spelling(kind));
    let is_allowed = |word: &&Word| {
        if word.is_extended() { language.options.is_extended() } else { language.options.std > Std::Wirth }
    };
    let contextual = Word::ALL.iter().filter(is_allowed).map(|&word| language.lexicon.word_spelling(word));
    let first = index.tokens.iter().find(|token| token.kind.is_keyword());
    let likes_capitals = first.is_some_and(|token| !text[token.span.range()].contains(char::is_lowercase));
    let meaning = |spelling: &str| language.tokens(spelling).next().map(|token| (token.kind, token.word));
    let styled = |usual: &str| match usual.to_uppercase() {
        capitals if likes_capitals && meaning(&capitals) == meaning(usual) => capitals,
        _ => usual.to_owned(),
    };
    reserved.chain(contextual).map(styled).collect()
}
