//! Diagnostics for people, drawn by codespan-reporting.

use crate::excerpt::Excerpt;
use crate::text::visible;
use codespan_reporting::diagnostic::{self as drawn, Label};
use codespan_reporting::term::{self, Styles, StylesWriter, termcolor::Buffer};
use pl0c_diagnostic::{Diagnostic, Diagnostics, Severity, Span, counted};
use pl0c_lexer::LineIndex;
use pl0c_source::Source;
use std::io::{self, Write};

/// Writes the diagnostics, and a line with their totals.
pub fn write_all(err: &mut dyn Write, colour: bool, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<()> {
    let index = LineIndex::new(&source.text);
    let name = visible(&source.name);
    let (errors, warnings) = (diagnostics.error_count(), diagnostics.warning_count() + diagnostics.lint_count());
    let hidden = hidden_count(diagnostics);
    let shown = diagnostics.sorted();
    write_each(err, colour, source, &index, shown)?;
    let Some(first) = first_that_matters(shown).filter(|first| is_located(first, source)) else {
        return Ok(());
    };
    let totals = [(errors, "error"), (warnings, "warning")].into_iter().filter(|&(count, _)| count > 0);
    write!(err, "{name}: {}", totals.map(|(count, noun)| counted(count, noun)).collect::<Vec<_>>().join(", "))?;
    match hidden {
        0 => writeln!(err, "; for more, try `pl0c explain {}`", first.code),
        hidden => writeln!(err, "; {hidden} more not shown (`--max-errors 0` shows all)"),
    }
}

/// How many errors and warnings were counted, but not kept.
pub fn hidden_count(diagnostics: &mut Diagnostics) -> usize {
    let total = diagnostics.error_count() + diagnostics.warning_count() + diagnostics.lint_count();
    total - diagnostics.sorted().iter().filter(|own| own.severity != Severity::Note).count()
}

/// Writes the diagnostics without their totals.
pub fn write_each(
    err: &mut dyn Write,
    colour: bool,
    source: &Source,
    index: &LineIndex,
    shown: &[Diagnostic],
) -> io::Result<()> {
    let name = visible(&source.name);
    for diagnostic in shown {
        let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
        let spans: Vec<Span> =
            [diagnostic.span].into_iter().chain(diagnostic.related.iter().map(|related| related.0)).collect();
        let excerpt = Excerpt::new(&name, &source.text, index, &spans);
        let drawing = drawing(diagnostic, &excerpt, source, index);
        term::emit_to_write_style(
            &mut StylesWriter::new(&mut buffer, &Styles::default()),
            &term::Config::default(),
            &excerpt,
            &drawing,
        )
        .map_err(io::Error::other)?;
        err.write_all(buffer.as_slice())?;
    }
    Ok(())
}

/// The first error, or else the first warning.
pub fn first_that_matters(diagnostics: &[Diagnostic]) -> Option<&Diagnostic> {
    let first = |severity| diagnostics.iter().find(|diagnostic| diagnostic.severity == severity);
    first(Severity::Error).or(first(Severity::Warning))
}

/// A message about a file as a whole points nowhere.
pub fn is_located(diagnostic: &Diagnostic, source: &Source) -> bool {
    !(diagnostic.span == Span::default()
        && (matches!(
            diagnostic.code,
            "E0001" | "E0002" | "E0004" | "E0005" | "E0602" | "E0603" | "E0604" | "E0605" | "E0606"
        ) || (diagnostic.severity == Severity::Note && !source.text.is_empty())))
}

fn drawing(diagnostic: &Diagnostic, excerpt: &Excerpt, source: &Source, index: &LineIndex) -> drawn::Diagnostic<()> {
    let severity = match diagnostic.severity {
        Severity::Error => drawn::Severity::Error,
        Severity::Warning => drawn::Severity::Warning,
        Severity::Note => drawn::Severity::Note,
    };
    let mut drawing =
        drawn::Diagnostic::new(severity).with_code(diagnostic.code).with_message(visible(&diagnostic.message));
    if is_located(diagnostic, source) {
        drawing.labels.push(Label::primary((), excerpt.ranges[0].clone()).with_message(visible(&diagnostic.label)));
        let related = diagnostic.related.iter().zip(&excerpt.ranges[1..]);
        drawing.labels.extend(
            related.map(|((_, words), range)| Label::secondary((), range.clone()).with_message(visible(words))),
        );
    }
    drawing.notes.extend(advice(diagnostic));
    if let Some((help, line)) = drawing.notes.last_mut().zip(fixed_line(diagnostic, &source.text, index)) {
        *help += &format!(":\n    {line}");
    }
    drawing
}

/// The notes, and then the help, a line each.
pub fn advice(diagnostic: &Diagnostic) -> impl Iterator<Item = String> {
    let title = if diagnostic.fix.is_empty() || diagnostic.has_sure_fix() { "help" } else { "suggestion" };
    let notes = diagnostic.notes.iter().map(|note| format!("note: {}", visible(note)));
    notes.chain(diagnostic.help.iter().map(move |help| format!("{title}: {}", visible(help))))
}

/// The line as it would be after a fix that changes only that line.
pub(crate) fn fixed_line(diagnostic: &Diagnostic, text: &str, index: &LineIndex) -> Option<String> {
    let line = index.line(index.position(diagnostic.fix.first()?.span.start).line);
    if line.len() > 120 || diagnostic.fix.iter().any(|edit| edit.text.contains(['\n', '\r'])) {
        return None;
    }
    let (mut fixed, mut copied) = (String::new(), line.start);
    for edit in &diagnostic.fix {
        fixed.extend([text[..line.end].get(copied..edit.span.start as usize)?, &edit.text]);
        copied = edit.span.end as usize;
    }
    fixed += text.get(copied..line.end)?;
    let shown = Excerpt::new("", &fixed, &LineIndex::new(&fixed), &[Span::default()]);
    Some(shown.first_line().trim().replace('\t', " ")).filter(|line| !line.is_empty())
}
