//! What more than one command does.

pub mod definitions;
pub mod pushdown;
pub mod walks;
pub mod words;
