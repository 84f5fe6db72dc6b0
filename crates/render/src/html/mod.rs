//! Linked panes: lists of rows, and the data by which a script links them. A page and the playground both show them.
//!
//! All that they show is worked out here. The script only compares places in the source, and steps through lists.

mod automata;
mod data;
mod document;
mod list;
mod page;
mod program;
mod scan;
mod source;
mod tracer;
mod words;

pub use list::List;
pub use source::message;
pub use tracer::Tracer;

use pl0c_diagnostic::Span;

/// Which panes there are.
#[derive(Clone, Copy)]
enum Layout {
    Program,
    Scanner,
    Words,
}

/// The stages of one text, as pieces of HTML.
#[non_exhaustive]
pub struct Panes {
    name: String,
    layout: Layout,
    /// The totals, such as `12 tokens · 1 error`, as plain text.
    pub summary: String,
    doubts: String,
    /// The panes of rows.
    pub lists: Vec<List>,
    /// The pictures of the automaton pane, all hidden.
    pub figures: Vec<String>,
    /// What the script needs, as JSON.
    pub data: String,
    /// Each token and comment, with the class that colours it.
    pub pieces: Vec<(Span, &'static str)>,
}
