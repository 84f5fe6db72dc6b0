//! Everything that turns values into text. There is one printer for each shape: table, tree, graph, diagnostic.
//!
//! A printer writes to a [`Page`], or to any writer, and knows nothing of the console or the commands.

pub mod automaton;
pub mod board;
pub mod csv;
pub mod diagnostics;
pub mod diff;
pub mod dump;
mod excerpt;
pub mod graph;
pub mod html;
pub mod json;
mod latex;
mod latex_table;
pub mod ll1;
pub mod lr;
mod page;
pub mod parse_tree;
pub mod parser_traces;
pub mod pda;
pub mod program;
pub mod regex_tree;
pub mod scanner;
pub mod scanner_trace;
pub mod table;
pub mod text;
pub mod token_list;
pub mod tokens;
pub mod tree;

pub use page::{Format, Page};
