//! The product construction: two DFAs run side by side.
//!
//! A state is a pair, of which either half may have fallen off its automaton. Which pairs accept decides the operation.
//! Pairs are made breadth first, so the first accepting one has the shortest word, and the first in alphabetical order.
//!
//! Cost: the reachable pairs, at most the product of the two sizes.

use crate::{Automaton, Dfa, LimitPassed, Limits, State, Symbol};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// Which words of two languages to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    /// Those in either.
    Union,
    /// Those in both.
    Intersection,
    /// Those in the left one only.
    Difference,
    /// Those in exactly one.
    SymmetricDifference,
}

impl Combination {
    fn keeps(self, left: bool, right: bool) -> bool {
        match self {
            Combination::Union => left || right,
            Combination::Intersection => left && right,
            Combination::Difference => left && !right,
            Combination::SymmetricDifference => left != right,
        }
    }
}

/// A word that tells two languages apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The shortest such word, and the first in alphabetical order.
    pub word: String,
    /// Whether it is the left language that has it.
    pub in_left: bool,
}

type Pair = [Option<State>; 2];

fn product(
    sides: [&Dfa; 2],
    combination: Combination,
    stop_at_accepting: bool,
    limits: Limits,
) -> Result<(Dfa, IndexSet<Pair, FxBuildHasher>), LimitPassed> {
    let (mut dfa, mut pairs) = (Dfa::new(sides[0].symbol_count()), IndexSet::default());
    let visit = |pair: Pair, dfa: &mut Dfa, pairs: &mut IndexSet<Pair, FxBuildHasher>| {
        let (state, is_new) = pairs.insert_full(pair);
        if is_new {
            let [left, right] = [0, 1].map(|side| pair[side].and_then(|state| sides[side].tag(state)).is_some());
            // The tag records which side accepts.
            dfa.add_state(combination.keeps(left, right).then_some(u32::from(left)));
        }
        state as State
    };
    dfa.entries = vec![Some(visit(sides.map(|side| side.entries[0]), &mut dfa, &mut pairs))];
    let mut from = 0;
    while let Some(&pair) = pairs.get_index(from as usize).filter(|_| !(stop_at_accepting && dfa.tag(from).is_some())) {
        limits.check_states(pairs.len()).and(limits.check_cells(pairs.len() * dfa.symbol_count()))?;
        for symbol in 0..dfa.symbol_count() as Symbol {
            let next = [0, 1].map(|side| sides[side].next(pair[side]?, symbol));
            let [left, right] = next.map(|half| half.is_some());
            if combination.keeps(left, right) || combination.keeps(left, false) {
                let to = visit(next, &mut dfa, &mut pairs);
                dfa.set_move(from, symbol, to);
            }
        }
        from += 1;
    }
    Ok((dfa, pairs))
}

impl Automaton {
    fn over_both_alphabets(&self, other: &Automaton) -> [Automaton; 2] {
        [(self, other), (other, self)].map(|(own, other)| {
            let mut widened = own.clone();
            widened.widen(other.alphabet.iter().copied());
            widened
        })
    }

    /// The product automaton, its states named by their pairs. An operand is determinised if need be.
    pub fn product(
        &self,
        other: &Automaton,
        combination: Combination,
        limits: Limits,
    ) -> Result<Automaton, LimitPassed> {
        let [left, right] = self.over_both_alphabets(other);
        let sides = [left.deterministic(limits)?, right.deterministic(limits)?];
        let numbered = [sides[0].subsets(limits, |_| {})?, sides[1].subsets(limits, |_| {})?];
        let (dfa, pairs) = product([&numbered[0].dfa, &numbered[1].dfa], combination, false, limits)?;
        let half = |pair: &Pair, side: usize| {
            pair[side].map_or("∅", |state| sides[side].name(numbered[side].subset(state)[0]))
        };
        Ok(Automaton::from_dfa(&dfa, &left.alphabet)
            .renamed(pairs.iter().map(|pair| format!("({},{})", half(pair, 0), half(pair, 1)))))
    }

    /// The first word that `combination` keeps: of the symmetric difference to test equality, of the difference for inclusion.
    pub fn witness(
        &self,
        other: &Automaton,
        combination: Combination,
        limits: Limits,
    ) -> Result<Option<Difference>, LimitPassed> {
        let [left, right] = self.over_both_alphabets(other);
        let (dfa, _) = product([&left.minimal_dfa(limits)?, &right.minimal_dfa(limits)?], combination, true, limits)?;
        let words = dfa.shortest_words([0], &Vec::from_iter(0..dfa.symbol_count() as Symbol));
        let found = words.order.iter().find_map(|&state| Some((state, dfa.tag(state)?)));
        Ok(found.map(|(state, tag)| Difference {
            word: words.to(state).iter().map(|&symbol| left.alphabet[symbol as usize]).collect(),
            in_left: tag == 1,
        }))
    }
}
