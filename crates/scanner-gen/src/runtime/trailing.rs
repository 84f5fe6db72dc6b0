//! Trailing context: where the token ends in a match of `head/tail`.
//!
//! The tail's automaton, run backwards from the end of the match, marks where a tail can start.
//! The token is then the longest head that ends at a mark.
//!
//! Cost: linear, because the tokens that share one long tail also share its marks.

use super::longest_match::Memory;
use super::tables::Tables;
use std::collections::HashMap;

/// The work done so far on each match that is still ahead, by its tail's start state and its end.
#[derive(Clone, Debug, Default)]
pub(super) struct TrailingContexts(HashMap<([u32; 2], usize), Context>);

#[derive(Clone, Debug)]
struct Context {
    /// Whether a tail can start this many bytes before the end.
    tail_starts: Vec<bool>,
    memory: Memory,
}

impl TrailingContexts {
    /// The end of the token in the match `start..end` of a rule with the automata `[head, tail]`.
    pub fn split(&mut self, tables: &Tables, input: &[u8], automata: [u32; 2], start: usize, end: usize) -> usize {
        let [head, tail] = automata;
        let input = &input[..end];
        let Context { tail_starts, memory } = self.0.entry((automata, end)).or_insert_with(|| {
            let mut state = tail;
            let mut tail_starts = vec![tables.accepted(state) != 0];
            tail_starts.extend(input[start..].iter().rev().map_while(|&byte| {
                state = tables.next(state, byte);
                (state != 0).then(|| tables.accepted(state) != 0)
            }));
            Context { tail_starts, memory: Memory::default() }
        });
        let walk = memory.walk(tables, input, head, start, |at| tail_starts.get(end - at) == Some(&true));
        if memory.overshot(walk, walk.end) {
            memory.remember(tables, input, head, start, walk);
        }
        if self.0.len() > 16 && self.0.len().is_power_of_two() {
            self.0.retain(|&(_, context_end), _| context_end > start);
        }
        // A head that matched nothing would stall the scanner.
        walk.end.max(start + 1)
    }
}
