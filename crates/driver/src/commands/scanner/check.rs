//! `pl0c scanner check`

use crate::console::Console;
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::{Outcome, Status};
use pl0c_diagnostic::{counted, grouped};
use pl0c_render::{json, table};
use pl0c_scanner_gen::TableSize;
use serde_json::json;

pub fn run(mut loaded: Loaded, console: &mut Console) -> Outcome {
    let generated = loaded.generate()?;
    generated.note(&loaded.definitions, &mut loaded.diagnostics);
    let sizes = generated.sizes(&loaded.definitions, loaded.limits);
    let stages = [
        ("rules", "rules", sizes.rules),
        ("nfa_states", "NFA states (Thompson)", sizes.nfa_states),
        ("dfa_states", "DFA states (subsets)", sizes.dfa_states),
        ("minimal_states", "minimal states (Hopcroft)", sizes.table.states),
        ("byte_classes", "byte classes", sizes.table.byte_classes),
        ("dense_bytes", "bytes as a dense table", sizes.table.dense_bytes),
        ("sparse_bytes", "bytes as a sparse table", sizes.table.sparse_bytes),
    ];
    if console.is_json() {
        let mut object = json::Object::report(console.out, &loaded.source, &mut loaded.diagnostics)?;
        stages.iter().try_for_each(|&(key, _, size)| object.field(key, size))?;
        let describe = |size: TableSize| json!({"minimal_states": size.states, "byte_classes": size.byte_classes, "dense_bytes": size.dense_bytes, "sparse_bytes": size.sparse_bytes});
        object.field("keywords", sizes.keywords)?;
        object.field("keywords_in_dfa", sizes.keywords_in_dfa.map(describe))?;
        object.field("keywords_in_table", sizes.keywords_in_table.map(describe))?;
        object.end_line()?;
        return Ok(Status::Yes);
    }
    table::write(
        &mut console.page(),
        &["stage", "size"],
        &stages.map(|(_, title, size)| [title.into(), grouped(size)]),
    )?;
    if sizes.keywords > 0 {
        let row = |(title, size): (&str, Option<TableSize>)| {
            let cells = size.map(|size| [size.states, size.dense_bytes, size.sparse_bytes].map(grouped).to_vec());
            [vec![title.to_owned()], cells.unwrap_or(vec!["past the limit".into()])].concat()
        };
        console.page().gap()?;
        let rows = [("inside the DFA", sizes.keywords_in_dfa), ("in a table", sizes.keywords_in_table)].map(row);
        table::write(
            &mut console.page(),
            &[counted(sizes.keywords, "keyword").as_str(), "minimal states", "dense bytes", "sparse bytes"],
            &rows,
        )?;
    }
    loaded.show_diagnostics(console)?;
    Ok(Status::Yes)
}
