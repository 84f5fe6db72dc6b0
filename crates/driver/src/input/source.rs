//! A text that was read.

use super::encoding::SavedAs;
use super::paths::has_extension;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};
use std::path::Path;

/// A text, and the name by which messages call it.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub text: String,
    pub saved_as: SavedAs,
}

impl Source {
    /// A text that came from no file.
    pub fn new(name: &str, text: &str) -> Source {
        Source { name: name.into(), text: text.into(), saved_as: SavedAs::default() }
    }

    /// Whether the file at `path`, of which this is the text, is JFLAP's XML.
    pub fn is_jflap(&self, path: &Path) -> bool {
        has_extension(path, &["jff", "jflap"])
            || ["<?xml", "<!", "<structure"].iter().any(|start| self.text.trim_start().starts_with(start))
    }

    /// Whether the token definitions at `path`, of which this is the text, are written for flex.
    pub fn is_flex(&self, path: &Path) -> bool {
        let has_sections = || self.text.split(['\r', '\n']).any(|line| line.starts_with("%%"));
        has_extension(path, &["l", "lex", "flex", "ll"]) || (!has_extension(path, &["tokens"]) && has_sections())
    }

    /// Adds a note if the encoding had to be guessed, and `matters` says that the guess shows in the result.
    pub fn mention_guess(&self, diagnostics: &mut Diagnostics, matters: impl FnOnce(&Diagnostics) -> bool) {
        if let Some(encoding) = self.saved_as.guess().filter(|_| matters(diagnostics)) {
            let message = format!("{} is not UTF-8 and was read as {encoding}", self.name);
            diagnostics.push(Diagnostic::remark("N0001", Span::default(), message).help("`--encoding` overrides that"));
        }
    }

    /// Whether one of `spans` has a character that depends on the encoding.
    pub fn is_beyond_ascii(&self, mut spans: impl Iterator<Item = Span>) -> bool {
        spans.any(|span| !self.text.as_bytes()[span.range()].is_ascii())
    }
}
