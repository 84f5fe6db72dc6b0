//! An expression's syntax tree, with Glushkov's sets at each node.

use crate::board::set;
use crate::graph::Graph;
use crate::page::Page;
use crate::table;
use crate::tree::{self, Label, Outline};
use pl0c_automata::{AnnotatedNode, Positions, Shape, State, notation};
use serde_json::{Value, json};
use std::io::{self, Write};

/// An expression's syntax tree, with its positions.
pub struct RegexTree<'a> {
    /// The letters, numbered.
    pub positions: &'a Positions,
    /// In postfix order, so the root is the last.
    pub nodes: &'a [AnnotatedNode],
}

impl RegexTree<'_> {
    fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    fn names(&self, members: &[State]) -> Vec<String> {
        members.iter().map(|&position| self.positions.name(position)).collect()
    }

    /// The nodes, each before its children.
    fn in_prefix_order(&self) -> impl Iterator<Item = &AnnotatedNode> {
        let mut pending = vec![self.root()];
        std::iter::from_fn(move || {
            let node = &self.nodes[pending.pop()?];
            pending.extend(node.children.iter().rev());
            Some(node)
        })
    }

    fn sets(&self, node: &AnnotatedNode) -> [String; 3] {
        let nullable = if node.regex.is_nullable() { "yes" } else { "no" };
        [nullable.into(), set(self.names(&node.first)), set(self.names(&node.last))]
    }

    /// A row for each node.
    pub fn write_table(&self, page: &mut Page) -> io::Result<()> {
        let lines = tree::lines(self, self.root())?;
        let row = |(line, node): (String, _)| [&[line][..], &self.sets(node)].concat();
        let rows = Vec::from_iter(lines.into_iter().zip(self.in_prefix_order()).map(row));
        table::write(page, &["node", "nullable", "first", "last"], &rows)
    }

    /// Adds it to a picture of trees.
    pub fn add_to(&self, graph: &mut Graph) -> io::Result<()> {
        tree::add_to_graph(graph, self, self.root())?;
        for (drawn, node) in graph.nodes.iter_mut().zip(self.in_prefix_order()) {
            let [nullable, first, last] = self.sets(node);
            drawn.label += &format!("\nnullable: {nullable}\nfirst: {first}\nlast: {last}");
        }
        Ok(())
    }

    /// For each position, those that can come next.
    pub fn follow(&self) -> Value {
        let entry = |(position, next): (State, &Vec<State>)| (self.positions.name(position), self.names(next));
        Value::from_iter((1..).zip(&self.positions.follow).map(entry))
    }

    /// As nested objects.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        tree::write_json(out, self, self.root(), |place, text| {
            let node = &self.nodes[place];
            let fields = json!({"symbol": self.label(place).detail, "nullable": node.regex.is_nullable(), "first": self.names(&node.first), "last": self.names(&node.last)});
            crate::json::push_fields(text, &fields);
        })
    }
}

impl Outline for RegexTree<'_> {
    type Node = usize;

    fn label(&self, node: usize) -> Label {
        let node = &self.nodes[node];
        let detail = match (node.regex.shape(), &node.first[..]) {
            (Shape::Symbols(_), &[position]) => self.positions.name(position),
            (Shape::Symbols(_) | Shape::Epsilon, _) => notation::write(&node.regex),
            (Shape::Concat(_), _) => "·".into(),
            (Shape::Union(_), _) => "|".into(),
            (Shape::Repeat(_, 0, None), _) => "*".into(),
            (Shape::Repeat(_, _, None), _) => "+".into(),
            (Shape::Repeat(..), _) => "?".into(),
        };
        Label { kind: "", detail, terse: true }
    }

    fn children(&self, node: usize, children: &mut Vec<(&'static str, usize)>) {
        children.extend(self.nodes[node].children.iter().map(|&child| ("", child)));
    }
}
