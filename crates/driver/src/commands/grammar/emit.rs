//! `pl0c grammar emit`

use crate::console::Console;
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::{Failure, Files, Outcome, Status};
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::{EmitOptions, Grammar, Vocabulary};
use pl0c_source::Source;
use std::path::Path;

pub fn run(
    grammar: &Grammar,
    lexer: &Path,
    options: EmitOptions,
    (source, mut diagnostics): (Source, Diagnostics),
    console: &mut Console,
) -> Outcome {
    let mut loaded = Loaded::read(lexer, Default::default(), console.new_diagnostics(), console)?;
    let tables = loaded.generate()?.tables;
    let returns = loaded.definitions.returns();
    let vocabulary = Vocabulary::new(grammar, &tables, returns);
    let Some(code) = grammar.emit(&tables, &vocabulary, options, &mut diagnostics) else {
        return Err(Failure::input(source, diagnostics, Status::NotDone));
    };
    // The one character that `return yytext[0]` stands for is told by its text, so that alone loses nothing.
    if let Some(returns) = returns
        && (tables.tags().any(|tag| returns.stops_at(tag))
            || returns.more_kinds(&tables).iter().any(|(kind, _)| grammar.terminal(kind).is_some()))
    {
        returns.warn_of_loss(&mut loaded.diagnostics);
    }
    pl0c_scanner_gen::note_on_plain_time(&tables).into_iter().for_each(|note| loaded.diagnostics.push(note));
    console.write_file_text(&code)?;
    loaded.show_diagnostics(console)?;
    console.show_diagnostics(&source, &mut diagnostics)?;
    Ok(Status::Yes)
}
