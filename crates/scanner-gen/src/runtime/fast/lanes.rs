//! The state after every byte of a block.
//!
//! `state = moves[state][byte]` must wait for each load before it can start the next. So the block is cut into lanes
//! that advance in step, and the processor overlaps their loads. Only the first lane knows its entry state; the others
//! guess that a token starts. A scanner forgets quickly, so each lane runs a little way into the next, by which time
//! the two usually agree. Where they do not, as in a comment, the true state is carried on until they do.

use super::tables::{Exits, ModeTable, ROW};
use std::cell::Cell;

/// How many bytes a lane takes in its turn.
const STEP: usize = 2;
/// How far a lane runs into the next.
const OVERLAP: usize = 4;
/// The lanes of a whole block are not a power of two apart, or they would compete for the same cache lines.
pub(super) const BLOCK: usize = 8 * 1088 + OVERLAP;

/// Sets each of `states` to the state after that one of `bytes`, of which there are at most [`BLOCK`].
#[inline(never)]
pub(super) fn fill(table: &ModeTable, entry: u8, bytes: &[u8], states: &mut [u8]) {
    match bytes.len() {
        ..24 => {
            let mut state = entry;
            for (&byte, after) in bytes.iter().zip(states) {
                state = table.next(state, byte);
                *after = state;
            }
        }
        BLOCK => whole_block(table, entry, bytes, states),
        _ => in_lanes::<4>(table, entry, bytes, states),
    }
}

/// With the length a constant, the lanes need no registers for their places, so there is room for more of them.
#[inline(never)]
fn whole_block(table: &ModeTable, entry: u8, bytes: &[u8], states: &mut [u8]) {
    in_lanes::<8>(table, entry, &bytes[..BLOCK], &mut states[..BLOCK]);
}

#[inline(always)]
fn in_lanes<const LANES: usize>(table: &ModeTable, entry: u8, bytes: &[u8], states: &mut [u8]) {
    let spacing = bytes.len().saturating_sub(OVERLAP).div_ceil(LANES).next_multiple_of(STEP);
    let steps = spacing + OVERLAP;
    let firsts: [usize; LANES] = std::array::from_fn(|lane| (lane * spacing).min(bytes.len() - steps));

    // Where two lanes write the same state, the earlier lane does so last.
    let shared = Cell::from_mut(states).as_slice_of_cells();
    let inputs: [_; LANES] = std::array::from_fn(|lane| &bytes[firsts[lane]..].as_chunks::<STEP>().0[..steps / STEP]);
    let outputs: [_; LANES] = std::array::from_fn(|lane| &shared[firsts[lane]..].as_chunks::<STEP>().0[..steps / STEP]);
    let mut rows = [ROW * usize::from(entry); LANES];
    for step in 0..steps / STEP {
        for lane in (0..LANES).rev() {
            for (&byte, state) in inputs[lane][step].iter().zip(&outputs[lane][step]) {
                rows[lane] = table.next_row(rows[lane], byte);
                state.set(rows[lane] as u8);
            }
        }
    }

    // One repair may run through several lanes, but no byte is repaired twice.
    let mut repaired = 0;
    for seam in firsts[..LANES - 1].iter().map(|first| first + steps) {
        if (repaired..bytes.len()).contains(&seam) && table.next(states[seam - 1], bytes[seam]) != states[seam] {
            repaired = repair(table, bytes, states, seam);
        }
    }
}

/// Carries the state before `place` on until it agrees with what is there, and returns how far that was.
#[inline(never)]
pub(super) fn repair(table: &ModeTable, bytes: &[u8], states: &mut [u8], mut place: usize) -> usize {
    let states = &mut states[..bytes.len()];
    let mut state = states[place - 1];
    while let Some(&byte) = bytes.get(place) {
        state = table.next(state, byte);
        if std::mem::replace(&mut states[place], state) == state {
            break;
        }
        place += 1;
        let exits = table.exits[usize::from(state)];
        if exits != Exits::ALL && byte.is_ascii() {
            place += exits.fill(&bytes[place..], &mut states[place..], state);
        }
    }
    place
}
