//! Lists and totals of tokens, for `--tokens` and for `scanner run`.
//!
//! No token is stored. A [`Census`] is taken during the scan that looks for errors; a list then needs one more scan.

use crate::csv::{self, Cell};
use crate::json::{push_number, push_string};
use crate::page::{Format, Page};
use crate::table::{self, MAX_COLUMN_WIDTH};
use crate::text::{Style, visible, width};
use pl0c_analysis::tokenizer::Kind;
use pl0c_diagnostic::Span;
use pl0c_lexer::{Position, Positions};
use pl0c_source::Source;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// Output is passed on in pieces of about this size.
const PIECE: usize = 1 << 16;

/// The titles of CSV, which stand once above the rows of all files.
pub(crate) const LIST_COLUMNS: &[&str] = &["file", "line", "column", "kind", "text"];
pub(crate) const TOTALS_COLUMNS: &[&str] = &["file", "kind", "count"];

/// How many tokens there are of each kind, and how wide their table is.
pub struct Census<'a> {
    source: &'a Source,
    kinds: Vec<Kind<'a>>,
    counts: Vec<usize>,
    /// Only if a table will be written.
    positions: Option<Positions<'a>>,
    position_width: usize,
}

fn width_of(position: Position) -> usize {
    let digits = |number: u32| number.checked_ilog10().unwrap_or(0) as usize + 1;
    digits(position.line) + 1 + digits(position.column)
}

impl<'a> Census<'a> {
    pub(crate) fn new(source: &'a Source, kinds: Vec<Kind<'a>>, for_table: bool) -> Census<'a> {
        let positions = for_table.then(|| Positions::new(source.text.as_bytes()));
        Census { source, counts: vec![0; kinds.len()], kinds, positions, position_width: "position".len() }
    }

    #[inline]
    pub(crate) fn add(&mut self, kind: u32, span: Span) {
        self.counts[kind as usize] += 1;
        if let Some(positions) = &mut self.positions {
            self.position_width = self.position_width.max(width_of(positions.advance_to(span.start as usize)));
        }
    }

    /// The name of a kind.
    pub fn name(&self, kind: u32) -> &'a str {
        self.kinds[kind as usize].name
    }

    pub(crate) fn kinds(&self) -> &[Kind<'a>] {
        &self.kinds
    }

    /// The number of tokens of each kind that occurs.
    pub(crate) fn totals(&self) -> BTreeMap<&'a str, usize> {
        let mut totals = BTreeMap::new();
        for (kind, &count) in self.kinds.iter().zip(&self.counts).filter(|&(_, &count)| count > 0) {
            *totals.entry(kind.name).or_default() += count;
        }
        totals
    }

    pub(crate) fn totals_json(&self) -> serde_json::Value {
        self.totals().into_iter().collect()
    }

    pub(crate) fn write_totals(&self, page: &mut Page) -> io::Result<()> {
        if page.format == Format::Csv {
            let row = |(kind, count): (&str, usize)| {
                [Cell::Text(self.source.name.clone()), Cell::Text(kind.into()), Cell::Number(count)]
            };
            return csv::write_rows(page.out, self.totals().into_iter().map(row));
        }
        let rows = self.totals().into_iter().chain([("total", self.counts.iter().sum())]);
        let rows = Vec::from_iter(rows.map(|(kind, count)| [kind.to_owned(), count.to_string()]));
        table::write(page, &["kind", "count"], &rows)
    }

    /// Lays the tokens out as [`table`] would, but prepares the cell of each kind once.
    pub(crate) fn write_table<Tokens: Iterator<Item = (u32, Span)>>(
        &self,
        page: &mut Page,
        scan: impl Fn() -> Tokens,
    ) -> io::Result<()> {
        if page.format == Format::Csv {
            let row = |(kind, span, at): (u32, Span, Position)| {
                let [file, kind, text] = [&self.source.name, self.name(kind), &self.source.spelling(span)];
                let text_cell = |text: &str| Cell::Text(text.into());
                let [line, column] = [at.line, at.column].map(|number| Cell::Number(number as usize));
                [text_cell(file), line, column, text_cell(kind), text_cell(text)]
            };
            return csv::write_rows(page.out, self.located(scan()).map(row));
        }
        if page.format == Format::Latex {
            return table::stream(page, &["position", "kind", "text"].map(|title| (title, Style::Plain)), |row| {
                self.located(scan()).try_for_each(|(kind, span, at)| {
                    row(&[&format!("{}:{}", at.line, at.column), self.name(kind), &self.source.spelling(span)])
                })
            });
        }
        let colour = page.colour;
        let kind_width = self.totals().keys().map(|name| width(&visible(name))).fold("kind".len(), usize::max);
        let cell = |style: Style, text: &str, room: usize| {
            format!("{}{}", style.painted(colour, text), " ".repeat(room.saturating_sub(width(text)) + 2))
        };
        let kind_cell = |style, name| cell(style, &visible(name), kind_width.min(MAX_COLUMN_WIDTH));
        let cells = Vec::from_iter(self.kinds.iter().map(|kind| kind_cell(Style::Kind, kind.name)));
        let (faint, plain) = (Style::Faint.marks(colour), Style::Plain.marks(colour));

        let mut lines = cell(Style::Heading, "position", self.position_width) + &kind_cell(Style::Heading, "kind");
        lines += &(Style::Heading.painted(colour, "text") + "\n");
        let (mut lines, mut digits) = (lines.into_bytes(), itoa::Buffer::new());
        let (mut line, mut line_prefix) = (0, String::new());
        for (kind, span, position) in self.located(scan()) {
            if std::mem::replace(&mut line, position.line) != line {
                line_prefix.clear();
                line_prefix.extend([faint[0], digits.format(line), ":"]);
            }
            let padded = lines.len() + faint[0].len() + self.position_width + faint[1].len() + 2;
            lines.extend_from_slice(line_prefix.as_bytes());
            lines.extend_from_slice(digits.format(position.column).as_bytes());
            if colour {
                lines.extend_from_slice(faint[1].as_bytes());
            }
            lines.resize(padded, b' ');
            lines.extend_from_slice(cells[kind as usize].as_bytes());
            push_spelling(&mut lines, &self.source.spelling(span), plain);
            if lines.len() >= PIECE {
                page.out.write_all(&lines)?;
                lines.clear();
            }
        }
        page.out.write_all(&lines)
    }

    pub(crate) fn write_json(&self, out: &mut dyn Write, tokens: impl Iterator<Item = (u32, Span)>) -> io::Result<()> {
        let ends = |kind: &Kind| {
            let mut head = String::from("{\"kind\":");
            push_string(&mut head, kind.name);
            (head + ",\"text\":", kind.rule.map_or("}".into(), |rule| format!(",\"rule\":{rule}}}")))
        };
        let ends: Vec<(String, String)> = self.kinds.iter().map(ends).collect();
        let (mut json, mut separator) = (String::from("["), "");
        for (kind, span, position) in self.located(tokens) {
            let (head, tail) = &ends[kind as usize];
            json.extend([std::mem::replace(&mut separator, ","), head]);
            push_string(&mut json, &self.source.spelling(span));
            push_number(&mut json, ",\"line\":", position.line);
            push_number(&mut json, ",\"column\":", position.column);
            push_number(&mut json, ",\"start\":", span.start);
            push_number(&mut json, ",\"end\":", span.end);
            json += tail;
            if json.len() >= PIECE {
                out.write_all(json.as_bytes())?;
                json.clear();
            }
        }
        out.write_all((json + "]").as_bytes())
    }

    /// The `tokens`, each with its line and column.
    pub fn located(&self, tokens: impl Iterator<Item = (u32, Span)>) -> impl Iterator<Item = (u32, Span, Position)> {
        let mut positions = Positions::new(self.source.text.as_bytes());
        tokens.map(move |(kind, span)| (kind, span, positions.advance_to(span.start as usize)))
    }
}

/// A token's text on one line, in quotes if a space at its edge would not be seen.
pub fn shown(spelling: &str) -> String {
    let quote = if spelling.starts_with(' ') || spelling.ends_with(' ') { "\"" } else { "" };
    [quote, &visible(spelling), quote].concat()
}

/// Ends a line with a token's text, between `marks`.
#[inline]
fn push_spelling(lines: &mut Vec<u8>, spelling: &str, marks: [&str; 2]) {
    if spelling.is_empty() {
        lines.truncate(lines.trim_ascii_end().len());
    } else if marks[0].is_empty() && spelling.bytes().all(|byte| byte.is_ascii_graphic()) {
        lines.extend_from_slice(spelling.as_bytes());
    } else {
        lines.extend([marks[0], &shown(spelling), marks[1]].concat().bytes());
    }
    lines.push(b'\n');
}
