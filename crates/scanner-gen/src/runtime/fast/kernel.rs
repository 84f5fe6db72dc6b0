//! From states to boundaries, and from boundaries to matches: in safe, portable code, and the choice of a faster twin.
//!
//! Both passes write every element and then advance by 0 or 1, which takes no branch.

use super::super::batch::Batch;
use super::listing::list_at_least;
use super::squeeze::{Runs, Squeezed};
use super::tables::{FastTables, ModeTable, SKIPPED, TAG_BITS, UNSURE};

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

/// The states of a block. Both slices go on for [`SLACK`] more, in which no token starts.
#[derive(Clone, Copy)]
pub(super) struct States<'a> {
    pub before: &'a [u8],
    pub after: &'a [u8],
    pub length: usize,
    /// The place of each in the block, if that was squeezed.
    pub places: Option<&'a [u16]>,
}

/// The places in a block where a token starts, each with the code of the token that ends there.
#[derive(Debug, Default)]
pub(super) struct Boundaries {
    pub places: Vec<u16>,
    /// After the last one comes [`UNSURE`].
    pub codes: Vec<u8>,
    /// The byte at each place, if keywords are to be looked up. Only AVX-512 gets these cheaply enough to use them.
    pub initials: Vec<u8>,
    pub count: usize,
}

impl Boundaries {
    /// Finds those of a block, and returns the last. `states` starts with the entry state.
    #[inline(always)]
    pub fn find(
        &mut self,
        kernel: Kernel,
        table: &ModeTable,
        bytes: &[u8],
        states: &[u8],
        places: Option<&[u16]>,
    ) -> usize {
        let states = States { before: states, after: &states[1..], length: bytes.len() + 1, places };
        kernel.find_boundaries(table, bytes, states, self);
        self.codes[self.count] = UNSURE;
        self.places[self.count - 1].into()
    }
}

/// The tokens from the boundary `first` up to the next unsure one.
#[derive(Clone, Copy)]
pub(super) struct SureTokens<'a> {
    pub boundaries: &'a Boundaries,
    pub first: usize,
    pub base: u32,
    /// Nothing if no keywords are left to be told apart.
    pub keywords: Option<&'a FastTables>,
    pub trivia: bool,
}

/// How many sure tokens there were, skipped ones too, and how many of them may be keywords.
pub(super) struct Emitted {
    pub tokens: usize,
    pub candidates: usize,
}

impl Kernel {
    /// The kernels that this processor can run, the fastest last.
    pub fn available() -> Vec<Kernel> {
        let all = [Kernel::Plain, Kernel::Portable, Kernel::Avx2, Kernel::Avx512];
        all[..=Kernel::best() as usize].to_vec()
    }

    #[inline]
    pub(crate) fn best() -> Kernel {
        #[cfg(target_arch = "x86_64")]
        return super::vector::best();
        #[cfg(not(target_arch = "x86_64"))]
        Kernel::Portable
    }

    /// Squeezing pays if it leaves less than this percentage.
    #[inline]
    pub(super) fn most_kept(self) -> usize {
        match self {
            Kernel::Plain | Kernel::Portable => 0,
            Kernel::Avx2 => 45,
            Kernel::Avx512 => 72,
        }
    }

    /// Squeezes `bytes` until a block is full, and returns how many it kept and how many it read.
    #[inline]
    pub(super) fn squeeze(self, runs: &Runs, bytes: &[u8], left: &mut Squeezed) -> Option<(usize, usize)> {
        #[cfg(target_arch = "x86_64")]
        return super::vector::squeeze(self, runs, bytes, left);
        #[cfg(not(target_arch = "x86_64"))]
        None
    }

    #[inline(always)]
    fn find_boundaries(self, table: &ModeTable, bytes: &[u8], states: States, found: &mut Boundaries) {
        #[cfg(target_arch = "x86_64")]
        if super::vector::find_boundaries(self, table, bytes, states, found).is_some() {
            return;
        }
        found.count = list_at_least(states.after, states.length, table.first_copy, &mut found.places);
        for (code, &place) in found.codes.iter_mut().zip(&found.places[..found.count]) {
            *code = table.codes[usize::from(states.before[usize::from(place)])];
        }
    }

    /// Appends the sure tokens to `batch`, and lists in `candidates` the places of those that may be keywords.
    #[inline]
    pub(super) fn emit(self, sure: SureTokens, batch: &mut Batch, candidates: &mut [u32]) -> Emitted {
        let SureTokens { boundaries, first, base, keywords, trivia } = sure;
        let most = boundaries.count - first;
        batch.make_room(most + SLACK);
        #[cfg(target_arch = "x86_64")]
        if let Some(emitted) = super::vector::emit(self, sure, batch, candidates) {
            return emitted;
        }
        let room = batch.len..batch.len + most;
        let (tags, starts, ends) =
            (&mut batch.tags[room.clone()], &mut batch.starts[room.clone()], &mut batch.ends[room]);
        let dropped = if trivia { 0 } else { SKIPPED };
        let codes = boundaries.codes[first + 1..].iter().take_while(|&&code| code != UNSURE);
        let (mut tokens, mut kept) = (0, 0);
        for (&code, places) in codes.zip(boundaries.places[first..].windows(2)) {
            tags[kept] = u32::from(code & TAG_BITS);
            (starts[kept], ends[kept]) = (base + u32::from(places[0]), base + u32::from(places[1]));
            kept += usize::from(code & dropped == 0);
            tokens += 1;
        }
        let mut listed = 0;
        if let Some([first_rule, rule_count]) = keywords.map(|tables| tables.keyword_rules) {
            for (&tag, place) in tags[..kept].iter().zip(batch.len as u32..) {
                candidates[listed] = place;
                listed += usize::from(tag.wrapping_sub(first_rule) < rule_count);
            }
        }
        batch.len += kept;
        Emitted { tokens, candidates: listed }
    }
}
