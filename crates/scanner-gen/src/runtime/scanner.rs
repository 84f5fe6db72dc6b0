//! The scanner: one longest match after another, in the current mode.
//!
//! `Scanner::next_match` is the definition. A long input goes through the fast path, which gives the same matches.

use super::batch::Batch;
use super::fast::{Block, Kernel, WORTHWHILE};
use super::longest_match::Memory;
use super::tables::{Action, ModeChange, Tables};
use super::trailing::TrailingContexts;

/// A piece of the input, and what matched it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Match {
    /// Which rule or keyword matched; [`Tables`] tells the rest.
    pub tag: u32,
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last byte.
    pub end: u32,
}

/// A mode that was entered and not left.
#[derive(Clone, Copy, Debug, Default)]
pub struct OpenMode {
    /// Its number; the initial mode is 0.
    pub mode: u32,
    /// The match that entered it.
    pub entered_by: Match,
}

/// An iterator over the tokens of one input.
#[derive(Debug)]
pub struct Scanner<'a> {
    tables: &'a Tables,
    input: &'a [u8],
    at: usize,
    current: OpenMode,
    suspended: Vec<OpenMode>,
    trivia: bool,
    memory: Memory,
    trailing: TrailingContexts,
    block: Option<Box<Block>>,
    /// The tokens found ahead of the iterator, and how many of them it has given.
    ahead: Batch,
    given: usize,
}

impl<'a> Scanner<'a> {
    /// Scans `input` from the initial mode.
    ///
    /// # Panics
    /// If the input has 4 GiB or more, since offsets have 32 bits.
    pub fn new(tables: &'a Tables, input: &'a [u8]) -> Scanner<'a> {
        assert!(input.len() < u32::MAX as usize, "a scanner's input must be smaller than 4 GiB");
        let kernel = if input.len() >= WORTHWHILE { Kernel::available().pop() } else { None };
        Scanner {
            block: kernel.map(Block::new),
            ahead: Batch::default(),
            given: 0,
            tables,
            input,
            at: 0,
            current: OpenMode::default(),
            suspended: Vec::new(),
            trivia: false,
            memory: Memory::default(),
            trailing: TrailingContexts::default(),
        }
    }

    /// Starts in another mode.
    pub fn in_mode(mut self, mode: u32) -> Scanner<'a> {
        self.current.mode = mode;
        self
    }

    /// Scans with `kernel` whatever the input's length, to test or measure it. One that the processor lacks is portable.
    pub fn with_kernel(mut self, kernel: Kernel) -> Scanner<'a> {
        self.block = (kernel != Kernel::Plain).then(|| Block::new(kernel));
        self
    }

    /// Appends some of the next tokens to `batch`, which is faster than iterating. Returns false at the end.
    pub fn fill(&mut self, batch: &mut Batch) -> bool {
        const ENOUGH: usize = 256;
        let before = batch.len;
        (self.given..self.ahead.len).for_each(|index| batch.push(self.ahead.get(index)));
        self.given = self.ahead.len;
        while batch.len < before + ENOUGH {
            let (at, (mode, at_line_start)) = (self.at, self.situation());
            if let Some(block) = self.block.as_mut().filter(|block| at >= block.rests_until) {
                self.at = block.scan(self.tables, self.input, (at, mode, at_line_start), self.trivia, batch);
            }
            if at == self.input.len() {
                break;
            }
            if self.at == at {
                self.fill_plainly(
                    batch,
                    self.block.as_ref().map_or(usize::MAX, |block| block.rests_until),
                    before + ENOUGH,
                );
            }
        }
        batch.len > before
    }

    /// Takes one match by the plain loop, and more until the input reaches `until` or the batch is `full`.
    #[inline(never)]
    fn fill_plainly(&mut self, batch: &mut Batch, until: usize, full: usize) {
        while let Some(found) = self.next_match() {
            let is_kept = self.trivia | self.tables.rule(found.tag).is_none_or(|rule| rule.action != Action::Skip);
            batch.push(found);
            batch.len -= usize::from(!is_kept);
            if self.at >= until || batch.len >= full {
                break;
            }
        }
    }

    /// The next few hundred tokens, or none at the end.
    #[inline]
    pub fn next_chunk(&mut self) -> impl ExactSizeIterator<Item = Match> + '_ {
        if self.given == self.ahead.len {
            self.look_ahead();
        }
        let given = std::mem::replace(&mut self.given, self.ahead.len);
        self.ahead.starting_at(given)
    }

    #[inline(never)]
    fn look_ahead(&mut self) -> bool {
        let mut ahead = std::mem::take(&mut self.ahead);
        ahead.clear();
        let found_any = self.fill(&mut ahead);
        (self.ahead, self.given) = (ahead, 0);
        found_any
    }

    /// Whether to give skipped matches too.
    pub fn with_trivia(mut self, trivia: bool) -> Scanner<'a> {
        self.trivia = trivia;
        self
    }

    /// After the last token: the error for ending in a mode that has one, and the match that entered it.
    pub fn unclosed_mode(&self) -> Option<(&'a str, Match)> {
        let mut open = std::iter::once(&self.current).chain(self.suspended.iter().rev());
        open.find_map(|open| Some((self.tables.modes[open.mode as usize].unclosed.as_deref()?, open.entered_by)))
    }

    /// The current mode, and whether the next match starts a line.
    pub(crate) fn situation(&self) -> (usize, bool) {
        (self.current.mode as usize, self.at == 0 || self.input[self.at - 1] == b'\n')
    }

    /// The next match, skipped or not, by the plain algorithm: the longest wins, then the earliest rule.
    #[inline(always)]
    pub(crate) fn next_match(&mut self) -> Option<Match> {
        let (tables, input, start) = (self.tables, self.input, self.at);
        input.get(start)?;
        let (mode, at_line_start) = self.situation();
        let state = tables.modes[mode].starts[usize::from(at_line_start)];
        let walk = self.memory.walk(tables, input, state, start, |_| true);
        let rule = tables.rule(walk.rule);
        let end = match rule.map(|rule| rule.trailing) {
            Some(None) => walk.end,
            Some(Some(automata)) => self.trailing.split(tables, input, automata, start, walk.end),
            None if tables.bytewise => start + 1,
            None => start + 1 + input[start + 1..].iter().take(3).take_while(|&&byte| byte & 0xc0 == 0x80).count(),
        };
        if self.memory.overshot(walk, end) {
            self.memory.remember(tables, input, state, start, walk);
        }
        self.at = end;
        let has_keywords = rule.is_some_and(|rule| !rule.keywords.is_empty());
        let tag = if has_keywords { tables.keyword_tag(walk.rule, &input[start..end]) } else { walk.rule };
        let found = Match { tag, start: start as u32, end: end as u32 };
        match rule.map_or(ModeChange::Stay, |rule| rule.change) {
            ModeChange::Stay => {}
            ModeChange::Switch(mode) if mode == self.current.mode => {}
            ModeChange::Switch(mode) => self.current = OpenMode { mode, entered_by: found },
            ModeChange::Push(mode) => {
                self.suspended.push(std::mem::replace(&mut self.current, OpenMode { mode, entered_by: found }))
            }
            ModeChange::Pop => self.current = self.suspended.pop().unwrap_or_default(),
        }
        Some(found)
    }
}

impl Iterator for Scanner<'_> {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        if self.given == self.ahead.len && !self.look_ahead() {
            return None;
        }
        self.given += 1;
        Some(self.ahead.get(self.given - 1))
    }

    #[inline]
    fn fold<T, F: FnMut(T, Match) -> T>(mut self, mut value: T, mut step: F) -> T {
        loop {
            value = self.next_chunk().fold(value, &mut step);
            if self.ahead.len == 0 {
                return value;
            }
        }
    }
}
