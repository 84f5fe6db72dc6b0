//! Pictures for LaTeX, with the layout of the SVG.

use super::layout::{Layout, Point, too_large};
use super::picture::{Graph, Shape};
use crate::latex::{TEXT_WIDTH, escaped};
use crate::page::Page;
use pl0c_analysis::Outcome;

/// The height of a page's text, in points. A larger picture is scaled down.
const TEXT_HEIGHT: f64 = 530.0;

/// The size of the letters before scaling, and the least that can be read in print.
const LETTER_SIZE: f64 = 10.0;
const READABLE_SIZE: f64 = 6.0;

/// TeX cannot calculate with larger numbers.
const MAX_SIDE: usize = 16_000;

pub fn write(page: &mut Page, graph: &Graph, layout: &Layout) -> Outcome<()> {
    let side = layout.size.x.max(layout.size.y) as usize;
    if side > MAX_SIDE {
        return Err(too_large(side, MAX_SIDE, "pixels on one side"));
    }
    let unit = 0.7;
    let scale = ((TEXT_WIDTH - 10.0) / (unit * layout.size.x)).min(TEXT_HEIGHT / (unit * layout.size.y)).min(1.0);
    if scale * LETTER_SIZE < READABLE_SIZE {
        page.note(&format!(
            "to fit the page, this picture has letters of {:.1} pt, too small to read in print; draw a part of it, \
             or raise its `scale` on a larger page, or use `--format svg`",
            scale * LETTER_SIZE
        ))?;
    }
    let out = &mut page.out;
    let at = |point: &Point| format!("({:.1},{:.1})", point.x, point.y);
    let lines = |label: &str| Vec::from_iter(label.split('\n').map(escaped)).join("\\\\");
    // No option is written with `<` or `>`, which babel makes active for Spanish.
    writeln!(out, "% Needs \\usepackage{{tikz}}.")?;
    writeln!(
        out,
        "\\noindent\\begin{{tikzpicture}}[x={unit}pt, y=-{unit}pt, scale={scale:.3}, transform shape, every node/.style={{align=center, inner sep=0}}]"
    )?;
    for (node, (centre, size)) in graph.nodes.iter().zip(&layout.nodes) {
        let (width, height) = (size.x * unit, size.y * unit);
        let outline = match node.shape {
            Shape::Caption => "font=\\bfseries".into(),
            Shape::Leaf | Shape::Items | Shape::ConflictingItems => "draw".into(),
            Shape::Branch => format!("draw, rounded corners={:.1}pt", 5.0 * scale),
            _ if size.x > size.y => format!("draw, rounded corners={:.1}pt", height * scale / 2.0),
            _ => "draw, circle".into(),
        };
        let ring = if node.shape == Shape::FinalState { ", double, double distance=1.5pt" } else { "" };
        writeln!(
            out,
            "  \\node[{outline}{ring}, minimum width={width:.1}pt, minimum height={height:.1}pt] at {} {{{}}};",
            at(centre),
            lines(&node.label)
        )?;
        if node.is_initial {
            writeln!(out, "  \\draw[stealth-] {} -- ++(-26,0);", at(&Point { x: centre.x - size.x / 2.0, ..*centre }))?;
        }
    }
    for (edge, route) in graph.edges.iter().zip(&layout.edges).filter(|(edge, _)| graph.is_drawn(edge)) {
        let curves = route.curve[1..]
            .chunks(3)
            .map(|curve| format!(" .. controls {} and {} .. {}", at(&curve[0]), at(&curve[1]), at(&curve[2])));
        let (arrow, paper) = if graph.is_automaton { ("[-stealth]", "") } else { ("", "[fill=white]") };
        writeln!(out, "  \\draw{arrow} {}{};", at(&route.curve[0]), String::from_iter(curves))?;
        if !edge.label.is_empty() {
            writeln!(out, "  \\node{paper} at {} {{{}}};", at(&route.label), lines(&edge.label))?;
        }
    }
    Ok(writeln!(out, "\\end{{tikzpicture}}")?)
}
