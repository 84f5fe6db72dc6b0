//! The tree printer: indented text, s-expressions and pictures, all without recursion.

use crate::graph::{Edge, Graph, Node, Shape};
use crate::page::{Format, Page};
use crate::text::{Style, visible};
use std::io;

/// Deeper nodes show their depth as a number, or a long chain would take space in its length squared.
pub(crate) const MAX_INDENTATION: usize = 60;

/// Anything that can be shown as a tree.
pub trait Outline {
    /// What names a node.
    type Node: Copy;

    /// What `node` shows.
    fn label(&self, node: Self::Node) -> Label;

    /// Appends the children in order, each with its role in the parent, which may be empty.
    fn children(&self, node: Self::Node, children: &mut Vec<(&'static str, Self::Node)>);
}

/// The words on a node.
pub struct Label {
    /// Such as `assign`; may be empty.
    pub kind: &'static str,
    /// Such as a name or an operator; may be empty.
    pub detail: String,
    /// Whether the detail says it all where space is short, as `+` does for `binary +`.
    pub terse: bool,
}

impl Label {
    fn short(&self) -> String {
        if self.terse || self.kind.is_empty() {
            self.detail.clone()
        } else {
            format!("{} {}", self.kind, self.detail).trim_end().into()
        }
    }
}

/// A node, as [`walk`] comes to it.
pub struct Visit<Node> {
    /// The node.
    pub node: Node,
    pub(crate) label: Label,
    pub(crate) role: &'static str,
    pub(crate) depth: usize,
    pub(crate) is_last: bool,
    pub(crate) is_leaf: bool,
}

/// Visits the nodes, each before its children.
pub fn walk<O: Outline>(
    outline: &O,
    root: O::Node,
    mut visit: impl FnMut(Visit<O::Node>) -> io::Result<()>,
) -> io::Result<()> {
    let mut pending = vec![("", root, 0, true)];
    let mut children = Vec::new();
    while let Some((role, node, depth, is_last)) = pending.pop() {
        outline.children(node, &mut children);
        visit(Visit { node, label: outline.label(node), role, depth, is_last, is_leaf: children.is_empty() })?;
        pending.extend(
            children
                .drain(..)
                .rev()
                .enumerate()
                .map(|(from_end, (role, child))| (role, child, depth + 1, from_end == 0)),
        );
    }
    Ok(())
}

/// Draws the tree with lines, a node a row.
pub fn write_text<O: Outline>(page: &mut Page, outline: &O, root: O::Node) -> io::Result<()> {
    let mut rails: Vec<&str> = Vec::new();
    let mut margin = String::new();
    walk(outline, root, |Visit { label, role, depth, is_last, .. }| {
        margin.clear();
        if depth > MAX_INDENTATION {
            margin.extend(rails.iter().copied());
            margin += &format!("[depth {depth}] ");
        } else if depth > 0 {
            rails.truncate(depth - 1);
            margin.extend(rails.iter().copied().chain([if is_last { "└── " } else { "├── " }]));
            rails.push(if is_last { "    " } else { "│   " });
        }
        margin.extend([role, if role.is_empty() { "" } else { ": " }]);
        page.styled(Style::Faint, &margin)?;
        page.styled(Style::Kind, label.kind)?;
        let gap = if label.kind.is_empty() || label.detail.is_empty() { "" } else { " " };
        [gap, &visible(&label.detail), "\n"].iter().try_for_each(|piece| page.out.write_all(piece.as_bytes()))
    })
}

/// As [`write_text`] without its rails, so that no line depends on the nodes beside it.
pub fn write_indented<O: Outline>(out: &mut dyn io::Write, outline: &O, root: O::Node) -> io::Result<()> {
    walk(outline, root, |Visit { label, role, depth, .. }| {
        let margin = "  ".repeat(depth.min(MAX_INDENTATION));
        let number = if depth > MAX_INDENTATION { format!("[depth {depth}] ") } else { String::new() };
        let colon = if role.is_empty() { "" } else { ": " };
        writeln!(out, "{margin}{number}{role}{colon}{}", format!("{} {}", label.kind, visible(&label.detail)).trim())
    })
}

pub(crate) fn write_sexp<O: Outline>(page: &mut Page, outline: &O, root: O::Node) -> io::Result<()> {
    each_of_sexp(outline, root, |_, text| page.out.write_all(text.as_bytes()))
}

/// Gives `sink` an s-expression in pieces: the start of each node, and what stands between those.
pub fn each_of_sexp<O: Outline>(
    outline: &O,
    root: O::Node,
    mut sink: impl FnMut(Option<O::Node>, &str) -> io::Result<()>,
) -> io::Result<()> {
    let mut open = 0;
    walk(outline, root, |Visit { node, label, depth, is_leaf, .. }| {
        sink(None, &(")".repeat(open - depth) + if depth > 0 { " " } else { "" }))?;
        open = depth + usize::from(!is_leaf || !label.terse);
        sink(Some(node), &[if open > depth { "(" } else { "" }, &visible(&label.short())].concat())
    })?;
    sink(None, &(")".repeat(open) + "\n"))
}

/// Adds a tree to a picture.
pub fn add_to_graph<O: Outline>(graph: &mut Graph, outline: &O, root: O::Node) -> io::Result<()> {
    let mut ancestors: Vec<usize> = Vec::new();
    walk(outline, root, |Visit { label, role, depth, is_leaf, .. }| {
        if graph.nodes.len() >= graph.room {
            graph.left_out += 1;
            return Ok(());
        }
        ancestors.truncate(depth);
        let to = graph.nodes.len();
        graph.nodes.push(Node {
            label: label.short(),
            shape: if is_leaf { Shape::Leaf } else { Shape::Branch },
            is_initial: false,
        });
        graph.edges.extend(ancestors.last().map(|&from| Edge { from, to, label: role.into() }));
        ancestors.push(to);
        Ok(())
    })
}

/// The indented text, a line at a time and without colour.
pub fn lines<O: Outline>(outline: &O, root: O::Node) -> io::Result<Vec<String>> {
    let mut text = Vec::new();
    write_text(&mut Page::plain(&mut text, Format::Text), outline, root)?;
    Ok(String::from_utf8_lossy(&text).lines().map(String::from).collect())
}

/// Nested objects, each with the keys that `fields` appends and with `children`.
pub(crate) fn write_json<O: Outline>(
    out: &mut dyn io::Write,
    outline: &O,
    root: O::Node,
    fields: impl Fn(O::Node, &mut String),
) -> io::Result<()> {
    let (mut open, mut json) = (0, String::new());
    walk(outline, root, |Visit { node, depth, .. }| {
        json.replace_range(.., &"]}".repeat(open - depth));
        json += if open > depth { ",{" } else { "{" };
        fields(node, &mut json);
        json += ",\"children\":[";
        open = depth + 1;
        out.write_all(json.as_bytes())
    })?;
    out.write_all("]}".repeat(open).as_bytes())
}
