//! Nondeterministic automata: a list of edges, which every construction can append to.

use crate::{State, Symbol, Tag};

/// One transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// Where it leaves.
    pub from: State,
    /// The inclusive range of symbols that it reads, or `None` for ε.
    pub label: Option<(Symbol, Symbol)>,
    /// Where it arrives.
    pub to: State,
}

/// A nondeterministic automaton with ε-moves.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    /// For each state, what it accepts.
    pub tags: Vec<Option<Tag>>,
    /// The transitions, in any order.
    pub edges: Vec<Edge>,
    /// The ways in, each a set of initial states. An exercise has one; a scanner has some for each mode.
    pub entries: Vec<Vec<State>>,
}

impl Nfa {
    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// Adds a state that does not accept.
    pub fn add_state(&mut self) -> State {
        self.tags.push(None);
        self.tags.len() as State - 1
    }

    /// Adds an ε-move.
    pub fn add_epsilon(&mut self, from: State, to: State) {
        self.edges.push(Edge { from, label: None, to });
    }

    /// Adds a move on each symbol of an inclusive range.
    pub fn add_range(&mut self, from: State, range: (Symbol, Symbol), to: State) {
        self.edges.push(Edge { from, label: Some(range), to });
    }

    /// Renumbers the symbols so that each run of them that no edge tells apart becomes one class.
    /// Returns the first symbol of each class.
    pub fn group_symbols(&mut self) -> Vec<Symbol> {
        let labels = self.edges.iter().filter_map(|edge| edge.label);
        let cuts: rustc_hash::FxHashSet<Symbol> =
            labels.flat_map(|(first, last)| [first, last + 1]).chain([0]).collect();
        let mut firsts = Vec::from_iter(cuts);
        firsts.sort_unstable();
        let class = |symbol| firsts.partition_point(|&first| first <= symbol) as Symbol - 1;
        for label in self.edges.iter_mut().filter_map(|edge| edge.label.as_mut()) {
            *label = (class(label.0), class(label.1));
        }
        firsts
    }
}

/// A list for each state, all in one allocation.
pub(crate) struct PerState<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> PerState<T> {
    /// Sorts the pairs by counting, which walks them twice.
    pub fn new(state_count: usize, pairs: impl Iterator<Item = (State, T)> + Clone) -> PerState<T> {
        let mut starts = vec![0u32; state_count + 2];
        pairs.clone().for_each(|(state, _)| starts[state as usize + 2] += 1);
        for state in 2..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut items = vec![T::default(); starts[state_count + 1] as usize];
        pairs.for_each(|(state, item)| {
            let free = &mut starts[state as usize + 1];
            items[*free as usize] = item;
            *free += 1;
        });
        PerState { starts, items }
    }

    pub fn of(&self, state: State) -> &[T] {
        &self.items[self.starts[state as usize] as usize..self.starts[state as usize + 1] as usize]
    }
}

/// Follows an NFA's edges from sets of states.
pub(crate) struct Stepper {
    epsilons: PerState<State>,
    /// The first symbol, last symbol and target of each move.
    pub moves: PerState<(Symbol, Symbol, State)>,
    /// A state is in the current closure if its entry equals `round`, so nothing is ever cleared.
    seen: Vec<u32>,
    round: u32,
    /// The edges followed so far.
    pub steps: usize,
}

impl Stepper {
    pub fn new(nfa: &Nfa) -> Stepper {
        let epsilons = nfa.edges.iter().filter(|edge| edge.label.is_none()).map(|edge| (edge.from, edge.to));
        let moves =
            nfa.edges.iter().filter_map(|edge| edge.label.map(|(first, last)| (edge.from, (first, last, edge.to))));
        let count = nfa.state_count();
        Stepper {
            epsilons: PerState::new(count, epsilons),
            moves: PerState::new(count, moves),
            seen: vec![0; count],
            round: 0,
            steps: 0,
        }
    }

    /// Sets `closure` to the sorted states that ε-moves reach from `seeds`.
    pub fn close(&mut self, seeds: &[State], closure: &mut Vec<State>) {
        self.round += 1;
        closure.clear();
        let mut reached = seeds;
        for explored in 0.. {
            self.steps += reached.len();
            for &state in reached {
                if std::mem::replace(&mut self.seen[state as usize], self.round) != self.round {
                    closure.push(state);
                }
            }
            let Some(&state) = closure.get(explored) else { break };
            reached = self.epsilons.of(state);
        }
        closure.sort_unstable();
    }
}
