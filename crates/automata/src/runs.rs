//! Running a word: by sets of states, or by backtracking through the tree of runs.
//!
//! Cost: by sets, the word's length times the automaton's size. Backtracking can be exponential, hence its limit.

use crate::nfa::Stepper;
use crate::{Automaton, LimitPassed, Limits, State};
use rustc_hash::FxHashSet;

/// A node of the tree of runs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Configuration {
    /// The current state.
    pub state: State,
    /// How many bytes of the word have been read.
    pub read: usize,
    /// The place of the configuration before it; `None` for an initial one.
    pub parent: Option<usize>,
    /// What becomes of it.
    pub fate: Fate,
}

/// How a branch goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It has successors.
    Continues,
    /// The word is read and the state is final.
    Accepts,
    /// No move is possible.
    Stuck,
    /// ε-moves came back to a configuration of this branch.
    Loops,
}

/// Configurations in the order in which backtracking meets them.
#[derive(Debug)]
pub struct RunTree(pub Vec<Configuration>);

impl RunTree {
    /// The first run that accepts.
    pub fn accepting_run(&self) -> Option<Vec<&Configuration>> {
        let end = self.0.iter().find(|node| node.fate == Fate::Accepts)?;
        let mut run: Vec<_> = std::iter::successors(Some(end), |node| Some(&self.0[node.parent?])).collect();
        run.reverse();
        Some(run)
    }
}

impl Automaton {
    /// Whether it accepts `word`. `observe` sees how many bytes are read and the states then possible,
    /// which are those of [`Automaton::letter_by_letter`].
    pub fn accepts(&self, word: &str, mut observe: impl FnMut(usize, &[State])) -> bool {
        let nfa = self.nfa();
        let (mut stepper, mut current, mut moved) = (Stepper::new(&nfa), Vec::new(), Vec::new());
        stepper.close(&self.initial, &mut current);
        observe(0, &current);
        for (offset, letter) in word.char_indices() {
            let (symbol, moves) = (self.symbol(letter), current.iter().flat_map(|&state| stepper.moves.of(state)));
            moved.splice(.., moves.filter(|step| Some(step.0) == symbol).map(|step| step.2));
            stepper.close(&moved, &mut current);
            observe(offset + letter.len_utf8(), &current);
            if current.is_empty() {
                return false;
            }
        }
        current.iter().any(|&state| nfa.tags[state as usize].is_some())
    }

    /// Tries each run on `word` depth first, up to the first that accepts unless `whole` is set.
    pub fn backtrack(&self, word: &str, whole: bool, max_steps: usize) -> Result<RunTree, LimitPassed> {
        let mut tree: Vec<Configuration> = Vec::new();
        let mut pending: Vec<_> = self.initial.iter().rev().map(|&state| (state, 0, None)).collect();
        let (mut branch, mut on_branch) = (Vec::<usize>::new(), FxHashSet::default());
        while let Some((state, read, parent)) = pending.pop() {
            Limits::check(tree.len() + pending.len() + 1, max_steps, "steps of backtracking")?;
            while let Some(left) = branch.pop_if(|last| Some(*last) != parent) {
                on_branch.remove(&(tree[left].state, tree[left].read));
            }
            let waiting = pending.len();
            let fate = if !on_branch.insert((state, read)) {
                Fate::Loops
            } else if read == word.len() && self.is_final[state as usize] {
                Fate::Accepts
            } else {
                let possible =
                    self.leaving(state).iter().rev().filter(|transition| word[read..].starts_with(&transition.label));
                pending.extend(
                    possible.map(|transition| (transition.to, read + transition.label.len(), Some(tree.len()))),
                );
                if pending.len() > waiting { Fate::Continues } else { Fate::Stuck }
            };
            branch.extend((fate != Fate::Loops).then_some(tree.len()));
            tree.push(Configuration { state, read, parent, fate });
            if fate == Fate::Accepts && !whole {
                break;
            }
        }
        Ok(RunTree(tree))
    }
}
