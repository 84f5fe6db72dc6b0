//! The process's side of a command: its streams, its `-o` file and its exit code.

mod destination;
pub mod interrupts;
mod patience;
mod staged_file;
mod streams;

pub use destination::{Setup, is_standard_output, write_file};
pub use patience::note_if_slow;
pub use staged_file::{StagedFile, are_one_file};
pub use streams::{Console, Settings};
