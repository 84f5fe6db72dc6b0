//! Whether a name can be changed without changing the program.
//!
//! The renamed text is read again, and each token must stand for what it did. So no rule of scope is written twice.

use crate::navigation::Index;
use crate::program::Language;
use pl0c_diagnostic::{Diagnostic, Severity, Span, quoted};
use pl0c_lexer::{LineIndex, TokenKind};
use pl0c_parser::syntax::DeclarationId;

/// The places to write `name` in, or why that would be wrong.
pub fn rename(
    language: &Language,
    text: &str,
    index: &Index,
    id: DeclarationId,
    name: &str,
) -> Result<Vec<Span>, String> {
    let (line, shown) = (|span: Span| LineIndex::new(text).position(span.start).line, quoted(name));
    match language.tokens(name).next().filter(|token| token.span.range() == (0..name.len())).map(|token| token.kind) {
        Some(kind) if kind.is_keyword() || language.lexicon.reserves(name) => {
            return Err(format!("{shown} is a reserved word"));
        }
        Some(TokenKind::Ident) => {}
        _ => return Err(format!("{shown} is not a name")),
    }
    let symbols = &index.program.symbols;
    if let Some(other) = symbols.of_block(symbols[id].block).find(|&own| own != id && index.spelling(own) == name) {
        return Err(format!("{shown} is already declared in this block, on line {}", line(symbols[other].name.span)));
    }

    let (places, mut renamed, mut copied) = (Vec::from_iter(index.occurrences(id)), String::new(), 0);
    for span in &places {
        renamed.extend([&text[copied..span.start as usize], name]);
        copied = span.end as usize;
    }
    let mut after = Index::of(language, &(renamed + &text[copied..]));
    if after.tokens.len() != index.tokens.len() {
        return Err(format!("{shown} would run into the text beside it"));
    }
    // A second declaration of the old name, which was an error, may now come into its own.
    let has_changed = |&place: &usize| match [index, &after].map(|own| declaring_token(own, place)) {
        [None, Some(declaration)] => declaration != place,
        [before, after] => before != after,
    };
    if let Some(place) = (0..index.tokens.len()).find(has_changed) {
        let line = line(index.tokens[place].span);
        return Err(match (index.bindings[place] == Some(id), after.bindings[place]) {
            (true, Some(_)) => format!("the use on line {line} would be captured by another {shown}"),
            (false, Some(_)) => format!("this would capture the {shown} on line {line}, which means something else"),
            (_, None) => format!("with {shown}, line {line} would mean something else"),
        });
    }
    let mut before = index.program.diagnostics.clone();
    let old_codes = Vec::from_iter(before.sorted().iter().map(|old| old.code));
    let is_new_error = |own: &&Diagnostic| own.severity == Severity::Error && !old_codes.contains(&own.code);
    if let Some(new) = after.program.diagnostics.sorted().iter().find(is_new_error) {
        return Err(new.message.clone());
    }
    Ok(places)
}

/// For the token at `place`, the place of the one that declares it.
fn declaring_token(index: &Index, place: usize) -> Option<usize> {
    let start = index.program.symbols[index.bindings[place]?].name.span.start;
    Some(index.tokens.partition_point(|token| token.span.start < start))
}
