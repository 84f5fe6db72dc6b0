//! The commands, a file or a folder each. They take plain values, and share code only through `shared`.

pub mod explain;
pub mod fa;
pub mod flex;
pub mod grade;
pub mod grammar;
pub mod lsp;
pub mod pda;
pub mod program;
pub mod scanner;
mod shared;
pub mod snapshot;

pub use shared::language::{LanguageFlags, SettingsFile};
pub use shared::words::WordLimits;
