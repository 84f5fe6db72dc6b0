//! Left-factoring: `A → αβ | αγ` becomes `A → αA'` and `A' → β | γ`.
//!
//! Cost: quadratic in the alternatives of one rule.

use super::{Alternative, Draft};
use crate::Symbol;
use pl0c_automata::LimitPassed;

impl Draft<'_> {
    pub(super) fn left_factor(&mut self) -> Result<(), LimitPassed> {
        // A new rule is listed after its parent, so its turn comes too.
        let mut place = 0;
        while let Some(&left) = self.order.get(place) {
            let mut seen = rustc_hash::FxHashSet::default();
            match self.rules[left].iter().filter_map(|own| own.first().copied()).find(|&first| !seen.insert(first)) {
                Some(first) => self.factor(left, first)?,
                None => place += 1,
            }
        }
        Ok(())
    }

    fn factor(&mut self, left: usize, first: Symbol) -> Result<(), LimitPassed> {
        let starts_so = |own: &Alternative| own.first() == Some(&first);
        let place = self.rules[left].iter().position(starts_so).unwrap_or_default();
        let (alike, mut others): (Vec<Alternative>, Vec<Alternative>) =
            self.rules[left].iter().cloned().partition(starts_so);
        let shared = (1..)
            .take_while(|&length| {
                alike.iter().all(|own| own.len() >= length && own[length - 1] == alike[0][length - 1])
            })
            .count();
        let rest = self.add(left)?;
        others.insert(place, [&alike[0][..shared], &[Symbol::Nonterminal(rest)]].concat());
        self.set(left, others)?;
        let mut tails = Vec::from_iter(alike.iter().map(|own| own[shared..].to_vec()));
        tails.sort_by_key(Vec::is_empty);
        self.set(rest, tails)?;
        self.report(&format!("Left-factor {}", self.names[left]), &[left, rest]);
        Ok(())
    }
}
