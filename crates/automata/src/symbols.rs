//! Sets of symbols, held as sorted ranges so that `[^a]` is as small as `a`.

use crate::Symbol;

/// A set of symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet(Vec<(Symbol, Symbol)>);

impl SymbolSet {
    /// The set of one symbol.
    pub fn single(symbol: Symbol) -> SymbolSet {
        SymbolSet(vec![(symbol, symbol)])
    }

    /// The union of inclusive ranges, given in any order.
    pub fn new(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> SymbolSet {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|later, earlier| {
            let touches = later.0 <= earlier.1 + 1;
            if touches {
                earlier.1 = earlier.1.max(later.1);
            }
            touches
        });
        SymbolSet(ranges)
    }

    /// The inclusive ranges: sorted, and no two adjacent.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    /// Every symbol, in order.
    pub fn iter(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    /// The symbol, if there is exactly one.
    pub fn only(&self) -> Option<Symbol> {
        match self.0[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The symbols in either set.
    pub fn union(&self, other: &SymbolSet) -> SymbolSet {
        SymbolSet::new(self.0.iter().chain(&other.0).copied())
    }

    /// The symbols in both sets.
    pub fn intersection(&self, other: &SymbolSet) -> SymbolSet {
        self.minus(&self.minus(other))
    }

    /// The symbols of this set that are not in `other`.
    pub fn minus(&self, other: &SymbolSet) -> SymbolSet {
        let mut kept = Vec::new();
        for &(mut first, last) in &self.0 {
            let holes = &other.0[other.0.partition_point(|hole| hole.1 < first)..];
            for hole in holes.iter().take_while(|hole| hole.0 <= last) {
                if first < hole.0 {
                    kept.push((first, hole.0 - 1));
                }
                first = hole.1 + 1;
            }
            if first <= last {
                kept.push((first, last));
            }
        }
        SymbolSet(kept)
    }
}
