//! `pl0c grammar`

mod ambiguity;
mod check;
mod emit;
mod equal;
mod lr;
mod parse;
mod rewrite;
mod trees;

pub use equal::{EqualTask, run as equal};
pub use parse::{Method, ParseTask, Subject};

use super::shared::words::{self, WordLimits};
use super::shared::{grammars, pushdown};
use crate::console::Console;
use pl0c_analysis::{Outcome, Status, grammar};
use pl0c_grammar::{EmitOptions, Rewrite, pda::Pda};
use pl0c_render::board;
use std::path::{Path, PathBuf};

/// How many terminals the words of a search have at most, unless the user says.
const DEFAULT_SEARCH_LENGTH: usize = 10;

/// What to do with a grammar.
pub enum Task {
    Check { steps: bool },
    Lr { method: pl0c_grammar::lr::Method, steps: bool },
    Parse(ParseTask),
    Emit { lexer: PathBuf, options: EmitOptions },
    Ambiguity { max_length: Option<usize> },
    Words(WordLimits),
    Rewrite { rewrites: Vec<Rewrite>, steps: bool },
    Bnf,
    Pda,
}

pub fn run(path: &Path, task: &Task, console: &mut Console) -> Outcome {
    let (source, mut diagnostics) = grammar::text(path, console)?;
    let grammar = grammar::of(path, &source, &mut diagnostics)?;
    let mut warnings = || {
        grammar.unapplied_precedence().into_iter().for_each(|note| diagnostics.push(note));
        console.warnings(&source, &mut diagnostics)
    };
    match task {
        Task::Check { steps } => check::run(&grammar, *steps, (source, diagnostics), console),
        Task::Lr { method, steps } => lr::run(&grammar, *method, *steps, (source, diagnostics), console),
        Task::Parse(task) => parse::run(path, &grammar, task, (source, diagnostics), console),
        Task::Emit { lexer, options } => emit::run(&grammar, lexer, *options, (source, diagnostics), console),
        Task::Ambiguity { max_length } => ambiguity::run(&grammar, *max_length, warnings()?, console),
        Task::Words(limits) => {
            let warnings = warnings()?;
            let (found, is_all) = grammar.words(limits.most, limits.longest)?;
            let spelt = Vec::from_iter(found.iter().map(|word| board::spell(&grammar, word)));
            words::write(console, &spelt, is_all, warnings)
        }
        Task::Rewrite { rewrites, steps } => rewrite::run(&grammar, rewrites, *steps, warnings()?, console),
        Task::Bnf => {
            warnings()?;
            grammars::write(&grammar, "", console).map(|()| Status::Yes)
        }
        Task::Pda => pushdown::write(&Pda::of(&grammar), warnings()?, console),
    }
}
