//! `pl0c scanner run`

use super::Loaded;
use crate::console::Console;
use crate::failure::Outcome;
use crate::input::Source;
use crate::render::json;
use crate::render::tokens::{Census, Kind};
use pl0c_diagnostic::{Diagnostic, Diagnostics, Severity, Span, quoted};
use pl0c_scanner_gen::runtime::{Action, Batch, Match, Scanner, Tables};
use std::path::Path;

pub fn run(mut loaded: Loaded, input: &Path, trivia: bool, count: bool, console: &mut Console) -> Outcome {
    let tables = loaded.generate()?.tables;
    let source = Source::read(input, console.settings)?;
    let text = &source.text;
    let mut errors = console.new_diagnostics();
    let kinds = tables.tags().map(|tag| Kind { name: tables.kind(tag), rule: Some(tables.rule_number(tag)) });
    let mut census = Census::new(text, kinds, !count && !console.is_json());
    let scanner = || Scanner::new(&tables, text.as_bytes()).with_trivia(trivia);
    find_errors(scanner(), &tables, text, &mut errors, |found| census.add(found.tag, found.into()));
    let listed = scanner().map(|found| (found.tag, Span::from(found)));
    if console.is_json() {
        let about_definitions = json::diagnostics(&loaded.source, &mut loaded.diagnostics);
        let mut object = json::Object::about(console.out, &source)?;
        object.verdict(about_definitions, &source, &mut errors)?;
        match count {
            true => object.field("counts", census.totals_json())?,
            false => census.write_json(object.key("tokens")?, listed)?,
        }
        object.end_line()?;
    } else {
        loaded.show_diagnostics(console)?;
        match count {
            true => census.write_totals(console)?,
            false => census.write_table(console, listed)?,
        }
        console.show_diagnostics(&source, &mut errors)?;
    }
    Ok((errors.error_count() == 0).into())
}

/// Reports each run of unmatched text, each match of an error rule, and a mode left open. `watch` sees every match.
pub fn find_errors(
    mut scanner: Scanner,
    tables: &Tables,
    text: &str,
    errors: &mut Diagnostics,
    mut watch: impl FnMut(Match),
) {
    let is_error: Vec<bool> = tables.tags().map(|tag| tables.action(tag) == Action::Error).collect();
    let mut report = |found: Match| {
        let span = Span::from(found).whole_characters(text);
        errors.push_with(Severity::Error, span.start, || match tables.message(found.tag) {
            Some(message) => Diagnostic::error("E0108", span, message),
            None => Diagnostic::error("E0101", span, format!("no rule matches {}", quoted(&text[span.range()]))),
        });
    };
    let (mut batch, mut pending) = (Batch::default(), None::<Match>);
    while scanner.fill(&mut batch) {
        for found in batch.iter().inspect(|&found| watch(found)).filter(|found| is_error[found.tag as usize]) {
            match &mut pending {
                Some(run) if (run.tag, found.tag, found.start) == (0, 0, run.end) => run.end = found.end,
                _ => pending.replace(found).into_iter().for_each(&mut report),
            }
        }
        batch.clear();
    }
    pending.into_iter().for_each(report);
    if let Some((message, entry)) = scanner.unclosed_mode() {
        errors.push(
            Diagnostic::error("E0108", Span::from(entry).whole_characters(text), message)
                .label("the input ends inside what this opens"),
        );
    }
}
