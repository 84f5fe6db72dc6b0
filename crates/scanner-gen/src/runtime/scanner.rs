//! The scanner: the matches of the plain loop, found by the fast path wherever that is sure of them.

use super::batch::Batch;
use super::fast::{Block, Job, Kernel, Place};
use super::plain::{Match, PlainLoop};
use super::scratch::{Buffers, Scratch};
use super::tables::Tables;

/// An iterator over the tokens of one input.
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    plain: PlainLoop<'a>,
    settings: Settings,
    scratch: Scratch,
    /// How many tokens were found ahead of the iterator, and how many of them it has given.
    found: usize,
    given: usize,
}

#[derive(Clone, Copy, Debug)]
struct Settings {
    kernel: Kernel,
    trivia: bool,
}

impl<'a> Scanner<'a> {
    /// Scans `input` from the initial mode.
    ///
    /// # Panics
    /// If the input has 4 GiB or more, since offsets have 32 bits.
    #[inline]
    pub fn new(tables: &'a Tables, input: &'a [u8]) -> Scanner<'a> {
        assert!(input.len() < u32::MAX as usize, "a scanner's input must be smaller than 4 GiB");
        let (settings, scratch) = (Settings { kernel: Kernel::best(), trivia: false }, Scratch::take());
        Scanner { plain: PlainLoop::new(tables, input), settings, scratch, found: 0, given: 0 }
    }

    /// Starts in another mode.
    #[inline]
    pub fn in_mode(mut self, mode: u32) -> Scanner<'a> {
        self.plain.current.mode = mode;
        self
    }

    /// Whether to give skipped matches too.
    #[inline]
    pub fn with_trivia(mut self, trivia: bool) -> Scanner<'a> {
        self.settings.trivia = trivia;
        self
    }

    /// Scans with `kernel`, to test or measure it. One that the processor lacks is portable.
    #[inline]
    pub fn with_kernel(mut self, kernel: Kernel) -> Scanner<'a> {
        self.settings.kernel = kernel;
        self
    }

    /// Appends some of the next tokens to `batch`, which is faster than iterating. Returns false at the end.
    #[inline]
    pub fn fill(&mut self, batch: &mut Batch) -> bool {
        let (before, is_done) = (batch.len, self.is_done());
        let Buffers { block, ahead } = self.scratch.buffers();
        (std::mem::replace(&mut self.given, self.found)..self.found).for_each(|index| batch.push(ahead.get(index)));
        if !is_done {
            scan_into(batch, &mut self.plain, block, self.settings);
        }
        batch.len > before
    }

    /// The next few hundred tokens, or none at the end.
    #[inline]
    pub fn next_chunk(&mut self) -> impl ExactSizeIterator<Item = Match> + '_ {
        if self.given == self.found {
            self.look_ahead();
        }
        let given = std::mem::replace(&mut self.given, self.found);
        self.scratch.buffers().ahead.starting_at(given)
    }

    /// After the last token: the error for ending in a mode that has one, and the match that entered it.
    pub fn unclosed_mode(&self) -> Option<(&'a str, Match)> {
        let modes = &self.plain.tables.modes;
        self.plain.open_modes().find_map(|open| Some((modes[open.mode as usize].unclosed.as_deref()?, open.entered_by)))
    }

    /// After the last token: the current mode, then those that it was pushed over.
    pub(crate) fn open_modes(&self) -> impl Iterator<Item = u32> + '_ {
        self.plain.open_modes().map(|open| open.mode)
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.plain.at == self.plain.input.len()
    }

    #[inline]
    fn look_ahead(&mut self) -> bool {
        let Buffers { block, ahead } = self.scratch.buffers();
        ahead.clear();
        scan_into(ahead, &mut self.plain, block, self.settings);
        (self.found, self.given) = (ahead.len, 0);
        self.found > 0
    }
}

#[inline(never)]
fn scan_into(batch: &mut Batch, plain: &mut PlainLoop, block: &mut Block, Settings { kernel, trivia }: Settings) {
    const ENOUGH: usize = 256;
    let (full, job) = (batch.len + ENOUGH, Job { tables: plain.tables, input: plain.input, trivia });
    while batch.len < full && plain.at < plain.input.len() {
        let place = Place { at: plain.at, mode: plain.current.mode as usize };
        if kernel != Kernel::Plain {
            plain.at = job.scan(kernel, block, place, plain.horizon(), batch);
        }
        if plain.at == place.at {
            push_one(batch, plain, trivia);
        }
    }
}

#[inline(never)]
fn push_one(batch: &mut Batch, plain: &mut PlainLoop, trivia: bool) {
    if let Some(found) = plain.next_match().filter(|found| trivia || !plain.tables.skips(found.tag)) {
        batch.push(found);
    }
}

impl Iterator for Scanner<'_> {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        if self.given == self.found && (self.is_done() || !self.look_ahead()) {
            return None;
        }
        self.given += 1;
        Some(self.scratch.buffers().ahead.get(self.given - 1))
    }

    #[inline]
    fn fold<T, F: FnMut(T, Match) -> T>(mut self, mut value: T, mut step: F) -> T {
        loop {
            value = self.next_chunk().fold(value, &mut step);
            if self.is_done() {
                return value;
            }
        }
    }
}
