//! Comparing two languages up to a length. Beyond that nothing can be said: their equality is undecidable.
//!
//! Cost: that of listing both, length by length.

use crate::language::Enumerator;
use crate::{Grammar, Production, Symbol};
use pl0c_automata::LimitPassed;
use std::collections::BTreeSet;

/// A word of only one of two languages.
#[derive(Debug)]
#[non_exhaustive]
pub struct Witness {
    /// Its terminals, as places among those of the grammar that has it.
    pub word: Vec<usize>,
    /// Whether that is the left one.
    pub in_left: bool,
}

/// What a comparison found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// A shortest word that tells the languages apart, and the first in alphabetical order.
    pub witness: Option<Witness>,
    /// Every word shorter than this was tried.
    pub tried_below: usize,
    /// Whether both languages are finite, and were listed whole.
    pub is_complete: bool,
    /// The limit that ended the search early.
    pub stopped_by: Option<LimitPassed>,
}

impl Grammar {
    /// Compares its words of up to `longest` terminals with those of `other`. Terminals are matched by their text.
    pub fn compare(&self, other: &Grammar, longest: usize) -> Comparison {
        let mut sides = [self, other].map(|grammar| (grammar, Enumerator::new(grammar, usize::MAX)));
        let mut result = Comparison { witness: None, tried_below: 0, is_complete: false, stopped_by: None };
        while result.tried_below <= longest && result.witness.is_none() && !result.is_complete {
            let [left, right] = sides.each_mut().map(|(grammar, words)| {
                let spelt = |word: &[u16]| {
                    Vec::from_iter(word.iter().map(|&terminal| grammar.terminals[usize::from(terminal)].as_str()))
                };
                Ok(BTreeSet::from_iter(words.next_length()?.iter().map(|word| spelt(word))))
            });
            let (left, right) = match left.and_then(|left| Ok((left, right?))) {
                Ok(both) => both,
                Err(limit) => return Comparison { stopped_by: Some(limit), ..result },
            };
            result.witness = left.symmetric_difference(&right).next().map(|word| {
                let (in_left, owner) = if left.contains(word) { (true, self) } else { (false, other) };
                Witness { word: word.iter().filter_map(|terminal| owner.terminal(terminal)).collect(), in_left }
            });
            result.tried_below += 1;
            result.is_complete = sides.iter().all(|(_, words)| words.is_finished());
        }
        result
    }

    /// The same texts, with a terminal for each character, as a pushdown automaton reads them.
    pub fn letter_by_letter(&self) -> Grammar {
        let letters = BTreeSet::from_iter(self.terminals.iter().flat_map(|terminal| terminal.chars()));
        let mut split = Grammar { terminals: letters.iter().map(char::to_string).collect(), ..self.clone() };
        let cut = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => self
                .name(symbol)
                .chars()
                .filter_map(|letter| split.terminal(&letter.to_string()))
                .map(Symbol::Terminal)
                .collect(),
            Symbol::Nonterminal(_) => vec![symbol],
        };
        split.productions = self
            .productions
            .iter()
            .map(|own| Production { right: own.right.iter().flat_map(cut).collect(), ..own.clone() })
            .collect();
        split
    }
}
