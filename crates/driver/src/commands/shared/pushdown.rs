//! Reading and printing a pushdown automaton, for the `pda` and `grammar` commands.

use super::grammars;
use crate::console::Console;
use pl0c_analysis::grammar::read_pushdown;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::pda::{Goal, Pda};
use pl0c_render::Format;
use pl0c_source::Source;
use serde_json::Value;
use std::path::Path;

/// The automaton called `name` in the file at `path`, and in JSON the warnings about it.
pub fn read(
    path: &Path,
    name: Option<&str>,
    (source, mut diagnostics): (Source, Diagnostics),
    console: &mut Console,
) -> Outcome<(Pda, Vec<Value>)> {
    let Some(pda) = read_pushdown(&source, path, name, &mut diagnostics) else {
        return Err(Failure::input(source, diagnostics, Status::NotDone));
    };
    Ok((pda, console.warnings(&source, &mut diagnostics)?))
}

/// How words are accepted: as was asked, as the file says, or as its states suggest.
pub fn goal(pda: &Pda, asked: Option<Goal>, console: &mut Console) -> Outcome<Goal> {
    Ok(match asked.or(pda.goal()) {
        Some(goal) => goal,
        None if pda.is_final.contains(&true) => Goal::Final,
        None => console
            .note("no state is final, so words are accepted by empty stack; `--accept` decides")
            .map(|()| Goal::Empty)?,
    })
}

pub fn write(pda: &Pda, warnings: Vec<Value>, console: &mut Console) -> Outcome {
    match console.format() {
        Format::Text => console.write_file_text(&pda.to_text())?,
        Format::Json => console.json(&pl0c_render::pda::to_json(pda, warnings))?,
        Format::Jff => {
            let goal = pda.goal().unwrap_or(if pda.is_final.contains(&true) { Goal::Final } else { Goal::Empty });
            grammars::write_jflap(pda.to_jff(goal, &pl0c_render::pda::graph(pda).positions()), console)?;
            if goal == Goal::Empty {
                console.note("when JFLAP asks how to accept, choose Empty Stack")?;
            }
        }
        _ => pl0c_render::pda::graph(pda).write(&mut console.page())?,
    }
    Ok(Status::Yes)
}
