//! One page that needs no server: panes of rows, and the data by which its script links them.
//!
//! All that the page shows is worked out here. Its script only compares places in the source, and steps through lists.

mod automata;
mod program;
mod source;

pub use automata::{Step, Walk};

use super::text::markup;
use crate::analysis::{Failure, Outcome};
use crate::input::Source;
use pl0c_diagnostic::{Diagnostics, Severity, Span, counted, grouped};
use serde_json::{Value, json};
use std::borrow::Cow;
use std::io::{self, Write};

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
    source: &'a Source,
    pub pieces: Vec<Piece<'a>>,
    /// What the header says after the name.
    pub summary: Vec<String>,
    /// What is doubtful about the token definitions.
    doubts: String,
    panes: String,
    data: Value,
    automata: automata::Automata,
}

fn too_large(limit: usize, what: &str) -> Failure {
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
            panes: String::new(),
            data,
            automata: Default::default(),
        })
    }

    /// Adds a pane of rows. `otherwise` stands in it if there are none.
    fn list(&mut self, id: &str, title: &str, rows: &[String], otherwise: &str) {
        let group =
            |rows: &[String]| format!("<div class=\"group\" style=\"--rows:{}\">\n{}</div>", rows.len(), rows.concat());
        let body = match rows.is_empty() {
            true => format!("<p class=\"empty\">{otherwise}</p>"),
            false => rows.chunks(ROWS_IN_A_GROUP).map(group).collect(),
        };
        let role = if id == "tree" { "tree" } else { "listbox" };
        self.panes += &format!(
            "<section id=\"{id}\"><h2 id=\"{id}-title\">{title}</h2>\n\
             <div class=\"list\" tabindex=\"0\" role=\"{role}\" aria-labelledby=\"{id}-title\">{body}</div></section>\n"
        );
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

    /// Adds the warnings about the token definitions in `source`, since they put the tokens in doubt.
    pub fn doubts(&mut self, source: &Source, diagnostics: &mut Diagnostics) {
        let warnings =
            Vec::from_iter(diagnostics.sorted().iter().filter(|own| own.severity != Severity::Note).cloned());
        if !warnings.is_empty() {
            self.doubts = format!(
                "<details id=\"doubts\" open><summary>{} about {}</summary>\n{}</details>\n",
                counted(diagnostics.warning_count(), "warning"),
                markup(&source.name),
                source::elsewhere(source, &warnings)
            );
        }
    }

    /// Adds a list of the pieces as words, each with its kind as the verdict.
    pub fn words(&mut self) {
        let row = |piece: &Piece| {
            format!(
                "<p><b>{}</b>{}\n",
                piece.kind,
                markup(super::board::word(&shortened(&self.source.spelling(piece.span))))
            )
        };
        self.list("tokens", "Words", &Vec::from_iter(self.pieces.iter().map(row)), "");
    }

    /// `kind` says how the panes are arranged: `program`, `scanner` or `words`.
    pub fn write(mut self, out: &mut dyn Write, kind: &str) -> Outcome<()> {
        let piece = |piece: &Piece| json!([piece.span.start, piece.span.end, piece.walk, u8::from(piece.is_listed)]);
        self.data["pieces"] = self.pieces.iter().map(piece).collect();
        for (place, part) in include_str!("page.html").split('@').enumerate() {
            let text: Cow<str> = match part {
                _ if place % 2 == 0 => part.into(),
                "NAME" => markup(&self.source.name),
                "SUMMARY" => self.summary.join(" · ").into(),
                "KIND" => kind.into(),
                "STYLE" => include_str!("page.css").into(),
                "SCRIPT" => script().into(),
                "DOUBTS" => self.doubts.as_str().into(),
                "PANES" => self.panes.as_str().into(),
                "PICTURES" => self.automata.pictures().into(),
                _ => self.write_data(out).map(|()| "".into())?,
            };
            out.write_all(text.as_bytes())?;
        }
        Ok(())
    }

    fn write_data(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut open = self.data.to_string();
        open.replace_range(open.len() - 1.., ",");
        // Inside a script, `<` alone could start its end tag.
        let mut pieces = [open].into_iter().chain(self.automata.data()).chain(["}".into()]);
        pieces.try_for_each(|piece| out.write_all(super::json::harmless(piece).replace('<', "\\u003c").as_bytes()))
    }
}

/// The two modules as one, since the page may load nothing.
fn script() -> String {
    let own_lines = include_str!("linking.js").split_inclusive('\n').filter(|line| !line.starts_with("import "));
    [include_str!("stepping.js")].into_iter().chain(own_lines).collect()
}

fn spans(spans: impl Iterator<Item = Span>) -> Value {
    spans.map(|span| json!([span.start, span.end])).collect()
}

/// What fits in a row.
fn shortened(text: &str) -> String {
    text.char_indices().nth(60).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]))
}
