//! What more than one command does.

pub mod automata;
pub mod definitions;
pub mod grammars;
pub mod language;
pub mod pushdown;
pub mod walks;
pub mod words;
