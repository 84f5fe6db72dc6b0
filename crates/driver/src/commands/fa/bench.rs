//! What every command of the workbench works with, and how its result is written.

use crate::console::Console;
use pl0c_analysis::automata::{NfaMethod, Syntax};
use pl0c_analysis::{Failure, Outcome};
use pl0c_automata::{Automaton, Limits, files, notation::Plus};
use pl0c_render::Format;
use pl0c_render::board::Board;
use serde_json::Value;

pub struct Options {
    pub steps: bool,
    /// More letters, as the user wrote them.
    pub alphabet: Option<String>,
    pub syntax: Syntax,
    pub plus: Option<Plus>,
    pub limits: Limits,
    pub construction: Construction,
    /// Whether the states of the result get short names.
    pub rename: bool,
}

#[derive(Clone, Copy, Default)]
pub enum MinMethod {
    #[default]
    Hopcroft,
    Moore,
}

/// How automata are built on the way to the result.
#[derive(Clone, Copy, Default)]
pub struct Construction {
    pub nfa: NfaMethod,
    pub min: MinMethod,
    /// Whether the result gets a sink for its missing moves.
    pub complete: bool,
}

pub struct Bench<'a, 'c> {
    pub options: &'a Options,
    pub console: &'a mut Console<'c>,
    pub board: Board,
    pub limits: Limits,
    /// In JSON, the warnings about the operands, which go into the result.
    pub warnings: Vec<Value>,
}

impl<'a, 'c> Bench<'a, 'c> {
    pub fn new(options: &'a Options, console: &'a mut Console<'c>) -> Bench<'a, 'c> {
        Bench { options, console, board: Board::new(options.steps), limits: options.limits, warnings: Vec::new() }
    }

    /// Writes a result as JSON, with the steps and the warnings.
    pub fn write_json(&mut self, result: Value) -> Outcome<()> {
        let mut result = self.board.add_to(result)?;
        if !self.warnings.is_empty() {
            result["diagnostics"] = self.warnings.clone().into();
        }
        Ok(self.console.json(&result)?)
    }

    pub fn write_automaton(&mut self, automaton: &Automaton) -> Outcome<()> {
        if self.console.is_json() {
            return self.write_json(files::to_json(automaton));
        }
        self.console.steps(&self.board)?;
        let text = match self.console.format() {
            Format::Fa => files::write_fa(automaton),
            Format::Jff => {
                if automaton.transitions.iter().any(|step| step.label.contains('[')) {
                    self.console
                        .note("JFLAP 7 takes any label with `[` for a range, so that letter is written `[[-[]`")?;
                }
                files::write_jff(automaton, &pl0c_render::automaton::graph(automaton).positions()).ok_or_else(|| {
                    Failure::Usage("XML cannot hold a control character of this automaton; use `--format json`".into())
                })?
            }
            _ => return pl0c_render::automaton::write(&mut self.console.page(), automaton),
        };
        Ok(self.console.write_file_text(&text)?)
    }
}
