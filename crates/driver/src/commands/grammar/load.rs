//! From a `G` argument to a grammar.

use crate::commands::shared::grammars;
use crate::console::{Console, Failure, Outcome, Status};
use crate::input::Source;
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::Grammar;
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
pub fn grammar(path: &Path, source: &Source, diagnostics: &mut Diagnostics) -> Outcome<Grammar> {
    grammars::read(source, path, diagnostics).ok_or_else(|| {
        Failure::input(source.clone(), std::mem::replace(diagnostics, Diagnostics::keeping(0)), Status::NotDone)
    })
}
