//! `pl0c grammar lr`

use crate::console::Console;
use pl0c_analysis::{Files, Outcome, Status};
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::lr::{Method, Table};
use pl0c_grammar::{Grammar, Sets};
use pl0c_render::board::Board;
use pl0c_render::{Format, json, lr};
use pl0c_source::Source;
use serde_json::json;

pub fn run(
    grammar: &Grammar,
    method: Method,
    steps: bool,
    (source, mut diagnostics): (Source, Diagnostics),
    console: &mut Console,
) -> Outcome {
    let table = Table::of(grammar, method)?;
    let explanations = table.explain(grammar);
    Sets::of(grammar).warn_of_useless(grammar, &mut diagnostics);
    explanations.iter().for_each(|explanation| diagnostics.push(explanation.warning(&table)));
    let mut board = Board::new(steps);
    lr::show_construction(&table, &mut board);
    if console.is_json() {
        let steps = board.add_to(json!({}))?;
        let mut object = json::Object::report(console.out, &source, &mut diagnostics)?;
        lr::write_summary(&mut object, &table, "conflicts", &explanations)?;
        lr::write_json(&mut object, &table)?;
        object.fields(steps)?;
        return Ok(object.end_line().map(|()| Status::Yes)?);
    }
    console.steps(&board)?;
    if matches!(console.format(), Format::Dot | Format::Svg) {
        lr::graph(&table).write(&mut console.page())?;
        console.note(&lr::verdict(&table))?;
    } else {
        lr::write(&mut console.page(), &table)?;
        console.page().line(&lr::verdict(&table))?;
    }
    console.show_diagnostics(&source, &mut diagnostics)?;
    Ok(Status::Yes)
}
