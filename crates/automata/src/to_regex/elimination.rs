//! State elimination.
//!
//! Add a new start and a new end. Remove the old states one by one, the least connected first: each path p → k → q
//! through the state k becomes an edge p → q labelled (p→k)(k→k)*(k→q). The last edge left is the answer.

use super::algebra::{Algebra, nothing};
use super::{Board, rows};
use crate::notation::write;
use crate::{Automaton, LimitPassed, Regex, State};
use std::collections::BTreeSet;

/// The expression of `automaton`, by state elimination.
pub fn elimination(automaton: &Automaton, mut board: Board) -> Result<Regex, LimitPassed> {
    let (automaton, mut algebra) = (automaton.trim(), Algebra::default());
    let (start, end) = (automaton.names.len() as State, automaton.names.len() as State + 1);
    let name = |state: State| {
        automaton.names.get(state as usize).map_or(if state == start { "START" } else { "END" }, String::as_str)
    };
    let mut edges = rows(&automaton, &mut algebra)?;
    automaton.finals().for_each(|state| _ = edges[state as usize].insert(end, Regex::epsilon()));
    edges.push(automaton.initial.iter().map(|&state| (state, Regex::epsilon())).collect());
    let mut sources = vec![BTreeSet::new(); end as usize + 1];
    for (from, to, label) in
        (0..).zip(&edges).flat_map(|(from, row)| row.iter().map(move |(&to, label)| (from, to, label)))
    {
        sources[to as usize].insert(from);
        board.iter_mut().for_each(|board| {
            board("With a new start and end", &|| format!("{} → {}: {}", name(from), name(to), write(label)))
        });
    }

    let mut remaining: Vec<State> = automaton.states().collect();
    while let Some(place) = (0..remaining.len()).min_by_key(|&place| {
        let state = remaining[place];
        let loops = usize::from(sources[state as usize].contains(&state));
        (sources[state as usize].len() - loops) * (edges[state as usize].len() - loops)
    }) {
        let removed = remaining.remove(place);
        let mut leaving = std::mem::take(&mut edges[removed as usize]);
        let around = algebra.star(&leaving.remove(&removed).unwrap_or_else(nothing))?;
        leaving.keys().for_each(|&to| _ = sources[to as usize].remove(&removed));
        for from in std::mem::take(&mut sources[removed as usize]) {
            let Some(entering) = edges[from as usize].remove(&removed) else { continue };
            for (&to, onward) in &leaving {
                let through = algebra.concat([&entering, &around, onward])?;
                algebra.add_to(&mut edges[from as usize], to, through)?;
                sources[to as usize].insert(from);
                let line = || format!("{} → {}: {}", name(from), name(to), write(&edges[from as usize][&to]));
                board.iter_mut().for_each(|board| board(&format!("Remove {}", name(removed)), &line));
            }
        }
    }
    Ok(edges[start as usize].remove(&end).unwrap_or_else(nothing))
}
