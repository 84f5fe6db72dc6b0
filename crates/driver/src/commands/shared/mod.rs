//! What more than one command does.

pub mod courses;
pub mod grammars;
pub mod in_order;
pub mod language;
pub mod pushdown;
pub mod words;
