//! `pl0c scanner show`

use crate::console::Console;
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_diagnostic::{nearest, quoted};
use pl0c_render::scanner::Part;
use pl0c_render::{Format, json, table};
use pl0c_scanner_gen::{PictureState, Stage, View};
use serde_json::{Value, json};

pub fn run(mut loaded: Loaded, stage: Stage, names: &[String], mode: Option<&str>, console: &mut Console) -> Outcome {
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
    // A script does not know the definitions' names.
    let whole = if console.is_json() { view.picture(stage) } else { view.picture_with_names(stage) };
    let modes = Vec::from_iter(loaded.definitions.mode_names());
    let picture = match mode {
        Some("*") => Part::of(&whole, None),
        Some(mode) if !modes.contains(&mode) => {
            return Err(Failure::Usage(format!(
                "there is no mode named {}; the modes are {}",
                quoted(mode),
                modes.join(", ")
            )));
        }
        None if matches!(console.format(), Format::Dot | Format::Svg | Format::Latex) => {
            // The rules that were picked may all belong to a later mode.
            let mut parts = modes.iter().map(|&mode| Part::of(&whole, Some(mode)));
            parts.find(|part| !part.edges.is_empty()).unwrap_or_else(|| Part::of(&whole, None))
        }
        _ => Part::of(&whole, mode),
    };
    match console.format() {
        Format::Json => {
            let diagnostics = json!({"diagnostics": json::diagnostics(&loaded.source, &mut loaded.diagnostics)});
            console.json(&json::merged(to_json(&picture), diagnostics))?;
            return Ok(Status::Yes);
        }
        Format::Text => write_table(console, &picture)?,
        _ => picture.graph().write(&mut console.page())?,
    }
    loaded.show_diagnostics(console)?;
    Ok(Status::Yes)
}

fn write_table(console: &mut Console, picture: &Part) -> std::io::Result<()> {
    let mut rows = Vec::new();
    let mut edges = picture.edges.iter().peekable();
    for &(number, ref state) in &picture.states {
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

fn to_json(picture: &Part) -> Value {
    let states = || picture.states.iter().map(|(number, state)| (number.to_string(), state));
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
