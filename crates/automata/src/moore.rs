//! Moore's minimisation.
//!
//! Start from one class of states for each tag. In each round, two states stay together only if every symbol
//! takes them to the same class. Stop when a round splits nothing. A missing move goes to an unseen dead state.
//!
//! Cost: one pass over the table for each round, and there can be as many rounds as states.

use crate::{Dfa, LimitPassed, Limits, Quotient};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// The same automaton as [`hopcroft`](crate::hopcroft()) gives. `observe` sees the class of each state at the start
/// of each round, `None` being that of the states that can accept nothing.
pub fn moore(dfa: &Dfa, limits: Limits, mut observe: impl FnMut(&[Option<u32>])) -> Result<Quotient, LimitPassed> {
    let live = dfa.live_states(&dfa.incoming());
    let classify = |signature: &dyn Fn(u32) -> Vec<Option<u32>>| {
        let mut seen = IndexSet::with_hasher(FxBuildHasher);
        let classes: Vec<Option<u32>> = dfa
            .states()
            .map(|state| live[state as usize].then(|| seen.insert_full(signature(state)).0 as u32))
            .collect();
        (classes, seen.len())
    };
    let (mut classes, mut count) = classify(&|state| vec![dfa.tag(state)]);
    for round in 1.. {
        // Hashing a row costs several of the steps that the limit is set for.
        limits.check_steps(round * dfa.state_count() * (dfa.symbol_count() + 6))?;
        observe(&classes);
        let (finer, finer_count) = classify(&|state| {
            let targets = (0..dfa.symbol_count() as u32).map(|symbol| classes[dfa.next(state, symbol)? as usize]);
            [classes[state as usize]].into_iter().chain(targets).collect()
        });
        if finer_count == count {
            break;
        }
        (classes, count) = (finer, finer_count);
    }
    Ok(dfa.quotient(|state| classes[state as usize]))
}
