//! `pl0c grammar`

mod check;
mod parse;
mod spelling;
mod trees;
mod word;

pub use parse::ParseTask;

use super::shared::pushdown;
use super::shared::words::{self, WordLimits};
use crate::console::{Console, Failure, Outcome, Status};
use crate::input::{self, Source};
use pl0c_grammar::{Grammar, pda::Pda};
use std::path::Path;

const BUILT_IN: [(&str, &str); 3] =
    [("pl0", pl0c_grammar::PL0_EBNF), ("wirth", pl0c_grammar::WIRTH_EBNF), ("extended", pl0c_grammar::EXTENDED_EBNF)];

/// What to do with a grammar.
pub enum Task {
    Check,
    Parse(ParseTask),
    Ambiguity { max_length: Option<usize> },
    Words(WordLimits),
    Bnf,
    Pda,
}

pub fn run(path: &Path, task: &Task, console: &mut Console) -> Outcome {
    // The first release read a file named `extended`, so such a file still comes first.
    let built_in =
        BUILT_IN.iter().find(|(name, _)| path.to_str() == Some(name) && !(*name == "extended" && path.is_file()));
    let source = match built_in {
        Some((name, text)) => Source::new(&format!("{name}.ebnf"), text),
        None => console.read_definitions(path)?,
    };
    let mut diagnostics = console.new_diagnostics();
    let read = match source.is_jflap(path) {
        true => Grammar::read_jff(&source.text, &mut diagnostics),
        false => Grammar::read(&source.text, input::has_extension(path, &["ebnf"]), &mut diagnostics),
    };
    let Some(grammar) = read else { return Err(Failure::input(source, diagnostics, Status::NotDone)) };
    match task {
        Task::Check => check::run(&grammar, &source, console),
        Task::Parse(task) => parse::run(&grammar, task, built_in.is_some(), console),
        Task::Ambiguity { max_length } => parse::ambiguity(&grammar, *max_length, console),
        Task::Words(limits) => {
            let (found, is_all) = grammar.words(limits.most, limits.longest)?;
            let spelt = Vec::from_iter(found.iter().map(|word| spelling::spell(&grammar, word)));
            words::write(console, &spelt, is_all, Vec::new())
        }
        Task::Bnf => Ok(console.write_file_text(&grammar.to_bnf()).map(|()| Status::Yes)?),
        Task::Pda => pushdown::write(&Pda::of(&grammar), Vec::new(), console),
    }
}
