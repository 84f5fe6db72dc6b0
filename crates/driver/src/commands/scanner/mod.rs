//! `pl0c scanner`: the scanner generator as a tool.

mod check;
mod run;
mod show;
mod suite;
mod trace;

use super::shared::language::LanguageFlags;
use crate::console::Console;
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_grammar::Target;
use pl0c_scanner_gen::{Limits, Stage, note_on_plain_time};
use std::path::Path;

pub use run::Run;
pub use suite::Tests;

/// What to do with token definitions.
pub enum Task {
    Check,
    Run(Run),
    Trace { text: String },
    Show { stage: Stage, rules: Vec<String>, mode: Option<String> },
    Emit { language: Target, prefix: String, is_plain: bool },
    Export,
    Tests(Tests),
}

/// `flags` name the definitions, and any file of settings.
pub fn run(flags: &LanguageFlags, task: &Task, limits: Limits, console: &mut Console) -> Outcome {
    let config = flags.with_file(flags.file_for(Path::new(""), console.reader).as_deref(), console)?;
    let mut loaded = match (Loaded::for_course(&config, limits, console), task) {
        // That the definitions have errors is what `check` was asked.
        (Err(verdict @ Failure::Input(_, Status::No)), Task::Check) => return Ok(console.report(verdict)?),
        (loaded, _) => loaded?,
    };
    let text = match task {
        Task::Check => return check::run(loaded, console),
        Task::Run(run) => return run::run(loaded, &config, run, console),
        Task::Tests(tests) => return suite::run(loaded, &config, tests, limits, console),
        Task::Trace { text } => return trace::run(loaded, text, console),
        Task::Show { stage, rules, mode } => return show::run(loaded, *stage, rules, mode.as_deref(), console),
        Task::Emit { language, prefix, is_plain } => {
            let tables = loaded.generate()?.tables;
            if *is_plain && let Some(note) = note_on_plain_time(&tables) {
                loaded.diagnostics.push(note);
            }
            match (language, is_plain) {
                (Target::C, false) => pl0c_scanner_gen::emit_c(&tables, prefix),
                (Target::C, true) => pl0c_scanner_gen::emit_plain_c(&tables, prefix),
                (_, false) => pl0c_scanner_gen::emit(&tables),
                (_, true) => pl0c_scanner_gen::emit_plain(&tables),
            }
        }
        Task::Export => loaded.definitions.to_tokens(),
    };
    loaded.definitions.returns().into_iter().for_each(|returns| returns.warn_of_loss(&mut loaded.diagnostics));
    console.write_file_text(&text)?;
    loaded.show_diagnostics(console)?;
    Ok(Status::Yes)
}
