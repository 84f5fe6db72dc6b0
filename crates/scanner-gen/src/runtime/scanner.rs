//! The scanner: one longest match after another, in the current mode.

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
}

impl<'a> Scanner<'a> {
    /// Scans `input` from the initial mode.
    ///
    /// # Panics
    /// If the input has 4 GiB or more, since offsets have 32 bits.
    pub fn new(tables: &'a Tables, input: &'a [u8]) -> Scanner<'a> {
        assert!(input.len() < u32::MAX as usize, "a scanner's input must be smaller than 4 GiB");
        Scanner {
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
    #[inline]
    pub fn next_match(&mut self) -> Option<Match> {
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
        let found =
            Match { tag: tables.keyword_tag(walk.rule, &input[start..end]), start: start as u32, end: end as u32 };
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

    fn next(&mut self) -> Option<Match> {
        loop {
            let found = self.next_match()?;
            if self.trivia || self.tables.action(found.tag) != Action::Skip {
                return Some(found);
            }
        }
    }
}
