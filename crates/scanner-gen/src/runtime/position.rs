//! Lines and columns, counted only when asked for so that scanning does not pay for them.

use super::fast::tables::Exits;

/// A place as an editor shows it. A line ends at LF, CRLF or a lone CR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line, from 1.
    pub line: u32,
    /// The column, from 1, in Unicode scalar values.
    pub column: u32,
}

/// Turns increasing offsets into positions, reading each byte once.
#[derive(Clone, Copy, Debug)]
pub struct Positions<'a> {
    input: &'a [u8],
    at: usize,
    position: Position,
    /// From `at` up to here, each byte is one column.
    plain_until: usize,
}

impl<'a> Positions<'a> {
    /// Starts at the top of `input`.
    pub fn new(input: &'a [u8]) -> Positions<'a> {
        Positions { input, at: 0, position: Position { line: 1, column: 1 }, plain_until: 0 }
    }

    /// The position of `offset`, which must not lie before one asked for earlier.
    #[inline]
    pub fn advance_to(&mut self, offset: usize) -> Position {
        let offset = offset.min(self.input.len()).max(self.at);
        if offset > self.plain_until {
            self.pass_special_bytes(offset);
        }
        self.position.column += (offset - self.at) as u32;
        self.at = offset;
        self.position
    }

    /// Goes on until only plain bytes lie before `offset`.
    fn pass_special_bytes(&mut self, offset: usize) {
        const LINE_END: Exits = Exits { below: 0, others: [b'\n', b'\r'] };
        // Looking only so far ahead bounds the work of a copy that is used once.
        let horizon = self.input.len().min(offset + 128);
        while self.plain_until < offset {
            let byte = self.input[self.plain_until];
            self.position.column += (self.plain_until - self.at) as u32;
            self.at = self.plain_until + 1;
            if byte == b'\n' || (byte == b'\r' && self.input.get(self.at) != Some(&b'\n')) {
                self.position = Position { line: self.position.line + 1, column: 1 };
            } else {
                self.position.column += u32::from(byte & 0xc0 != 0x80);
            }
            self.plain_until = self.at + LINE_END.distance(&self.input[self.at..horizon]);
        }
    }
}
