//! Listing a language, shortest words first and then in alphabetical order.
//!
//! Layer k holds the states from which exactly k letters can reach a final state. Spelling a word of length n
//! only through those layers never meets a dead end.
//!
//! Cost: the layers, plus the letters of the words listed.

use crate::{Automaton, LimitPassed, Limits, State};

impl Automaton {
    /// Its first `most` words of at most `longest` letters, and whether those are all that it has.
    pub fn words(&self, most: usize, longest: usize, limits: Limits) -> Result<(Vec<String>, bool), LimitPassed> {
        let dfa = self.minimal_dfa(limits)?;
        let Some(start) = dfa.entries[0] else { return Ok((Vec::new(), true)) };
        let incoming = dfa.incoming();
        let mut layers: Vec<Vec<State>> = vec![dfa.states().filter(|&state| dfa.tag(state).is_some()).collect()];
        let (mut words, mut cells) = (Vec::new(), 0);
        for length in 0.. {
            if layers[length].is_empty() || length > longest {
                return Ok((words, layers[length].is_empty()));
            }
            // A state, how many letters led to it, and the last of them.
            let mut pending =
                Vec::from_iter(layers[length].binary_search(&start).is_ok().then_some((start, 0usize, None)));
            let mut word = Vec::new();
            while let Some((state, depth, letter)) = pending.pop() {
                word.truncate(depth.saturating_sub(1));
                word.extend(letter);
                if depth < length {
                    let onward =
                        dfa.moves(state).filter(|(_, to)| layers[length - depth - 1].binary_search(to).is_ok());
                    let first = pending.len();
                    pending.extend(onward.map(|(symbol, to)| (to, depth + 1, Some(self.alphabet[symbol as usize]))));
                    pending[first..].reverse();
                } else if words.len() == most {
                    return Ok((words, false));
                } else {
                    words.push(String::from_iter(&word));
                    cells += length + 8;
                    limits.check_cells(cells)?;
                }
            }
            let mut next: Vec<State> =
                layers[length].iter().flat_map(|&state| incoming.of(state)).map(|&(_, source)| source).collect();
            cells += next.len();
            limits.check_cells(cells)?;
            next.sort_unstable();
            next.dedup();
            layers.push(next);
        }
        Ok((words, false))
    }
}
