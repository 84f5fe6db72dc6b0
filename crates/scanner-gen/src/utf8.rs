//! Spelling a set of characters as UTF-8 bytes, so that the scanner never decodes.
//!
//! A range of characters is a few sequences of byte ranges. Merging equal prefixes and then equal suffixes
//! gives a small deterministic piece of automaton: about 300 states for all of Unicode's letters.
//!
//! Cost: linear in the number of ranges.

use pl0c_automata::{Nfa, State, Symbol, SymbolSet};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};
use rustc_hash::FxHashMap;

/// Bytes above ASCII that stand for themselves, as in flex, are the symbols from here on.
pub(crate) const RAW_BYTES: Symbol = 0x11_0000;

pub(crate) fn byte_symbol(byte: u8) -> Symbol {
    Symbol::from(byte) + if byte.is_ascii() { 0 } else { RAW_BYTES }
}

pub(crate) fn all_bytes() -> SymbolSet {
    SymbolSet::new([(0, 0x7f), (byte_symbol(0x80), byte_symbol(0xff))])
}

pub(crate) fn all_characters() -> SymbolSet {
    without_surrogates([(0, char::MAX as Symbol)])
}

/// A range may span the surrogates, but they are no characters.
pub(crate) fn without_surrogates(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> SymbolSet {
    SymbolSet::new(ranges).minus(&SymbolSet::new([(0xd800, 0xdfff)]))
}

/// Joins `from` to `to` by the bytes of each symbol of `set`.
pub(crate) fn connect(nfa: &mut Nfa, from: State, set: &SymbolSet, to: State) {
    let mut sequences = Vec::new();
    for &(first, last) in set.ranges() {
        match (char::from_u32(first), char::from_u32(last)) {
            _ if last < 0x80 => nfa.add_range(from, (first, last), to),
            (Some(first), Some(last)) => sequences.extend(Utf8Sequences::new(first, last)),
            _ => nfa.add_range(from, (first.saturating_sub(RAW_BYTES), last - RAW_BYTES), to),
        }
    }
    let mut trie = Trie { nfa, end: to, shared: FxHashMap::default() };
    for (range, target) in trie.moves(&sequences, 0) {
        nfa.add_range(from, range, target);
    }
}

type Moves = Vec<((Symbol, Symbol), State)>;

struct Trie<'a> {
    nfa: &'a mut Nfa,
    end: State,
    /// The state already made for each list of moves.
    shared: FxHashMap<Moves, State>,
}

impl Trie<'_> {
    /// The moves on byte number `depth` of sequences that agree before it.
    fn moves(&mut self, sequences: &[Utf8Sequence], depth: usize) -> Moves {
        let groups = sequences.chunk_by(|left, right| left.as_slice()[depth] == right.as_slice()[depth]);
        let one_move = |group: &[Utf8Sequence]| {
            let Utf8Range { start, end } = group[0].as_slice()[depth];
            let target = if depth + 1 == group[0].len() { self.end } else { self.state(group, depth + 1) };
            ((start.into(), end.into()), target)
        };
        groups.map(one_move).collect()
    }

    fn state(&mut self, sequences: &[Utf8Sequence], depth: usize) -> State {
        let moves = self.moves(sequences, depth);
        *self.shared.entry(moves).or_insert_with_key(|moves| {
            let state = self.nfa.add_state();
            moves.iter().for_each(|&(range, target)| self.nfa.add_range(state, range, target));
            state
        })
    }
}
