//! What is found out about a text. Nothing here reads a file or prints.

pub mod automata;
pub mod catalogue;
pub mod comparison;
pub mod completion;
pub mod config;
pub mod course;
pub mod definitions;
pub mod expectation;
mod files;
mod flex_run;
pub mod front_end;
pub mod grammar;
pub mod highlighting;
pub mod navigation;
mod outcome;
pub mod program;
pub mod renaming;
mod scanning;
mod skipped_names;
pub mod template;
pub mod tokenizer;
pub mod tree_comparison;
pub mod word;

pub use files::Files;
pub use outcome::{Failure, Outcome, Status};

/// For a thread that analyses: ample for the deepest nesting that any reader accepts.
pub const STACK_SIZE: usize = 16 << 20;

/// How many errors of a text are shown, unless the user says.
pub const MAX_ERRORS: usize = 50;
