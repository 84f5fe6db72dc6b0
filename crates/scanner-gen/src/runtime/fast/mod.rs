//! The fast path: the same tokens as the plain loop, without its branches.
//!
//! A scanner that stops at each token spends its time on branches that the processor guesses wrong, since no one can
//! guess where a name ends. So a block of input goes through four passes, each without such a branch:
//!
//! 1. `lanes` finds the state after every byte, with a `table` in which the end of a token is just another move.
//! 2. `kernel` collects the places where a token starts, with a code for the token that ended there.
//! 3. `kernel` turns those into matches, leaving out the skipped ones.
//! 4. `packed_keywords` looks up the matches that may be keywords.
//!
//! Whatever needs more than one byte of lookahead (giving text back, trailing context, a change of mode) gets the code
//! "plain". The plain loop takes over there, until it stands at a place where the block also starts a token.
//! Nothing here knows any language: it all follows from the DFA.
//!
//! Cost: each byte is in at most two blocks, on top of the plain loop's linear time.

// Some of what this file passes around is only for the vector kernels.
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, unused_variables))]
mod kernel;
mod lanes;
mod packed_keywords;
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
mod table;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod vector;

pub use kernel::Kernel;

use super::batch::Batch;
use super::tables::Tables;
use kernel::{Boundaries, Candidates, Run};
use lanes::{BLOCK, States};
use packed_keywords::{PackedKeywords, WORD};
use std::sync::OnceLock;
use table::{FastTable, PLAIN};

/// Deriving the fast table takes about as long as the plain loop needs for this many bytes.
pub(super) const WORTHWHILE: usize = 64 << 10;

/// What the fast path derives from the DFA, the first time that it is needed.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct FastTables {
    by_mode: OnceLock<Vec<OnceLock<FastTable>>>,
    keywords: OnceLock<PackedKeywords>,
}

impl FastTables {
    pub const fn new() -> FastTables {
        FastTables { by_mode: OnceLock::new(), keywords: OnceLock::new() }
    }
}

fn table_of(tables: &Tables, mode: usize) -> &FastTable {
    let by_mode = tables.fast.by_mode.get_or_init(|| vec![OnceLock::new(); tables.modes.len()]);
    by_mode[mode].get_or_init(|| FastTable::derive(tables, mode))
}

/// The block being worked on.
#[derive(Debug)]
pub(super) struct Block {
    kernel: Kernel,
    /// Its place in the input, and the mode that it was scanned in; no mode before the first block.
    base: usize,
    mode: Option<usize>,
    states: States,
    boundaries: Boundaries,
    /// The first boundary that scanning has not passed.
    cursor: usize,
    /// Before this place in the input, the fast path has nothing to offer.
    pub rests_until: usize,
    candidates: Candidates,
}

impl Block {
    pub fn new(kernel: Kernel) -> Box<Block> {
        Box::new(Block {
            kernel,
            base: 0,
            mode: None,
            states: States::new(),
            boundaries: Boundaries::new(),
            cursor: 0,
            rests_until: 0,
            candidates: Candidates::new(),
        })
    }

    /// Appends the matches from `at` on that the fast path is sure of, perhaps none, and returns where they end.
    #[inline]
    pub fn scan(
        &mut self,
        tables: &Tables,
        input: &[u8],
        (at, mode, at_line_start): (usize, usize, bool),
        trivia: bool,
        batch: &mut Batch,
    ) -> usize {
        if self.mode.is_none() || at >= self.base + self.boundaries.last() {
            // A block that was of little use is not followed by another at once, or each token might start one.
            self.rests_until = if self.mode.is_none() { 0 } else { self.base + BLOCK / 2 };
            if at < self.rests_until || !self.start(tables, input, at, mode, at_line_start) {
                return at;
            }
        }
        let places = self.boundaries.places();
        while self.base + usize::from(places[self.cursor]) < at {
            self.cursor += 1;
        }
        let (first, place) = (self.cursor, usize::from(places[self.cursor]));
        if self.base + place != at
            || self.mode != Some(mode)
            || self.boundaries.codes().get(first + 1).is_none_or(|&code| code == PLAIN)
        {
            return at;
        }
        let table = table_of(tables, mode);
        if table.is_guess(self.states.after(place)) {
            return at;
        }
        let codes = &self.boundaries.codes()[first + 1..];
        let count = kernel::count_sure(codes);
        let run = Run { boundaries: &self.boundaries, first, count, base: self.base as u32, table, trivia };
        self.kernel.emit(run, batch, &mut self.candidates);
        if !tables.keywords.is_empty() {
            tables.fast.keywords.get_or_init(|| PackedKeywords::derive(tables)).apply(
                tables,
                input,
                self.candidates.found(),
                batch,
            );
        }
        self.cursor += count;
        self.base + usize::from(places[self.cursor])
    }

    /// Scans a new block from `at`, if the input is long enough for that and for a keyword's load at its very end.
    fn start(&mut self, tables: &Tables, input: &[u8], at: usize, mode: usize, at_line_start: bool) -> bool {
        let Some(bytes) = input[at..].first_chunk::<BLOCK>().filter(|_| at + BLOCK + WORD <= input.len()) else {
            self.rests_until = input.len();
            return false;
        };
        let table = table_of(tables, mode);
        self.states.fill(table, bytes, at_line_start);
        self.kernel.find_boundaries(table, bytes, &self.states, &mut self.boundaries);
        (self.base, self.mode, self.cursor) = (at, Some(mode), 0);
        // Where many tokens are "plain", changing back and forth costs more than it gains.
        let sample = &self.boundaries.codes()[..self.boundaries.count.min(255)];
        let is_mostly_sure = sample.iter().fold(0u8, |plain, &code| plain + u8::from(code == PLAIN)) < 40;
        if !is_mostly_sure {
            self.rests_until = at + 4 * BLOCK;
        }
        is_mostly_sure
    }
}
