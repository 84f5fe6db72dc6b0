//! The keyword table as an automaton on bytes, so that a mode's table or direct code can tell keywords apart as it goes.
//!
//! A state is how many bytes were read, and the keywords that start with them.

use crate::runtime::{Keyword, Tables};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// The state before a token.
pub(crate) const EMPTY: u16 = 1;
/// The state of text that no keyword starts with.
pub(crate) const NONE: u16 = 0;

pub(crate) struct Prefixes {
    moves: Vec<[u16; 256]>,
    /// By state, the rule and the tag of each keyword that ends there.
    complete: Vec<Vec<(u32, u32)>>,
}

impl Prefixes {
    /// The automaton that knows no keyword.
    pub fn none() -> Prefixes {
        Prefixes { moves: vec![[NONE; 256]; 2], complete: vec![Vec::new(); 2] }
    }

    /// For the keywords that are wanted. `None` if it would have more than `most` states, or a keyword ignores case outside ASCII.
    pub fn of(tables: &Tables, most: usize, is_wanted: fn(&Keyword) -> bool) -> Option<Prefixes> {
        let keywords = &tables.keywords[..];
        if keywords.len() > most || keywords.iter().any(|keyword| keyword.nocase && !keyword.spelling.is_ascii()) {
            return None;
        }
        let mut states = IndexSet::with_hasher(FxBuildHasher);
        states.extend([
            (usize::MAX, Vec::new()),
            (0, Vec::from_iter((0..keywords.len()).filter(|&index| is_wanted(&keywords[index])))),
        ]);
        let mut prefixes = Prefixes { moves: Vec::new(), complete: Vec::new() };
        while let Some((length, alive)) = states.get_index(prefixes.moves.len()).cloned() {
            let target = |byte: usize| {
                let goes_on = |&index: &usize| has_byte(&keywords[index], length, byte as u8);
                let left = Vec::from_iter(alive.iter().copied().filter(goes_on));
                if left.is_empty() { NONE } else { states.insert_full((length + 1, left)).0 as u16 }
            };
            prefixes.moves.push(std::array::from_fn(target));
            let ended = alive.iter().filter(|&&index| keywords[index].spelling.len() == length);
            let rule_and_tag = |&index: &usize| (keywords[index].rule, (1 + tables.rules.len() + index) as u32);
            prefixes.complete.push(ended.map(rule_and_tag).collect());
            if states.len() > most {
                return None;
            }
        }
        Some(prefixes)
    }

    pub fn next(&self, state: u16, byte: u8) -> u16 {
        self.moves[usize::from(state)][usize::from(byte)]
    }

    /// Whether any keyword has this byte.
    pub fn uses(&self, byte: u8) -> bool {
        self.moves.iter().any(|row| row[usize::from(byte)] != NONE)
    }

    /// The tag of a match of `rule` that ends in `state`.
    pub fn tag(&self, state: u16, rule: u32) -> u32 {
        self.complete[usize::from(state)].iter().find(|&&(own, _)| own == rule).map_or(rule, |&(_, tag)| tag)
    }
}

fn has_byte(keyword: &Keyword, place: usize, byte: u8) -> bool {
    let own = keyword.spelling.as_bytes().get(place);
    own.is_some_and(|own| *own == byte || (keyword.nocase && own.eq_ignore_ascii_case(&byte)))
}
