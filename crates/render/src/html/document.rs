//! The panes while they are being filled.

use super::automata::Automata;
use super::data::Data;
use super::{Layout, List, Panes, source};
use crate::text::markup;
use pl0c_analysis::{Failure, Outcome};
use pl0c_diagnostic::{Diagnostics, Span, counted, grouped};
use pl0c_source::Source;

const MAX_BYTES: usize = 1 << 20;
const MAX_PIECES: usize = 100_000;

/// A token, a comment, or a word: something that an automaton has read.
pub struct Piece<'a> {
    pub span: Span,
    pub kind: &'a str,
    /// How it is coloured.
    pub class: &'static str,
    /// Whether it is among the tokens.
    pub is_listed: bool,
    /// Its place among the page's walks.
    pub walk: Option<usize>,
}

pub struct Document<'a> {
    pub source: &'a Source,
    pub pieces: Vec<Piece<'a>>,
    /// What the header says after the name.
    pub summary: Vec<String>,
    /// What is doubtful about the token definitions.
    pub doubts: String,
    lists: Vec<List>,
    pub data: Data,
    pub automata: Automata,
}

pub fn too_large(limit: usize, what: &str) -> Failure {
    Failure::Usage(format!("a page shows up to the limit of {} {what}; use `--format json` for more", grouped(limit)))
}

impl<'a> Document<'a> {
    pub fn new(source: &'a Source, pieces: impl Iterator<Item = Piece<'a>>) -> Outcome<Document<'a>> {
        if source.text.len() > MAX_BYTES {
            return Err(too_large(MAX_BYTES, "bytes"));
        }
        let is_blank = |piece: &Piece| !piece.is_listed && source.spelling(piece.span).trim().is_empty();
        let pieces = Vec::from_iter(pieces.filter(|piece| !is_blank(piece)).take(MAX_PIECES + 1));
        if pieces.len() > MAX_PIECES {
            return Err(too_large(MAX_PIECES, "tokens and comments"));
        }
        Ok(Document {
            source,
            pieces,
            summary: Vec::new(),
            doubts: String::new(),
            lists: Vec::new(),
            data: Data::default(),
            automata: Default::default(),
        })
    }

    /// Adds a pane of rows. `otherwise` stands in it if there are none.
    pub fn list(&mut self, id: &'static str, title: &'static str, rows: &[String], otherwise: &'static str) {
        self.lists.push(List::new(id, title, rows, otherwise));
    }

    /// Adds the source with its problems, and the tokens.
    pub fn source_and_tokens(&mut self, diagnostics: &mut Diagnostics) {
        let counts =
            [(diagnostics.error_count(), "error"), (diagnostics.warning_count() + diagnostics.lint_count(), "warning")];
        let (lines, problems) = source::lines(self.source, &self.pieces, diagnostics.sorted());
        self.data.places("problems", problems.into_iter().map(ends));
        self.list("source", "Source", &lines, "The file is empty.");
        let mut positions = pl0c_lexer::Positions::new(self.source.text.as_bytes());
        let row = |piece: &Piece| {
            let position = positions.advance_to(piece.span.start as usize);
            let text = shortened(&self.source.spelling(piece.span));
            format!("<p><i>{}:{}</i><b>{}</b>{}\n", position.line, position.column, markup(piece.kind), markup(&text))
        };
        let rows = Vec::from_iter(self.pieces.iter().filter(|piece| piece.is_listed).map(row));
        self.list("tokens", "Tokens", &rows, "There are no tokens.");
        self.summary.push(counted(rows.len(), "token"));
        self.summary.extend(counts.iter().filter(|own| own.0 > 0).map(|&(count, noun)| counted(count, noun)));
    }

    pub fn finish(mut self, layout: Layout) -> Panes {
        let piece = |piece: &Piece| {
            let [start, end] = ends(piece.span);
            [start, end, piece.walk.map_or(-1, |walk| walk as i64), piece.is_listed.into()]
        };
        self.data.places("pieces", self.pieces.iter().map(piece));
        let figures = self.automata.finish(&mut self.data);
        Panes {
            name: self.source.name.clone(),
            layout,
            summary: self.summary.join(" · "),
            doubts: self.doubts,
            lists: self.lists,
            figures,
            data: self.data.finish(),
            pieces: self.pieces.iter().map(|piece| (piece.span, piece.class)).collect(),
        }
    }
}

pub fn ends(span: Span) -> [i64; 2] {
    [span.start.into(), span.end.into()]
}

/// What fits in a row.
pub fn shortened(text: &str) -> String {
    text.char_indices().nth(60).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]))
}
