//! An automaton as a table or a picture.

use super::page::{Format, Page, Rendered};
use super::{board, graph::Graph, table};
use pl0c_automata::{Automaton, State};
use pl0c_diagnostic::counted;
use std::collections::BTreeSet;

/// A wider table is no longer readable, and its transitions are listed instead.
const MAX_COLUMNS: usize = 40;

/// The mark in front of a state's row.
pub fn mark(is_initial: bool, is_final: bool) -> String {
    ["", "→", "←", "↔"][usize::from(is_initial) + 2 * usize::from(is_final)].into()
}

pub fn write(page: &mut Page, automaton: &Automaton) -> Rendered {
    match page.format {
        Format::Dot | Format::Svg => graph(automaton).write(page),
        Format::Latex => {
            write_table(page, automaton)?;
            writeln!(page.out)?;
            graph(automaton).write(page)
        }
        _ => {
            let kind = if automaton.is_deterministic() { "DFA" } else { "NFA" };
            let alphabet = board::set(automaton.alphabet.iter().map(char::to_string));
            page.heading(&format!("# {kind} with {} over {alphabet}", counted(automaton.names.len(), "state")))?;
            write_table(page, automaton)
        }
    }
}

fn write_table(page: &mut Page, automaton: &Automaton) -> Rendered {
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
        return Ok(table::write(page, &["", "state", "moves"], &Vec::from_iter(rows))?);
    }
    let cell = |state, label: &String| match Vec::from_iter(
        automaton.leaving(state).iter().filter(|step| step.label == *label).map(|step| automaton.name(step.to)),
    )[..]
    {
        [] => "-".into(),
        [only] => only.into(),
        ref several => board::set(several),
    };
    let rows = automaton
        .states()
        .map(|state| head(state).into_iter().chain(labels.iter().map(|label| cell(state, label))).collect::<Vec<_>>());
    let header: Vec<&str> = ["", "state"].into_iter().chain(labels.iter().map(|label| board::word(label))).collect();
    Ok(table::write(page, &header, &Vec::from_iter(rows))?)
}

pub fn graph(automaton: &Automaton) -> Graph {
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
