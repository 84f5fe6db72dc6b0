//! Terminals and words as they are shown.

use pl0c_grammar::{Grammar, Symbol};

/// A word given as the places of its terminals.
pub fn spell(grammar: &Grammar, word: &[usize]) -> String {
    grammar.spell(word.iter().copied().map(Symbol::Terminal))
}

/// A lookahead: a terminal, or `$` for the end of the input.
pub fn lookahead(grammar: &Grammar, place: usize) -> &str {
    grammar.terminals.get(place).map_or(if grammar.terminal("$").is_some() { "(end)" } else { "$" }, String::as_str)
}
