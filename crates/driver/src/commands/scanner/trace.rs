//! `pl0c scanner trace`

use crate::console::Console;
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::{Failure, Outcome};
use pl0c_render::{json, scanner_trace};
use pl0c_scanner_gen::View;
use pl0c_scanner_gen::runtime::Action;
use serde_json::{Value, json};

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
        let matches: Value = matches.iter().map(|traced| scanner_trace::to_json(traced, &tables, text)).collect();
        console.json(
            &json!({"matches": matches, "diagnostics": json::diagnostics(&loaded.source, &mut loaded.diagnostics)}),
        )?;
    } else {
        matches.iter().try_for_each(|traced| scanner_trace::write_text(&mut console.page(), traced, &tables, text))?;
        loaded.show_diagnostics(console)?;
    }
    Ok(matches.iter().all(|traced| tables.action(traced.found.tag) != Action::Error).into())
}
