//! A text that the editor has open, and what has been found out about it since its last change.

use crate::lines::{Lines, Unit};
use lsp_types::{Location, Range, TextDocumentItem, TextEdit, Uri, WorkspaceEdit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use pl0c_analysis::navigation::Index;
use pl0c_analysis::program::Language;
use pl0c_diagnostic::{Diagnostics, Edit, Span};
use pl0c_source::Source;
use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The extension that an editor's name for a language stands for, in a text that has no telling name.
const EXTENSIONS: [(&str, &str); 9] = [
    ("pl0-tokens", "tokens"),
    ("lex", "l"),
    ("flex", "l"),
    ("pl0-fa", "fa"),
    ("pl0-pda", "pda"),
    ("pl0-grammar", "bnf"),
    ("bnf", "bnf"),
    ("ebnf", "ebnf"),
    ("yacc", "y"),
];

/// How a document is read.
pub enum Reading {
    Program(Rc<Language>),
    /// Its settings cannot be used: the file at fault, and what is wrong with that.
    Unsettled(Box<(Source, Diagnostics)>),
    /// No program, but what a file of this name holds.
    Other(PathBuf),
}

pub struct Checked {
    pub reading: Reading,
    pub diagnostics: Diagnostics,
    /// Made when it is first asked for, which keeps it out of the way from an edit to its diagnostics.
    pub index: OnceCell<Index>,
}

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    /// The extension that its language stands for.
    pub extension: Option<&'static str>,
    pub unit: Unit,
    whole_text: String,
    lines: OnceCell<Lines>,
    pub checked: Option<Checked>,
    pub is_published: bool,
}

/// A program, as the requests about its names need it.
pub struct Program<'a> {
    pub document: &'a Document,
    pub language: &'a Language,
    pub index: &'a Index,
}

impl Document {
    pub fn new(TextDocumentItem { uri, language_id, version, text }: TextDocumentItem, unit: Unit) -> Document {
        let extension = EXTENSIONS.iter().find(|own| own.0 == language_id.as_str()).map(|own| own.1);
        let (whole_text, lines) = (text, OnceCell::new());
        Document { uri, version, extension, unit, whole_text, lines, checked: None, is_published: false }
    }

    /// Without a byte-order mark, as on the command line.
    pub fn text(&self) -> &str {
        self.whole_text.strip_prefix('\u{feff}').unwrap_or(&self.whole_text)
    }

    pub fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(&self.whole_text, self.whole_text.len() - self.text().len(), self.unit))
    }

    /// Without a range, all is replaced.
    pub fn replace(&mut self, range: Option<Range>, text: &str) {
        let ends = range.map(|range| [range.start, range.end].map(|end| self.lines().byte(end) as usize));
        let [start, end] = ends.unwrap_or([0, self.whole_text.len()]);
        self.whole_text.replace_range(start.min(end)..start.max(end), text);
        self.lines.take();
        self.outdate();
    }

    pub fn outdate(&mut self) {
        (self.checked, self.is_published) = (None, false);
    }

    pub fn program(&self) -> Option<Program<'_>> {
        let Checked { reading: Reading::Program(language), index, .. } = self.checked.as_ref()? else { return None };
        Some(Program { document: self, language, index: index.get_or_init(|| Index::of(language, self.text())) })
    }

    pub fn location(&self, span: Span) -> Location {
        Location { uri: self.uri.clone(), range: self.lines().range(span) }
    }

    pub fn edit(&self, edits: impl IntoIterator<Item = Edit>) -> WorkspaceEdit {
        let edits = edits.into_iter().map(|edit| TextEdit::new(self.lines().range(edit.span), edit.text));
        WorkspaceEdit { changes: Some([(self.uri.clone(), edits.collect())].into()), ..Default::default() }
    }
}

/// The path in any URI, which at least gives a name; and whether it is that of a file.
pub fn path_of(uri: &str) -> (PathBuf, bool) {
    let (scheme, rest) = uri.split_once(':').unwrap_or(("", uri));
    let is_file = scheme.eq_ignore_ascii_case("file");
    let rest = if is_file { rest } else { rest.split(['?', '#']).next().unwrap_or(rest) };
    let path = percent_decode_str(rest).decode_utf8_lossy();
    let local = path.strip_prefix("//localhost").or(path.strip_prefix("//")).filter(|own| own.starts_with('/'));
    let path = local.unwrap_or(&path);
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    (path.strip_prefix('/').filter(|_| has_drive).unwrap_or(path).into(), is_file)
}

pub fn uri_of(path: &Path) -> Uri {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b':');
    let whole = std::path::absolute(path).unwrap_or(path.into());
    let path = whole.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)).into()
}
