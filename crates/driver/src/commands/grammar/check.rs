//! `pl0c grammar check`

use crate::console::Console;
use pl0c_analysis::grammar::Checked;
use pl0c_analysis::{Files, Outcome, Status};
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::Grammar;
use pl0c_render::{board::Board, json, ll1, lr};
use pl0c_source::Source;
use serde_json::json;

pub fn run(
    grammar: &Grammar,
    steps: bool,
    (source, mut diagnostics): (Source, Diagnostics),
    console: &mut Console,
) -> Outcome {
    let Checked { analysis, lr } = Checked::of(grammar, &mut diagnostics)?;
    let mut board = Board::new(steps);
    if steps {
        ll1::show_rounds(grammar, &mut board);
    }
    if console.is_json() {
        let steps = board.add_to(json!({}))?;
        let mut object = json::Object::report(console.out, &source, &mut diagnostics)?;
        ll1::write_json(grammar, &analysis, &mut object)?;
        if let Some((table, explanations)) = &lr {
            lr::write_summary(&mut object, table, "lr_conflicts", explanations)?;
        }
        object.fields(steps)?;
        return Ok(object.end_line().map(|()| Status::Yes)?);
    }
    console.steps(&board)?;
    let page = &mut console.page();
    ll1::write_sets(grammar, &analysis.sets, page)?;
    match &lr {
        Some((table, _)) => page.line(&lr::verdict(table))?,
        None => {
            ll1::write_table(grammar, &analysis, page)?;
            page.line(if analysis.is_ll1() { "The grammar is LL(1)." } else { "The grammar is not LL(1)." })?;
        }
    }
    console.show_diagnostics(&source, &mut diagnostics)?;
    Ok(Status::Yes)
}
