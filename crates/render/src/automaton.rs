//! An automaton as a table or a picture.

use crate::graph::Graph;
use crate::page::{Format, Page};
use crate::text::Style;
use crate::{board, table};
use pl0c_analysis::Outcome;
use pl0c_automata::{Automaton, State, Transition};
use pl0c_diagnostic::counted;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// A wider table is no longer readable, and its transitions are listed instead.
const MAX_COLUMNS: usize = 40;

/// The mark in front of a state's row.
pub fn mark(is_initial: bool, is_final: bool) -> String {
    ["", "→", "←", "↔"][usize::from(is_initial) + 2 * usize::from(is_final)].into()
}

/// As a table or a picture; in LaTeX, as both.
pub fn write(page: &mut Page, automaton: &Automaton) -> Outcome<()> {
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

fn write_table(page: &mut Page, automaton: &Automaton) -> Outcome<()> {
    let letters = Vec::from_iter(automaton.alphabet.iter().map(char::to_string));
    let mut labels = BTreeSet::from_iter(letters.iter().map(String::as_str));
    labels.extend(automaton.transitions.iter().map(|transition| transition.label.as_str()));
    let is_wide = labels.len() > MAX_COLUMNS;
    let cells = |state: State| {
        let (leaving, target) = (automaton.leaving(state), |step: &Transition| automaton.name(step.to));
        if is_wide {
            let moves = leaving.iter().map(|step| format!("{} → {}", board::word(&step.label), target(step)));
            return vec![Vec::from_iter(moves).join(", ").into()];
        }
        let cell = |label: &&str| match Vec::from_iter(leaving.iter().filter(|step| step.label == *label).map(target))[..]
        {
            [] => Cow::Borrowed("-"),
            [only] => only.into(),
            ref several => board::set(several).into(),
        };
        labels.iter().map(cell).collect()
    };
    let titles = if is_wide { vec!["moves"] } else { labels.iter().map(|label| board::word(label)).collect() };
    let columns = Vec::from_iter(["", "state"].into_iter().chain(titles).map(|title| (title, Style::Plain)));
    Ok(table::stream(page, &columns, |sink| {
        automaton.states().try_for_each(|state| {
            let mark = mark(automaton.initial.binary_search(&state).is_ok(), automaton.is_final[state as usize]);
            let cells = cells(state);
            sink(&Vec::from_iter([&mark, automaton.name(state)].into_iter().chain(cells.iter().map(|cell| &**cell))))
        })
    })?)
}

/// Its picture.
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
