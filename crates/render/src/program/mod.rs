//! The printers of what is known about a program.

pub mod ast_json;
pub mod ast_outline;
pub mod listing;
mod prose;
mod spelling;
pub mod steps;
pub mod symbols;
pub mod trace;
pub mod verdicts;
