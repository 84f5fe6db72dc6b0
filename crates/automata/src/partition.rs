//! A partition of states that can be split in time proportional to the states marked.
//!
//! The members of a block lie side by side in one array, the marked ones first.

use crate::State;
use crate::dfa::NONE;

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    index: u32,
}

pub(crate) struct Partition {
    members: Vec<State>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// One block for each value of `key` among `members`, which are some of `0..state_count`.
    pub fn new<K: Ord>(state_count: usize, mut members: Vec<State>, key: impl Fn(State) -> K) -> Partition {
        members.sort_by_key(|&state| key(state));
        let mut places = vec![Place { block: NONE, index: 0 }; state_count];
        let mut blocks = Vec::new();
        let mut start = 0;
        for group in members.chunk_by(|&left, &right| key(left) == key(right)) {
            for (&state, index) in group.iter().zip(start..) {
                places[state as usize] = Place { block: blocks.len() as u32, index };
            }
            blocks.push(Block { start, marked_end: start, end: start + group.len() as u32 });
            start += group.len() as u32;
        }
        Partition { members, places, blocks, touched: Vec::new() }
    }

    pub fn block_count(&self) -> u32 {
        self.blocks.len() as u32
    }

    pub fn block_of(&self, state: State) -> Option<u32> {
        Some(self.places[state as usize].block).filter(|&block| block != NONE)
    }

    pub fn members(&self, block: u32) -> &[State] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.members[start as usize..end as usize]
    }

    /// Marks a member that is not marked yet.
    pub fn mark(&mut self, state: State) {
        let place = self.places[state as usize];
        let block = &mut self.blocks[place.block as usize];
        if block.marked_end == block.start {
            self.touched.push(place.block);
        }
        let displaced = self.members[block.marked_end as usize];
        self.members.swap(place.index as usize, block.marked_end as usize);
        self.places[displaced as usize].index = place.index;
        self.places[state as usize].index = block.marked_end;
        block.marked_end += 1;
    }

    /// Splits each partly marked block, its smaller part becoming a new block, and clears the marks.
    /// `on_split` sees the marked part and the rest.
    pub fn split_marked(&mut self, mut on_split: impl FnMut(&[State], &[State])) {
        while let Some(old) = self.touched.pop() {
            let Block { start, marked_end, end } = self.blocks[old as usize];
            self.blocks[old as usize].marked_end = start;
            if marked_end == end {
                continue;
            }
            let marked = Block { start, marked_end: start, end: marked_end };
            let rest = Block { start: marked_end, marked_end, end };
            let (smaller, larger) =
                if marked_end - start <= end - marked_end { (marked, rest) } else { (rest, marked) };
            self.blocks[old as usize] = larger;
            for &state in &self.members[smaller.start as usize..smaller.end as usize] {
                self.places[state as usize].block = self.blocks.len() as u32;
            }
            self.blocks.push(smaller);
            on_split(
                &self.members[start as usize..marked_end as usize],
                &self.members[marked_end as usize..end as usize],
            );
        }
    }
}
