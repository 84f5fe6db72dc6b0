//! Lines and columns, counted only when asked for so that scanning does not pay for them.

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
}

impl<'a> Positions<'a> {
    /// Starts at the top of `input`.
    pub fn new(input: &'a [u8]) -> Positions<'a> {
        Positions { input, at: 0, position: Position { line: 1, column: 1 } }
    }

    /// The position of `offset`, which must not lie before one asked for earlier.
    pub fn advance_to(&mut self, offset: usize) -> Position {
        while self.at < offset.min(self.input.len()) {
            let byte = self.input[self.at];
            self.at += 1;
            if byte == b'\n' || (byte == b'\r' && self.input.get(self.at) != Some(&b'\n')) {
                self.position = Position { line: self.position.line + 1, column: 1 };
            } else {
                self.position.column += u32::from(byte & 0xc0 != 0x80);
            }
        }
        self.position
    }
}
