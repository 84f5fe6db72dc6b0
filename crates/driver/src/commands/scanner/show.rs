//! `pl0c scanner show`

use crate::commands::shared::definitions::Loaded;
use crate::console::{Console, Failure, Outcome, Status};
use crate::render::Format;
use crate::render::{graph::Graph, json, table};
use pl0c_diagnostic::{nearest, quoted};
use pl0c_scanner_gen::{Picture, PictureState, Stage, View};
use serde_json::{Value, json};

pub fn run(mut loaded: Loaded, stage: Stage, names: &[String], console: &mut Console) -> Outcome {
    let mut rules = Vec::new();
    for name in names {
        let named = loaded.definitions.rules_named(name);
        if named.is_empty() {
            let hint = nearest(name, loaded.definitions.rule_names())
                .map_or(String::new(), |meant| format!("; did you mean {}?", quoted(meant)));
            return Err(Failure::Usage(format!("there is no rule named {}{hint}", quoted(name))));
        }
        rules.extend(named);
    }
    let view = View::new(&loaded.definitions, &rules, loaded.limits).map_err(|refusal| loaded.too_large(refusal))?;
    let picture = view.picture(stage);
    match console.format() {
        Format::Json => {
            let diagnostics = json!({"diagnostics": json::diagnostics(&loaded.source, &mut loaded.diagnostics)});
            console.json(&json::merged(to_json(&picture), diagnostics))?;
            return Ok(Status::Yes);
        }
        Format::Text => write_table(console, &picture)?,
        _ => to_graph(picture).write(&mut console.page())?,
    }
    loaded.show_diagnostics(console)?;
    Ok(Status::Yes)
}

fn write_table(console: &mut Console, picture: &Picture) -> std::io::Result<()> {
    let mut rows = Vec::new();
    let mut edges = picture.edges.iter().peekable();
    for (number, state) in (0..).zip(&picture.states) {
        let mut head = Some([number.to_string(), state.starts.join(" "), state.accepts.clone().unwrap_or_default()]);
        while let Some((_, label, to)) = edges.next_if(|edge| edge.0 == number) {
            rows.push(
                [
                    &head.take().unwrap_or_default()[..],
                    &[if label.is_empty() { "ε".into() } else { label.clone() }, to.to_string()],
                ]
                .concat(),
            );
        }
        rows.extend(head.map(Vec::from));
    }
    table::write(&mut console.page(), &["state", "starts", "accepts", "reads", "goes to"], &rows)
}

fn to_json(picture: &Picture) -> Value {
    let states = || picture.states.iter().enumerate().map(|(number, state)| (number.to_string(), state));
    let named = |wanted: fn(&PictureState) -> bool| {
        Value::from_iter(states().filter(|(_, state)| wanted(state)).map(|(name, _)| name))
    };
    json!({
        "states": named(|_| true),
        "initial": named(|state| !state.starts.is_empty()),
        "final": named(|state| state.accepts.is_some()),
        "transitions": Value::from_iter(picture.edges.iter().map(|(from, label, to)| json!([from.to_string(), label, to.to_string()]))),
        "accepts": Value::from_iter(states().filter_map(|(name, state)| Some((name, state.accepts.clone()?)))),
        "starts": Value::from_iter(states().flat_map(|(name, state)| state.starts.iter().map(move |start| (start.clone(), name.clone())))),
    })
}

fn to_graph(picture: Picture) -> Graph {
    let has_several_starts = picture.states.iter().filter(|state| !state.starts.is_empty()).count() > 1;
    let states = picture.states.iter().enumerate().map(|(number, state)| {
        let starts = state.starts.iter().filter(|_| has_several_starts).map(|start| format!("<{start}>"));
        let lines: Vec<String> = [number.to_string()].into_iter().chain(starts).chain(state.accepts.clone()).collect();
        (lines.join("\n"), !state.starts.is_empty(), state.accepts.is_some())
    });
    Graph::automaton(states, picture.edges.into_iter(), " ")
}
