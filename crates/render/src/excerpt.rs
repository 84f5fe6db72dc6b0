//! The few lines that one diagnostic shows: clipped, made safe for a terminal, and numbered as in the file.

use crate::text::is_unsafe;
use codespan_reporting::files::{Error, Files};
use pl0c_diagnostic::Span;
use pl0c_lexer::{LineIndex, Position};
use std::ops::Range;
use unicode_width::UnicodeWidthChar;

/// Lines up to this many bytes are shown whole; of longer ones, this much around each marked place.
const WHOLE_LINE: usize = 160;
const MARGIN: usize = 40;

pub struct Excerpt<'a> {
    name: &'a str,
    text: String,
    /// The number in the file of each line, and its start in `text`.
    lines: Vec<(u32, usize)>,
    /// Where each of the spans lies in `text`.
    pub ranges: Vec<Range<usize>>,
    positions: Vec<Position>,
}

impl<'a> Excerpt<'a> {
    /// A span over several lines is cut to its first.
    pub fn new(name: &'a str, source: &str, index: &LineIndex, spans: &[Span]) -> Excerpt<'a> {
        let positions: Vec<Position> = spans.iter().map(|span| index.position(span.start)).collect();
        let mut numbers: Vec<u32> = positions.iter().map(|position| position.line).collect();
        numbers.sort_unstable();
        numbers.dedup();
        let mut excerpt =
            Excerpt { name, text: String::new(), lines: Vec::new(), ranges: vec![0..0; spans.len()], positions };
        for (place, &number) in numbers.iter().enumerate() {
            // codespan shows one line between two marked ones, and a break for two or more.
            let between = numbers[..place].last().map_or(0..0, |&previous| previous + 1..number);
            between
                .take(2)
                .chain([number])
                .for_each(|number| excerpt.add_line(source, number, index.line(number), spans));
        }
        excerpt
    }

    fn add_line(&mut self, source: &str, number: u32, line: Range<usize>, spans: &[Span]) {
        self.lines.push((number, self.text.len()));
        let within = |offset: u32| (offset as usize).clamp(line.start, line.end);
        let marked: Vec<(usize, Range<usize>)> = (0..spans.len())
            .filter(|&span| self.positions[span].line == number)
            .map(|span| (span, within(spans[span].start)..within(spans[span].end)))
            .collect();
        let mut places: Vec<usize> = marked.iter().flat_map(|(_, range)| [range.start, range.end]).collect();
        places.sort_unstable();
        places.extend(places.is_empty().then_some(line.start));
        let margin = if line.len() <= WHOLE_LINE { WHOLE_LINE } else { MARGIN };
        let mut copied = line.start;
        for place in places {
            let from = Span::new(place.saturating_sub(margin).max(copied), place).whole_characters(source);
            self.text += if from.start as usize > copied { "…" } else { "" };
            copied = copied.max(from.start as usize);
            let until = Span::new(copied, (place + margin).min(line.end)).whole_characters(source);
            let piece = &source[copied..(until.end as usize).max(copied)];
            for (offset, c) in
                piece.char_indices().map(|(offset, c)| (copied + offset, Some(c))).chain([(copied + piece.len(), None)])
            {
                for (span, range) in &marked {
                    if range.start == offset {
                        self.ranges[*span].start = self.text.len();
                    }
                    if range.end == offset {
                        self.ranges[*span].end = self.text.len();
                    }
                }
                // A mark that is drawn on the character before it gets one of its own, so that a caret has a place.
                if c.is_some_and(|c| shown(c).width() == Some(0))
                    && marked.iter().any(|(_, range)| range.start == offset)
                {
                    self.text.push('◌');
                }
                self.text.extend(c.map(shown));
            }
            copied += piece.len();
        }
        self.text += if copied < line.end { "…\n" } else { "\n" };
    }

    pub fn first_line(&self) -> &str {
        self.text.lines().next().unwrap_or_default()
    }
}

/// One character in place of each unsafe one, so that carets stay under the right place.
fn shown(c: char) -> char {
    match c {
        '\t' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or('�'),
        _ if is_unsafe(c) => '�',
        _ => c,
    }
}

impl<'a> Files<'a> for Excerpt<'a> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self.lines.partition_point(|&(_, start)| start <= offset) - 1)
    }

    fn line_range(&'a self, (): (), line: usize) -> Result<Range<usize>, Error> {
        let start = |line: usize| self.lines.get(line).map_or(self.text.len(), |&(_, start)| start);
        Ok(start(line)..start(line + 1))
    }

    fn line_number(&'a self, (): (), line: usize) -> Result<usize, Error> {
        Ok(self.lines.get(line).map_or(0, |&(number, _)| number as usize))
    }

    fn column_number(&'a self, (): (), _: usize, offset: usize) -> Result<usize, Error> {
        let span = self.ranges.iter().position(|range| range.start == offset).unwrap_or(0);
        Ok(self.positions[span].column as usize)
    }
}
