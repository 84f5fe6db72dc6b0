//! The description of a picture, before any layout.

/// The nodes and edges of an automaton, or of some trees.
pub struct Graph {
    /// For a tree, each parent comes before its children, and they come in order.
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    /// An automaton runs from left to right and has arrows; a tree runs downwards.
    pub(crate) is_automaton: bool,
    /// How many nodes of trees its format can show. More are only counted, for the refusal.
    pub(crate) room: usize,
    pub(crate) left_out: usize,
}

pub(crate) struct Node {
    pub(crate) label: String,
    pub(crate) shape: Shape,
    pub(crate) is_initial: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    /// A title above a tree, whose root is its child.
    Caption,
    Branch,
    Leaf,
    State,
    FinalState,
    /// A state of an LR automaton: a box, whose lines start at its left side.
    Items,
    ConflictingItems,
}

impl Shape {
    pub(crate) fn is_box_of_items(self) -> bool {
        matches!(self, Shape::Items | Shape::ConflictingItems)
    }
}

pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) label: String,
}

/// A longer line of an edge's label is broken, since it would push the states apart.
const MAX_LABEL_WIDTH: usize = 26;

fn wrapped(label: &str) -> String {
    let mut lines = Vec::new();
    for mut line in label.split('\n') {
        while let Some((limit, _)) = line.char_indices().nth(MAX_LABEL_WIDTH) {
            let after_sign = line[..limit].rfind([',', ' ', '}', ']']).map(|at| at + 1).filter(|&at| at > limit / 3);
            let (first, rest) = line.split_at(after_sign.unwrap_or(limit));
            lines.push(first);
            line = rest;
        }
        lines.push(line);
    }
    lines.join("\n")
}

impl Graph {
    /// Puts a title above the tree that is added next.
    pub fn caption(&mut self, title: &str) {
        self.edges.push(Edge { from: self.nodes.len(), to: self.nodes.len() + 1, label: String::new() });
        self.nodes.push(Node { label: title.into(), shape: Shape::Caption, is_initial: false });
    }

    /// In an automaton, the place of the edge between two nodes.
    pub(crate) fn edge_between(&self, from: usize, to: usize) -> Option<usize> {
        self.edges.binary_search_by_key(&(from, to), |edge| (edge.from, edge.to)).ok()
    }

    pub(crate) fn is_drawn(&self, edge: &Edge) -> bool {
        self.nodes[edge.from].shape != Shape::Caption
    }

    /// The picture of an automaton. Its states are labels, each with whether it is initial and whether it is final.
    /// Edges between the same two states become one, their labels joined by `separator`.
    pub(crate) fn automaton(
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
            label: wrapped(&labels.join(separator)),
        };
        Graph {
            nodes: states.map(node).collect(),
            edges: merged.into_iter().map(edge).collect(),
            is_automaton: true,
            room: usize::MAX,
            left_out: 0,
        }
    }
}
