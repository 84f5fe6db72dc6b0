//! What each token is to a reader, so that it can be coloured.

use crate::navigation::Index;
use crate::program::Language;
use pl0c_lexer::{Token, TokenKind, Word};
use pl0c_parser::Meaning;

/// What a token is to a reader.
#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Class {
    /// Reserved, or contextual and not declared.
    Keyword,
    /// Such as `integer`.
    Type,
    /// Also a name that is not declared.
    Variable,
    /// A name declared by `const`.
    Constant,
    /// A routine's parameter.
    Parameter,
    /// A procedure or a function.
    Routine,
    /// An integer or a real.
    Number,
    /// A text in quotes.
    String,
    /// Of any of the five forms.
    Comment,
    /// Any sign but brackets and punctuation.
    Operator,
}

/// Each token that has a class, and whether it declares a name.
pub fn classes<'a>(
    language: &'a Language,
    text: &'a str,
    index: &'a Index,
) -> impl Iterator<Item = (Token, Class, bool)> {
    index.tokens.iter().zip(&index.bindings).filter_map(move |(&token, binding)| {
        let declared = binding.map(|id| index.program.symbols[id]);
        let class = match declared.map(|own| own.meaning) {
            Some(Meaning::Constant(_)) => Class::Constant,
            Some(Meaning::Parameter { .. }) => Class::Parameter,
            Some(Meaning::Routine { .. }) => Class::Routine,
            Some(_) => Class::Variable,
            None => class_of(language, text, token)?,
        };
        Some((token, class, declared.is_some_and(|own| own.name.span == token.span)))
    })
}

/// For a token that is no declared name.
fn class_of(language: &Language, text: &str, token: Token) -> Option<Class> {
    use TokenKind::*;
    Some(match (token.kind, token.word.filter(|word| !word.is_extended() || language.options.is_extended())) {
        (
            Ident,
            Some(Word::Integer | Word::Int | Word::Real | Word::Float | Word::Char | Word::Boolean | Word::Bool),
        ) => Class::Type,
        (Ident, Some(Word::Trunc)) => Class::Routine,
        (Ident, Some(_)) => Class::Keyword,
        (Ident, None) if language.lexicon.is_reserved(token) => Class::Keyword,
        (Ident, None) => Class::Variable,
        (kind, _) if kind.is_keyword() => Class::Keyword,
        (Number | Real, _) => Class::Number,
        (String, _) => Class::String,
        (Trivia, _) if !text[token.span.range()].trim().is_empty() => Class::Comment,
        (Trivia | Error | LParen | RParen | LBracket | RBracket | Comma | Semicolon | Period | Colon, _) => {
            return None;
        }
        _ => Class::Operator,
    })
}
