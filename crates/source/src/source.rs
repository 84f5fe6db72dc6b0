//! A text that was read.

use crate::encoding::{self, SavedAs};
use crate::has_extension;
use encoding_rs::Encoding;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};
use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::path::Path;

/// The extensions that make a file one for flex.
pub const FLEX_EXTENSIONS: &[&str] = &["l", "lex", "flex", "ll", "jflex"];

/// A text, and the name by which messages call it.
#[derive(Clone)]
pub struct Source {
    /// Its path, or a name such as `<stdin>`.
    pub name: String,
    /// Without a byte-order mark.
    pub text: String,
    /// How to store it again.
    pub saved_as: SavedAs,
}

impl Source {
    /// A text that came from no file.
    pub fn new(name: &str, text: &str) -> Source {
        Source { name: name.into(), text: text.into(), saved_as: SavedAs::default() }
    }

    /// The text in the `bytes` of a file. Without an `encoding`, that is detected.
    ///
    /// If it `keeps_bytes`, the text gives those bytes back, as flex would see them.
    pub fn decode(
        name: &str,
        bytes: Vec<u8>,
        encoding: Option<&'static Encoding>,
        keeps_bytes: bool,
    ) -> Result<Source, Diagnostic> {
        let decode = if keeps_bytes { encoding::decode_reversibly } else { encoding::decode };
        match decode(bytes, encoding) {
            Ok((text, saved_as)) => Ok(Source { name: name.into(), text, saved_as }),
            Err((why, help)) => {
                Err(Diagnostic::error("E0002", Span::default(), format!("cannot read `{name}`: {why}")).help(help))
            }
        }
    }

    /// The name without its folder.
    pub fn file_name(&self) -> &str {
        Path::new(&self.name).file_name().and_then(|name| name.to_str()).unwrap_or(&self.name)
    }

    /// Whether the file at `path`, of which this is the text, is JFLAP's XML.
    pub fn is_jflap(&self, path: &Path) -> bool {
        has_extension(path, &["jff", "jflap"])
            || ["<?xml", "<!", "<structure"].iter().any(|start| self.text.trim_start().starts_with(start))
    }

    /// Whether the token definitions at `path`, of which this is the text, are written for flex.
    pub fn is_flex(&self, path: &Path) -> bool {
        let has_sections = || self.text.split(['\r', '\n']).any(|line| line.starts_with("%%"));
        has_extension(path, FLEX_EXTENSIONS) || (!has_extension(path, &["tokens"]) && has_sections())
    }

    /// `text` in this file's encoding, if that is a legacy one; otherwise in UTF-8.
    pub fn bytes_of<'t>(&self, text: &'t str) -> Cow<'t, [u8]> {
        self.saved_as.legacy().map_or(text.as_bytes().into(), |encoding| encoding.encode(text).0)
    }

    /// For a file in a legacy encoding, the bytes of each of its characters beyond ASCII.
    pub fn legacy_bytes(&self) -> HashMap<char, Vec<u8>> {
        let characters = self.text.chars().filter(|c| !c.is_ascii() && self.saved_as.legacy().is_some());
        BTreeSet::from_iter(characters).into_iter().map(|c| (c, self.bytes_of(&c.to_string()).into_owned())).collect()
    }

    /// The text of a token. Where a flex rule has cut a character, its bytes are written as `\xC3`.
    #[inline]
    pub fn spelling(&self, span: Span) -> Cow<'_, str> {
        self.text.get(span.range()).map_or_else(|| self.cut_spelling(span.range()).into(), Cow::from)
    }

    #[cold]
    fn cut_spelling(&self, range: Range<usize>) -> String {
        let first = (0..=range.start).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0);
        let characters = self.text[first..].char_indices().map(|(at, c)| (first + at, c));
        let piece = |(at, c): (usize, char)| match range.start <= at && at + c.len_utf8() <= range.end {
            true => c.to_string(),
            false => {
                let bytes = self.bytes_of(&c.to_string()).into_owned();
                let own = (0..).zip(bytes).filter(|(place, _)| range.contains(&(at + (c.len_utf8() - 1).min(*place))));
                own.map(|(_, byte)| format!("\\x{byte:02X}")).collect()
            }
        };
        characters.take_while(|&(at, _)| at < range.end).map(piece).collect()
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
