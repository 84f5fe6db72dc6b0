//! The bounds that turn a blow-up into a quick refusal.

use pl0c_diagnostic::grouped;

/// How large a construction may grow. Everything scales with one number, the states of a DFA.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    max_states: usize,
}

impl Limits {
    /// The states allowed unless the user asks for more.
    pub const DEFAULT_STATES: usize = 500_000;

    /// Allows a DFA of `max_states` states.
    pub fn states(max_states: usize) -> Limits {
        // State numbers, four times as many in an NFA, must fit in 32 bits.
        Limits { max_states: max_states.min(500_000_000) }
    }

    /// Refuses a `count` of `what` that is above `limit`.
    pub fn check(count: usize, limit: usize, what: &'static str) -> Result<(), LimitPassed> {
        if count > limit { Err(LimitPassed { what, limit, is_adjustable: false }) } else { Ok(()) }
    }

    fn check_own(count: usize, limit: usize, what: &'static str) -> Result<(), LimitPassed> {
        Limits::check(count, limit, what).map_err(|passed| LimitPassed { is_adjustable: true, ..passed })
    }

    /// A low limit on states is not meant to refuse a small automaton for its other measures.
    fn scaled(self, factor: usize) -> usize {
        self.max_states.max(Limits::DEFAULT_STATES).saturating_mul(factor)
    }

    pub(crate) fn check_states(self, count: usize) -> Result<(), LimitPassed> {
        Limits::check_own(count, self.max_states, "states")
    }

    pub(crate) fn check_nfa(self, states: usize, edges: usize) -> Result<(), LimitPassed> {
        Limits::check_own(states, self.scaled(4), "NFA states")?;
        Limits::check_own(edges, self.scaled(10), "NFA transitions")
    }

    pub(crate) fn check_cells(self, count: usize) -> Result<(), LimitPassed> {
        Limits::check_own(count, self.scaled(100), "table cells")
    }

    pub(crate) fn check_steps(self, count: usize) -> Result<(), LimitPassed> {
        Limits::check_own(count, self.scaled(500), "steps of work")
    }
}

impl Default for Limits {
    fn default() -> Limits {
        Limits::states(Limits::DEFAULT_STATES)
    }
}

/// A construction was stopped at a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitPassed {
    /// What was counted, as a plural noun.
    pub what: &'static str,
    /// How many were allowed.
    pub limit: usize,
    /// Whether larger [`Limits`] would allow more.
    pub is_adjustable: bool,
}

impl std::fmt::Display for LimitPassed {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "more than the limit of {} {}", grouped(self.limit), self.what)
    }
}

impl std::error::Error for LimitPassed {}
