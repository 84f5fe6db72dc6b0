//! Leaving out the bytes that cannot change the state, so that the lanes have less to do.
//!
//! After two spaces, a scanner for C is in white space, a comment or a string, and more spaces keep it there. After
//! `_x` it is in a name, a comment or a string, and more letters keep it there. That holds whatever came before, so a
//! vector pass can find such runs before any state is known. Of indented JSON it leaves a fifth.

use super::kernel::Kernel;
use super::lanes::BLOCK;
use super::tables::ModeTable;

/// Below this many bytes, the pass costs more than it can save.
const SHORTEST: usize = 256;
/// A place in a block has 16 bits.
const LONGEST: usize = 0xff00;
/// After a block that kept too much, so many are taken whole.
const PAUSE: u8 = 15;

/// A lead, one byte of the body, and then the bytes of the body that can be left out.
///
/// The exception is an unsure token that ends after the lead. Scanning stops there anyway, but the next token has
/// lost bytes that it may need.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    /// A set of ASCII codes: the low half of a code chooses the byte, and the high half the bit.
    pub leads: [u8; 16],
    pub body: [u8; 16],
}

/// The runs that spaces and letters lead.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Runs {
    pub spaces: Run,
    pub letters: Run,
    /// A guess at the percentage of a text that is left.
    pub kept: u8,
}

/// Which of 64 bytes can be left out, given which are leads and which are in the body.
///
/// `goes_on` says whether a run has reached the end of the last 64.
#[inline(always)]
pub(super) fn needless(leads: u64, body: u64, goes_on: &mut bool) -> u64 {
    let firsts = ((leads << 1 & body) << 1 | u64::from(*goes_on)) & body;
    // The carry of an addition runs along a row of ones, and clears it.
    let sum;
    (sum, *goes_on) = body.overflowing_add(firsts);
    body & !sum | firsts
}

/// What is left of a block.
#[derive(Debug, Default)]
pub(super) struct Squeezed {
    pub bytes: Vec<u8>,
    /// The place that each had in the block, and then the block's length.
    pub places: Vec<u16>,
    /// For how many more blocks it is not tried.
    pub pause: u8,
}

impl Squeezed {
    /// Takes from `rest` until a block is full, and returns how many bytes it kept. `None` if that does not pay.
    #[inline(always)]
    pub fn fill(&mut self, kernel: Kernel, table: &ModeTable, rest: &[u8]) -> Option<usize> {
        let pays = |kept: usize, of: usize| 100 * kept < kernel.most_kept() * of;
        if rest.len() < SHORTEST || !pays(table.runs.kept.into(), 100) {
            return None;
        }
        if self.pause > 0 {
            self.pause -= 1;
            return None;
        }
        let (kept, read) = kernel.squeeze(&table.runs, &rest[..rest.len().min(LONGEST)], self)?;
        self.places[kept] = read as u16;
        self.pause = if pays(kept, read) { 0 } else { PAUSE };
        Some(kept.min(BLOCK))
    }
}
