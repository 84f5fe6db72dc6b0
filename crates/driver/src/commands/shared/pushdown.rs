//! Printing a pushdown automaton, for `pda show` and `grammar pda`.

use crate::console::{Console, Outcome, Status};
use crate::render::{self, Format};
use pl0c_grammar::pda::Pda;

pub fn write(pda: &Pda, warnings: Vec<serde_json::Value>, console: &mut Console) -> Outcome {
    match console.format() {
        Format::Text => console.write_file_text(&pda.to_text())?,
        Format::Json => console.json(&render::pda::to_json(pda, warnings))?,
        _ => render::pda::graph(pda).write(&mut console.page())?,
    }
    Ok(Status::Yes)
}
