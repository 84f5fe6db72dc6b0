//! Comments that were meant as code: a block in braces, and a division with `//`.

use pl0c_diagnostic::{Edit, Span};
use pl0c_lexer::TokenKind::{self, *};
use pl0c_lexer::{HashMeaning, Lexer, Lexicon, Token, Word};

/// No longer comment is examined, which keeps the cost in proportion to the text.
const MAX_LENGTH: usize = 8000;

pub(crate) const BRACES_NOTE: &str = "in PL/0, braces make a comment; statements are grouped with `begin` and `end`";
pub(crate) const SLASHES_NOTE: &str = "division is written `/`, and on integers it drops the fraction";

fn tokens(lexicon: &Lexicon, content: &str) -> Vec<Token> {
    Lexer::extended(lexicon, content, Some(HashMeaning::NotEqual)).collect()
}

/// Words side by side are a sentence, unless one of them means something.
fn is_prose(tokens: &[Token]) -> bool {
    let is_plain = |token: &Token| matches!(token.kind, Ident | Number) && token.word.is_none();
    tokens.windows(2).any(|pair| pair.iter().all(is_plain))
}

/// The braces that open after the white space at `offset`, through the one that a C programmer would match with it,
/// if they hold statements.
pub(crate) fn block_at(lexicon: &Lexicon, text: &str, offset: u32) -> Option<Span> {
    let rest = text[offset as usize..].trim_start();
    let start = text.len() - rest.strip_prefix('{')?.len() - 1;
    let mut depth = 0;
    let length = rest.bytes().take(MAX_LENGTH).position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    })?;
    let inside = tokens(lexicon, &rest[1..length].replace(['{', '}'], " "));
    let first = inside.first()?;
    let is_transfer = matches!(first.kind, Bang | Query | Call)
        || matches!(first.word, Some(Word::Read | Word::Readln | Word::Write | Word::Writeln | Word::Print));
    let is_change = inside.windows(2).any(|pair| {
        matches!([pair[0].kind, pair[1].kind], [Ident | RBracket, Becomes | PlusBecomes | MinusBecomes] | [Plus, Plus])
    });
    let is_code = (is_transfer && inside.len() > 1) || is_change || inside.last()?.kind == Semicolon;
    (is_code && !is_prose(&inside)).then(|| Span::new(start, start + length + 1))
}

/// The edits that write `opener` and `closer` in place of the braces of `block`.
pub(crate) fn without_braces(text: &str, block: Span, opener: &str, closer: &str) -> [Edit; 2] {
    let spaced = |offset: u32, words: &str| {
        let (offset, gap) = (offset as usize, |is_needed| if is_needed { " " } else { "" });
        let before = gap(!words.starts_with(';') && text[..offset].ends_with(|c: char| !c.is_whitespace()));
        let after = gap(text[offset + 1..].starts_with(|c: char| !c.is_whitespace() && !matches!(c, ';' | '.')));
        Edit::new(Span::new(offset, offset + 1), format!("{before}{words}{after}"))
    };
    [spaced(block.start, opener), spaced(block.end - 1, closer)]
}

/// A `//` at `offset`, after a value, whose comment reads as the rest of the statement. Also returns the kind of its
/// last token.
pub(crate) fn division_at(
    lexicon: &Lexicon,
    text: &str,
    offset: u32,
    is_name: impl Fn(&str) -> bool,
) -> Option<(Span, TokenKind)> {
    let rest = text[offset as usize..].trim_start_matches([' ', '\t']).strip_prefix("//")?;
    let length = rest.bytes().take(MAX_LENGTH).position(|byte| matches!(byte, b'\n' | b'\r'));
    let line = rest.get(..length.unwrap_or(rest.len().min(MAX_LENGTH)))?;
    let inside = tokens(lexicon, line);
    let (first, start) = (inside.first()?, text.len() - rest.len() - 2);
    let is_value = matches!(first.kind, Number | LParen) || (first.kind == Ident && is_name(&line[first.span.range()]));
    let is_code = is_value && !is_prose(&inside) && inside.iter().all(|token| token.kind != Error);
    is_code.then_some((Span::new(start, start + 2), inside.last()?.kind))
}
