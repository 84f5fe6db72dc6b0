//! Places in a text.

use std::ops::Range;

/// A range of bytes in a UTF-8 text of less than 4 GiB.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last byte.
    pub end: u32,
}

impl Span {
    /// The bytes `start..end`.
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.start) }
    }

    /// The empty span where this one starts.
    pub fn before(self) -> Span {
        Span { start: self.start, end: self.start }
    }

    /// The empty span where this one ends.
    pub fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }

    /// Moves each end that lies inside a character of `text` to the end of that character.
    /// A flex scanner works on bytes and may cut one; its first piece then gets all of it.
    pub fn whole_characters(self, text: &str) -> Span {
        let boundary =
            |offset: u32| (offset as usize..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
        Span::new(boundary(self.start), boundary(self.end))
    }

    /// The span as an index into its text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
