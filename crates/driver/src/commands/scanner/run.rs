//! `pl0c scanner run`

use super::Loaded;
use crate::console::Console;
use crate::failure::Outcome;
use crate::input::Source;
use crate::render::json;
use crate::render::tokens::{self, Counts, Listed};
use pl0c_diagnostic::{Diagnostic, Diagnostics, Severity, Span, quoted};
use pl0c_scanner_gen::runtime::{Action, Scanner, Tables};
use std::path::Path;

pub fn run(mut loaded: Loaded, input: &Path, trivia: bool, count: bool, console: &mut Console) -> Outcome {
    let tables = loaded.generate()?.tables;
    let source = Source::read(input, console.settings)?;
    let text = &source.text;
    let mut errors = console.new_diagnostics();
    find_errors(&tables, text, &mut errors);
    let matches = || Scanner::new(&tables, text.as_bytes()).with_trivia(trivia);
    let listed = || {
        matches().map(|found| Listed {
            kind: tables.kind(found.tag),
            span: Span::from(found),
            rule: Some(tables.rule_number(found.tag)),
        })
    };
    let counts =
        count.then(|| Counts::new(matches().map(|found| found.tag), tables.tags().len(), |tag| tables.kind(tag)));
    if console.is_json() {
        let about_definitions = json::diagnostics(&loaded.source, &mut loaded.diagnostics);
        let mut object = json::Object::about(console.out, &source)?;
        object.verdict(about_definitions, &source, &mut errors)?;
        match counts {
            Some(counts) => object.field("counts", counts.json())?,
            None => tokens::write_json(object.key("tokens")?, text, listed())?,
        }
        object.end_line()?;
    } else {
        loaded.show_diagnostics(console)?;
        match counts {
            Some(counts) => counts.write_table(console)?,
            None => tokens::write_table(console, text, listed)?,
        }
        console.show_diagnostics(&source, &mut errors)?;
    }
    Ok((errors.error_count() == 0).into())
}

/// Reports each run of unmatched text, each match of an error rule, and a mode left open.
pub fn find_errors(tables: &Tables, text: &str, errors: &mut Diagnostics) {
    let is_error: Vec<bool> = tables.tags().map(|tag| tables.action(tag) == Action::Error).collect();
    let mut scanner = Scanner::new(tables, text.as_bytes());
    let mut faulty = scanner.by_ref().filter(|found| is_error[found.tag as usize]).peekable();
    while let Some(mut found) = faulty.next() {
        while let Some(more) = faulty.next_if(|next| (found.tag, next.tag, next.start) == (0, 0, found.end)) {
            found.end = more.end;
        }
        let span = Span::from(found).whole_characters(text);
        errors.push_with(Severity::Error, span.start, || match tables.message(found.tag) {
            Some(message) => Diagnostic::error("E0108", span, message),
            None => Diagnostic::error("E0101", span, format!("no rule matches {}", quoted(&text[span.range()]))),
        });
    }
    if let Some((message, entry)) = scanner.unclosed_mode() {
        errors.push(
            Diagnostic::error("E0108", Span::from(entry).whole_characters(text), message)
                .label("the input ends inside what this opens"),
        );
    }
}
