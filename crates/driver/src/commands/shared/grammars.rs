//! From the text of a file to a grammar, for `grammar` and `lsp`.

use crate::input::{Source, has_extension};
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::Grammar;
use std::path::Path;

pub fn read(source: &Source, path: &Path, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    match source.is_jflap(path) {
        true => Grammar::read_jff(&source.text, diagnostics),
        false => Grammar::read(&source.text, has_extension(path, &["ebnf"]), diagnostics),
    }
}
