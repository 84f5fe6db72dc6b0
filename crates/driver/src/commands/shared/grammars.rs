//! From the text of a file to a grammar, and back.

use crate::analysis::{Failure, Outcome, Status};
use crate::console::Console;
use crate::input::{Source, has_extension};
use crate::render::Format;
use pl0c_diagnostic::{Diagnostics, quoted};
use pl0c_grammar::{Grammar, JflapFile};
use std::path::Path;

const BUILT_IN: [(&str, &str); 3] =
    [("pl0", pl0c_grammar::PL0_EBNF), ("wirth", pl0c_grammar::WIRTH_EBNF), ("extended", pl0c_grammar::EXTENDED_EBNF)];

/// The text of the built-in grammar that `path` names.
pub fn built_in(path: &Path) -> Option<&'static str> {
    // The first release read a file named `extended`, so such a file still comes first.
    let is_meant = |name: &str| path == Path::new(name) && !(name == "extended" && path.is_file());
    BUILT_IN.into_iter().find(|(name, _)| is_meant(name)).map(|(_, text)| text)
}

pub fn text(path: &Path, console: &Console) -> Outcome<(Source, Diagnostics)> {
    match built_in(path) {
        Some(text) => Ok((Source::new(&format!("{}.ebnf", path.display()), text), console.new_diagnostics())),
        None => console.read_definitions(path),
    }
}

/// The grammar in `source`. What its reader has to say is added to `diagnostics`.
pub fn of(path: &Path, source: &Source, diagnostics: &mut Diagnostics) -> Outcome<Grammar> {
    read(source, path, diagnostics).ok_or_else(|| {
        Failure::input(source.clone(), std::mem::replace(diagnostics, Diagnostics::keeping(0)), Status::NotDone)
    })
}

pub fn read(source: &Source, path: &Path, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    match source.is_jflap(path) {
        true => Grammar::read_jff(&source.text, diagnostics),
        false => Grammar::read(&source.text, has_extension(path, &["ebnf"]), diagnostics),
    }
}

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
