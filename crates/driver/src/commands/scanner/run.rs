//! `pl0c scanner run`

use super::flex_run::FlexRun;
use crate::analysis::scanning::find_errors;
use crate::commands::shared::definitions::{Loaded, read_flex};
use crate::console::{Console, Outcome};
use crate::input::Source;
use crate::render::json;
use crate::render::tokens::{Census, Kind};
use pl0c_diagnostic::{Diagnostics, Span};
use pl0c_scanner_gen::runtime::Scanner;
use std::path::Path;

pub fn run(mut loaded: Loaded, input: &Path, trivia: bool, count: bool, console: &mut Console) -> Outcome {
    let tables = loaded.generate()?.tables;
    let returns = loaded.definitions.returns().cloned();
    let source = if returns.is_some() { read_flex(input, console)? } else { console.reader.read(input)? };
    let mut errors = console.new_diagnostics();
    let more_kinds = Vec::from_iter(returns.iter().flat_map(|returns| returns.more_kinds(&tables)));
    let kinds = tables.tags().map(|tag| (tables.kind(tag), tables.rule_number(tag)));
    let kinds = kinds.chain(more_kinds.iter().map(|(name, rule)| (name.as_str(), *rule)));
    let mut census =
        Census::new(&source, kinds.map(|(name, rule)| Kind { name, rule: Some(rule) }), !count && !console.is_json());
    if let Some(returns) = &returns {
        let run = FlexRun::new(returns, &tables, &source);
        run.check(trivia, &mut errors, |tag, span| census.add(tag, span));
        return Listing { loaded, source: &source, census, errors, count }.write(|| run.tokens(trivia), console);
    }
    let scanner = || Scanner::new(&tables, source.text.as_bytes()).with_trivia(trivia);
    find_errors(scanner(), &tables, &source.text, &mut errors, |found| census.add(found.tag, found.into()));
    Listing { loaded, source: &source, census, errors, count }
        .write(|| scanner().map(|found| (found.tag, found.into())), console)
}

struct Listing<'a> {
    loaded: Loaded,
    source: &'a Source,
    census: Census<'a>,
    errors: Diagnostics,
    count: bool,
}

impl Listing<'_> {
    fn write<Tokens: Iterator<Item = (u32, Span)>>(
        self,
        tokens: impl Fn() -> Tokens,
        console: &mut Console,
    ) -> Outcome {
        let Listing { mut loaded, source, census, mut errors, count } = self;
        source.mention_guess(&mut errors, |found| {
            found.error_count() > 0 || source.is_beyond_ascii(tokens().map(|own| own.1))
        });
        if console.is_json() {
            let about_definitions = json::diagnostics(&loaded.source, &mut loaded.diagnostics);
            let mut object = json::Object::about(console.out, source)?;
            object.verdict(about_definitions, source, &mut errors)?;
            match count {
                true => object.field("counts", census.totals_json())?,
                false => census.write_json(object.key("tokens")?, tokens())?,
            }
            object.end_line()?;
        } else {
            loaded.show_diagnostics(console)?;
            match count {
                true => census.write_totals(&mut console.page())?,
                false => census.write_table(&mut console.page(), tokens())?,
            }
            console.show_diagnostics(source, &mut errors)?;
        }
        Ok((errors.error_count() == 0).into())
    }
}
