//! Nullable, FIRST and FOLLOW, and which nonterminals are of any use.
//!
//! Each is the least solution of simple equations, found by applying them until nothing grows.
//!
//! Cost: a pass over the grammar for each link of the longest chain of dependencies.

use crate::{Grammar, Production, Symbol};
use fixedbitset::FixedBitSet;

/// What is known of each nonterminal. In a set of terminals, the place after the last one is the end of the input.
#[derive(Debug)]
pub struct Sets {
    first: Vec<FixedBitSet>,
    follow: Vec<FixedBitSet>,
    /// The length of a shortest word that it derives, and the production that starts it.
    shortest: Vec<Option<(usize, usize)>>,
    reachable: Vec<bool>,
    pub(crate) end_of_input: usize,
}

/// Applies `step` to every production, forwards and backwards in turn, until it changes nothing.
fn until_stable(grammar: &Grammar, mut step: impl FnMut(usize, &Production) -> bool) {
    let mut order: Vec<usize> = (0..grammar.productions.len()).collect();
    while order.iter().fold(false, |changed, &number| step(number, &grammar.productions[number]) | changed) {
        order.reverse();
    }
}

fn grow(set: &mut FixedBitSet, more: &FixedBitSet) -> bool {
    let grows = !more.is_subset(set);
    set.union_with(more);
    grows
}

impl Sets {
    /// Computes them all.
    pub fn of(grammar: &Grammar) -> Sets {
        let (count, end_of_input) = (grammar.nonterminals.len(), grammar.terminals.len());
        let empty = vec![FixedBitSet::with_capacity(end_of_input + 1); count];
        let mut sets = Sets {
            first: empty.clone(),
            follow: empty,
            shortest: vec![None; count],
            reachable: vec![false; count],
            end_of_input,
        };
        sets.reachable[0] = true;
        sets.follow[0].insert(end_of_input);
        until_stable(grammar, |number, production| {
            let better = sets
                .shortest_length(&production.right)
                .filter(|&length| sets.shortest[production.left].is_none_or(|(known, _)| length < known));
            better.inspect(|&length| sets.shortest[production.left] = Some((length, number))).is_some()
        });
        until_stable(grammar, |_, production| {
            let first = sets.first_of(&production.right);
            grow(&mut sets.first[production.left], &first)
        });
        until_stable(grammar, |_, production| {
            if !sets.reachable[production.left] {
                return false;
            }
            let (mut after, mut changed) = (sets.follow[production.left].clone(), false);
            for &symbol in production.right.iter().rev() {
                if let Symbol::Nonterminal(inner) = symbol {
                    changed |=
                        grow(&mut sets.follow[inner], &after) | !std::mem::replace(&mut sets.reachable[inner], true);
                }
                if !sets.is_nullable(&[symbol]) {
                    after.clear();
                }
                sets.add_first(symbol, &mut after);
            }
            changed
        });
        sets
    }

    fn add_first(&self, symbol: Symbol, set: &mut FixedBitSet) {
        match symbol {
            Symbol::Terminal(terminal) => set.insert(terminal),
            Symbol::Nonterminal(nonterminal) => set.union_with(&self.first[nonterminal]),
        }
    }

    /// The symbols that can start `symbols`: the nullable ones in front, and the first that is not.
    pub(crate) fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        &symbols
            [..symbols.iter().position(|&symbol| !self.is_nullable(&[symbol])).map_or(symbols.len(), |place| place + 1)]
    }

    pub(crate) fn first_of(&self, symbols: &[Symbol]) -> FixedBitSet {
        let mut first = FixedBitSet::with_capacity(self.end_of_input + 1);
        self.leading(symbols).iter().for_each(|&symbol| self.add_first(symbol, &mut first));
        first
    }

    /// The lookaheads on which an LL(1) parser picks `production`.
    pub(crate) fn selection(&self, production: &Production) -> FixedBitSet {
        let first = self.first_of(&production.right);
        if self.is_nullable(&production.right) { &first | &self.follow[production.left] } else { first }
    }

    pub(crate) fn can_start(&self, symbol: Symbol, terminal: usize) -> bool {
        match symbol {
            Symbol::Terminal(own) => own == terminal,
            Symbol::Nonterminal(nonterminal) => self.first[nonterminal].contains(terminal),
        }
    }

    pub(crate) fn can_follow(&self, nonterminal: usize, terminal: usize) -> bool {
        self.follow[nonterminal].contains(terminal)
    }

    /// `None` if they derive no word.
    pub(crate) fn shortest_length(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0usize, |sum, &symbol| match symbol {
            Symbol::Terminal(_) => Some(sum.saturating_add(1)),
            Symbol::Nonterminal(nonterminal) => Some(sum.saturating_add(self.shortest[nonterminal]?.0)),
        })
    }

    /// The first `most` terminals of a shortest word that `symbols` derive.
    pub(crate) fn shortest_word(&self, grammar: &Grammar, symbols: &[Symbol], most: usize) -> Vec<usize> {
        let (mut word, mut pending) = (Vec::new(), Vec::from_iter(symbols.iter().rev()));
        while let Some(&symbol) = pending.pop().filter(|_| word.len() < most) {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    let production = self.shortest[nonterminal].filter(|&(length, _)| length > 0);
                    pending.extend(
                        production.into_iter().flat_map(|(_, number)| grammar.productions[number].right.iter().rev()),
                    );
                }
            }
        }
        word
    }

    /// Whether `symbols` can derive the empty word.
    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.shortest_length(&[symbol]) == Some(0))
    }

    /// Whether a nonterminal derives any word.
    pub fn is_productive(&self, nonterminal: usize) -> bool {
        self.shortest[nonterminal].is_some()
    }

    /// Whether the start symbol leads to a nonterminal.
    pub fn is_reachable(&self, nonterminal: usize) -> bool {
        self.reachable[nonterminal]
    }

    /// The terminals that can start a nonterminal.
    pub fn first(&self, nonterminal: usize) -> Vec<usize> {
        self.first[nonterminal].ones().collect()
    }

    /// The terminals that can come after a nonterminal.
    pub fn follow(&self, nonterminal: usize) -> Vec<usize> {
        self.follow[nonterminal].ones().collect()
    }
}
