//! The description of a picture, before any layout.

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
}
