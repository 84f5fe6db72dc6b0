//! Passing over the inside of a comment or a string, eight bytes at a time.
//!
//! Subtracting from each byte of an integer sets the top bit of those that were smaller. A borrow can spoil only later
//! bytes, so the first top bit is exact.

use super::tables::{Exits, ModeTable};

const ONES: u64 = 0x0101_0101_0101_0101;

impl Exits {
    /// The top bit of the first of these bytes that may be an exit, and perhaps of later ones.
    #[inline(always)]
    fn among(self, bytes: [u8; 8]) -> u64 {
        let word = u64::from_le_bytes(bytes);
        let equal = |exit: u8| (word ^ (ONES * u64::from(exit))).wrapping_sub(ONES);
        let below = word.wrapping_sub(ONES * u64::from(self.below));
        (word | below | equal(self.others[0]) | equal(self.others[1])) & (ONES * 0x80)
    }

    /// How many of `bytes` are surely no exit. The last few are never looked at.
    #[inline(always)]
    pub(crate) fn distance(self, bytes: &[u8]) -> usize {
        let (words, _) = bytes.as_chunks::<8>();
        for (number, &word) in words.iter().enumerate() {
            let exits = self.among(word);
            if exits != 0 {
                return 8 * number + exits.trailing_zeros() as usize / 8;
            }
        }
        8 * words.len()
    }

    /// As [`Exits::distance`], and sets so many of `states` to `state`.
    #[inline(always)]
    pub(super) fn fill(self, bytes: &[u8], states: &mut [u8], state: u8) -> usize {
        let (mut passed, repeated) = (0, ONES * u64::from(state));
        for (&word, states) in bytes.as_chunks::<8>().0.iter().zip(states.as_chunks_mut::<8>().0) {
            let exits = self.among(word);
            if exits != 0 {
                let length = exits.trailing_zeros() as usize / 8;
                let kept = u64::MAX << (8 * length);
                *states = (u64::from_le_bytes(*states) & kept | repeated & !kept).to_le_bytes();
                return passed + length;
            }
            *states = [state; 8];
            passed += 8;
        }
        passed
    }
}

impl ModeTable {
    /// The end and the code of the token at `start`, for one that is too long for a block.
    pub(super) fn long_token(&self, input: &[u8], start: usize, entry: u8) -> (usize, u8) {
        let (mut state, mut at) = (self.next(entry, input[start]), start + 1);
        while let Some(next) = input.get(at).map(|&byte| self.next(state, byte)).filter(|&next| next < self.first_copy)
        {
            (state, at) = (next, at + 1);
            let exits = self.exits[usize::from(state)];
            if exits != Exits::ALL && input[at - 1].is_ascii() {
                at += exits.distance(&input[at..]);
            }
        }
        (at, self.codes[usize::from(state)])
    }
}
