//! Generates the scanner of `words.tokens` whenever that file changes.

use pl0c_diagnostic::Diagnostics;
use pl0c_scanner_gen::{Definitions, Limits, emit, generate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=words.tokens");
    let mut diagnostics = Diagnostics::keeping(1);
    let definitions = Definitions::from_tokens(&std::fs::read_to_string("words.tokens")?, &mut diagnostics);
    let definitions = definitions.ok_or_else(|| format!("words.tokens: {}", diagnostics.sorted()[0]))?;
    let source = emit(&generate(&definitions, Limits::default())?.tables);
    Ok(std::fs::write(std::env::var("OUT_DIR")? + "/scanner.rs", source)?)
}
