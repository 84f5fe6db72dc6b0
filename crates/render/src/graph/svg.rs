//! Pictures as SVG. Each node and each edge is a group, in the order of the graph, so that a page can light it up.

use super::layout::{FONT_SIZE, LINE_HEIGHT, Layout, Point, START_ARROW, text_size};
use super::picture::{Graph, Node, Shape};
use crate::text::markup;
use std::io::{self, Write};

const INK: &str = "#24292f";
const HEAD_LENGTH: f64 = 9.0;

pub fn write(out: &mut dyn Write, graph: &Graph, layout: &Layout) -> io::Result<()> {
    let (width, height) = (layout.size.x.ceil(), layout.size.y.ceil());
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve">"#
    )?;
    writeln!(out, r#"<rect class="paper" width="100%" height="100%" fill="white"/>"#)?;
    let edges = || graph.edges.iter().zip(&layout.edges).filter(|(edge, _)| graph.is_drawn(edge));
    for (edge, route) in edges() {
        write!(out, r#"<g class="edge">"#)?;
        line(out, &route.curve, graph.is_automaton)?;
        if graph.is_automaton {
            text(out, route.label, &edge.label, r##"fill="#0550ae""##)?;
        }
        writeln!(out, "</g>")?;
    }
    for (node, &(centre, size)) in graph.nodes.iter().zip(&layout.nodes) {
        write!(out, r#"<g class="node{}">"#, if node.shape == Shape::FinalState { " final" } else { "" })?;
        write_node(out, node, centre, size)?;
        writeln!(out, "</g>")?;
    }
    // In a tree, a role stands on its edge, which a patch of paper hides there. Not every converter knows `paint-order`.
    let roles = || edges().filter(|(edge, _)| !graph.is_automaton && !edge.label.is_empty());
    for (edge, route) in roles() {
        let Point { x: width, y: height } = text_size(&edge.label);
        let (x, y) = (route.label.x - width / 2.0, route.label.y - height / 2.0);
        write!(
            out,
            r#"<rect class="paper" x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="white"/>"#
        )?;
    }
    roles().try_for_each(|(edge, route)| text(out, route.label, &edge.label, r##"fill="#0550ae""##))?;
    writeln!(out, "</svg>")
}

fn write_node(out: &mut dyn Write, node: &Node, centre: Point, size: Point) -> io::Result<()> {
    let mut outline = |inset: f64, radius: f64, fill: &str| {
        let (width, height) = (size.x - 2.0 * inset, size.y - 2.0 * inset);
        let (x, y) = (centre.x - width / 2.0, centre.y - height / 2.0);
        write!(
            out,
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius:.1}" fill="{fill}" stroke="{INK}"/>"#
        )
    };
    match node.shape {
        Shape::Caption => return text(out, centre, &node.label, &format!(r#"fill="{INK}" font-weight="bold""#)),
        Shape::Branch => outline(0.0, 8.0, "#ddf0ff")?,
        Shape::Leaf => outline(0.0, 0.0, "#fff8dc")?,
        Shape::State => outline(0.0, size.y / 2.0, "#f6f8fa")?,
        Shape::Items => outline(0.0, 3.0, "#f6f8fa")?,
        Shape::ConflictingItems => outline(0.0, 3.0, "#ffebe9")?,
        Shape::FinalState => {
            outline(0.0, size.y / 2.0, "#dafbe1").and_then(|()| outline(4.0, size.y / 2.0 - 4.0, "none"))?
        }
    }
    if node.is_initial {
        let at = |before: f64| Point { x: centre.x - size.x / 2.0 - before * START_ARROW, ..centre };
        line(out, &[1.0, 0.7, 0.5, 0.0].map(at), true)?;
    }
    if node.shape.is_box_of_items() {
        let left = Point { x: centre.x - text_size(&node.label).x / 2.0, ..centre };
        return text(out, left, &node.label, &format!(r#"fill="{INK}" text-anchor="start""#));
    }
    text(out, centre, &node.label, &format!(r#"fill="{INK}""#))
}

fn line(out: &mut dyn Write, curve: &[Point], has_head: bool) -> io::Result<()> {
    let written =
        |points: &[Point]| Vec::from_iter(points.iter().map(|own| format!("{:.1},{:.1}", own.x, own.y))).join(" ");
    write!(out, r#"<path d="M{} C{}" fill="none" stroke="{INK}"/>"#, written(&curve[..1]), written(&curve[1..]))?;
    let tip = curve[curve.len() - 1];
    let distance = |point: &Point| (point.x - tip.x).hypot(point.y - tip.y);
    let ending = Point::along(&curve[curve.len().saturating_sub(7)..]).filter(|point| distance(point) >= HEAD_LENGTH);
    let Some(base) = has_head.then(|| ending.last()).flatten() else { return Ok(()) };
    let back = Point::default().moved(Point { x: base.x - tip.x, y: base.y - tip.y }, 1.0 / distance(&base));
    let corner = |side: f64| tip.moved(back, HEAD_LENGTH).moved(Point { x: -back.y, y: back.x }, side);
    write!(out, r#"<polygon points="{}" fill="{INK}"/>"#, written(&[tip, corner(3.6), corner(-3.6)]))
}

fn text(out: &mut dyn Write, centre: Point, label: &str, paint: &str) -> io::Result<()> {
    let top = centre.y - label.matches('\n').count() as f64 * LINE_HEIGHT / 2.0 + FONT_SIZE * 0.35;
    label.split('\n').enumerate().try_for_each(|(number, line)| {
        write!(
            out,
            r#"<text x="{:.1}" y="{:.1}" {paint}>{}</text>"#,
            centre.x,
            top + number as f64 * LINE_HEIGHT,
            markup(line)
        )
    })
}
