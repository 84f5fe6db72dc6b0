//! The construction by fragments: a regular expression to an NFA.
//!
//! A fragment has one half-transition in and one out. Concatenation joins two halves, so it adds nothing;
//! a union or a repetition adds the states that branch and join. One final state is added last.
//!
//! Cost: linear in the expression, with counted repetitions written out.

use crate::automaton::letters_of;
use crate::{Automaton, LimitPassed, Limits, Regex, Shape, State, SymbolSet};

struct Fragment<'a> {
    entry: State,
    /// The half-transition out: its source, and what it reads, `None` being ε.
    exit: (State, Option<&'a SymbolSet>),
}

impl Automaton {
    /// The automaton of `regex` by fragments; see [`Automaton::thompson`] for the alphabet.
    pub fn fragments(regex: &Regex, alphabet: &[char], limits: Limits) -> Result<Automaton, LimitPassed> {
        let (regex, mut automaton) = (regex.without_counts()?, Automaton::over(alphabet));
        let whole = automaton.fragment(&regex, limits)?;
        let end = automaton.add_state(automaton.names.len(), true);
        automaton.join(whole.exit, end);
        automaton.initial.push(whole.entry);
        Ok(automaton.finished())
    }

    fn numbered_state(&mut self) -> State {
        self.add_state(self.names.len(), false)
    }

    fn join(&mut self, (from, reads): (State, Option<&SymbolSet>), to: State) {
        match reads {
            None => self.add(from, "", to),
            Some(set) => Vec::from_iter(letters_of(set, &self.alphabet))
                .into_iter()
                .for_each(|letter| self.add(from, letter, to)),
        }
    }

    fn fragment<'a>(&mut self, regex: &'a Regex, limits: Limits) -> Result<Fragment<'a>, LimitPassed> {
        limits.check_nfa(self.names.len(), self.transitions.len())?;
        if let Shape::Concat(parts) = regex.shape() {
            let first = self.fragment(&parts[0], limits)?;
            return parts[1..].iter().try_fold(first, |before, part| {
                let next = self.fragment(part, limits)?;
                self.join(before.exit, next.entry);
                Ok(Fragment { entry: before.entry, exit: next.exit })
            });
        }
        let state = self.numbered_state();
        let branches = match regex.shape() {
            Shape::Symbols(set) => return Ok(Fragment { entry: state, exit: (state, Some(set)) }),
            Shape::Epsilon | Shape::Concat(_) => return Ok(Fragment { entry: state, exit: (state, None) }),
            Shape::Repeat(body, min, None) => {
                let body = self.fragment(body, limits)?;
                self.add(state, "", body.entry);
                self.join(body.exit, state);
                return Ok(Fragment { entry: if *min == 0 { state } else { body.entry }, exit: (state, None) });
            }
            Shape::Repeat(optional, ..) => std::slice::from_ref(optional),
            Shape::Union(choices) => choices,
        };
        let mut exits = Vec::from_iter((branches.len() == 1).then_some((state, None)));
        for branch in branches {
            let branch = self.fragment(branch, limits)?;
            self.add(state, "", branch.entry);
            exits.push(branch.exit);
        }
        let meeting = self.numbered_state();
        exits.into_iter().for_each(|exit| self.join(exit, meeting));
        Ok(Fragment { entry: state, exit: (meeting, None) })
    }
}
