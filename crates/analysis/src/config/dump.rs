//! `[dump]`: how a course prints its tokens.

use super::entry::Entry;
use crate::template::{Field, Purpose, Template};
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};
use std::collections::BTreeMap;

pub(crate) const KEYS: [&str; 4] = ["header", "token", "end", "kinds"];
const KEYS_OF_A_KIND: [&str; 3] = ["name", "number", "token"];

/// Most courses list the tokens once. One that wants a table and then a line of numbers has two `[[dump]]`s.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Dump {
    /// In the order in which they are printed.
    pub listings: Vec<Listing>,
}

/// One pass over the tokens.
#[derive(Clone, Default, PartialEq)]
pub struct Listing {
    /// Printed before the first token.
    pub header: Template,
    pub(crate) token: Template,
    /// Printed after the last.
    pub end: Template,
    /// By our name for the kind.
    pub kinds: BTreeMap<String, KindFormat>,
}

/// What a course says of one kind of token.
#[derive(Clone, Default, PartialEq)]
pub struct KindFormat {
    /// For `{kind}`, in place of ours.
    pub name: Option<String>,
    /// For `{number}`.
    pub number: Option<i64>,
    pub(crate) token: Option<Template>,
    /// Where the settings name the kind.
    pub(crate) span: Span,
}

impl Dump {
    /// A line a token. Of the `settings`, only the names and numbers of the kinds count.
    pub fn of_lines(token: Template, settings: Option<&Dump>) -> Dump {
        let kinds = settings.and_then(|dump| dump.listings.last()).map(Listing::names_and_numbers);
        Dump { listings: vec![Listing { token, kinds: kinds.unwrap_or_default(), ..Listing::default() }] }
    }

    /// Whether the dumps of several files can be told apart without a heading.
    pub fn names_the_file(&self) -> bool {
        self.listings.first().is_some_and(|first| first.header.has(Field::File) || first.token.has(Field::File))
    }

    pub(super) fn read(dump: Entry, diagnostics: &mut Diagnostics) -> Result<Dump, Diagnostic> {
        let mut listings: Vec<Listing> = Vec::new();
        for table in dump.items() {
            let kinds = listings.last().map(Listing::names_and_numbers).unwrap_or_default();
            let mut listing = Listing { token: Template::for_line("{kind} {text}")?, kinds, ..Listing::default() };
            for entry in table.table("a table, which starts with the line `[dump]`")? {
                let result = listing.set(entry, diagnostics);
                diagnostics.record(result);
            }
            listings.push(listing);
        }
        Ok(Dump { listings })
    }
}

impl Listing {
    fn names_and_numbers(&self) -> BTreeMap<String, KindFormat> {
        self.kinds.iter().map(|(kind, own)| (kind.clone(), KindFormat { token: None, ..own.clone() })).collect()
    }

    /// The template for tokens of `kind`.
    pub fn template_for(&self, kind: &str) -> &Template {
        self.kinds.get(kind).and_then(|own| own.token.as_ref()).unwrap_or(&self.token)
    }

    fn set(&mut self, entry: Entry, diagnostics: &mut Diagnostics) -> Result<(), Diagnostic> {
        match entry.key {
            "header" => self.header = template(entry, Purpose::Edge)?,
            "token" => self.token = template(entry, Purpose::Token)?,
            "end" => self.end = template(entry, Purpose::Edge)?,
            "kinds" => {
                for kind in entry.table("a table, which starts with the line `[dump.kinds]`")? {
                    diagnostics.record(self.kinds.entry(kind.key.into()).or_default().read(kind));
                }
            }
            key if super::KEYS.contains(&key) => {
                let misplaced = entry.unknown(&KEYS, " of a dump");
                return Err(misplaced.help("move this line above `[dump]`: all that follows belongs to that table"));
            }
            _ => return Err(entry.unknown(&KEYS, " of a dump")),
        }
        Ok(())
    }
}

impl KindFormat {
    fn read(&mut self, kind: Entry) -> Result<(), Diagnostic> {
        self.span = kind.key_span;
        for entry in kind.table("a table such as `{ name = \"identsym\", number = 2 }`")? {
            match entry.key {
                "name" => self.name = Some(entry.string("a name, in quotes")?.into()),
                "number" => {
                    let digits = entry.value.as_integer();
                    let number = digits.and_then(|digits| i64::from_str_radix(digits.as_str(), digits.radix()).ok());
                    self.number = Some(number.ok_or_else(|| entry.wrong("a whole number, without quotes"))?);
                }
                "token" => self.token = Some(template(entry, Purpose::Token)?),
                _ => return Err(entry.unknown(&KEYS_OF_A_KIND, " of a kind")),
            }
        }
        Ok(())
    }
}

fn template(entry: Entry, purpose: Purpose) -> Result<Template, Diagnostic> {
    let text = entry.string("a template, in quotes")?;
    Template::read(text, entry.written(), purpose).map_err(|error| error.shifted(entry.span.start as usize))
}
