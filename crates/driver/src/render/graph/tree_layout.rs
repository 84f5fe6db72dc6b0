//! Laying out trees. The order of children carries meaning, so a general layout, which may swap them, will not do.
//!
//! Each subtree gets a strip as wide as its children's strips together; a parent is centred over its children.

use super::layout::{Layout, MARGIN, Point, Route, text_size};
use super::picture::Graph;

const LEVEL_HEIGHT: f64 = 68.0;
const GAP: f64 = 12.0;

pub fn layout(graph: &Graph) -> Layout {
    let count = graph.nodes.len();
    let sizes: Vec<Point> =
        graph.nodes.iter().map(|node| Point { x: text_size(&node.label).x.max(12.0) + 16.0, y: 26.0 }).collect();
    let mut children = vec![Vec::new(); count];
    let mut strips: Vec<f64> = sizes.iter().map(|size| size.x + GAP).collect();
    for edge in &graph.edges {
        children[edge.from].push(edge.to);
        strips[edge.to] = strips[edge.to].max(text_size(&edge.label).x + GAP);
    }
    let total = |strips: &[f64], nodes: &[usize]| nodes.iter().map(|&node| strips[node]).sum::<f64>();
    for node in (0..count).rev() {
        strips[node] = strips[node].max(total(&strips, &children[node]));
    }

    let mut corners: Vec<Option<Point>> = vec![None; count];
    let mut size = Point { x: MARGIN, y: 0.0 };
    let mut centres = Vec::new();
    for node in 0..count {
        let corner = corners[node].unwrap_or(Point { x: size.x, y: MARGIN + sizes[node].y / 2.0 });
        size = Point { x: size.x.max(corner.x + strips[node]), y: size.y.max(corner.y + sizes[node].y / 2.0) };
        let mut x = corner.x + (strips[node] - total(&strips, &children[node])) / 2.0;
        for &child in &children[node] {
            corners[child] = Some(Point { x, y: corner.y + LEVEL_HEIGHT });
            x += strips[child];
        }
        centres.push(Point { x: corner.x + strips[node] / 2.0, y: corner.y });
    }
    for node in (0..count).rev() {
        if let Some((&first, &last)) = children[node].first().zip(children[node].last()) {
            let slack = (strips[node] - sizes[node].x - GAP).max(0.0) / 2.0;
            centres[node].x += ((centres[first].x + centres[last].x) / 2.0 - centres[node].x).clamp(-slack, slack);
        }
    }

    let route = |edge: &super::Edge| {
        let from = Point { y: centres[edge.from].y + sizes[edge.from].y / 2.0, ..centres[edge.from] };
        let to = Point { y: centres[edge.to].y - sizes[edge.to].y / 2.0, ..centres[edge.to] };
        Route {
            curve: vec![from, Point { y: from.y + 14.0, ..from }, Point { y: from.y + 6.0, ..to }, to],
            label: Point { y: to.y - 11.0, ..to },
        }
    };
    let edges = graph.edges.iter().map(route).collect();
    Layout {
        size: Point { x: size.x + MARGIN, y: size.y + MARGIN },
        nodes: centres.into_iter().zip(sizes).collect(),
        edges,
    }
}
