//! Laying out trees, after Reingold and Tilford. The order of children carries meaning, so they are never swapped.
//!
//! Each subtree is pushed as close to its left siblings as their outlines allow, level by level, and a parent is centred
//! over its children.

use super::layout::{Layout, MARGIN, Point, Route, text_size};
use super::picture::{Graph, Shape};
use std::collections::VecDeque;

const GAP: f64 = 10.0;
const LEVEL_GAP: f64 = 42.0;
const BETWEEN_TREES: f64 = 64.0;

/// How far a subtree reaches to the left and right of its root, on each level from the top.
type Outline = VecDeque<[f64; 2]>;

pub fn layout(graph: &Graph) -> Layout {
    let count = graph.nodes.len();
    let size = |text: Point| Point { x: text.x.max(12.0) + 14.0, y: text.y + 9.0 };
    let sizes = Vec::from_iter(graph.nodes.iter().map(|node| size(text_size(&node.label))));
    let mut widths = Vec::from_iter(sizes.iter().map(|size| size.x));
    let (mut children, mut depths) = (vec![Vec::new(); count], vec![0; count]);
    for edge in &graph.edges {
        children[edge.from].push(edge.to);
        depths[edge.to] = depths[edge.from] + 1;
        widths[edge.to] = widths[edge.to].max(text_size(&edge.label).x);
    }
    let (offsets, outlines) = pack(&children, &widths);

    let mut heights = vec![0f64; depths.iter().max().map_or(0, |deepest| deepest + 1)];
    depths.iter().zip(&sizes).for_each(|(&depth, size)| heights[depth] = heights[depth].max(size.y));
    let has_captions = graph.nodes.iter().any(|node| node.shape == Shape::Caption);
    let (mut tops, mut bottom) = (Vec::new(), MARGIN - LEVEL_GAP);
    for (depth, height) in heights.iter().enumerate() {
        tops.push(bottom + if has_captions && depth == 1 { 8.0 } else { LEVEL_GAP });
        bottom = tops[depth] + height;
    }
    let mut centres =
        Vec::from_iter((0..count).map(|node| Point { x: 0.0, y: tops[depths[node]] + heights[depths[node]] / 2.0 }));
    let mut right = MARGIN - BETWEEN_TREES;
    for node in 0..count {
        if depths[node] == 0 {
            let reach = |side: usize| outlines[node].iter().map(|level| level[side].abs()).fold(0.0, f64::max);
            centres[node].x = right + BETWEEN_TREES + reach(0);
            right = centres[node].x + reach(1);
        }
        children[node].iter().for_each(|&child| centres[child].x = centres[node].x + offsets[child]);
    }

    let route = |edge: &super::Edge| {
        let from = Point { y: centres[edge.from].y + sizes[edge.from].y / 2.0, ..centres[edge.from] };
        let to = Point { y: centres[edge.to].y - sizes[edge.to].y / 2.0, ..centres[edge.to] };
        // An edge goes sideways only between two levels, and above the labels.
        let (leaves, arrives) = (tops[depths[edge.from]] + heights[depths[edge.from]], tops[depths[edge.to]]);
        let down = |point: Point, y: f64| Point { y, ..point };
        let turn = down(to, arrives - if edge.label.is_empty() { 0.0 } else { 18.0 });
        let (start, middle) = (down(from, leaves), leaves + 12.0);
        let curve = vec![from, from, start, start, down(from, middle), down(to, middle - 4.0), turn, turn, to, to];
        Route { curve, label: down(to, to.y - 10.0) }
    };
    Layout {
        size: Point { x: right.max(0.0) + MARGIN, y: bottom.max(0.0) + MARGIN },
        edges: graph.edges.iter().map(route).collect(),
        nodes: centres.iter().copied().zip(sizes.iter().copied()).collect(),
    }
}

/// Each node's distance from its parent, and the outline of each root. Parents come before their children.
fn pack(children: &[Vec<usize>], widths: &[f64]) -> (Vec<f64>, Vec<Outline>) {
    let (mut offsets, mut outlines) = (vec![0.0; widths.len()], vec![Outline::new(); widths.len()]);
    for node in (0..widths.len()).rev() {
        let mut joined = Outline::new();
        for &child in &children[node] {
            let own = std::mem::take(&mut outlines[child]);
            let shift = joined.iter().zip(&own).map(|(left, right)| left[1] + GAP - right[0]).fold(0.0, f64::max);
            offsets[child] = shift;
            for (level, [left, right]) in own.into_iter().enumerate() {
                match joined.get_mut(level) {
                    Some(known) => known[1] = right + shift,
                    None => joined.push_back([left + shift, right + shift]),
                }
            }
        }
        let middle = children[node].last().map_or(0.0, |&last| offsets[last] / 2.0);
        children[node].iter().for_each(|&child| offsets[child] -= middle);
        joined.iter_mut().flatten().for_each(|side| *side -= middle);
        joined.push_front([-widths[node] / 2.0, widths[node] / 2.0]);
        outlines[node] = joined;
    }
    (offsets, outlines)
}
