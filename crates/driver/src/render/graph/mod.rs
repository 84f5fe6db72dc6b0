//! The graph writer: one description of a picture, written as DOT or, after layout, as SVG or TikZ.

mod automaton_layout;
mod dot;
mod layout;
mod svg;
mod tikz;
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
    /// An automaton runs from left to right and has arrows; a tree runs downwards.
    pub is_automaton: bool,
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
    State,
    FinalState,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Graph {
    /// The picture of an automaton. Its states are labels, each with whether it is initial and whether it is final.
    /// Edges between the same two states become one, their labels joined by `separator`.
    pub fn automaton(
        states: impl Iterator<Item = (String, bool, bool)>,
        edges: impl Iterator<Item = (u32, String, u32)>,
        separator: &str,
    ) -> Graph {
        let node = |(label, is_initial, is_final)| Node {
            label,
            is_initial,
            shape: if is_final { Shape::FinalState } else { Shape::State },
        };
        let mut merged: std::collections::BTreeMap<(u32, u32), Vec<String>> = Default::default();
        edges.for_each(|(from, label, to)| {
            merged.entry((from, to)).or_default().push(if label.is_empty() { "ε".into() } else { label })
        });
        let edge = |((from, to), labels): ((u32, u32), Vec<String>)| Edge {
            from: from as usize,
            to: to as usize,
            label: labels.join(separator),
        };
        Graph { nodes: states.map(node).collect(), edges: merged.into_iter().map(edge).collect(), is_automaton: true }
    }

    /// Writes the picture in the console's format.
    pub fn write(&self, console: &mut Console) -> Outcome<()> {
        match console.format() {
            Format::Svg => Ok(svg::write(console.out, self, &self.layout()?)?),
            Format::Latex => Ok(tikz::write(console.out, self, &self.layout()?)?),
            _ => Ok(dot::write(console.out, self)?),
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
