//! From the words of the input to values.

use crate::Host;
use crate::fault::Fault;
use pl0c_parser::syntax::Scalar;
use std::io;

/// A `char` takes one character of a word, and leaves the rest to the next `read`.
#[derive(Default)]
pub(crate) struct Input {
    word: String,
    taken: usize,
}

impl Input {
    /// The next value, as a cell.
    #[inline(never)]
    pub fn read(&mut self, host: &mut impl Host, variable: &str, wanted: Scalar) -> io::Result<Result<i64, Fault>> {
        if self.taken == self.word.len() {
            let Some(word) = host.read_word(variable)? else { return Ok(Err(Fault::Input(None, wanted))) };
            *self = Input { word, taken: 0 };
        }
        let rest = &self.word[self.taken..];
        let (cell, length) = match (wanted, rest.chars().next()) {
            (Scalar::Char, Some(letter)) => (Some(letter as i64), letter.len_utf8()),
            (Scalar::Real, _) => {
                (rest.parse().ok().filter(|real: &f64| real.is_finite()).map(|real| real.to_bits() as i64), rest.len())
            }
            _ => (rest.parse().ok(), rest.len()),
        };
        self.taken += length;
        Ok(cell.ok_or_else(|| Fault::Input(Some(rest.into()), wanted)))
    }
}
