//! The tokens of a text under a flex file. flex sees bytes, so a token may hold a part of a character.

use pl0c_diagnostic::{Diagnostic, Diagnostics, Severity, Span, counted, quoted};
use pl0c_scanner_gen::Returns;
use pl0c_scanner_gen::runtime::{Action, Match, Tables};
use pl0c_source::Source;
use std::borrow::Cow;

pub struct FlexRun<'a> {
    returns: &'a Returns,
    tables: &'a Tables,
    source: &'a Source,
    bytes: Cow<'a, [u8]>,
    /// If the bytes are not those of the text: for each, and for the end, its place in the text. A character's further
    /// bytes lie inside it.
    offsets: Vec<u32>,
}

impl<'a> FlexRun<'a> {
    pub fn new(returns: &'a Returns, tables: &'a Tables, source: &'a Source) -> FlexRun<'a> {
        let (legacy, mut offsets) = (source.legacy_bytes(), Vec::new());
        if !legacy.is_empty() {
            for (at, c) in source.text.char_indices() {
                let count = legacy.get(&c).map_or(1, Vec::len);
                offsets.extend((0..count).map(|place| (at + place.min(c.len_utf8() - 1)) as u32));
            }
            offsets.push(source.text.len() as u32);
        }
        FlexRun { returns, tables, source, bytes: source.bytes_of(&source.text), offsets }
    }

    fn span(&self, found: Match) -> Span {
        let offset = |at: u32| self.offsets.get(at as usize).copied().unwrap_or(at);
        Span { start: offset(found.start), end: offset(found.end) }
    }

    fn is_listed(&self, tag: u32, trivia: bool) -> bool {
        trivia || !self.tables.tags().contains(&tag) || self.tables.action(tag) != Action::Skip
    }

    pub fn tokens(&self, trivia: bool) -> impl Iterator<Item = (u32, Span)> {
        let matches = self.returns.scan(self.tables, &self.bytes);
        matches.filter(move |found| self.is_listed(found.tag, trivia)).map(|found| (found.tag, self.span(found)))
    }

    /// Reports unmatched text and an early end. `watch` sees every token.
    pub fn check(&self, trivia: bool, diagnostics: &mut Diagnostics, mut watch: impl FnMut(u32, Span)) {
        let text = &self.source.text;
        let (mut first_run, mut run, mut count) = (None, None::<Span>, 0);
        let mut report = |run: Span, diagnostics: &mut Diagnostics| {
            (first_run, count) = (first_run.or(Some(run)), count + 1);
            if !self.returns.echoes() {
                diagnostics.push_with(Severity::Error, run.start, || {
                    Diagnostic::error(
                        "E0101",
                        around(run, text),
                        format!("no rule matches {}", quoted(&text[around(run, text).range()])),
                    )
                });
            }
        };
        for found in self.returns.scan(self.tables, &self.bytes) {
            let span = self.span(found);
            if self.is_listed(found.tag, trivia) {
                watch(found.tag, span);
            }
            if found.tag == 0 {
                run = Some(run.map_or(span, |run| run.to(span)));
            } else if let Some(run) = run.take() {
                report(run, diagnostics);
            }
            if self.returns.stops_at(found.tag) && (span.end as usize) < text.len() {
                let stop =
                    Diagnostic::remark("N1003", around(span, text), "the action returns 0 here, which ends the scan");
                diagnostics.push(stop.note("the rest of the input is not listed"));
            }
        }
        run.into_iter().for_each(|run| report(run, diagnostics));
        if let Some(first) = first_run.filter(|_| self.returns.echoes()).map(|run| around(run, text)) {
            let message = format!("no rule matches {}, so flex copies it to the output", quoted(&text[first.range()]));
            let note = format!("such text is listed with rule 0; it stands in {}", counted(count, "place"));
            diagnostics.push(Diagnostic::warning("W1011", first, message).note(note));
        }
    }
}

/// The characters of which `span` has any byte.
fn around(span: Span, text: &str) -> Span {
    let start = (0..=span.start as usize).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    Span::new(start, (span.end as usize..).find(|&at| text.is_char_boundary(at)).unwrap_or(start))
}
