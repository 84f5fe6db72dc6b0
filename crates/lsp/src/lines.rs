//! Between byte offsets and the protocol's positions, each way in logarithmic time however long a line is.

use lsp_types::{Position, Range};
use pl0c_diagnostic::Span;

/// What a column counts.
#[derive(Clone, Copy, Default)]
pub enum Unit {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Unit {
    pub const ALL: [Unit; 3] = [Unit::Utf8, Unit::Utf16, Unit::Utf32];

    pub fn name(self) -> &'static str {
        ["utf-8", "utf-16", "utf-32"][self as usize]
    }

    fn count(self, character: char) -> usize {
        match self {
            Unit::Utf8 => character.len_utf8(),
            Unit::Utf16 => character.len_utf16(),
            Unit::Utf32 => 1,
        }
    }
}

/// A character beyond ASCII: where it is in bytes, and where it ends in units from the start of the text.
struct Wide {
    span: Span,
    end_in_units: u32,
}

pub struct Lines {
    /// Without their ends, which are LF, CRLF or CR.
    lines: Vec<Span>,
    wide: Vec<Wide>,
    /// The bytes before offset 0.
    skipped: u32,
}

impl Lines {
    /// Offsets will count from `skipped` bytes into `text`.
    pub fn new(text: &str, skipped: usize, unit: Unit) -> Lines {
        let (mut lines, mut start, bytes) = (Vec::new(), 0, text.as_bytes());
        for end in memchr::memchr2_iter(b'\r', b'\n', bytes) {
            if end >= start {
                lines.push(Span::new(start, end));
                start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
            }
        }
        lines.push(Span::new(start, text.len()));
        let (mut wide, mut saved) = (Vec::new(), 0);
        for (start, character) in if text.is_ascii() { "" } else { text }.char_indices().filter(|own| !own.1.is_ascii())
        {
            let end = start + character.len_utf8();
            saved += character.len_utf8() - unit.count(character);
            wide.push(Wide { span: Span::new(start, end), end_in_units: (end - saved) as u32 });
        }
        Lines { lines, wide, skipped: skipped as u32 }
    }

    fn units_before(&self, byte: u32) -> u32 {
        let last = self.wide[..self.wide.partition_point(|own| own.span.start < byte)].last();
        last.map_or(byte, |own| own.end_in_units + byte.saturating_sub(own.span.end))
    }

    pub fn position(&self, offset: u32) -> Position {
        let byte = offset + self.skipped;
        let line = self.lines.partition_point(|own| own.start <= byte) - 1;
        let Span { start, end } = self.lines[line];
        Position::new(line as u32, self.units_before(byte.min(end)) - self.units_before(start))
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// The place in the whole text. Past a line's end is at its end, and within a character is before it.
    pub fn byte(&self, position: Position) -> u32 {
        let Some(line) = self.lines.get(position.line as usize) else { return self.lines[self.lines.len() - 1].end };
        let units = self.units_before(line.start).saturating_add(position.character);
        let (before, after) = self.wide.split_at(self.wide.partition_point(|own| own.end_in_units <= units));
        let byte = before.last().map_or(units, |own| own.span.end.saturating_add(units - own.end_in_units));
        after.first().map_or(byte, |next| byte.min(next.span.start)).min(line.end)
    }

    pub fn offset(&self, position: Position) -> u32 {
        self.byte(position).saturating_sub(self.skipped)
    }

    /// The part of `span` on each of its lines.
    pub fn ranges_by_line(&self, span: Span) -> impl Iterator<Item = Range> {
        let Range { start, end } = self.range(span);
        (start.line..=end.line).map(move |line| {
            let own = self.lines[line as usize];
            let length = self.units_before(own.end) - self.units_before(own.start);
            Range::new(start.max(Position::new(line, 0)), end.min(Position::new(line, length)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_counting_character_by_character() {
        let mut random = fastrand::Rng::with_seed(1);
        for unit in Unit::ALL.into_iter().cycle().take(300) {
            let text = String::from_iter((0..20).map(|_| ["a", "é", "≤", "😀", "\n", "\r\n", "\r"][random.usize(..7)]));
            let (lines, mut expected) = (Lines::new(&text, 0, unit), Position::new(0, 0));
            for (offset, character) in
                text.char_indices().filter(|&(at, own)| own != '\n' || !text[..at].ends_with('\r'))
            {
                assert_eq!((lines.position(offset as u32), lines.offset(expected)), (expected, offset as u32));
                expected.character += unit.count(character) as u32;
                let last_unit = Position::new(expected.line, expected.character - 1);
                assert_eq!(lines.offset(last_unit), offset as u32);
                if matches!(character, '\r' | '\n') {
                    assert_eq!(lines.offset(Position::new(expected.line, u32::MAX)), offset as u32);
                    expected = Position::new(expected.line + 1, 0);
                }
            }
        }
    }
}
