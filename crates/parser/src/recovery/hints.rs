//! What one reading of a text tells the next.

use super::translation::Translation;
use pl0c_lexer::Word;

#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    /// The offsets of the `begin`s that seem to lack their `end`.
    pub unclosed: Vec<u32>,
    /// How many `end`s closed nothing.
    pub stray_ends: usize,
    /// How many of the previous reading's stray `end`s this one has explained.
    pub repaired: usize,
    /// How many tokens were searched for those.
    pub searched: usize,
    pub past_main_block: bool,
    /// The contextual words that name a routine, and whether it has parameters.
    pub routines: Vec<(Word, bool)>,
    /// Whether a heading ends with `;;`.
    pub has_doubled_semicolons: bool,
    /// The keywords that are written in another human language, in text order.
    pub translations: Vec<Translation>,
}

impl Hints {
    pub fn note_routine(&mut self, word: Word, has_parameters: bool) {
        if !self.routines.contains(&(word, has_parameters)) {
            self.routines.push((word, has_parameters));
        }
    }

    /// `None` if no routine has this name.
    pub fn routine_has_parameters(&self, word: Word) -> Option<bool> {
        self.routines.iter().filter(|own| own.0 == word).map(|own| own.1).max()
    }
}
