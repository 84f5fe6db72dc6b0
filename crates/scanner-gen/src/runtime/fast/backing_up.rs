//! Giving text back without leaving the block.
//!
//! After `1e+x` the table ends an unsure token before the `x`. But the state after `1e+` always lies two bytes past the
//! last accepting one, so it is known where the token really ends. The states from there on are found again.
//!
//! Cost: [`REWRITTEN`] steps for each token, and beyond those no byte is repaired twice.

use super::lanes;
use super::tables::{ModeTable, ROW};

/// So many states are always found again, which is nearly always enough and takes no branch.
const REWRITTEN: usize = 3;

/// Corrects `states` at those of `ends` where the table knows how far to back up. Returns whether there was one.
///
/// `states` starts with the state before `bytes`.
pub(super) fn correct(table: &ModeTable, bytes: &[u8], states: &mut [u8], ends: impl Iterator<Item = u16>) -> bool {
    let (mut repaired, mut has_changed) = (1, false);
    for end in ends.map(usize::from) {
        let start = end.saturating_sub(table.overshoots[usize::from(states[end])].into());
        // An earlier correction may have reached this far.
        if start == end || start < repaired || states[end + 1] < table.first_copy {
            continue;
        }
        // Near the end of the block, stepping will do.
        let (Some(&[last, ref given_back @ .., next]), Some([_, rewritten @ .., following])) = (
            bytes[start - 1..].first_chunk::<{ REWRITTEN + 2 }>(),
            states[start..].first_chunk_mut::<{ REWRITTEN + 2 }>(),
        ) else {
            break;
        };
        let mut row = ROW * usize::from(table.entries[usize::from(last == b'\n')]);
        for (&byte, state) in given_back.iter().zip(rewritten) {
            row = table.next_row(row, byte);
            *state = row as u8;
        }
        if table.next_row(row, next) as u8 != *following {
            repaired = lanes::repair(table, bytes, &mut states[1..], start + REWRITTEN);
        }
        has_changed = true;
    }
    has_changed
}
