//! The panes while they are being filled.

use super::automata::Automata;
use super::{Layout, Panes, source};
use crate::text::markup;
use pl0c_analysis::{Failure, Outcome};
use pl0c_diagnostic::{Diagnostics, Span, counted, grouped};
use pl0c_source::Source;
use serde_json::{Value, json};

const MAX_BYTES: usize = 1 << 20;
const MAX_PIECES: usize = 100_000;
/// The browser lays out only those groups of rows that are in view.
const ROWS_IN_A_GROUP: usize = 100;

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
    lists: Vec<(&'static str, String)>,
    pub data: Value,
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
        let data = json!({"nodes": [], "symbols": [], "code": [], "problems": []});
        Ok(Document {
            source,
            pieces,
            summary: Vec::new(),
            doubts: String::new(),
            lists: Vec::new(),
            data,
            automata: Default::default(),
        })
    }

    /// Adds a pane of rows. `otherwise` stands in it if there are none.
    pub fn list(&mut self, id: &'static str, title: &str, rows: &[String], otherwise: &str) {
        let group =
            |rows: &[String]| format!("<div class=\"group\" style=\"--rows:{}\">\n{}</div>", rows.len(), rows.concat());
        let body = match rows.is_empty() {
            true => format!("<p class=\"empty\">{otherwise}</p>"),
            false => rows.chunks(ROWS_IN_A_GROUP).map(group).collect(),
        };
        let role = if id == "tree" { "tree" } else { "listbox" };
        let html = format!(
            "<section id=\"{id}\"><h2 id=\"{id}-title\">{title}</h2>\n\
             <div class=\"list\" tabindex=\"0\" role=\"{role}\" aria-labelledby=\"{id}-title\">{body}</div></section>\n"
        );
        self.lists.push((id, html));
    }

    /// Adds the source with its problems, and the tokens.
    pub fn source_and_tokens(&mut self, diagnostics: &mut Diagnostics) {
        let counts =
            [(diagnostics.error_count(), "error"), (diagnostics.warning_count() + diagnostics.lint_count(), "warning")];
        let (lines, problems) = source::lines(self.source, &self.pieces, diagnostics.sorted());
        self.data["problems"] = spans(problems.into_iter());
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
        let piece = |piece: &Piece| json!([piece.span.start, piece.span.end, piece.walk, u8::from(piece.is_listed)]);
        self.data["pieces"] = self.pieces.iter().map(piece).collect();
        let (figures, data) = self.automata.finish(self.data);
        Panes {
            name: self.source.name.clone(),
            layout,
            summary: self.summary.join(" · "),
            doubts: self.doubts,
            lists: self.lists,
            figures,
            data,
            pieces: self.pieces.iter().map(|piece| (piece.span, piece.class)).collect(),
        }
    }
}

pub fn spans(spans: impl Iterator<Item = Span>) -> Value {
    spans.map(|span| json!([span.start, span.end])).collect()
}

/// What fits in a row.
pub fn shortened(text: &str) -> String {
    text.char_indices().nth(60).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]))
}
