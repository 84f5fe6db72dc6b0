//! The operations on languages that rewire automata directly, and the clean-ups.
//!
//! Cost: linear in the result, except that removing ε-moves can be quadratic and complementing determinises.

use crate::nfa::{PerState, Stepper};
use crate::{Automaton, LimitPassed, Limits, State, Transition};

impl Automaton {
    /// Copies the states and transitions of `other` in, and returns its initial and final states under their new numbers.
    fn absorb(&mut self, other: &Automaton) -> (Vec<State>, Vec<State>) {
        let offset = self.names.len() as State;
        self.widen(other.alphabet.iter().copied());
        other.names.iter().for_each(|name| _ = self.add_state(name, false));
        other
            .transitions
            .iter()
            .for_each(|transition| self.add(transition.from + offset, &transition.label, transition.to + offset));
        (
            other.initial.iter().map(|state| state + offset).collect(),
            other.finals().map(|state| state + offset).collect(),
        )
    }

    /// Adds ε-moves from each source to each target, through a new state if that takes far fewer.
    fn link(&mut self, sources: &[State], targets: &[State]) {
        if sources.len() > 3 && targets.len() > 3 {
            let hub = [self.add_state("link", false)];
            self.link(sources, &hub);
            return self.link(&hub, targets);
        }
        sources.iter().for_each(|&from| targets.iter().for_each(|&to| self.add(from, "", to)));
    }

    fn with_finals(mut self, finals: impl IntoIterator<Item = State>) -> Automaton {
        finals.into_iter().for_each(|state| self.is_final[state as usize] = true);
        self.finished()
    }

    /// Both automata side by side, which accepts the union.
    pub fn beside(&self, other: &Automaton) -> Automaton {
        let mut both = self.clone();
        let (initial, finals) = both.absorb(other);
        both.initial.extend(initial);
        both.with_finals(finals)
    }

    /// The words made of one word from each part, in order.
    pub fn concat<'a>(
        parts: impl IntoIterator<Item = &'a Automaton>,
        limits: Limits,
    ) -> Result<Automaton, LimitPassed> {
        let (mut chain, mut ends): (Automaton, Option<Vec<State>>) = Default::default();
        for part in parts {
            limits.check_nfa(chain.names.len() + part.names.len(), chain.transitions.len() + part.transitions.len())?;
            let (initial, finals) = chain.absorb(part);
            match ends.replace(finals) {
                None => chain.initial = initial,
                Some(previous) => chain.link(&previous, &initial),
            }
        }
        let ends = ends.unwrap_or_else(|| {
            chain.initial = vec![chain.add_state(0, true)];
            Vec::new()
        });
        Ok(chain.with_finals(ends))
    }

    /// The words made of `count` of its words.
    pub fn power(&self, count: usize, limits: Limits) -> Result<Automaton, LimitPassed> {
        limits.check_nfa(self.names.len().max(1).saturating_mul(count), 0)?;
        let mut power = Automaton::concat(std::iter::repeat_n(self, count), limits)?;
        power.widen(self.alphabet.iter().copied());
        Ok(power)
    }

    /// The words made of one or more of its words.
    pub fn plus(&self) -> Automaton {
        let mut looped = self.clone();
        looped.link(&Vec::from_iter(self.finals()), &self.initial);
        looped.finished()
    }

    /// The words made of any number of its words. The new initial state keeps ε from being accepted in mid-word.
    pub fn star(&self) -> Automaton {
        let mut looped = self.plus();
        looped.initial = vec![looped.add_state("start", true)];
        looped.link(&looped.initial.clone(), &self.initial);
        looped.finished()
    }

    /// Its words read backwards.
    pub fn reverse(&self) -> Automaton {
        let transitions = self.transitions.iter().map(|forward| Transition {
            from: forward.to,
            label: forward.label.chars().rev().collect(),
            to: forward.from,
        });
        let reversed = Automaton {
            transitions: transitions.collect(),
            initial: self.finals().collect(),
            is_final: vec![false; self.names.len()],
            ..self.clone()
        };
        reversed.with_finals(self.initial.iter().copied())
    }

    /// Its words with every `letter` taken out.
    pub fn erase(&self, letter: char) -> Automaton {
        let mut erased = self.clone();
        erased.alphabet.retain(|&other| other != letter);
        erased.transitions.iter_mut().for_each(|transition| transition.label.retain(|other| other != letter));
        erased.finished()
    }

    /// The same language, with a move on every letter from every state: the missing ones go to one new sink.
    pub fn complete(&self, limits: Limits) -> Result<Automaton, LimitPassed> {
        let split = self.letter_by_letter();
        limits.check_nfa(0, (split.names.len() + 1) * split.alphabet.len())?;
        let (mut complete, sink) = (split.clone(), split.names.len() as State);
        for state in split.states() {
            let leaving = split.leaving(state);
            let lacks = |letter: &&char| {
                leaving.binary_search_by_key(&Some(**letter), |transition| transition.label.chars().next()).is_err()
            };
            split.alphabet.iter().filter(lacks).for_each(|&letter| complete.add(state, letter, sink));
        }
        if complete.transitions.len() > split.transitions.len() {
            // The one state of the empty language is a sink already.
            if split.names.len() == 1 && split.transitions.is_empty() && !split.is_final[0] {
                complete.transitions.iter_mut().for_each(|transition| transition.to = 0);
                return Ok(complete);
            }
            complete.add_state("sink", false);
            split.alphabet.iter().for_each(|&letter| complete.add(sink, letter, sink));
        }
        Ok(complete.finished())
    }

    /// The words over its alphabet that it rejects. It is determinised and completed first.
    pub fn complement(&self, limits: Limits) -> Result<Automaton, LimitPassed> {
        let mut complement = self.deterministic(limits)?.complete(limits)?;
        complement.is_final.iter_mut().for_each(|is_final| *is_final = !*is_final);
        Ok(complement)
    }

    /// Itself if it is deterministic, and otherwise its subset automaton.
    pub(crate) fn deterministic(&self, limits: Limits) -> Result<Automaton, LimitPassed> {
        Ok(if self.is_deterministic() {
            self.clone()
        } else {
            Automaton::from_dfa(&self.subsets(limits, |_| {})?.dfa, &self.alphabet)
        })
    }

    /// For each state, whether an initial state leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let targets =
            PerState::new(self.names.len(), self.transitions.iter().map(|transition| (transition.from, transition.to)));
        let (mut reached, mut pending) = (vec![false; self.names.len()], self.initial.clone());
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reached[state as usize], true) {
                pending.extend(targets.of(state));
            }
        }
        reached
    }

    /// The same language, with only the states that lie on a path from an initial state to a final one.
    pub fn trim(&self) -> Automaton {
        let (reachable, productive) = (self.reachable(), self.reverse().reachable());
        let mut trimmed = Automaton::over(&self.alphabet);
        let keep = |state: usize| {
            (reachable[state] && productive[state]).then(|| trimmed.add_state(&self.names[state], self.is_final[state]))
        };
        let numbers: Vec<Option<State>> = (0..self.names.len()).map(keep).collect();
        trimmed.initial = self.initial.iter().filter_map(|&state| numbers[state as usize]).collect();
        for Transition { from, label, to } in &self.transitions {
            numbers[*from as usize]
                .zip(numbers[*to as usize])
                .into_iter()
                .for_each(|(from, to)| trimmed.add(from, label, to));
        }
        trimmed
    }

    /// The same language without ε-moves: each state takes on the moves of its ε-closure, which `observe` sees.
    pub fn without_epsilon(
        &self,
        limits: Limits,
        mut observe: impl FnMut(State, &[State]),
    ) -> Result<Automaton, LimitPassed> {
        let (mut stepper, mut closure) = (Stepper::new(&self.nfa()), Vec::new());
        let mut direct = Automaton { transitions: Vec::new(), ..self.clone() };
        for state in self.states() {
            stepper.close(&[state], &mut closure);
            // Sorting and searching make these steps dearer than those of the subset construction.
            limits.check_steps(stepper.steps * 8).and(limits.check_nfa(0, direct.transitions.len()))?;
            observe(state, &closure);
            direct.is_final[state as usize] = closure.iter().any(|&member| self.is_final[member as usize]);
            let moves = closure
                .iter()
                .flat_map(|&member| self.leaving(member))
                .filter(|transition| !transition.label.is_empty());
            moves.for_each(|transition| direct.add(state, &transition.label, transition.to));
        }
        Ok(direct.finished())
    }
}
