//! `pl0c scanner trace`

use crate::console::Console;
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::{Failure, Outcome};
use pl0c_diagnostic::quoted;
use pl0c_render::json;
use pl0c_scanner_gen::runtime::{Action, Tables};
use pl0c_scanner_gen::{TracedMatch, View};
use serde_json::{Value, json};
use std::io;

const MAX_STEPS: usize = 100_000;

pub fn run(mut loaded: Loaded, text: &str, console: &mut Console) -> Outcome {
    let tables = loaded.generate()?.tables;
    let text = &console.reader.argument("<text>", text)?.text;
    let view = View::new(&loaded.definitions, &[], loaded.limits).map_err(|refusal| loaded.too_large(refusal))?;
    let (mut matches, mut steps) = (Vec::new(), 0);
    for traced in view.trace(&tables, text) {
        steps += traced.steps.len() + 1;
        if steps > MAX_STEPS {
            return Err(Failure::Usage("the trace would pass the limit of 100,000 steps; trace a shorter text".into()));
        }
        matches.push(traced);
    }
    if console.is_json() {
        let matches: Value = matches.iter().map(|traced| to_json(traced, &tables, text)).collect();
        console.json(
            &json!({"matches": matches, "diagnostics": json::diagnostics(&loaded.source, &mut loaded.diagnostics)}),
        )?;
    } else {
        matches.iter().try_for_each(|traced| write_text(console, traced, &tables, text))?;
        loaded.show_diagnostics(console)?;
    }
    Ok(matches.iter().all(|traced| tables.action(traced.found.tag) != Action::Error).into())
}

fn last_accepting(traced: &TracedMatch) -> Option<u32> {
    traced.steps.iter().rfind(|step| step.accepts.is_some()).map(|step| step.state)
}

fn write_text(console: &mut Console, traced: &TracedMatch, tables: &Tables, text: &str) -> io::Result<()> {
    let ([taken, given_back], tag) = (traced.texts(text), traced.found.tag);
    let skipped = if tables.action(tag) == Action::Skip { ", skipped" } else { "" };
    let mode = if traced.mode == "INITIAL" { String::new() } else { format!(", in the mode {}", traced.mode) };
    console.page().heading(&format!("{} {}{skipped}{mode}", tables.kind(tag), quoted(taken)))?;
    let steps = traced.steps.iter().map(|step| match step.accepts {
        Some(_) => format!(" ─{}→ ({})", step.read, step.state),
        None => format!(" ─{}→ {}", step.read, step.state),
    });
    console.page().line(&format!(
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
    console.page().line(&verdict)
}

fn to_json(traced: &TracedMatch, tables: &Tables, text: &str) -> Value {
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
