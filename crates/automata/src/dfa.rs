//! Deterministic automata as dense tables. A move may be missing: there is no dead state unless one is added.

use crate::nfa::PerState;
use crate::{State, Symbol, Tag};

/// Stands for a missing state where an `Option` would double the size of a table.
pub(crate) const NONE: State = State::MAX;

/// A deterministic automaton, possibly partial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    symbol_count: usize,
    table: Vec<State>,
    tags: Vec<Option<Tag>>,
    /// The initial state of each way in, or `None` where nothing is accepted.
    pub entries: Vec<Option<State>>,
}

/// A DFA whose states are groups of another's.
#[derive(Clone, Debug)]
pub struct Quotient {
    /// The smaller automaton, numbered breadth first: equal languages give equal values.
    pub dfa: Dfa,
    /// What became of each old state; `None` if it was unreachable or could accept nothing.
    pub new_states: Vec<Option<State>>,
}

impl Dfa {
    /// An automaton without states, over the symbols `0..symbol_count`.
    pub fn new(symbol_count: usize) -> Dfa {
        Dfa { symbol_count, table: Vec::new(), tags: Vec::new(), entries: Vec::new() }
    }

    /// Adds a state without moves.
    pub fn add_state(&mut self, tag: Option<Tag>) -> State {
        self.table.resize(self.table.len() + self.symbol_count, NONE);
        self.tags.push(tag);
        self.tags.len() as State - 1
    }

    /// Sets one move.
    pub fn set_move(&mut self, from: State, symbol: Symbol, to: State) {
        self.table[from as usize * self.symbol_count + symbol as usize] = to;
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// Every state.
    pub fn states(&self) -> std::ops::Range<State> {
        0..self.tags.len() as State
    }

    /// How many symbols there are.
    pub fn symbol_count(&self) -> usize {
        self.symbol_count
    }

    /// What `state` accepts.
    pub fn tag(&self, state: State) -> Option<Tag> {
        self.tags[state as usize]
    }

    /// Where `symbol` leads from `state`.
    pub fn next(&self, state: State, symbol: Symbol) -> Option<State> {
        Some(self.table[state as usize * self.symbol_count + symbol as usize]).filter(|&to| to != NONE)
    }

    /// The moves that leave `state`, in order of their symbols.
    pub fn moves(&self, state: State) -> impl Iterator<Item = (Symbol, State)> + Clone + '_ {
        let row = &self.table[state as usize * self.symbol_count..][..self.symbol_count];
        row.iter().enumerate().filter(|&(_, &to)| to != NONE).map(|(symbol, &to)| (symbol as Symbol, to))
    }

    /// For each state, the symbol and source of the moves that enter it.
    pub(crate) fn incoming(&self) -> PerState<(Symbol, State)> {
        let edges = self.states().flat_map(|from| self.moves(from).map(move |(symbol, to)| (to, (symbol, from))));
        // Listing the moves first reads the table, which is mostly empty, only once.
        PerState::new(self.state_count(), Vec::from_iter(edges).iter().copied())
    }

    /// For each state, whether an accepting state can be reached from it.
    pub(crate) fn live_states(&self, incoming: &PerState<(Symbol, State)>) -> Vec<bool> {
        let mut live: Vec<bool> = self.tags.iter().map(Option::is_some).collect();
        let mut pending: Vec<State> = self.states().filter(|&state| live[state as usize]).collect();
        while let Some(state) = pending.pop() {
            for &(_, source) in incoming.of(state) {
                if !std::mem::replace(&mut live[source as usize], true) {
                    pending.push(source);
                }
            }
        }
        live
    }

    /// Merges the states of each group, and drops those in none. Groups are numbered below the count of states.
    pub(crate) fn quotient(&self, group_of: impl Fn(State) -> Option<u32>) -> Quotient {
        let mut dfa = Dfa::new(self.symbol_count);
        let mut numbers = vec![None; self.state_count()];
        let mut members = Vec::new();
        let mut visit = |state: State, dfa: &mut Dfa, members: &mut Vec<State>| {
            Some(*numbers[group_of(state)? as usize].get_or_insert_with(|| {
                members.push(state);
                dfa.add_state(self.tag(state))
            }))
        };
        dfa.entries = self.entries.iter().map(|&entry| visit(entry?, &mut dfa, &mut members)).collect();
        let mut from = 0;
        while let Some(&member) = members.get(from as usize) {
            for (symbol, target) in self.moves(member) {
                if let Some(to) = visit(target, &mut dfa, &mut members) {
                    dfa.set_move(from, symbol, to);
                }
            }
            from += 1;
        }
        Quotient { dfa, new_states: self.states().map(|state| numbers[group_of(state)? as usize]).collect() }
    }

    /// Searches breadth first from `starts`, trying symbols in the order of `preferred`.
    pub fn shortest_words(&self, starts: impl IntoIterator<Item = State>, preferred: &[Symbol]) -> ShortestWords {
        let mut seen = vec![false; self.state_count()];
        let mut first_visit = |state: State| !std::mem::replace(&mut seen[state as usize], true);
        let mut order: Vec<State> = starts.into_iter().filter(|&state| first_visit(state)).collect();
        let mut parents = vec![None; self.state_count()];
        let mut explored = 0;
        while let Some(&from) = order.get(explored) {
            for &symbol in preferred {
                if let Some(to) = self.next(from, symbol).filter(|&to| first_visit(to)) {
                    parents[to as usize] = Some((from, symbol));
                    order.push(to);
                }
            }
            explored += 1;
        }
        ShortestWords { order, parents }
    }
}

/// A shortest word that leads to each reachable state of a DFA.
pub struct ShortestWords {
    /// The reachable states, nearest first.
    pub order: Vec<State>,
    parents: Vec<Option<(State, Symbol)>>,
}

impl ShortestWords {
    /// The word that leads to `state`.
    pub fn to(&self, state: State) -> Vec<Symbol> {
        let path = std::iter::successors(self.parents[state as usize], |&(from, _)| self.parents[from as usize]);
        let mut word: Vec<Symbol> = path.map(|(_, symbol)| symbol).collect();
        word.reverse();
        word
    }
}

impl From<&Dfa> for crate::Nfa {
    fn from(dfa: &Dfa) -> crate::Nfa {
        let edges = dfa.states().flat_map(|from| {
            dfa.moves(from).map(move |(symbol, to)| crate::Edge { from, label: Some((symbol, symbol)), to })
        });
        crate::Nfa {
            tags: dfa.tags.clone(),
            edges: edges.collect(),
            entries: dfa.entries.iter().map(|&entry| Vec::from_iter(entry)).collect(),
        }
    }
}
