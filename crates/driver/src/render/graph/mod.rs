//! The graph writer: one description of a picture, written as DOT or, after layout, as SVG.

mod dot;
mod layout;
mod svg;
mod tree_layout;

use crate::cli::Format;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use pl0c_diagnostic::grouped;

const MAX_TREE_NODES: usize = 5000;

#[derive(Default)]
pub struct Graph {
    /// For a tree, each parent comes before its children, and they come in order.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

pub struct Node {
    pub label: String,
    pub shape: Shape,
    pub is_initial: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Branch,
    Leaf,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Graph {
    /// Writes the picture in the console's format.
    pub fn write(&self, console: &mut Console) -> Outcome<()> {
        match console.format() {
            Format::Svg => Ok(svg::write(console.out, self, &self.layout()?)?),
            _ => Ok(dot::write(console.out, self)?),
        }
    }

    fn layout(&self) -> Outcome<layout::Layout> {
        if self.nodes.len() > MAX_TREE_NODES {
            return Err(too_large(self.nodes.len(), MAX_TREE_NODES, "nodes"));
        }
        Ok(tree_layout::layout(self))
    }
}

fn too_large(count: usize, limit: usize, what: &str) -> Failure {
    Failure::Usage(format!(
        "the picture has {} {what}, more than the limit of {}; use `--format dot` and Graphviz",
        grouped(count),
        grouped(limit)
    ))
}
