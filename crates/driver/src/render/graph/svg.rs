//! Pictures as SVG.

use super::layout::{FONT_SIZE, LINE_HEIGHT, Layout, Point};
use super::picture::{Graph, Shape};
use crate::render::text::visible;
use std::io::{self, Write};

const INK: &str = "#24292f";

pub fn write(out: &mut dyn Write, graph: &Graph, layout: &Layout) -> io::Result<()> {
    let (width, height) = (layout.size.x.ceil(), layout.size.y.ceil());
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve">"#
    )?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    writeln!(
        out,
        r#"<marker id="arrow" viewBox="0 0 10 8" refX="10" refY="4" markerWidth="10" markerHeight="8" orient="auto"><path d="M0,0 L10,4 L0,8 z" fill="{INK}"/></marker>"#
    )?;
    let head = if graph.is_automaton { r#" marker-end="url(#arrow)""# } else { "" };
    for route in &layout.edges {
        let points: Vec<String> = route.curve.iter().map(|point| format!("{:.1},{:.1}", point.x, point.y)).collect();
        writeln!(out, r#"<path d="M{} C{}" fill="none" stroke="{INK}"{head}/>"#, points[0], points[1..].join(" "))?;
    }
    for (node, &(centre, size)) in graph.nodes.iter().zip(&layout.nodes) {
        let mut outline = |inset: f64, radius: f64, fill: &str| {
            let (width, height) = (size.x - 2.0 * inset, size.y - 2.0 * inset);
            let (x, y) = (centre.x - width / 2.0, centre.y - height / 2.0);
            writeln!(
                out,
                r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius:.1}" fill="{fill}" stroke="{INK}"/>"#
            )
        };
        match node.shape {
            Shape::Branch => outline(0.0, 8.0, "#ddf0ff")?,
            Shape::Leaf => outline(0.0, 0.0, "#fff8dc")?,
            Shape::State => outline(0.0, size.y / 2.0, "#f6f8fa")?,
            Shape::FinalState => {
                outline(0.0, size.y / 2.0, "#dafbe1").and_then(|()| outline(4.0, size.y / 2.0 - 4.0, "none"))?
            }
        }
        if node.is_initial {
            writeln!(
                out,
                r#"<path d="M{:.1},{:.1} h26" stroke="{INK}"{head}/>"#,
                centre.x - size.x / 2.0 - 26.0,
                centre.y
            )?;
        }
        text(out, centre, &node.label, &format!(r#"fill="{INK}""#))?;
    }
    for (edge, route) in graph.edges.iter().zip(&layout.edges).filter(|(edge, _)| !edge.label.is_empty()) {
        // The white outline keeps a label legible where a line passes under it.
        text(
            out,
            route.label,
            &edge.label,
            r##"fill="#0550ae" stroke="white" stroke-width="4" paint-order="stroke""##,
        )?;
    }
    writeln!(out, "</svg>")
}

fn text(out: &mut dyn Write, centre: Point, label: &str, paint: &str) -> io::Result<()> {
    let top = centre.y - label.matches('\n').count() as f64 * LINE_HEIGHT / 2.0 + FONT_SIZE * 0.35;
    for (number, line) in label.split('\n').enumerate() {
        let escaped = visible(line).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        writeln!(
            out,
            r#"<text x="{:.1}" y="{:.1}" {paint}>{escaped}</text>"#,
            centre.x,
            top + number as f64 * LINE_HEIGHT
        )?;
    }
    Ok(())
}
