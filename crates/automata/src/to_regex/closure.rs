//! The transitive closure, after Kleene, McNaughton and Yamada.
//!
//! R(i,j,k) describes the paths from i to j that pass only through the first k states:
//! R(i,j,k) = R(i,j,k-1) | R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1).

use super::algebra::{Algebra, is_nothing, nothing};
use super::{Board, rows};
use crate::notation::write;
use crate::{Automaton, LimitPassed, Limits, Regex};

const MAX_STATES: usize = 150;

/// The expression of `automaton`, by the transitive closure.
pub fn transitive_closure(automaton: &Automaton, mut board: Board) -> Result<Regex, LimitPassed> {
    let (automaton, mut algebra) = (automaton.trim(), Algebra::default());
    let count = automaton.names.len();
    Limits::check(count, MAX_STATES, "states to convert")?;
    let mut direct = rows(&automaton, &mut algebra)?;
    automaton.states().try_for_each(|state| algebra.add_to(&mut direct[state as usize], state, Regex::epsilon()))?;
    let mut paths: Vec<Vec<Regex>> = direct
        .iter()
        .map(|row| automaton.states().map(|to| row.get(&to).cloned().unwrap_or_else(nothing)).collect())
        .collect();
    let cells = || (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
    for level in 0..=count {
        let mut stage = "k = 0: direct moves".to_owned();
        if let Some(through) = level.checked_sub(1) {
            stage = format!("k = {level}: also through {}", automaton.names[through]);
            let (before, around) = (paths.clone(), algebra.star(&paths[through][through])?);
            for (from, to) in cells() {
                let detour = algebra.concat([&before[from][through], &around, &before[through][to]])?;
                // A path that starts or ends at k is one of its own detours.
                paths[from][to] = if from == through || to == through {
                    detour
                } else {
                    algebra.union(&before[from][to], &detour)?
                };
            }
        }
        if let Some(board) = &mut board {
            for (from, to) in cells().filter(|&(from, to)| !is_nothing(&paths[from][to])) {
                board(&stage, &|| {
                    format!(
                        "R({},{},{level}) = {}",
                        automaton.names[from],
                        automaton.names[to],
                        write(&paths[from][to])
                    )
                });
            }
        }
    }
    let mut answers =
        automaton.initial.iter().flat_map(|&from| automaton.finals().map(move |to| (from as usize, to as usize)));
    answers.try_fold(nothing(), |sum, (from, to)| algebra.union(&sum, &paths[from][to]))
}
