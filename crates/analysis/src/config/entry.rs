//! One key of a TOML table with its value, and the errors for a value of the wrong sort.

use pl0c_diagnostic::{Diagnostic, Span, quoted};
use std::ops::Range;
use toml::de::{DeTable, DeValue};

/// Each choice, its help, and its meaning.
pub type Choices<T> = &'static [(&'static str, &'static str, T)];

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    /// The whole file.
    text: &'a str,
    pub key: &'a str,
    pub key_span: Span,
    pub value: &'a DeValue<'a>,
    pub span: Span,
}

pub fn span_in(text: &str, range: Range<usize>) -> Span {
    Span::new(range.start, range.end).whole_characters(text)
}

impl<'a> Entry<'a> {
    pub fn all_of(table: &'a DeTable<'a>, text: &'a str) -> impl Iterator<Item = Entry<'a>> {
        table.iter().map(move |(key, value)| Entry {
            text,
            key: key.get_ref(),
            key_span: span_in(text, key.span()),
            value: value.get_ref(),
            span: span_in(text, value.span()),
        })
    }

    /// The value as it stands in the file.
    pub fn written(self) -> &'a str {
        &self.text[self.span.range()]
    }

    pub fn wrong(self, wanted: &str) -> Diagnostic {
        Diagnostic::error("E0006", self.span, format!("{} takes {wanted}", quoted(self.key)))
    }

    /// The error for a key that is not among the `known` ones of its table.
    pub fn unknown(self, known: &[&str], table: &str) -> Diagnostic {
        Diagnostic::error("E0006", self.key_span, format!("{} is no setting{table}", quoted(self.key)))
            .note(format!("the settings{table} are {}", Vec::from_iter(known.iter().map(|key| quoted(key))).join(", ")))
            .suggest(self.key, known.iter().copied())
    }

    pub fn string(self, wanted: &str) -> Result<&'a str, Diagnostic> {
        self.value.as_str().ok_or_else(|| self.wrong(wanted))
    }

    /// The entries of a value that is a table.
    pub fn table(self, wanted: &str) -> Result<impl Iterator<Item = Entry<'a>>, Diagnostic> {
        Ok(Entry::all_of(self.value.as_table().ok_or_else(|| self.wrong(wanted))?, self.text))
    }

    /// The items of a list, each under this key. Any other value counts as a list of one.
    pub fn items(self) -> Vec<Entry<'a>> {
        let Some(list) = self.value.as_array() else { return vec![self] };
        list.iter().map(|item| Entry { value: item.get_ref(), span: span_in(self.text, item.span()), ..self }).collect()
    }

    pub fn choice<T: Copy>(self, choices: Choices<T>) -> Result<T, Diagnostic> {
        let chosen = choices.iter().find(|choice| self.value.as_str() == Some(choice.0)).map(|choice| choice.2);
        let names = || Vec::from_iter(choices.iter().map(|choice| format!("\"{}\"", choice.0))).join(", ");
        chosen.ok_or_else(|| self.wrong(&format!("one of {}", names())))
    }
}
