//! An automaton in each format.

use super::Bench;
use crate::cli::Format;
use crate::failure::{Failure, Outcome};
use crate::render::{board, graph::Graph, table};
use pl0c_automata::{Automaton, State, files};
use pl0c_diagnostic::counted;
use serde_json::Value;
use std::collections::BTreeSet;

/// A wider table is no longer readable, and its transitions are listed instead.
const MAX_COLUMNS: usize = 40;

/// The mark in front of a state's row.
pub fn mark(is_initial: bool, is_final: bool) -> String {
    ["", "→", "←", "↔"][usize::from(is_initial) + 2 * usize::from(is_final)].into()
}

impl Bench<'_, '_> {
    /// Writes a result as JSON, with the steps and the warnings.
    pub(super) fn write_json(&mut self, result: Value) -> Outcome<()> {
        let mut result = self.board.add_to(result)?;
        if !self.warnings.is_empty() {
            result["diagnostics"] = self.warnings.clone().into();
        }
        Ok(self.console.json(&result)?)
    }

    pub(super) fn write_automaton(&mut self, automaton: &Automaton) -> Outcome<()> {
        if self.console.is_json() {
            return self.write_json(files::to_json(automaton));
        }
        self.board.write(self.console)?;
        match self.console.format() {
            Format::Fa => Ok(self.console.write_file_text(&files::write_fa(automaton))?),
            Format::Jff => {
                let xml = files::write_jff(automaton, &graph(automaton).positions());
                Ok(self.console.write_file_text(&xml.ok_or_else(|| {
                    Failure::Usage("XML cannot hold a control character of this automaton; use `--format json`".into())
                })?)?)
            }
            Format::Dot | Format::Svg => graph(automaton).write(self.console),
            Format::Latex => {
                self.write_table(automaton)?;
                writeln!(self.console.out)?;
                graph(automaton).write(self.console)
            }
            _ => {
                let kind = if automaton.is_deterministic() { "DFA" } else { "NFA" };
                let alphabet = board::set(automaton.alphabet.iter().map(char::to_string));
                self.console
                    .heading(&format!("# {kind} with {} over {alphabet}", counted(automaton.names.len(), "state")))?;
                self.write_table(automaton)
            }
        }
    }

    fn write_table(&mut self, automaton: &Automaton) -> Outcome<()> {
        let letters = automaton.alphabet.iter().map(char::to_string);
        let labels: BTreeSet<String> =
            letters.chain(automaton.transitions.iter().map(|transition| transition.label.clone())).collect();
        let head = |state: State| {
            vec![
                mark(automaton.initial.binary_search(&state).is_ok(), automaton.is_final[state as usize]),
                automaton.name(state).into(),
            ]
        };
        if labels.len() > MAX_COLUMNS {
            let moves = |state| {
                Vec::from_iter(
                    automaton
                        .leaving(state)
                        .iter()
                        .map(|step| format!("{} → {}", board::word(&step.label), automaton.name(step.to))),
                )
                .join(", ")
            };
            let rows = automaton.states().map(|state| [head(state), vec![moves(state)]].concat());
            return Ok(table::write(self.console, &["", "state", "moves"], &Vec::from_iter(rows))?);
        }
        let cell = |state, label: &String| match Vec::from_iter(
            automaton.leaving(state).iter().filter(|step| step.label == *label).map(|step| automaton.name(step.to)),
        )[..]
        {
            [] => "-".into(),
            [only] => only.into(),
            ref several => board::set(several),
        };
        let rows = automaton.states().map(|state| {
            head(state).into_iter().chain(labels.iter().map(|label| cell(state, label))).collect::<Vec<_>>()
        });
        let header: Vec<&str> =
            ["", "state"].into_iter().chain(labels.iter().map(|label| board::word(label))).collect();
        Ok(table::write(self.console, &header, &Vec::from_iter(rows))?)
    }
}

fn graph(automaton: &Automaton) -> Graph {
    let states = automaton.states().map(|state| {
        (
            automaton.name(state).into(),
            automaton.initial.binary_search(&state).is_ok(),
            automaton.is_final[state as usize],
        )
    });
    let mut edges: Vec<(State, State, &str)> =
        automaton.transitions.iter().map(|step| (step.from, step.to, step.label.as_str())).collect();
    edges.sort_unstable();
    // Four or more letters in a row are shown as a range.
    let letter = |label: &str| label.parse::<char>().ok().map(u32::from);
    let runs = edges.chunk_by(|left, right| {
        (left.0, left.1) == (right.0, right.1) && letter(left.2).is_some_and(|code| Some(code + 1) == letter(right.2))
    });
    let labelled = runs.flat_map(|run| match run {
        [first, _, _, .., last] => vec![(first.0, format!("[{}-{}]", first.2, last.2), first.1)],
        _ => run
            .iter()
            .map(|&(from, to, label)| (from, if label == " " { "␣".into() } else { label.replace('\n', "\\n") }, to))
            .collect(),
    });
    Graph::automaton(states, labelled, ", ")
}
