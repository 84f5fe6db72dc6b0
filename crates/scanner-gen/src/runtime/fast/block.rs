//! One block of the input on its way through the passes, and the decision when to start the next.

use super::super::batch::Batch;
use super::super::plain::Match;
use super::kernel::{Boundaries, Kernel, SLACK, SureTokens};
use super::lanes::{self, BLOCK};
use super::listing::list_at_least;
use super::squeeze::Squeezed;
use super::tables::{ModeTable, SKIPPED, TAG_BITS, UNSURE};
use super::{Job, Place, backing_up, packed_keywords};

/// Taking a block up again after an unsure token costs about as much as stepping over this many bytes.
const RESUMING_COST: usize = 24;
/// Text that was given back may be given back again, as in `1..x`, which takes another correction of the block.
const MAX_CORRECTIONS: u8 = 3;

#[derive(Debug, Default)]
pub(crate) struct Block {
    progress: Progress,
    squeezed: Squeezed,
    /// The entry state, and the state after each byte that was kept.
    states: Vec<u8>,
    boundaries: Boundaries,
    /// The matches that may be keywords, and the boundaries that end an unsure token.
    candidates: Vec<u32>,
    unsure: Vec<u16>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Progress {
    /// The block's place in the input, and the mode that it was scanned in.
    base: usize,
    length: usize,
    mode: usize,
    /// How many of its bytes were kept, if it was squeezed.
    kept: Option<usize>,
    /// The place in the input of its last boundary.
    last: usize,
    /// The first boundary that scanning has not passed.
    cursor: usize,
    /// How often it was corrected for backing up.
    corrections: u8,
    /// How often scanning has come back to it.
    resumptions: usize,
    /// Before this place in the input, blocks have nothing to offer.
    rests_until: usize,
}

impl Block {
    /// Makes it ready for another input.
    #[inline]
    pub fn forget(&mut self) {
        (self.progress, self.squeezed.pause) = (Progress::default(), 0);
    }

    #[inline]
    pub(super) fn rests_until(&self) -> usize {
        self.progress.rests_until
    }

    /// Appends the matches from `place` on that `table` is sure of, perhaps none, and returns where they end.
    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        job: &Job,
        kernel: Kernel,
        table: &ModeTable,
        place: Place,
        batch: &mut Batch,
    ) -> usize {
        if place.at < self.progress.last {
            if !self.resume(table, place) {
                return place.at;
            }
        } else {
            // If most of a block is one token, another so soon would let each token start one.
            if place.at >= self.progress.base + self.progress.length / 2 {
                self.start(job, kernel, table, place);
            }
            if place.at >= self.progress.last {
                return self.long_token(job, table, place.at, batch);
            }
        }
        let Progress { base, cursor, .. } = self.progress;
        let keywords = (!table.knows_keywords).then_some(&job.tables.fast);
        let sure =
            SureTokens { boundaries: &self.boundaries, first: cursor, base: base as u32, keywords, trivia: job.trivia };
        let emitted = kernel.emit(sure, batch, &mut self.candidates);
        if emitted.candidates > 0 {
            packed_keywords::apply(job.tables, job.input, &self.candidates[..emitted.candidates], batch);
        }
        self.progress.cursor += emitted.tokens;
        if self.progress.cursor + 1 < self.boundaries.count && self.progress.corrections < MAX_CORRECTIONS {
            self.back_up(job, kernel, table);
        }
        base + usize::from(self.boundaries.places[self.progress.cursor])
    }

    /// Finds the boundaries of a new block.
    #[inline(always)]
    fn start(&mut self, job: &Job, kernel: Kernel, table: &ModeTable, Place { at, mode }: Place) {
        let rest = &job.input[at..];
        if self.states.len() < rest.len().min(BLOCK) + 2 + 2 * SLACK {
            self.grow(rest.len());
        }
        let kept = self.squeezed.fill(kernel, table, rest);
        let (bytes, length) = match kept {
            Some(kept) => (&self.squeezed.bytes[..kept], usize::from(self.squeezed.places[kept])),
            None => (&rest[..rest.len().min(BLOCK)], rest.len().min(BLOCK)),
        };
        let entry = table.entries[usize::from(job.is_line_start(at))];
        let (states, behind) = self.states[1..].split_at_mut(bytes.len());
        lanes::fill(table, entry, bytes, states);
        // The end of the input ends a token too.
        behind[0] = if length == rest.len() { table.first_copy } else { 0 };
        behind[1..=SLACK].fill(0);
        self.states[0] = entry;

        let places = kept.map(|_| &self.squeezed.places[..]);
        let last = at + self.boundaries.find(kernel, table, bytes, &self.states, places);
        self.progress = Progress { base: at, length, mode, kept, last, ..Progress::default() };
    }

    /// Corrects the block from the cursor on, wherever the table knows how far to back up.
    #[inline(never)]
    fn back_up(&mut self, job: &Job, kernel: Kernel, table: &ModeTable) {
        let (Progress { base, length, kept, cursor, .. }, found) = (self.progress, &mut self.boundaries);
        let bytes = kept.map_or(&job.input[base..base + length], |kept| &self.squeezed.bytes[..kept]);
        let places = kept.map(|_| &self.squeezed.places[..]);
        if kept.is_some() {
            found.find(kernel, table, bytes, &self.states, None);
        }
        let ahead = cursor + 1..found.count;
        let count = list_at_least(&found.codes[ahead.start..], ahead.len(), UNSURE, &mut self.unsure);
        let ends = self.unsure[..count].iter().map_while(|&index| found.places[ahead.clone()].get(usize::from(index)));
        let has_changed = backing_up::correct(table, bytes, &mut self.states, ends.copied());
        if has_changed || kept.is_some() {
            self.progress.last = base + found.find(kernel, table, bytes, &self.states, places);
        }
        self.progress.corrections = if has_changed { self.progress.corrections + 1 } else { MAX_CORRECTIONS };
    }

    #[cold]
    fn grow(&mut self, length: usize) {
        let room = length.min(BLOCK).next_power_of_two().min(BLOCK) + 2 + 2 * SLACK;
        self.states.resize(room, 0);
        self.boundaries.places.resize(room, 0);
        self.boundaries.codes.resize(room, 0);
        self.boundaries.initials.resize(room, 0);
        self.candidates.resize(room, 0);
        self.unsure.resize(room, 0);
        self.squeezed.bytes.resize(room, 0);
        self.squeezed.places.resize(room, 0);
    }

    /// Whether the block too starts a token at `place`, and is sure of it.
    ///
    /// That token must not rest on a guess, nor have lost bytes to a run that began before it.
    fn resume(&mut self, table: &ModeTable, Place { at, mode }: Place) -> bool {
        let (progress, Boundaries { places, codes, .. }) = (&mut self.progress, &self.boundaries);
        let offset = at - progress.base;
        progress.cursor += places[progress.cursor..].iter().take_while(|&&place| usize::from(place) < offset).count();
        let is_sound = || {
            let kept = progress.kept.map(|kept| &self.squeezed.places[..=kept]);
            let index = kept.map_or(offset, |kept| kept.partition_point(|&place| usize::from(place) < offset));
            self.states[index + 1] != table.guess && kept.is_none_or(|kept| kept[index + 1] == kept[index] + 1)
        };
        let can_resume = usize::from(places[progress.cursor]) == offset
            && mode == progress.mode
            && codes[progress.cursor + 1] != UNSURE
            && is_sound();
        // Where many tokens are unsure, changing back and forth costs more than it gains.
        progress.resumptions += usize::from(can_resume);
        if progress.resumptions > 16 + offset / RESUMING_COST {
            progress.rests_until = at + 8 * BLOCK;
        }
        can_resume
    }

    #[cold]
    fn long_token(&mut self, job: &Job, table: &ModeTable, at: usize, batch: &mut Batch) -> usize {
        let half = self.progress.base + self.progress.length / 2;
        let (end, code) = table.long_token(job.input, at, table.entries[usize::from(job.is_line_start(at))]);
        if code == UNSURE {
            self.progress.rests_until = end.max(half);
            return at;
        }
        if job.trivia || code & SKIPPED == 0 {
            let tag = job.tables.keyword_tag(u32::from(code & TAG_BITS), &job.input[at..end]);
            batch.push(Match { tag, start: at as u32, end: end as u32 });
        }
        end
    }
}
