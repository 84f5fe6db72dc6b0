//! Automata as exercises write them: named states, letters, and words as labels.
//!
//! The constructions run on the numbered forms, [`Nfa`] and [`Dfa`], in which a symbol is a place in the alphabet.

use crate::{
    Determinized, Dfa, Edge, LimitPassed, Limits, Nfa, Regex, State, Symbol, SymbolSet, determinize, hopcroft,
};
use rustc_hash::FxHashSet;

/// One transition of an [`Automaton`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// Where it leaves.
    pub from: State,
    /// The word that it reads; empty for ε.
    pub label: String,
    /// Where it arrives.
    pub to: State,
}

/// A finite automaton of any kind: partial, with ε-moves, with several initial states.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Automaton {
    /// Sorted; it holds every letter of every label.
    pub alphabet: Vec<char>,
    /// The name of each state; no two are equal.
    pub names: Vec<String>,
    /// The initial states, sorted.
    pub initial: Vec<State>,
    /// For each state, whether it is final.
    pub is_final: Vec<bool>,
    /// Sorted, without repeats.
    pub transitions: Vec<Transition>,
}

impl Automaton {
    pub(crate) fn over(alphabet: &[char]) -> Automaton {
        Automaton { alphabet: alphabet.into(), ..Automaton::default() }
    }

    pub(crate) fn add_state(&mut self, name: impl ToString, is_final: bool) -> State {
        self.names.push(name.to_string());
        self.is_final.push(is_final);
        self.names.len() as State - 1
    }

    pub(crate) fn add(&mut self, from: State, label: impl Into<String>, to: State) {
        self.transitions.push(Transition { from, label: label.into(), to });
    }

    /// Restores what the fields promise, after a construction has added to them. A repeated name gets primes.
    pub(crate) fn finished(mut self) -> Automaton {
        self.transitions.sort_unstable();
        self.transitions.dedup();
        self.initial.sort_unstable();
        self.initial.dedup();
        let letters: FxHashSet<char> =
            self.transitions.iter().flat_map(|transition| transition.label.chars()).collect();
        self.widen(letters);
        let mut firsts = FxHashSet::with_capacity_and_hasher(self.names.len(), Default::default());
        let repeats: Vec<usize> = (0..self.names.len()).filter(|&state| !firsts.insert(&self.names[state])).collect();
        let mut taken: FxHashSet<String> =
            if repeats.is_empty() { FxHashSet::default() } else { self.names.iter().cloned().collect() };
        for state in repeats {
            let candidates = ["'".into(), "''".into()].into_iter().chain((state..).map(|number| format!("_{number}")));
            let name =
                candidates.map(|suffix| self.names[state].clone() + &suffix).find(|name| taken.insert(name.clone()));
            self.names[state] = name.unwrap_or_default();
        }
        self
    }

    /// Adds letters to the alphabet.
    pub fn widen(&mut self, letters: impl IntoIterator<Item = char>) {
        self.alphabet.extend(letters);
        self.alphabet.sort_unstable();
        self.alphabet.dedup();
    }

    /// Gives the states other names, in order. A repeated name gets primes.
    pub fn renamed(self, names: impl IntoIterator<Item = String>) -> Automaton {
        Automaton { names: names.into_iter().take(self.names.len()).collect(), ..self }.finished()
    }

    /// Every state.
    pub fn states(&self) -> std::ops::Range<State> {
        0..self.names.len() as State
    }

    /// The name of `state`.
    pub fn name(&self, state: State) -> &str {
        &self.names[state as usize]
    }

    /// The final states.
    pub fn finals(&self) -> impl Iterator<Item = State> + '_ {
        self.states().filter(|&state| self.is_final[state as usize])
    }

    /// The transitions that leave `state`.
    pub fn leaving(&self, state: State) -> &[Transition] {
        let first = self.transitions.partition_point(|transition| transition.from < state);
        &self.transitions[first..self.transitions.partition_point(|transition| transition.from <= state)]
    }

    /// Whether there is one initial state, each label is one letter, and no state has a choice.
    pub fn is_deterministic(&self) -> bool {
        let has_choice =
            self.transitions.windows(2).any(|pair| (pair[0].from, &pair[0].label) == (pair[1].from, &pair[1].label));
        self.initial.len() == 1
            && !has_choice
            && self.transitions.iter().all(|transition| transition.label.chars().count() == 1)
    }

    /// Whether it is deterministic and as small as can be: without a dead state, or with one if it is complete.
    pub fn is_minimal(&self, limits: Limits) -> Result<bool, LimitPassed> {
        if !self.is_deterministic() {
            return Ok(false);
        }
        let smallest = Automaton::from_dfa(&self.minimal_dfa(limits)?, &self.alphabet);
        let is_complete = self.transitions.len() == self.names.len() * self.alphabet.len();
        Ok(self.names.len() == if is_complete { smallest.complete(limits)? } else { smallest }.names.len())
    }

    /// The same automaton with a new state between the letters of each label that has several.
    pub fn letter_by_letter(&self) -> Automaton {
        let (names, initial, is_final) = (self.names.clone(), self.initial.clone(), self.is_final.clone());
        let mut split = Automaton { names, initial, is_final, ..Automaton::over(&self.alphabet) };
        let mut added = vec![0; self.names.len()];
        for Transition { from, label, to } in &self.transitions {
            let (mut at, mut letters) = (*from, label.chars());
            let last = letters.next_back();
            for letter in letters {
                added[*from as usize] += 1;
                let between = split.add_state(format!("{}.{}", self.name(*from), added[*from as usize]), false);
                split.add(std::mem::replace(&mut at, between), letter, between);
            }
            split.add(at, String::from_iter(last), *to);
        }
        if split.names.len() > self.names.len() { split.finished() } else { split }
    }

    pub(crate) fn symbol(&self, letter: char) -> Option<Symbol> {
        self.alphabet.binary_search(&letter).ok().map(|place| place as Symbol)
    }

    /// The numbered form, whose states are those of [`Automaton::letter_by_letter`].
    pub(crate) fn nfa(&self) -> Nfa {
        if self.transitions.iter().any(|transition| transition.label.chars().nth(1).is_some()) {
            return self.letter_by_letter().nfa();
        }
        let edge = |Transition { from, label, to }: &Transition| Edge {
            from: *from,
            label: label.chars().next().and_then(|letter| self.symbol(letter)).map(|symbol| (symbol, symbol)),
            to: *to,
        };
        Nfa {
            tags: self.is_final.iter().map(|&is_final| is_final.then_some(0)).collect(),
            edges: self.transitions.iter().map(edge).collect(),
            entries: vec![self.initial.clone()],
        }
    }

    /// The subset construction, over the states of [`Automaton::letter_by_letter`].
    pub fn subsets(&self, limits: Limits, observe: impl FnMut(crate::SubsetStep)) -> Result<Determinized, LimitPassed> {
        determinize(&self.nfa(), self.alphabet.len(), limits, observe).map_err(|blowup| blowup.limit)
    }

    /// The minimal DFA of its language.
    pub fn minimal_dfa(&self, limits: Limits) -> Result<Dfa, LimitPassed> {
        Ok(hopcroft(&self.subsets(limits, |_| {})?.dfa, |_| {}).dfa)
    }

    /// A DFA's states under their numbers. The empty language gets one state, since a run must start somewhere.
    pub fn from_dfa(dfa: &Dfa, alphabet: &[char]) -> Automaton {
        let mut automaton = Automaton::over(alphabet);
        for from in dfa.states() {
            automaton.add_state(from, dfa.tag(from).is_some());
            dfa.moves(from).for_each(|(symbol, to)| automaton.add(from, alphabet[symbol as usize], to));
        }
        let start = dfa.entries[0].unwrap_or_else(|| automaton.add_state(0, false));
        automaton.initial.push(start);
        automaton
    }

    /// Thompson's automaton of `regex`, whose symbols are characters; only those in the sorted `alphabet` count.
    pub fn thompson(regex: &Regex, alphabet: &[char], limits: Limits) -> Result<Automaton, LimitPassed> {
        let mut connect = |nfa: &mut Nfa, from, set: &SymbolSet, to| {
            letters_of(set, alphabet).for_each(|letter| nfa.add_range(from, (letter as Symbol, letter as Symbol), to))
        };
        let mut nfa = Nfa::default();
        let start = nfa.add_state();
        let end = nfa.add_regex(regex, start, limits, &mut connect)?;
        let mut automaton = Automaton { initial: vec![start], ..Automaton::over(alphabet) };
        (0..nfa.state_count() as State).for_each(|state| _ = automaton.add_state(state, state == end));
        nfa.edges.iter().for_each(|edge| {
            automaton.add(
                edge.from,
                String::from_iter(edge.label.and_then(|(letter, _)| char::from_u32(letter))),
                edge.to,
            )
        });
        Ok(automaton.finished())
    }
}

/// The letters of the sorted `alphabet` that are in `set`.
pub(crate) fn letters_of<'a>(set: &'a SymbolSet, alphabet: &'a [char]) -> impl Iterator<Item = char> + 'a {
    let from = |first: Symbol| &alphabet[alphabet.partition_point(|&letter| (letter as Symbol) < first)..];
    set.ranges()
        .iter()
        .flat_map(move |&(first, last)| from(first).iter().copied().take_while(move |&letter| letter as Symbol <= last))
}
