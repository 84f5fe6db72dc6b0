//! Files that are no programs, and the commands that take them.

use crate::analysis::program::Language;
use crate::console::{Failure, Outcome};
use crate::input::{FLEX_EXTENSIONS, Source, has_extension};
use std::path::Path;

/// What a file with this name and text holds, and the command that shows it.
pub fn command_for(path: &Path, text: &str) -> Option<(&'static str, &'static str)> {
    let is = |extensions: &[&str]| has_extension(path, extensions);
    let is_jflap = |kind: &str| is(&["jff", "jflap"]) && text.contains(&format!("<type>{kind}<"));
    Some(if is(&["pda"]) || is_jflap("pda") {
        ("a pushdown automaton", "pda show")
    } else if is(&["bnf", "ebnf", "y", "yy"]) || is_jflap("grammar") {
        ("a grammar", "grammar check")
    } else if is(&["fa", "jff", "jflap", "re"]) || (is(&["json"]) && text.contains("\"transitions\"")) {
        ("an automaton", "fa show")
    } else if is(&["tokens"]) || is(FLEX_EXTENSIONS) {
        ("token definitions", "scanner check")
    } else {
        return None;
    })
}

/// Fails for a file of another kind. A sound program is one whatever its name.
pub fn refuse(language: &Language, path: &Path, source: &Source) -> Outcome<()> {
    match command_for(path, &source.text) {
        Some((kind, command)) if language.check(&source.text).error_count() > 0 => {
            let name = &source.name;
            Err(Failure::Usage(format!("`{name}` holds {kind}, not a PL/0 program; try `pl0c {command} {name}`")))
        }
        _ => Ok(()),
    }
}
