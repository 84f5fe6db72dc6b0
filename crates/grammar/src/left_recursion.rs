//! Left recursion: a nonterminal that can start with itself, perhaps through others or after nullable ones.
//!
//! Cost: a breadth-first search from each nonterminal.

use crate::{Grammar, Sets};

/// For each left-recursive nonterminal, the productions of a shortest way back to it.
pub(crate) fn cycles(grammar: &Grammar, sets: &Sets) -> Vec<Vec<usize>> {
    let corners = |production: usize| Grammar::nonterminals_in(sets.leading(&grammar.productions[production].right));
    let cycle = |start: usize| {
        let (mut entered_by, mut queue) =
            (vec![None; grammar.nonterminals.len()], std::collections::VecDeque::from([start]));
        while let Some(from) = queue.pop_front().filter(|_| entered_by[start].is_none()) {
            for (production, to) in grammar.nonterminals[from]
                .productions
                .iter()
                .flat_map(|&production| corners(production).map(move |to| (production, to)))
            {
                if entered_by[to].is_none() {
                    entered_by[to] = Some(production);
                    queue.push_back(to);
                }
            }
        }
        let earlier = |&production: &usize| {
            Some(grammar.productions[production].left).filter(|&left| left != start).and_then(|left| entered_by[left])
        };
        let mut cycle: Vec<usize> = std::iter::successors(entered_by[start], earlier).collect();
        cycle.reverse();
        cycle
    };
    (0..grammar.nonterminals.len()).map(cycle).filter(|cycle| !cycle.is_empty()).collect()
}
