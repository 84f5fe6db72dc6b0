//! The state after every byte of a block.
//!
//! `state = moves[byte][state]` must wait for each load before it can start the next. So the block is cut into lanes
//! that advance in step, and the processor overlaps their loads. Only the first lane knows its entry state; the others
//! guess that a token starts. A scanner forgets quickly, so a wrong guess is mended by rescanning from the true state
//! until the two agree, which is usually within a token.

use super::table::FastTable;

const LANES: usize = 8;
/// Not a power of two, or the lanes would compete for the same cache lines.
const LANE: usize = 1088;
pub(super) const BLOCK: usize = LANES * LANE;
/// Room in front, so that "the state before" exists for the first byte too.
const FRONT: usize = 64;

#[derive(Debug)]
#[repr(align(64))]
pub(super) struct States([u8; FRONT + BLOCK]);

impl States {
    pub fn new() -> States {
        States([0; FRONT + BLOCK])
    }

    pub fn after(&self, place: usize) -> u8 {
        self.0[FRONT + place]
    }

    /// The state before each byte, and the state after it.
    pub fn before_and_after(&self) -> (&[u8], &[u8]) {
        (&self.0[FRONT - 1..][..BLOCK], &self.0[FRONT..])
    }

    #[inline(never)]
    pub fn fill(&mut self, table: &FastTable, bytes: &[u8; BLOCK], at_line_start: bool) {
        let moves = &*table.moves;
        let step = |state: usize, byte: u8| usize::from(moves[usize::from(byte)][state]);
        let states = &mut self.0[FRONT..];
        let mut current = [usize::from(table.entries[usize::from(at_line_start)]); LANES];
        for offset in 0..LANE {
            for (lane, state) in current.iter_mut().enumerate() {
                *state = step(*state, bytes[lane * LANE + offset]);
                states[lane * LANE + offset] = *state as u8;
            }
        }

        // One repair may run through several lanes, as in a long comment, but no byte is repaired twice.
        let mut place = 0;
        for lane_start in (LANE..BLOCK).step_by(LANE) {
            place = place.max(lane_start);
            let mut state = usize::from(states[place - 1]);
            while place < BLOCK {
                state = step(state, bytes[place]);
                if std::mem::replace(&mut states[place], state as u8) == state as u8 {
                    break;
                }
                place += 1;
            }
        }
    }
}
