//! Interned spellings: each is stored once and known by a small number.

use string_interner::backend::StringBackend;
use string_interner::{StringInterner, Symbol as _, symbol::SymbolU32};

/// An interned spelling. Equal spellings have equal symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(SymbolU32);

impl Symbol {
    /// Symbols are numbered from 0 in the order of their first use, so they can index a table.
    pub fn index(self) -> usize {
        self.0.to_usize()
    }
}

/// A table of spellings.
#[derive(Debug, Default)]
pub struct Names(StringInterner<StringBackend>);

impl Names {
    /// The symbol of `spelling`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        Symbol(self.0.get_or_intern(spelling))
    }

    /// The symbol of `spelling`, if it has one.
    pub fn get(&self, spelling: &str) -> Option<Symbol> {
        self.0.get(spelling).map(Symbol)
    }

    /// The spelling of a symbol of this table.
    pub fn spelling(&self, symbol: Symbol) -> &str {
        self.0.resolve(symbol.0).unwrap_or_default()
    }

    /// How many symbols there are.
    pub fn count(&self) -> usize {
        self.0.len()
    }
}
