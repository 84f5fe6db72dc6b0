//! From an automaton to a regular expression, three ways. Each reports its steps as lines for the board.
//!
//! Cost: cubic in the states, times the size of the expressions, which can be exponential; hence the limits.

mod algebra;
mod arden;
mod closure;
mod elimination;

pub use arden::arden;
pub use closure::transitive_closure;
pub use elimination::elimination;

use crate::{Automaton, LimitPassed, Limits, Regex, State};
use algebra::Algebra;
use std::collections::BTreeMap;

const MAX_STATES: usize = 5000;

/// Takes the lines of the work, if anybody is watching. Each comes with the title of its stage, and is written on demand.
pub type Board<'a> = Option<&'a mut dyn FnMut(&str, &dyn Fn() -> String)>;

/// For each state, the expression for one step to each other state.
type Rows = Vec<BTreeMap<State, Regex>>;

fn rows(automaton: &Automaton, algebra: &mut Algebra) -> Result<Rows, LimitPassed> {
    Limits::check(automaton.names.len(), MAX_STATES, "states to convert")?;
    let mut rows = vec![BTreeMap::new(); automaton.names.len()];
    for transition in &automaton.transitions {
        algebra.add_to(&mut rows[transition.from as usize], transition.to, algebra::word(&transition.label))?;
    }
    Ok(rows)
}
