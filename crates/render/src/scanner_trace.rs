//! How a scanner found one match.

use crate::Page;
use pl0c_diagnostic::quoted;
use pl0c_scanner_gen::TracedMatch;
use pl0c_scanner_gen::runtime::{Action, Tables};
use serde_json::{Value, json};
use std::io;

fn last_accepting(traced: &TracedMatch) -> Option<u32> {
    traced.steps.iter().rfind(|step| step.accepts.is_some()).map(|step| step.state)
}

/// The match, its states, and what decided it.
pub fn write_text(page: &mut Page, traced: &TracedMatch, tables: &Tables, text: &str) -> io::Result<()> {
    let ([taken, given_back], tag) = (traced.texts(text), traced.found.tag);
    let skipped = if tables.action(tag) == Action::Skip { ", skipped" } else { "" };
    let mode = if traced.mode == "INITIAL" { String::new() } else { format!(", in the mode {}", traced.mode) };
    page.heading(&format!("{} {}{skipped}{mode}", tables.kind(tag), quoted(taken)))?;
    let steps = traced.steps.iter().map(|step| match step.accepts {
        Some(_) => format!(" ─{}→ ({})", step.read, step.state),
        None => format!(" ─{}→ {}", step.read, step.state),
    });
    page.line(&format!(
        "  {}{}",
        traced.start.map_or("no rule".into(), |state| state.to_string()),
        String::from_iter(steps)
    ))?;
    let mut verdict = match last_accepting(traced) {
        Some(state) => format!("  last accepting state: {state}, for {}", tables.name(tables.rule_number(tag))),
        None => "  no accepting state was reached".into(),
    };
    if tables.rule_number(tag) != tag {
        verdict += &format!("; the keyword table makes it {}", tables.name(tag));
    }
    if !given_back.is_empty() {
        verdict += &format!("; gives back {}", quoted(given_back));
    }
    page.line(&verdict)
}

/// The same as JSON.
pub fn to_json(traced: &TracedMatch, tables: &Tables, text: &str) -> Value {
    let ([taken, given_back], found) = (traced.texts(text), traced.found);
    let steps: Value = traced
        .steps
        .iter()
        .map(|step| json!({"read": step.read, "state": step.state, "accepts": step.accepts}))
        .collect();
    json!({
        "kind": tables.kind(found.tag), "text": taken, "start": found.start, "end": found.end, "rule": tables.rule_number(found.tag),
        "mode": traced.mode, "start_state": traced.start, "steps": steps, "last_accepting": last_accepting(traced), "given_back": given_back,
    })
}
