//! Pushdown automata.

mod files;
mod run;
mod table;
mod to_grammar;

pub use run::{Configuration, Run, Verdict};

use crate::{Grammar, Symbol};
use pl0c_automata::State;

/// When a run that has read the whole word accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    /// In a final state.
    Final,
    /// With an empty stack.
    Empty,
    /// In a final state with an empty stack.
    Both,
}

impl Acceptance {
    /// `final`, `empty` or `both`.
    pub fn name(self) -> &'static str {
        ["final", "empty", "both"][self as usize]
    }
}

/// As [`Acceptance`], which cannot grow, with every way of accepting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// In a final state.
    Final,
    /// With an empty stack.
    Empty,
    /// In a final state with an empty stack.
    Both,
    /// In a final state, with only the bottom marker on the stack.
    Bottom,
}

impl Goal {
    pub(crate) const ALL: [Goal; 4] = [Goal::Final, Goal::Empty, Goal::Both, Goal::Bottom];

    /// `final`, `empty`, `both` or `bottom`.
    pub fn name(self) -> &'static str {
        ["final", "empty", "both", "bottom"][self as usize]
    }
}

impl From<Acceptance> for Goal {
    fn from(acceptance: Acceptance) -> Goal {
        Goal::ALL[acceptance as usize]
    }
}

/// One transition. Stack symbols are listed from the top down.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// Where it leaves.
    pub from: State,
    /// The word that it reads.
    pub read: String,
    /// What it takes off the stack.
    pub pop: Vec<String>,
    /// Where it arrives.
    pub to: State,
    /// What it puts on the stack.
    pub push: Vec<String>,
}

/// A nondeterministic pushdown automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pda {
    /// The name of each state.
    pub names: Vec<String>,
    /// The initial states.
    pub initial: Vec<State>,
    /// For each state, whether it is final.
    pub is_final: Vec<bool>,
    /// The stack at the start, from the top down.
    pub stack: Vec<String>,
    /// How it accepts, if its file says and it is one of these ways; [`Pda::goal`] knows them all.
    pub acceptance: Option<Acceptance>,
    accepts_at_bottom: bool,
    /// The transitions.
    pub moves: Vec<Move>,
}

impl Pda {
    /// How it accepts, if its file says.
    pub fn goal(&self) -> Option<Goal> {
        self.acceptance.map(Goal::from).or(self.accepts_at_bottom.then_some(Goal::Bottom))
    }

    /// The top-down automaton of a grammar: it expands the nonterminal on top of the stack, or matches the terminal.
    /// It ends in its final state with an empty stack, so every kind of acceptance gives the same language.
    pub fn of(grammar: &Grammar) -> Pda {
        let is_terminal = |name: &str| grammar.terminal(name).is_some();
        let stacked = |symbol: Symbol| match (symbol, grammar.name(symbol)) {
            (Symbol::Nonterminal(_), name) if is_terminal(name) => format!("<{name}>"),
            (_, name) => name.into(),
        };
        let mut bottom = String::from("Z");
        while is_terminal(&bottom) || grammar.nonterminals.iter().any(|nonterminal| nonterminal.name == bottom) {
            bottom.push('0');
        }
        let step = |from, read: &str, pop: String, to, push| Move { from, read: read.into(), pop: vec![pop], to, push };
        let mut moves = vec![step(0, "", bottom.clone(), 1, vec![stacked(Symbol::Nonterminal(0)), bottom.clone()])];
        moves.extend(grammar.productions.iter().map(|production| {
            step(
                1,
                "",
                stacked(Symbol::Nonterminal(production.left)),
                1,
                production.right.iter().copied().map(stacked).collect(),
            )
        }));
        moves.extend(grammar.terminals.iter().map(|terminal| step(1, terminal, terminal.clone(), 1, Vec::new())));
        moves.push(step(1, "", bottom.clone(), 2, Vec::new()));
        Pda {
            names: ["start", "expand", "accept"].map(String::from).into(),
            initial: vec![0],
            is_final: vec![false, false, true],
            stack: vec![bottom],
            acceptance: None,
            accepts_at_bottom: false,
            moves,
        }
    }
}
