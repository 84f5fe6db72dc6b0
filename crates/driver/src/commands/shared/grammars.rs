//! Writing a grammar, as BNF or for JFLAP.

use crate::console::Console;
use pl0c_analysis::{Failure, Outcome};
use pl0c_diagnostic::quoted;
use pl0c_grammar::{Grammar, JflapFile};
use pl0c_render::Format;

/// As BNF under `comments`, or for JFLAP.
pub fn write(grammar: &Grammar, comments: &str, console: &mut Console) -> Outcome<()> {
    if console.format() != Format::Jff {
        return Ok(console.write_file_text(&[comments, &grammar.to_bnf()].concat())?);
    }
    console.err.write_all(comments.as_bytes())?;
    write_jflap(grammar.to_jff(), console)?;
    match grammar.terminals.iter().find(|terminal| terminal.chars().count() > 1) {
        Some(long) => Ok(console.note(&format!("for JFLAP, each letter of {} is a terminal", quoted(long)))?),
        None => Ok(()),
    }
}

pub fn write_jflap(file: Result<JflapFile, String>, console: &mut Console) -> Outcome<()> {
    let file = file.map_err(|why| Failure::Usage(format!("this cannot be written for JFLAP: {why}")))?;
    console.write_file_text(&file.text)?;
    let renamed = Vec::from_iter(file.renamed.iter().map(|(name, own)| format!("{} is `{own}`", quoted(name))));
    if !renamed.is_empty() {
        console.note(&format!("a symbol of JFLAP is one character, so {}", renamed.join(", ")))?;
    }
    Ok(())
}
