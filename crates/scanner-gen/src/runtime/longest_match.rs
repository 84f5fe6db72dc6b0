//! The longest match, with Reps' memory ("maximal munch").
//!
//! Run the DFA until it dies, then give text back to the last accepting state. Text given back is read again, which
//! alone could be quadratic; so after a long overshoot we remember, at regular checkpoints, what lay ahead of each
//! (state, position) pair, and a later walk that meets such a pair stops there.
//!
//! Cost: linear in the input, whatever the rules.

use super::tables::Tables;
use std::collections::HashMap;

/// How far a walk went, and the last thing that it accepted.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk {
    /// The rule accepted, or 0.
    pub rule: u32,
    pub end: usize,
    /// The first byte not read.
    pub reached: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Memory {
    /// From (state, position), the rule and end of the longest match ahead; rule 0 if there is none.
    outcomes: HashMap<(u32, u32), (u32, u32)>,
    /// Nothing is remembered from here on.
    horizon: usize,
    /// The distance between checkpoints, a power of two.
    spacing: usize,
}

impl Default for Memory {
    fn default() -> Memory {
        Memory { outcomes: HashMap::new(), horizon: 0, spacing: 16 }
    }
}

impl Memory {
    /// Walks from `state` at `start`. A match may end only where `may_end` allows.
    #[inline]
    pub fn walk(
        &self,
        tables: &Tables,
        input: &[u8],
        mut state: u32,
        start: usize,
        may_end: impl Fn(usize) -> bool,
    ) -> Walk {
        let (mut rule, mut end, mut at) = (0, start, start);
        let (rows, horizon) = (&tables.rows[..], self.horizon);
        while at < input.len() {
            state = rows[state as usize + usize::from(tables.columns[usize::from(input[at])])];
            if state == 0 {
                break;
            }
            at += 1;
            let accepted = rows[state as usize];
            (rule, end) = std::hint::select_unpredictable(accepted != 0 && may_end(at), (accepted, at), (rule, end));
            if at < horizon && at & (self.spacing - 1) == 0 {
                match self.outcomes.get(&(state, at as u32)) {
                    Some(&(0, _)) => break,
                    Some(&(rule, end)) => return Walk { rule, end: end as usize, reached: at },
                    None => {}
                }
            }
        }
        Walk { rule, end, reached: at }
    }

    /// Nothing is remembered from here on.
    pub fn horizon(&self) -> usize {
        self.horizon
    }

    /// Whether so much of `walk` lies after `resume`, where scanning goes on, that it should be remembered.
    #[inline]
    pub fn overshot(&self, walk: Walk, resume: usize) -> bool {
        walk.reached > resume + self.spacing
    }

    /// Retraces `walk`, which left `state` at `start`, and notes its outcome at each checkpoint.
    #[cold]
    pub fn remember(&mut self, tables: &Tables, input: &[u8], mut state: u32, start: usize, walk: Walk) {
        if start >= self.horizon {
            self.outcomes = HashMap::new();
        }
        // Forgetting is always safe. Widening the spacing keeps memory in proportion to the input.
        let capacity = (input.len() / 8).max(1 << 12);
        if self.outcomes.len() > capacity {
            self.outcomes.retain(|&(_, at), _| at as usize > start);
            while self.outcomes.len() > capacity / 2 {
                self.spacing *= 2;
                let spacing = self.spacing;
                self.outcomes.retain(|&(_, at), _| at as usize & (spacing - 1) == 0);
            }
        }
        for (&byte, at) in input[start..walk.reached].iter().zip(start + 1..) {
            state = tables.next(state, byte);
            if at & (self.spacing - 1) == 0 {
                let outcome = if walk.end >= at { (walk.rule, walk.end as u32) } else { (0, 0) };
                self.outcomes.insert((state, at as u32), outcome);
            }
        }
        self.horizon = self.horizon.max(walk.reached + 1);
    }
}
