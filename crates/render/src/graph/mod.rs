//! The graph writer: one description of a picture, written as DOT or, after layout, as SVG or TikZ.

mod automaton_layout;
mod dot;
mod layout;
mod picture;
mod svg;
mod tikz;
mod tree_layout;

pub use picture::Graph;
pub(crate) use picture::{Edge, Node, Shape};

use crate::page::{Format, Page};
use layout::too_large;
use pl0c_analysis::Outcome;

const MAX_TREE_NODES: usize = 5000;

impl Graph {
    /// An empty picture, to add trees to.
    pub fn of_trees(format: Format) -> Graph {
        let room = if format == Format::Dot { usize::MAX } else { MAX_TREE_NODES };
        Graph { nodes: Vec::new(), edges: Vec::new(), is_automaton: false, room, left_out: 0 }
    }

    /// Writes the picture in the page's format.
    pub fn write(&self, page: &mut Page) -> Outcome<()> {
        match page.format {
            Format::Svg => Ok(svg::write(page.out, self, &self.layout()?)?),
            Format::Latex => tikz::write(page, self, &self.layout()?),
            _ => Ok(dot::write(page.out, self)?),
        }
    }

    /// Where each node goes, for a program that draws the rest itself; in a grid if there are too many to lay out.
    pub fn positions(&self) -> Vec<(f64, f64)> {
        let columns = self.nodes.len().isqrt() + 1;
        let grid = |_| {
            (0..self.nodes.len())
                .map(|node| (120.0 * (node % columns) as f64, 120.0 * (node / columns) as f64))
                .collect()
        };
        self.layout().map_or_else(grid, |layout| {
            layout.nodes.iter().map(|(centre, _)| (centre.x * 1.2, centre.y * 1.4)).collect()
        })
    }

    fn layout(&self) -> Outcome<layout::Layout> {
        if self.is_automaton {
            return automaton_layout::layout(self);
        }
        if self.nodes.len() + self.left_out > MAX_TREE_NODES {
            return Err(too_large(self.nodes.len() + self.left_out, MAX_TREE_NODES, "nodes"));
        }
        Ok(tree_layout::layout(self))
    }
}
