//! From states to boundaries, and from boundaries to matches: in safe, portable code, and the choice of a faster twin.
//!
//! Both passes write every element and then advance by 0 or 1, which takes no branch.

use super::super::batch::Batch;
use super::lanes::{BLOCK, States};
use super::table::{FastTable, PLAIN, RULE_BITS, SKIPPED};

/// Room for a whole vector past the last element.
pub(super) const SLACK: usize = 64;

/// A way to scan. All give the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// The plain longest-match loop alone.
    Plain,
    /// The fast path, without vector instructions.
    Portable,
    /// The fast path with AVX2.
    Avx2,
    /// The fast path with AVX-512 (VBMI2).
    Avx512,
}

/// The places in a block where a token starts, each with the code of the token that ends there.
#[derive(Debug)]
pub(super) struct Boundaries {
    pub places: [u16; BLOCK + SLACK],
    pub codes: [u8; BLOCK + SLACK],
    /// The byte at each place. Only AVX-512 gets these cheaply enough to rule out keywords with them.
    pub initials: [u8; BLOCK + SLACK],
    pub count: usize,
}

impl Boundaries {
    pub fn new() -> Boundaries {
        Boundaries { places: [0; BLOCK + SLACK], codes: [0; BLOCK + SLACK], initials: [0; BLOCK + SLACK], count: 0 }
    }

    pub fn places(&self) -> &[u16] {
        &self.places[..self.count]
    }

    pub fn codes(&self) -> &[u8] {
        &self.codes[..self.count]
    }

    pub fn last(&self) -> usize {
        self.places().last().map_or(0, |&place| place.into())
    }

    pub fn look_up_codes(&mut self, table: &FastTable, states: &States) {
        let (before, _) = states.before_and_after();
        for (code, &place) in self.codes.iter_mut().zip(&self.places[..self.count]) {
            *code = table.codes[usize::from(before[usize::from(place)])];
        }
    }
}

/// The places in a batch of the matches that may be keywords.
#[derive(Debug)]
pub(super) struct Candidates {
    pub places: [u32; BLOCK + SLACK],
    pub count: usize,
}

impl Candidates {
    pub fn new() -> Candidates {
        Candidates { places: [0; BLOCK + SLACK], count: 0 }
    }

    pub fn found(&self) -> &[u32] {
        &self.places[..self.count]
    }
}

/// `count` tokens in a row, from the boundary `first`, none of them "plain".
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub boundaries: &'a Boundaries,
    pub first: usize,
    pub count: usize,
    pub base: u32,
    pub table: &'a FastTable,
    pub trivia: bool,
}

/// How many codes come before the first "plain".
pub(super) fn count_sure(codes: &[u8]) -> usize {
    // A test of a whole chunk without an early exit is one that the compiler vectorises.
    let sure = 32
        * codes
            .chunks_exact(32)
            .take_while(|chunk| chunk.iter().fold(true, |sure, &code| sure & (code != PLAIN)))
            .count();
    sure + codes[sure..].iter().take_while(|&&code| code != PLAIN).count()
}

impl Kernel {
    /// The kernels that this processor can run, the fastest last.
    pub fn available() -> Vec<Kernel> {
        #[cfg(target_arch = "x86_64")]
        let vectors = [Kernel::Avx2, Kernel::Avx512].into_iter().filter(|&kernel| super::vector::is_supported(kernel));
        #[cfg(not(target_arch = "x86_64"))]
        let vectors = [];
        [Kernel::Plain, Kernel::Portable].into_iter().chain(vectors).collect()
    }

    pub(super) fn find_boundaries(
        self,
        table: &FastTable,
        bytes: &[u8; BLOCK],
        states: &States,
        found: &mut Boundaries,
    ) {
        #[cfg(target_arch = "x86_64")]
        if super::vector::find_boundaries(self, table, bytes, states, found) {
            return;
        }
        let mut count = 0;
        for (place, &state) in states.before_and_after().1.iter().enumerate() {
            found.places[count] = place as u16;
            count += usize::from(state >= table.first_copy);
        }
        found.count = count;
        found.look_up_codes(table, states);
    }

    /// Appends the run's matches to `batch`, and lists those that may be keywords.
    pub(super) fn emit(self, run: Run, batch: &mut Batch, candidates: &mut Candidates) {
        batch.make_room(run.count + SLACK);
        #[cfg(target_arch = "x86_64")]
        if super::vector::emit(self, run, batch, candidates) {
            return;
        }
        let Run { boundaries, first, count, base, table, trivia } = run;
        let room = batch.len..batch.len + count;
        let (tags, starts, ends) =
            (&mut batch.tags[room.clone()], &mut batch.starts[room.clone()], &mut batch.ends[room]);
        let dropped = if trivia { 0 } else { SKIPPED };
        let mut kept = 0;
        for (places, &code) in boundaries.places[first..].windows(2).zip(&boundaries.codes[first + 1..][..count]) {
            tags[kept] = u32::from(code & RULE_BITS);
            (starts[kept], ends[kept]) = (base + u32::from(places[0]), base + u32::from(places[1]));
            kept += usize::from(code & dropped == 0);
        }
        let (first_rule, last_rule) = table.keyword_rules;
        let mut listed = 0;
        for (&tag, place) in tags[..if last_rule == 0 { 0 } else { kept }].iter().zip(batch.len as u32..) {
            candidates.places[listed] = place;
            listed += usize::from(tag.wrapping_sub(first_rule) <= last_rule - first_rule);
        }
        (batch.len, candidates.count) = (batch.len + kept, listed);
    }
}
