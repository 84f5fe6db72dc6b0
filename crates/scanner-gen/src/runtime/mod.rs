//! What runs a generated scanner.
//!
//! These files use nothing but the standard library and each other, because an emitted scanner is made of them.

mod batch;
pub(crate) mod fast;
mod keyword_search;
mod longest_match;
mod plain;
mod position;
mod scanner;
mod scratch;
mod tables;
mod trailing;

pub use batch::Batch;
pub use fast::{Kernel, tables::FastTables};
pub(crate) use keyword_search::fold_case;
pub(crate) use plain::PlainLoop;
pub use plain::{Match, OpenMode};
pub use position::{Position, Positions};
pub use scanner::Scanner;
pub use tables::{Action, Keyword, Mode, ModeChange, Rule, Tables};
