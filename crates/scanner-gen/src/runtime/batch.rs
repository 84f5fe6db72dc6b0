//! Many matches at once, in three parallel arrays, which is the form that vector instructions can fill.

use super::plain::Match;

/// Matches in the order of the input.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    // These are longer than `len`, so that a kernel may write a whole vector past the last match.
    pub(super) tags: Vec<u32>,
    pub(super) starts: Vec<u32>,
    pub(super) ends: Vec<u32>,
    pub(super) len: usize,
}

impl Batch {
    /// Empties it, and keeps its memory.
    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// The matches.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Match> + '_ {
        self.starting_at(0)
    }

    #[inline]
    pub(super) fn starting_at(&self, first: usize) -> impl ExactSizeIterator<Item = Match> + '_ {
        let columns = self.tags[first..self.len].iter().zip(&self.starts[first..]).zip(&self.ends[first..]);
        columns.map(|((&tag, &start), &end)| Match { tag, start, end })
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Match {
        Match { tag: self.tags[index], start: self.starts[index], end: self.ends[index] }
    }

    /// The three arrays, which the compiler then knows to be of one length.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub(super) fn columns(&mut self) -> (&mut [u32], &mut [u32], &mut [u32]) {
        let room = self.tags.len();
        (&mut self.tags, &mut self.starts[..room], &mut self.ends[..room])
    }

    /// The next `N` places of each array.
    #[inline(always)]
    pub(super) fn room<const N: usize>(&mut self) -> [&mut [u32; N]; 3] {
        self.make_room(N);
        let columns = [&mut self.tags, &mut self.starts, &mut self.ends];
        columns.map(|column| column[self.len..].first_chunk_mut().expect("room was made"))
    }

    #[inline]
    pub(super) fn make_room(&mut self, more: usize) {
        if self.len + more > self.tags.len() {
            self.grow((self.len + more).next_power_of_two().max(64));
        }
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        [&mut self.tags, &mut self.starts, &mut self.ends].into_iter().for_each(|column| column.resize(size, 0));
    }

    #[inline]
    pub(super) fn push(&mut self, found: Match) {
        self.make_room(1);
        (self.tags[self.len], self.starts[self.len], self.ends[self.len]) = (found.tag, found.start, found.end);
        self.len += 1;
    }
}
