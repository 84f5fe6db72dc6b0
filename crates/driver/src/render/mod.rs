//! Everything that turns values into text. There is one printer for each shape: table, tree, graph, diagnostic.

pub mod board;
pub mod diagnostics;
mod excerpt;
pub mod graph;
pub mod json;
pub mod latex;
pub mod table;
pub mod text;
pub mod tokens;
pub mod tree;
