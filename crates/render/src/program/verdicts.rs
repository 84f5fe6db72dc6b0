//! `--format csv`: a row a program, with its first error, or else its first warning.

use crate::csv::{self, Cell};
use crate::diagnostics::{first_that_matters, is_located};
use pl0c_diagnostic::Diagnostics;
use pl0c_lexer::Positions;
use pl0c_source::Source;
use std::io::{self, Write};

/// The titles of the columns.
pub fn write_header(out: &mut dyn Write) -> io::Result<()> {
    csv::write_header(out, &["file", "ok", "errors", "warnings", "code", "line", "column", "message"])
}

/// The verdict on one program.
pub fn write_row(out: &mut dyn Write, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<()> {
    let (errors, warnings) = (diagnostics.error_count(), diagnostics.warning_count());
    let first = first_that_matters(diagnostics.sorted());
    let located = first.filter(|first| is_located(first, source));
    let position = located.map(|first| Positions::new(source.text.as_bytes()).advance_to(first.span.start as usize));
    let text = |text: &str| Cell::Text(text.into());
    let number = |number: Option<u32>| number.map_or(text(""), |number| Cell::Number(number as usize));
    let cells = [
        text(&source.name),
        text(if errors == 0 { "yes" } else { "no" }),
        Cell::Number(errors),
        Cell::Number(warnings),
        text(first.map_or("", |first| first.code)),
        number(position.map(|position| position.line)),
        number(position.map(|position| position.column)),
        text(first.map_or("", |first| &first.message)),
    ];
    csv::write_row(out, cells)
}
