//! Files that are no programs are sent to the command that takes them.

use pl0c_analysis::program::Language;
use pl0c_analysis::{Failure, Outcome};
use pl0c_source::{Kind, Source};
use std::path::Path;

/// Fails for a file of another kind. A sound program is one whatever its name.
pub fn refuse(language: &Language, path: &Path, source: &Source) -> Outcome<()> {
    match Kind::of(path, &source.text) {
        Some(kind) if language.check(&source.text).error_count() > 0 => {
            let (name, command, kind) = (&source.name, kind.command().join(" "), kind.description());
            Err(Failure::Usage(format!("`{name}` holds {kind}, not a PL/0 program; try `pl0c {command} {name}`")))
        }
        _ => Ok(()),
    }
}
