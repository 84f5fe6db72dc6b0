//! The subset construction: an NFA to a DFA.
//!
//! A DFA state is the set of NFA states that some word reaches, closed under ε-moves.
//! Only reachable, non-empty sets are made, breadth first. A set accepts with its lowest tag.
//!
//! Cost: the size of each set, for each of its moves; there may be 2ⁿ sets, hence the limits.

use crate::nfa::Stepper;
use crate::{Dfa, LimitPassed, Limits, Nfa, State, Symbol};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// One cell of the subset table.
#[derive(Clone, Copy, Debug)]
pub struct SubsetStep<'a> {
    /// The DFA state whose row is being filled.
    pub from: State,
    /// The column.
    pub symbol: Symbol,
    /// The NFA states that the symbol leads to before the closure, unsorted and perhaps repeated.
    pub moved: &'a [State],
    /// The DFA state of their closure.
    pub to: State,
}

/// A DFA, with the set of NFA states behind each of its states.
#[derive(Debug)]
pub struct Determinized {
    /// The automaton.
    pub dfa: Dfa,
    subsets: IndexSet<Box<[State]>, FxBuildHasher>,
}

/// The construction was stopped at a limit.
#[derive(Debug)]
pub struct Blowup {
    /// Which limit.
    pub limit: LimitPassed,
    /// The last sets made, which show what part of the NFA was multiplying.
    pub latest_subsets: Vec<Vec<State>>,
}

impl std::fmt::Display for Blowup {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.limit.fmt(out)
    }
}

impl std::error::Error for Blowup {}

/// Determinises `nfa`, whose symbols are `0..symbol_count`.
pub fn determinize(
    nfa: &Nfa,
    symbol_count: usize,
    limits: Limits,
    observe: impl FnMut(SubsetStep),
) -> Result<Determinized, Blowup> {
    let mut result = Determinized { dfa: Dfa::new(symbol_count), subsets: IndexSet::default() };
    match result.explore(nfa, limits, observe) {
        Ok(()) => Ok(result),
        Err(limit) => {
            let latest_subsets =
                result.dfa.states().rev().take(200).map(|state| result.subset(state).to_vec()).collect();
            Err(Blowup { limit, latest_subsets })
        }
    }
}

impl Determinized {
    /// The sorted NFA states that `state` stands for.
    pub fn subset(&self, state: State) -> &[State] {
        &self.subsets[state as usize]
    }

    fn explore(&mut self, nfa: &Nfa, limits: Limits, mut observe: impl FnMut(SubsetStep)) -> Result<(), LimitPassed> {
        let mut stepper = Stepper::new(nfa);
        let mut closure = Vec::new();
        let mut cells = 0;
        let mut state_of = |seeds: &[State], this: &mut Determinized, stepper: &mut Stepper| {
            stepper.close(seeds, &mut closure);
            limits.check_steps(stepper.steps)?;
            if let Some(known) = this.subsets.get_index_of(&closure[..]) {
                return Ok(known as State);
            }
            cells += closure.len() + this.dfa.symbol_count();
            limits.check_states(this.dfa.state_count() + 1)?;
            limits.check_cells(cells)?;
            this.subsets.insert(closure[..].into());
            Ok(this.dfa.add_state(closure.iter().filter_map(|&member| nfa.tags[member as usize]).min()))
        };
        for seeds in &nfa.entries {
            let entry = if seeds.is_empty() { None } else { Some(state_of(seeds, self, &mut stepper)?) };
            self.dfa.entries.push(entry);
        }

        let mut moved: Vec<Vec<State>> = vec![Vec::new(); self.dfa.symbol_count()];
        let mut symbols_used = Vec::new();
        let mut from = 0;
        while (from as usize) < self.dfa.state_count() {
            let mut row_size = 0;
            for &(first, last, to) in self.subset(from).iter().flat_map(|&member| stepper.moves.of(member)) {
                row_size += (last - first) as usize + 1;
                limits.check_cells(row_size)?;
                for symbol in first..last + 1 {
                    if moved[symbol as usize].is_empty() {
                        symbols_used.push(symbol);
                    }
                    moved[symbol as usize].push(to);
                }
            }
            stepper.steps += row_size;
            symbols_used.sort_unstable();
            let mut previous: (&[State], State) = (&[], 0);
            for &symbol in &symbols_used {
                // Neighbouring symbols often move alike, and then share one closure.
                let moved = &moved[symbol as usize][..];
                let to = if moved == previous.0 { previous.1 } else { state_of(moved, self, &mut stepper)? };
                previous = (moved, to);
                self.dfa.set_move(from, symbol, to);
                observe(SubsetStep { from, symbol, moved, to });
            }
            symbols_used.drain(..).for_each(|symbol| moved[symbol as usize].clear());
            from += 1;
        }
        Ok(())
    }
}
