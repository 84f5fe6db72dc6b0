//! `pl0c scanner run`

use crate::console::Console;
use pl0c_analysis::config::Config;
use pl0c_analysis::course::Course;
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::tokenizer::Tokenizer;
use pl0c_analysis::{Files, Outcome};
use pl0c_render::html::{Panes, Tracer};
use pl0c_render::token_list::{TokenList, View};
use pl0c_render::{Format, csv, json};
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
        let mut tracer = Tracer::new(&mut loaded)?;
        Panes::of_scan(&scanner, trivia, &source, &mut errors, &mut tracer)?.write_page(console.out)?;
    } else {
        if console.format() == Format::Csv {
            csv::write_header(console.out, view.csv_columns())?;
        }
        console.tokens(&list, false)?;
    }
    console.show_diagnostics(&source, &mut errors)?;
    Ok((errors.error_count() == 0).into())
}
