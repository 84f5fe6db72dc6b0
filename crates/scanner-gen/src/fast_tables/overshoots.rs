//! How far each state of a mode's table lies past the last accepting one, where that is always the same.
//!
//! Cost: one pass over the table for each distance, of which there are at most [`LONGEST`].

use crate::runtime::fast::tables::{ModeTable, UNSURE};

/// Text that is given back farther than this is left to stepping.
const LONGEST: u8 = 8;

/// By state, the distance; 0 if it varies or the state accepts. `rejects` says whether the DFA lives but does not accept.
pub(super) fn find(table: &ModeTable, rejects: impl Fn(u8) -> bool) -> [u8; 256] {
    let mut sources = vec![Vec::new(); table.state_count];
    for from in table.states() {
        for to in (0..=255).map(|byte| table.next(from, byte)).filter(|&to| to < table.first_copy && rejects(to)) {
            let sources = &mut sources[usize::from(to)];
            sources.extend((sources.last() != Some(&from)).then_some(from));
        }
    }
    let mut overshoots = [0; 256];
    for distance in 1..=LONGEST {
        // Unmatched text has the code 0, and ends by a rule of its own.
        let is_one_less = |overshoots: &[u8; 256], from: usize| match distance {
            1 => !matches!(table.codes[from], UNSURE | 0),
            _ => overshoots[from] == distance - 1,
        };
        for (state, sources) in sources.iter().enumerate().filter(|(_, sources)| !sources.is_empty()) {
            if sources.iter().all(|&from| is_one_less(&overshoots, from.into())) {
                overshoots[state] = distance;
            }
        }
    }
    overshoots
}
