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
pub struct Names {
    table: StringInterner<StringBackend>,
    /// Short spellings as integers, by a hash of those.
    recent: Vec<Option<(u128, Symbol)>>,
}

/// How many short names at most are remembered in front of the table. A program uses the same few again and again.
const MAX_RECENT: usize = 2048;

impl Names {
    /// The symbol of `spelling`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        Symbol(self.table.get_or_intern(spelling))
    }

    /// The symbol of the spelling at `span` of `text`. A short one is loaded whole and compared as one integer
    /// with a recent one, which takes no loop over its letters.
    #[inline]
    pub fn intern_at(&mut self, text: &str, span: pl0c_diagnostic::Span) -> Symbol {
        let length = span.range().len();
        let Some(&bytes) = text.as_bytes()[span.start as usize..].first_chunk::<16>().filter(|_| length < 16) else {
            return self.intern(&text[span.range()]);
        };
        let marker = 1u128 << (8 * length);
        let key = u128::from_le_bytes(bytes) & (marker - 1) | marker;
        let slot = ((key as u64 ^ (key >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 48) as usize
            & self.recent.len().wrapping_sub(1);
        match self.recent.get(slot) {
            Some(&Some((known, symbol))) if known == key => symbol,
            _ => {
                let symbol = self.intern(&text[span.range()]);
                match self.recent.get_mut(slot) {
                    Some(entry) => *entry = Some((key, symbol)),
                    None => self.recent.resize((text.len() / 64).next_power_of_two().min(MAX_RECENT), None),
                }
                symbol
            }
        }
    }

    /// The symbol of `spelling`, if it has one.
    pub fn get(&self, spelling: &str) -> Option<Symbol> {
        self.table.get(spelling).map(Symbol)
    }

    /// The spelling of a symbol of this table.
    pub fn spelling(&self, symbol: Symbol) -> &str {
        self.table.resolve(symbol.0).unwrap_or_default()
    }

    /// How many symbols there are.
    pub fn count(&self) -> usize {
        self.table.len()
    }
}
