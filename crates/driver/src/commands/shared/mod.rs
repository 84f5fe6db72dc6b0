//! What more than one command does.

pub mod definitions;
pub mod pushdown;
pub mod words;
