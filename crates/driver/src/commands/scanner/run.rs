//! `pl0c scanner run`

use crate::analysis::scanning::find_errors;
use crate::commands::shared::definitions::Loaded;
use crate::console::{Console, Outcome};
use crate::render::json;
use crate::render::tokens::{Census, Kind};
use pl0c_diagnostic::Span;
use pl0c_scanner_gen::runtime::Scanner;
use std::path::Path;

pub fn run(mut loaded: Loaded, input: &Path, trivia: bool, count: bool, console: &mut Console) -> Outcome {
    let tables = loaded.generate()?.tables;
    let source = console.reader.read(input)?;
    let text = &source.text;
    let mut errors = console.new_diagnostics();
    let kinds = tables.tags().map(|tag| Kind { name: tables.kind(tag), rule: Some(tables.rule_number(tag)) });
    let mut census = Census::new(text, kinds, !count && !console.is_json());
    let scanner = || Scanner::new(&tables, text.as_bytes()).with_trivia(trivia);
    find_errors(scanner(), &tables, text, &mut errors, |found| census.add(found.tag, found.into()));
    let listed = scanner().map(|found| (found.tag, Span::from(found)));
    source.mention_guess(&mut errors, |found| {
        found.error_count() > 0 || source.is_beyond_ascii(scanner().map(Span::from))
    });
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
            true => census.write_totals(&mut console.page())?,
            false => census.write_table(&mut console.page(), listed)?,
        }
        console.show_diagnostics(&source, &mut errors)?;
    }
    Ok((errors.error_count() == 0).into())
}
