//! A pushdown automaton as JSON or a picture.

use crate::board;
use crate::graph::Graph;
use pl0c_grammar::pda::{Goal, Move, Pda};
use serde_json::{Value, json};

/// Stack symbols in a row, with spaces if one of them is long.
pub fn stack_text(symbols: &[impl AsRef<str>]) -> String {
    let symbols: Vec<&str> = symbols.iter().map(AsRef::as_ref).collect();
    board::word(&symbols.join(if symbols.iter().all(|symbol| symbol.chars().count() == 1) { "" } else { " " })).into()
}

/// Its states and moves, and the `warnings` about it.
pub fn to_json(pda: &Pda, warnings: Vec<Value>) -> Value {
    let name = |state: u32| pda.names[state as usize].as_str();
    let finals = pda.names.iter().zip(&pda.is_final).filter(|(_, is_final)| **is_final).map(|(name, _)| name.as_str());
    let transition = |step: &Move| json!({"from": name(step.from), "read": step.read, "pop": step.pop, "to": name(step.to), "push": step.push});
    json!({
        "states": pda.names,
        "initial": Value::from_iter(pda.initial.iter().copied().map(name)),
        "final": Value::from_iter(finals),
        "stack": pda.stack,
        "accept": pda.goal().map(Goal::name),
        "transitions": Value::from_iter(pda.moves.iter().map(transition)),
        "diagnostics": warnings,
    })
}

/// Its picture.
pub fn graph(pda: &Pda) -> Graph {
    let state =
        |(state, name): (u32, &String)| (name.clone(), pda.initial.contains(&state), pda.is_final[state as usize]);
    let edge = |step: &Move| {
        let label = format!("{}, {} → {}", board::word(&step.read), stack_text(&step.pop), stack_text(&step.push));
        (step.from, label, step.to)
    };
    Graph::automaton((0..).zip(&pda.names).map(state), pda.moves.iter().map(edge), "\n")
}
