//! What runs a generated scanner.
//!
//! These files use nothing but the standard library and each other, because an emitted scanner is made of them.

mod batch;
mod fast;
mod keyword_search;
mod longest_match;
mod position;
mod scanner;
mod tables;
mod trailing;

pub use batch::Batch;
pub use fast::{FastTables, Kernel};
pub(crate) use keyword_search::fold_case;
pub use position::{Position, Positions};
pub use scanner::{Match, OpenMode, Scanner};
pub use tables::{Action, Keyword, Mode, ModeChange, Rule, Tables};
