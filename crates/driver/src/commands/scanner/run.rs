//! `pl0c scanner run`

use crate::analysis::{Files, Outcome};
use crate::commands::shared::course::Course;
use crate::commands::shared::definitions::Loaded;
use crate::commands::shared::token_list::{TokenList, View};
use crate::commands::shared::tokenizer::Tokenizer;
use crate::commands::shared::walks;
use crate::console::Console;
use crate::input::config::Config;
use crate::render::html::{Document, Piece};
use crate::render::tokens::Census;
use crate::render::{Format, csv, json};
use pl0c_diagnostic::Span;
use pl0c_scanner_gen::runtime::{Action, Tables};
use std::path::PathBuf;
use std::sync::Arc;

pub struct Run {
    pub input: PathBuf,
    pub trivia: bool,
    pub view: View,
}

pub fn run(
    mut loaded: Loaded,
    config: &Config,
    &Run { ref input, trivia, view }: &Run,
    console: &mut Console,
) -> Outcome {
    let scanner = Arc::new(loaded.scanner()?);
    let course = Course::scanning_with(scanner.clone(), config, console)?;
    let tokenizer = Tokenizer::Any { scanner: &scanner, trivia };
    let source = console.reader.read_for(tokenizer, &course, input)?;
    let list = TokenList::new(&course, tokenizer, &source, view, console.format());
    let mut errors = list.diagnostics.clone();
    list.missing_numbers().into_iter().for_each(|warning| errors.push(warning));
    list.scanned.mention_guess(&mut errors);
    if console.is_json() {
        let about_definitions = json::diagnostics(&loaded.source, &mut loaded.diagnostics);
        let mut object = json::Object::about(console.out, &source)?;
        object.verdict(about_definitions, &source, &mut errors)?;
        list.write_json(&mut object)?;
        object.end_line()?;
        return Ok((errors.error_count() == 0).into());
    }
    loaded.show_diagnostics(console)?;
    if console.format() == Format::Html {
        let everything = Tokenizer::Any { scanner: &scanner, trivia: true }.of(&source);
        let pieces = everything.tokens().map(|token| piece(token, &scanner.tables, &list.census, trivia));
        let mut document = Document::new(&source, pieces)?;
        document.source_and_tokens(&mut errors);
        document.doubts(&loaded.source, &mut loaded.diagnostics);
        walks::add(&mut document, &loaded, &scanner.tables, &source.text, 0)?;
        document.write(console.out, "scanner")?;
    } else {
        if console.format() == Format::Csv {
            csv::write_header(console.out, view.csv_columns())?;
        }
        console.tokens(&list, false)?;
    }
    console.show_diagnostics(&source, &mut errors)?;
    Ok((errors.error_count() == 0).into())
}

fn piece<'a>((tag, span): (u32, Span), tables: &Tables, census: &Census<'a>, trivia: bool) -> Piece<'a> {
    let class = match tables.tags().contains(&tag) {
        true if tables.action(tag) == Action::Skip => "comment",
        true if tables.rule_number(tag) != tag => "keyword",
        _ => "",
    };
    Piece { span, kind: census.name(tag), class, is_listed: trivia || class != "comment", walk: None }
}
