//! Glushkov's construction: a regular expression to an NFA without ε-moves.
//!
//! Number the letters of the expression, and find which of these positions can come first, last, and after each other.
//! The states are a start and the positions; a move into a position reads its letter.
//!
//! Cost: up to quadratic in the number of positions.

use crate::automaton::letters_of;
use crate::{Automaton, LimitPassed, Limits, Regex, Shape, State, SymbolSet};

const MAX_TREE: usize = 2000;

/// The position sets of an expression. Positions count from 1, so `letters[0]` belongs to position 1.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Positions {
    /// What each position reads.
    pub letters: Vec<SymbolSet>,
    /// Whether the empty word matches.
    pub nullable: bool,
    /// The positions that can start a word.
    pub first: Vec<State>,
    /// The positions that can end one.
    pub last: Vec<State>,
    /// For each position, those that can come next.
    pub follow: Vec<Vec<State>>,
    pairs: usize,
}

/// A node of an expression's syntax tree, with its sets.
#[derive(Debug)]
#[non_exhaustive]
pub struct AnnotatedNode {
    /// The part of the expression below it.
    pub regex: Regex,
    /// The positions that can start a word of that part.
    pub first: Vec<State>,
    /// The positions that can end one.
    pub last: Vec<State>,
    /// The places of its operands among the nodes.
    pub children: Vec<usize>,
}

/// The nodes so far, and the places of those that have no parent yet.
#[derive(Default)]
struct Tree {
    nodes: Vec<AnnotatedNode>,
    orphans: Vec<usize>,
}

impl Positions {
    /// Computes the sets.
    pub fn of(regex: &Regex, limits: Limits) -> Result<Positions, LimitPassed> {
        Positions::compute(&regex.without_counts()?, limits, None)
    }

    /// As [`Positions::of`], and the nodes of the syntax tree in postfix order.
    pub fn with_tree(regex: &Regex, limits: Limits) -> Result<(Positions, Vec<AnnotatedNode>), LimitPassed> {
        let plain = regex.without_counts()?;
        Limits::check(plain.size(), MAX_TREE, "nodes in a tree with its sets")?;
        let mut tree = Tree::default();
        Ok((Positions::compute(&plain, limits, Some(&mut tree))?, tree.nodes))
    }

    /// `plain` has its counts written out.
    fn compute(plain: &Regex, limits: Limits, tree: Option<&mut Tree>) -> Result<Positions, LimitPassed> {
        let mut positions = Positions { nullable: plain.is_nullable(), ..Positions::default() };
        (positions.first, positions.last) = positions.first_and_last(plain, limits, tree)?;
        for set in positions.follow.iter_mut().chain([&mut positions.first, &mut positions.last]) {
            set.sort_unstable();
            set.dedup();
        }
        Ok(positions)
    }

    fn link(&mut self, last: &[State], first: &[State], limits: Limits) -> Result<(), LimitPassed> {
        self.pairs += last.len() * first.len();
        limits.check_nfa(0, self.pairs)?;
        last.iter().for_each(|&position| self.follow[position as usize - 1].extend(first));
        Ok(())
    }

    fn first_and_last(
        &mut self,
        regex: &Regex,
        limits: Limits,
        mut tree: Option<&mut Tree>,
    ) -> Result<(Vec<State>, Vec<State>), LimitPassed> {
        let (mut first, mut last) = (Vec::new(), Vec::new());
        let earlier = tree.as_ref().map_or(0, |tree| tree.orphans.len());
        match regex.shape() {
            Shape::Symbols(set) if !set.is_empty() => {
                self.letters.push(set.clone());
                self.follow.push(Vec::new());
                (first, last) = (vec![self.letters.len() as State], vec![self.letters.len() as State]);
            }
            Shape::Epsilon | Shape::Symbols(_) => {}
            Shape::Union(choices) => {
                for choice in choices {
                    let (own_first, own_last) = self.first_and_last(choice, limits, tree.as_deref_mut())?;
                    first.extend(own_first);
                    last.extend(own_last);
                }
            }
            Shape::Concat(parts) => {
                let mut nullable_so_far = true;
                for part in parts {
                    let (own_first, own_last) = self.first_and_last(part, limits, tree.as_deref_mut())?;
                    self.link(&last, &own_first, limits)?;
                    first.extend(own_first.iter().filter(|_| nullable_so_far));
                    nullable_so_far &= part.is_nullable();
                    last.truncate(if part.is_nullable() { last.len() } else { 0 });
                    last.extend(own_last);
                }
            }
            Shape::Repeat(body, _, max) => {
                (first, last) = self.first_and_last(body, limits, tree.as_deref_mut())?;
                self.link(&last, if max.is_none() { &first } else { &[] }, limits)?;
            }
        }
        if let Some(Tree { nodes, orphans }) = tree {
            let children = orphans.split_off(earlier);
            orphans.push(nodes.len());
            nodes.push(AnnotatedNode { regex: regex.clone(), first: first.clone(), last: last.clone(), children });
        }
        Ok((first, last))
    }

    /// A position as it is written on the board: `a1`.
    pub fn name(&self, position: State) -> String {
        format!("{}{position}", crate::notation::write_set(&self.letters[position as usize - 1]))
    }

    /// The automaton; see [`Automaton::thompson`] for the alphabet.
    pub fn automaton(&self, alphabet: &[char], limits: Limits) -> Result<Automaton, LimitPassed> {
        let mut automaton = Automaton { initial: vec![0], ..Automaton::over(alphabet) };
        for (from, next) in (0..).zip([&self.first].into_iter().chain(&self.follow)) {
            match from {
                0 => automaton.add_state(0, self.nullable),
                _ => automaton.add_state(self.name(from), self.last.binary_search(&from).is_ok()),
            };
            for &to in next {
                limits.check_nfa(0, automaton.transitions.len())?;
                letters_of(&self.letters[to as usize - 1], alphabet).for_each(|letter| automaton.add(from, letter, to));
            }
        }
        Ok(automaton.finished())
    }
}
