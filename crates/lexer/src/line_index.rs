//! Lines and columns of offsets that come in any order, as those of diagnostics do.

use crate::{Position, Positions};
use std::ops::Range;

/// The distance between remembered positions, which bounds the work for one offset however long its line is.
const SPACING: usize = 256;

/// Finds lines and columns in a text. A line ends at LF, CRLF or a lone CR.
#[derive(Debug)]
pub struct LineIndex<'a> {
    text: &'a str,
    checkpoints: Vec<Positions<'a>>,
}

impl<'a> LineIndex<'a> {
    /// Reads `text` once.
    pub fn new(text: &'a str) -> LineIndex<'a> {
        let mut positions = Positions::new(text.as_bytes());
        let checkpoint = |offset| {
            positions.advance_to(offset);
            positions
        };
        LineIndex { text, checkpoints: (0..=text.len()).step_by(SPACING).map(checkpoint).collect() }
    }

    /// The line and column of `offset`.
    pub fn position(&self, offset: u32) -> Position {
        let offset = (offset as usize).min(self.text.len());
        { self.checkpoints[offset / SPACING] }.advance_to(offset)
    }

    /// The bytes of line number `line`, without its line end.
    pub fn line(&self, line: u32) -> Range<usize> {
        let (start, next) = (self.line_start(line), self.line_start(line + 1));
        start..start + self.text[start..next].trim_end_matches(['\r', '\n']).len()
    }

    fn line_start(&self, line: u32) -> usize {
        let before =
            self.checkpoints.partition_point(|&checkpoint| { checkpoint }.advance_to(0).line < line).saturating_sub(1);
        let mut positions = self.checkpoints[before];
        (before * SPACING..self.text.len())
            .find(|&offset| positions.advance_to(offset).line >= line)
            .unwrap_or(self.text.len())
    }
}
