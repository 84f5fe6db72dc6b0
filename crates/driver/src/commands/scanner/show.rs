//! `pl0c scanner show`

use crate::console::Console;
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_diagnostic::{nearest, quoted};
use pl0c_render::scanner::Part;
use pl0c_render::{Format, json};
use pl0c_scanner_gen::{Stage, View};
use serde_json::json;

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
            parts.find(|part| !part.is_bare()).unwrap_or_else(|| Part::of(&whole, None))
        }
        _ => Part::of(&whole, mode),
    };
    match console.format() {
        Format::Json => {
            let diagnostics = json!({"diagnostics": json::diagnostics(&loaded.source, &mut loaded.diagnostics)});
            console.json(&json::merged(picture.to_json(), diagnostics))?;
            return Ok(Status::Yes);
        }
        Format::Text => picture.write_table(&mut console.page())?,
        _ => picture.graph().write(&mut console.page())?,
    }
    loaded.show_diagnostics(console)?;
    Ok(Status::Yes)
}
