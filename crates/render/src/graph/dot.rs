//! Pictures in Graphviz's DOT language.

use super::picture::{Graph, Shape};
use crate::text::visible;
use std::io::{self, Write};

pub fn write(out: &mut dyn Write, graph: &Graph) -> io::Result<()> {
    writeln!(out, "digraph {{")?;
    writeln!(out, "  {}", if graph.is_automaton { "rankdir=LR;" } else { "ordering=out;\n  edge [arrowhead=none];" })?;
    for (number, node) in graph.nodes.iter().enumerate() {
        let shape = match node.shape {
            Shape::Caption => "plaintext",
            Shape::Branch => "box, style=rounded",
            Shape::Leaf => "box",
            Shape::State => "circle",
            Shape::FinalState => "doublecircle",
            Shape::Items => "box",
            Shape::ConflictingItems => "box, style=filled, fillcolor=mistyrose",
        };
        let label = match node.shape.is_box_of_items() {
            true => quoted(&format!("{}\n", node.label), "\\l"),
            false => quoted(&node.label, "\\n"),
        };
        writeln!(out, "  n{number} [label={label}, shape={shape}];")?;
        if node.is_initial {
            writeln!(
                out,
                "  start{number} [label=\"\", shape=none, width=0, height=0];\n  start{number} -> n{number};"
            )?;
        }
    }
    for edge in &graph.edges {
        let label =
            if edge.label.is_empty() { String::new() } else { format!(" [label={}]", quoted(&edge.label, "\\n")) };
        let label = if graph.is_drawn(edge) { label } else { " [style=invis]".into() };
        writeln!(out, "  n{} -> n{}{label};", edge.from, edge.to)?;
    }
    writeln!(out, "}}")
}

/// Graphviz reads backslash escapes and HTML entities even inside quotes.
fn quoted(label: &str, line_end: &str) -> String {
    let lines =
        label.split('\n').map(|line| visible(line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"));
    format!("\"{}\"", lines.collect::<Vec<_>>().join(line_end))
}
