//! The tokens of one text, as `--tokens` and `scanner run` print them.

use crate::dump::{self, Part};
use crate::tokens::{Census, LIST_COLUMNS, TOTALS_COLUMNS};
use crate::{Format, Page, json};
use pl0c_analysis::config::dump::{Dump, Listing};
use pl0c_analysis::course::Course;
use pl0c_analysis::template::Field;
use pl0c_analysis::tokenizer::{Scanned, Tokenizer};
use pl0c_diagnostic::{Diagnostic, Diagnostics, quoted};
use pl0c_source::Source;
use std::io;

/// What is asked of the tokens.
#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum View {
    /// In the course's format if it has one, and else as a table.
    Dump,
    /// In our own format, since the user has named one.
    List,
    /// How many there are of each kind.
    Totals,
}

impl View {
    /// The titles of its rows in CSV.
    pub fn csv_columns(self) -> &'static [&'static str] {
        if self == View::Totals { TOTALS_COLUMNS } else { LIST_COLUMNS }
    }
}

/// The tokens of a text, ready to be printed.
pub struct TokenList<'a> {
    view: View,
    /// The course's format, if that applies.
    pub dump: Option<&'a Dump>,
    /// The tokens.
    pub scanned: Scanned<'a>,
    /// Their totals.
    pub census: Census<'a>,
    /// The lexical errors.
    pub diagnostics: Diagnostics,
}

impl<'a> TokenList<'a> {
    /// Scans `source` once, for its errors and the widths of its columns.
    pub fn new(course: &'a Course, tokenizer: Tokenizer<'a>, source: &'a Source, view: View, format: Format) -> Self {
        let dump = course.dump.as_ref().filter(|_| view == View::Dump);
        let is_table = view != View::Totals && dump.is_none() && format == Format::Text;
        let mut census = Census::new(source, tokenizer.kinds(), is_table);
        let diagnostics = tokenizer.check(source, course.new_diagnostics(), |kind, span| census.add(kind, span));
        TokenList { view, dump, scanned: tokenizer.of(source), census, diagnostics }
    }

    /// The warning for tokens that the dump prints without their number, since the settings give none.
    pub fn missing_numbers(&self) -> Option<Diagnostic> {
        let (dump, mut kinds) = (self.dump?, self.census.totals());
        let lacks_number = |listing: &Listing, kind: &str| {
            listing.template_for(kind).has(Field::Number)
                && listing.kinds.get(kind).is_none_or(|own| own.number.is_none())
        };
        kinds.retain(|&kind, _| kind != "ERROR" && dump.listings.iter().any(|listing| lacks_number(listing, kind)));
        kinds.first_key_value()?;
        let (first, span) = self.scanned.tokens().find(|&(kind, _)| kinds.contains_key(self.census.name(kind)))?;
        let first = self.census.name(first);
        let mut warning = Diagnostic::warning("W0008", span, format!("the kind {} has no number", quoted(first)))
            .label("`{number}` prints nothing for this")
            .help(format!("below `[dump.kinds]` in the settings, write `{first} = {{ number = ... }}`"));
        kinds.remove(first);
        if !kinds.is_empty() {
            warning = warning.note(format!("likewise {}", Vec::from_iter(kinds.into_keys().map(quoted)).join(", ")));
        }
        Some(warning)
    }

    /// Gives `sink` each part of the course's dump. Does nothing if there is none.
    pub fn each_part(&self, sink: impl FnMut(Part, &str) -> io::Result<()>) -> io::Result<()> {
        let Some(dump) = self.dump else { return Ok(()) };
        dump::write(dump, self.scanned.source, self.census.kinds(), || self.scanned.tokens(), sink)
    }

    /// Writes any format but JSON. Returns whether the last line has its end, which a course's dump may lack.
    pub fn write(&self, page: &mut Page) -> io::Result<bool> {
        let mut ends_line = true;
        match self.view {
            View::Totals => self.census.write_totals(page)?,
            _ if self.dump.is_none() => self.census.write_table(page, || self.scanned.tokens())?,
            _ => self.each_part(|_, text| {
                ends_line = text.ends_with('\n') || (text.is_empty() && ends_line);
                page.out.write_all(text.as_bytes())
            })?,
        }
        Ok(ends_line)
    }

    /// Adds the tokens or their totals to `object`.
    pub fn write_json(&self, object: &mut json::Object) -> io::Result<()> {
        match self.view {
            View::Totals => object.field("counts", self.census.totals_json()),
            _ => self.census.write_json(object.key("tokens")?, self.scanned.tokens()),
        }
    }
}
