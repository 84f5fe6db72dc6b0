//! From bytes of UTF-8 to the units of UTF-16 in which an editor counts.

use pl0c_diagnostic::Span;

/// For each byte and for the end, the position of its character. Empty for ASCII, where that is the byte's own.
pub struct Positions(Vec<u32>);

impl Positions {
    pub fn of(text: &str) -> Positions {
        let (mut positions, mut position) = (Vec::new(), 0);
        if !text.is_ascii() {
            for character in text.chars() {
                positions.extend(std::iter::repeat_n(position, character.len_utf8()));
                position += character.len_utf16() as u32;
            }
            positions.push(position);
        }
        Positions(positions)
    }

    pub fn of_span(&self, span: Span) -> [u32; 2] {
        [span.start, span.end].map(|offset| self.0.get(offset as usize).copied().unwrap_or(offset))
    }
}
