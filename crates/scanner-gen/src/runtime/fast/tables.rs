//! The fast path's tables. They follow from the DFA, and are worked out when the scanner is generated.
//!
//! A mode's table has no way out: `state = moves[state][byte]`, for every byte of the input. Where the DFA has no move,
//! the token has ended, and the byte is the first of the next one. So that cell holds the start state's move instead,
//! to a *copy* of its target which means "a token starts here". Copies have the highest numbers, so one comparison
//! finds them. The state just before a copy says which token ended.

use super::squeeze::{Run, Runs};
use std::borrow::Cow;

/// In a code, the low bits are the tag, so rules beyond these are not in the table.
pub(crate) const TAG_BITS: u8 = 0x7f;
/// The bit of a code that says "skipped".
pub(crate) const SKIPPED: u8 = 0x80;
/// The code of a token that the table cannot be trusted with.
pub(crate) const UNSURE: u8 = 0xff;

/// The distance between rows. The low byte of `ROW * state` is the state, so a step needs no shift either way.
pub(crate) const ROW: usize = 257;

/// All that the fast path knows of a scanner. The fields are public only so that generated source can fill them in.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct FastTables {
    /// The first modes, perhaps not all.
    pub modes: Cow<'static, [ModeTable]>,
    /// By tag, up to the last rule: what `stepping` does with a match.
    pub handling: Cow<'static, [u8]>,
    /// The first rule that has keywords, and how many rules it is from there through the last such.
    pub keyword_rules: [u32; 2],
    /// By the low five bits of a first byte, which ignore its case: bit n is set if a keyword of n bytes may start with
    /// it. The last bit stands for every greater length too.
    pub keyword_lengths: [u32; 32],
    /// No match longer than this is a keyword.
    pub longest_keyword: u32,
    /// See `packed_keywords`. Empty if there is no perfect hash, or a keyword ignores case outside ASCII.
    pub slots: Cow<'static, [[u64; 4]]>,
    /// The bits that the hash sets so as to ignore case, and its multiplier.
    pub hash: [u64; 2],
}

/// The table of one mode. A state is one byte.
#[doc(hidden)]
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub struct ModeTable {
    /// Each move is the offset of its target's row; see [`ROW`]. No such offset and byte can lead outside.
    pub(crate) moves: [u16; (1 << 16) + 256],
    /// By state, the code of a token that ends there.
    pub(crate) codes: [u8; 256],
    /// By state, how many bytes a token that ends there must give back, if that is always the same.
    pub(crate) overshoots: [u8; 256],
    pub(crate) exits: [Exits; 256],
    pub(crate) runs: Runs,
    pub(crate) state_count: usize,
    /// The states from here on start a token.
    pub(crate) first_copy: u8,
    /// The state before a token, inside a line and at its start.
    pub(crate) entries: [u8; 2],
    /// A copy that starts its token from a guess rather than from the start state; 0 if there is none.
    pub(crate) guess: u8,
    /// Whether the codes tell keywords apart already.
    pub(crate) knows_keywords: bool,
}

/// The bytes that may lead out of a state: those outside ASCII, those below a bound, and two more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exits {
    pub below: u8,
    pub others: [u8; 2],
}

impl Exits {
    /// For a state that is not the inside of something like a comment or a string.
    pub const ALL: Exits = Exits { below: 0x80, others: [0; 2] };
}

impl FastTables {
    /// No tables: the scanner then uses the plain loop.
    pub const fn new() -> FastTables {
        FastTables {
            modes: Cow::Borrowed(&[]),
            handling: Cow::Borrowed(&[]),
            keyword_rules: [0, u32::MAX],
            keyword_lengths: [u32::MAX; 32],
            longest_keyword: u32::MAX,
            slots: Cow::Borrowed(&[]),
            hash: [0; 2],
        }
    }

    /// Spreads a mode's table out, which for generated source happens while it is compiled.
    ///
    /// A state's row has its code, its overshoot, its exits, and its move for each class of bytes.
    pub const fn mode(
        classes: &[u8; 256],
        rows: &[&[u8]],
        first_copy: u8,
        entries: [u8; 2],
        guess: u8,
        knows_keywords: bool,
    ) -> ModeTable {
        const NO_RUN: Run = Run { leads: [0; 16], body: [0; 16] };
        let mut table = ModeTable {
            moves: [0; (1 << 16) + 256],
            codes: [UNSURE; 256],
            overshoots: [0; 256],
            exits: [Exits::ALL; 256],
            runs: Runs { spaces: NO_RUN, letters: NO_RUN, kept: 100 },
            state_count: rows.len(),
            first_copy,
            entries,
            guess,
            knows_keywords,
        };
        let mut state = 0;
        while state < rows.len() {
            let &[code, overshoot, below, one, other, ref moves @ ..] = rows[state] else {
                panic!("a row is too short")
            };
            table.codes[state] = code;
            table.overshoots[state] = overshoot;
            table.exits[state] = Exits { below, others: [one, other] };
            let (row, mut byte) = (ROW * state, 0);
            while byte < 256 {
                table.moves[row + byte] = moves[classes[byte] as usize] as u16 * ROW as u16;
                byte += 1;
            }
            state += 1;
        }
        table
    }
}

impl Default for FastTables {
    fn default() -> FastTables {
        FastTables::new()
    }
}

impl ModeTable {
    /// Adds the leads and the body of each run, and the guess at what they leave.
    pub const fn with_runs(mut self, sets: [[u8; 16]; 4], kept: u8) -> ModeTable {
        let (spaces, letters) = (Run { leads: sets[0], body: sets[1] }, Run { leads: sets[2], body: sets[3] });
        self.runs = Runs { spaces, letters, kept };
        self
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = u8> {
        (0..self.state_count).map(|state| state as u8)
    }

    #[inline(always)]
    pub(crate) fn next(&self, state: u8, byte: u8) -> u8 {
        self.moves[ROW * usize::from(state) + usize::from(byte)] as u8
    }

    /// The same from row to row, which saves a multiplication on each step.
    #[inline(always)]
    pub(super) fn next_row(&self, row: usize, byte: u8) -> usize {
        self.moves[usize::from(byte)..][row].into()
    }
}
