//! Generates the scanner's tables from `pl0.tokens`.

use pl0c_diagnostic::Diagnostics;
use pl0c_scanner_gen::runtime::Positions;
use pl0c_scanner_gen::{Definitions, Limits, generate, tables_source};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=pl0.tokens");
    let text = std::fs::read_to_string("pl0.tokens")?;
    let mut diagnostics = Diagnostics::keeping(50);
    let definitions = Definitions::from_tokens(&text, &mut diagnostics);
    let generated = definitions.and_then(|definitions| diagnostics.record(generate(&definitions, Limits::default())));
    let Some(generated) = generated else {
        let mut positions = Positions::new(text.as_bytes());
        for mistake in diagnostics.sorted() {
            let at = positions.advance_to(mistake.span.start as usize);
            println!("cargo::error=pl0.tokens:{}:{}: {}", at.line, at.column, mistake.message);
        }
        return Ok(());
    };
    let path = std::path::Path::new(&std::env::var("OUT_DIR")?).join("tables.rs");
    Ok(std::fs::write(path, tables_source(&generated.tables))?)
}
