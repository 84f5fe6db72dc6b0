//! The parts of a definition's line that lie around its pattern: words, quoted text and lists of modes.

use crate::definitions::{Definitions, Scope};
use pl0c_diagnostic::{Cursor, Diagnostic, Span};

pub(crate) fn malformed(line: &Cursor, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("E1001", line.next_word_span(), message)
}

/// A name such as `digit` or `end-of-line`.
pub(crate) fn name<'a>(line: &mut Cursor<'a>) -> Option<(&'a str, Span)> {
    line.skip_blanks();
    line.peek().filter(|&first| first.is_alphabetic() || first == '_')?;
    let start = line.offset();
    line.take_while(|c| c.is_alphanumeric() || c == '_');
    while line.rest().strip_prefix('-').is_some_and(|after| after.starts_with(char::is_alphanumeric)) {
        line.bump();
        line.take_while(|c| c.is_alphanumeric() || c == '_');
    }
    Some((line.text_from(start), line.span_from(start)))
}

/// Text in double quotes, in which `\"` and `\\` stand for the second character.
pub(crate) fn quoted_text(line: &mut Cursor) -> Result<Option<String>, Diagnostic> {
    line.skip_blanks();
    line.quoted('"')
        .map_err(|span| Diagnostic::error("E1001", span, "this quoted text is never closed").help("add `\"`"))
}

/// scope = "<" ( "*" | mode { "," mode } ) ">", after its `<`
pub(crate) fn scope(line: &mut Cursor, definitions: &Definitions) -> Result<Scope, Diagnostic> {
    let mut modes = Vec::new();
    let all = line.eat_token("*");
    while !all && (modes.is_empty() || line.eat_token(",")) {
        let (mode, span) = name(line).ok_or_else(|| {
            malformed(line, "the name of a mode is missing here")
                .note("a pattern that starts with `<` is written `\"<\"`")
        })?;
        modes.push(definitions.mode_named(mode, span)?);
    }
    if !line.eat_token(">") {
        return Err(malformed(line, "the list of modes must end with `>`"));
    }
    Ok(if all { Scope::All } else { Scope::Only(modes) })
}
