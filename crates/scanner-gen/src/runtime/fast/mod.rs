//! The fast path: the same tokens as the plain loop, without its branches.
//!
//! A scanner that stops at each token spends its time on branches that the processor guesses wrong, since no one can
//! guess where a name ends. So a `block` of input, of any length up to 8 kB, goes through four passes without them:
//!
//! 1. `lanes` finds the state after every byte, with `tables` in which the end of a token is just another move.
//! 2. `kernel` collects the places where a token starts, with a code for the token that ended there.
//! 3. `kernel` turns those into matches, leaving out the skipped ones.
//! 4. `packed_keywords` looks up the matches that may be keywords.
//!
//! A vector kernel starts with one more pass, in which `squeeze` leaves out the bytes that cannot change the state.
//!
//! Whatever needs more than one byte of lookahead gets the code "unsure". Where it is known how much to give back,
//! `backing_up` corrects the block. Otherwise `stepping` takes over, or for the rarest cases the plain loop, until
//! scanning stands at a place where the block also starts a token.
//! Nothing here knows any language: it all follows from the DFA.
//!
//! Cost: each byte is in at most two blocks, of up to three corrections each, and one long token, on top of the plain
//! loop's linear time.

mod backing_up;
mod block;
// Some of what this file passes around is only for the vector kernels.
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, unused_variables))]
mod kernel;
mod lanes;
mod listing;
pub(crate) mod packed_keywords;
mod skip;
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub(crate) mod squeeze;
pub(crate) mod stepping;
pub(crate) mod tables;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod vector;

pub(super) use block::Block;
pub use kernel::Kernel;

use super::batch::Batch;
use super::tables::Tables;

/// What is scanned, with what, and whether skipped matches are wanted.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub tables: &'a Tables,
    pub input: &'a [u8],
    pub trivia: bool,
}

/// Where a token starts, before the end of the input, and in which mode.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub at: usize,
    pub mode: usize,
}

impl Job<'_> {
    /// Appends some matches from `place` on, and returns where they end. If none, the plain loop must take the next.
    ///
    /// Up to `remembered` the plain loop knows what lies ahead, and stepping there could take quadratic time.
    #[inline(always)]
    pub fn scan(&self, kernel: Kernel, block: &mut Block, place: Place, remembered: usize, batch: &mut Batch) -> usize {
        let table = self.tables.fast.modes.get(place.mode);
        if let Some(table) = table.filter(|_| place.at >= block.rests_until()) {
            let end = block.scan(self, kernel, table, place, batch);
            if end > place.at {
                return end;
            }
        }
        let until = if table.is_some() { block.rests_until() } else { usize::MAX };
        if place.at < remembered { place.at } else { self.step(place, until, batch) }
    }

    #[inline(always)]
    fn is_line_start(&self, at: usize) -> bool {
        at == 0 || self.input[at - 1] == b'\n'
    }
}
