//! Lists and totals of tokens, for `--tokens` and for `scanner run`.

use super::json::{push_number, push_string};
use super::table;
use super::text::Style;
use crate::console::Console;
use pl0c_diagnostic::Span;
use pl0c_lexer::{Position, Positions};
use std::collections::BTreeMap;
use std::io::{self, Write};

pub struct Listed<'a> {
    pub kind: &'a str,
    pub span: Span,
    /// The place of its rule in the definitions, for `scanner run`.
    pub rule: Option<u32>,
}

fn located<'a>(
    text: &'a str,
    tokens: impl Iterator<Item = Listed<'a>>,
) -> impl Iterator<Item = (Listed<'a>, Position, &'a str)> {
    let mut positions = Positions::new(text.as_bytes());
    tokens.map(move |token| {
        let (position, spelling) =
            (positions.advance_to(token.span.start as usize), &text[token.span.whole_characters(text).range()]);
        (token, position, spelling)
    })
}

pub fn write_table<'a, I: Iterator<Item = Listed<'a>>>(
    console: &mut Console,
    text: &'a str,
    tokens: impl Fn() -> I,
) -> io::Result<()> {
    table::stream(console, &[("position", Style::Faint), ("kind", Style::Kind), ("text", Style::Plain)], |row| {
        let mut place = String::new();
        located(text, tokens()).try_for_each(|(token, position, spelling)| {
            place.clear();
            push_number(&mut place, "", position.line);
            push_number(&mut place, ":", position.column);
            let is_blank = spelling.starts_with(' ') || spelling.ends_with(' ');
            if is_blank {
                row(&[&place, token.kind, &format!("\"{spelling}\"")])
            } else {
                row(&[&place, token.kind, spelling])
            }
        })
    })
}

pub fn write_json<'a>(out: &mut dyn Write, text: &'a str, tokens: impl Iterator<Item = Listed<'a>>) -> io::Result<()> {
    out.write_all(b"[")?;
    let mut json = String::new();
    for (token, position, spelling) in located(text, tokens) {
        json += "{\"kind\":";
        push_string(&mut json, token.kind);
        json += ",\"text\":";
        push_string(&mut json, spelling);
        push_number(&mut json, ",\"line\":", position.line);
        push_number(&mut json, ",\"column\":", position.column);
        push_number(&mut json, ",\"start\":", token.span.start);
        push_number(&mut json, ",\"end\":", token.span.end);
        token.rule.into_iter().for_each(|rule| push_number(&mut json, ",\"rule\":", rule));
        json += "}";
        out.write_all(json.as_bytes())?;
        json.replace_range(.., ",");
    }
    out.write_all(b"]")
}

/// How many tokens there are of each kind that occurs.
pub struct Counts<'a>(BTreeMap<&'a str, usize>);

impl<'a> Counts<'a> {
    /// Counts by tag, which is cheap, and only then groups the tags by `kind`.
    pub fn new(tags: impl Iterator<Item = u32>, tag_count: usize, kind: impl Fn(u32) -> &'a str) -> Counts<'a> {
        let mut by_tag = vec![0; tag_count];
        tags.for_each(|tag| by_tag[tag as usize] += 1);
        let mut by_kind = BTreeMap::new();
        (0..)
            .zip(by_tag)
            .filter(|&(_, count)| count > 0)
            .for_each(|(tag, count)| *by_kind.entry(kind(tag)).or_default() += count);
        Counts(by_kind)
    }

    pub fn json(&self) -> serde_json::Value {
        self.0.iter().map(|(&kind, &count)| (kind, count)).collect()
    }

    pub fn write_table(&self, console: &mut Console) -> io::Result<()> {
        let rows = self.0.iter().map(|(&kind, &count)| (kind, count)).chain([("total", self.0.values().sum())]);
        table::write(
            console,
            &["kind", "count"],
            &Vec::from_iter(rows.map(|(kind, count)| [kind.to_owned(), count.to_string()])),
        )
    }
}
