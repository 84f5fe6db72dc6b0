//! A scanner generator: token definitions to a minimal DFA, and the runtime that scans with it.
//!
//! ```
//! use pl0c_diagnostic::Diagnostics;
//! use pl0c_scanner_gen::{Definitions, Limits, generate, runtime::Scanner};
//!
//! let text = "skip SPACE = \" \"+ \n token WORD = [a-z]+ \n keywords WORD: IF = if";
//! let mut diagnostics = Diagnostics::keeping(50);
//! let definitions = Definitions::from_tokens(text, &mut diagnostics).expect("no mistakes");
//! let tables = generate(&definitions, Limits::default())?.tables;
//! let kinds: Vec<&str> = Scanner::new(&tables, b"if iffy").map(|found| tables.kind(found.tag)).collect();
//! assert_eq!(kinds, ["IF", "WORD"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod c;
mod definitions;
mod emit;
mod export;
mod fast_tables;
mod flex;
mod generate;
mod keywords;
mod line;
mod lints;
mod pattern;
mod plain;
mod reserving;
pub mod runtime;
mod set_notation;
mod sizes;
mod stages;
mod suite;
mod tables_source;
mod template;
#[cfg(test)]
mod textbook;
#[cfg(test)]
mod textmate;
mod tokens_file;
mod utf8;
mod view;

pub use c::{FlexFile, emit_c};
pub use definitions::Definitions;
pub use definitions::returns::Returns;
pub use emit::emit;
pub use flex::FlexOptions;
pub use generate::{Generated, generate};
pub use pattern::read_pattern;
pub use pl0c_automata::Limits;
pub use plain::{emit_plain, emit_plain_c, note_on_plain_time};
pub use sizes::{Sizes, TableSize};
pub use suite::{SuiteOptions, TestFile, test_suite};
pub use tables_source::tables_source;
pub use view::{Picture, PictureState, Stage, TraceStep, TracedMatch, View};

/// What pl0c's parser generator builds on. It is no public interface, and may change in any release.
#[doc(hidden)]
pub mod source {
    pub use crate::c::shouted;
    pub use crate::emit::{camel_case, unique};
    pub use crate::plain::{Plain, Word, packed};
    pub use crate::template::{Template, c_string};
}

// Here rather than in the runtime, which must stand alone in an emitted scanner.
impl From<runtime::Match> for pl0c_diagnostic::Span {
    #[inline]
    fn from(found: runtime::Match) -> Self {
        Self { start: found.start, end: found.end }
    }
}
