//! Laying out automata from left to right.
//!
//! States take the even columns. An edge has a waypoint in each column that it crosses, one of them its label.
//! layout-rs orders each column to avoid crossings and places it vertically; the curves are drawn here,
//! as are loops, which it handles poorly.

use super::layout::{Layout, MARGIN, Point, Route, text_size, too_large};
use super::picture::{Graph, Shape};
use crate::render::page::Rendered;
use layout::backends::svg::SVGWriter;
use layout::core::{base::Orientation, geometry, style::StyleAttr};
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

const MAX_STATES: usize = 300;
const MAX_WAYPOINTS: usize = 3000;
/// Above this many places, avoiding crossings would take too long.
const MAX_UNTANGLED: usize = 500;
const LOOP_HEIGHT: f64 = 26.0;
const COLUMN_GAP: f64 = 24.0;

/// A state or a waypoint.
struct Place {
    column: usize,
    size: Point,
    centre: Point,
}

pub fn layout(graph: &Graph) -> Rendered<Layout> {
    if graph.nodes.len() > MAX_STATES {
        return Err(too_large(graph.nodes.len(), MAX_STATES, "states"));
    }
    let sizes: Vec<Point> = graph.nodes.iter().map(|node| state_size(&node.label, node.shape)).collect();
    let mut places: Vec<Place> = ranks(graph)
        .into_iter()
        .zip(&sizes)
        .map(|(rank, &size)| Place { column: 2 * rank, size, centre: Point::default() })
        .collect();
    let waypoints = graph.edges.iter().map(|edge| places[edge.from].column.abs_diff(places[edge.to].column)).sum();
    if waypoints > MAX_WAYPOINTS {
        return Err(too_large(waypoints, MAX_WAYPOINTS, "bends in its edges"));
    }

    // Each chain runs from left to right, whichever way its edge does.
    let mut chains: Vec<Vec<usize>> = Vec::new();
    for edge in &graph.edges {
        let label = text_size(&edge.label);
        let (left, right) = if places[edge.from].column <= places[edge.to].column {
            (edge.from, edge.to)
        } else {
            (edge.to, edge.from)
        };
        let columns = places[left].column + 1..places[right].column;
        if left == right {
            places[left].size =
                Point { x: sizes[left].x.max(label.x), y: sizes[left].y + 2.0 * (LOOP_HEIGHT + label.y) };
        }
        let first = places.len();
        let size = |index| {
            if index == label_index(columns.len()) {
                Point { y: 2.0 * label.y, ..label }
            } else {
                Point { x: 1.0, y: 1.0 }
            }
        };
        places.extend(columns.clone().enumerate().map(|(index, column)| Place {
            column,
            size: size(index),
            centre: Point::default(),
        }));
        chains.push([left].into_iter().chain(first..places.len()).chain([right]).collect());
    }
    let width = place(&mut places, &chains);
    // Loops and labels are drawn above, so the room kept for them below is not part of the picture.
    let bottom = |(index, place): (usize, &Place)| place.centre.y + sizes.get(index).map_or(0.0, |size| size.y / 2.0);
    let size = Point { x: width, y: places.iter().enumerate().map(bottom).fold(MARGIN, f64::max) + MARGIN };
    let route = |(edge, chain): (&super::Edge, &Vec<usize>)| {
        let label = text_size(&edge.label);
        if edge.from == edge.to {
            return loop_route(places[edge.from].centre, sizes[edge.from], label);
        }
        let middle = places[chain[1 + label_index(chain.len() - 2)]].centre;
        let mut curve = curve_through(chain, &places, &sizes);
        if chain[0] != edge.from {
            curve.reverse();
        }
        Route { curve, label: Point { y: middle.y - label.y / 2.0 - 2.0, ..middle } }
    };
    Ok(Layout {
        size,
        edges: graph.edges.iter().zip(&chains).map(route).collect(),
        nodes: places.iter().map(|place| place.centre).zip(sizes.iter().copied()).collect(),
    })
}

/// The waypoint that carries the label: near the middle, and between two columns of states.
fn label_index(waypoints: usize) -> usize {
    waypoints / 4 * 2
}

/// A circle, stretched if the label needs it.
fn state_size(label: &str, shape: Shape) -> Point {
    let (text, ring) = (text_size(label), if shape == Shape::FinalState { 8.0 } else { 0.0 });
    let y = text.y + 19.0 + ring;
    Point { x: y.max(text.x + 14.0 + ring + (text.y - 17.0) / 2.0), y }
}

/// The longest path to each state, ignoring the edges that a depth-first search finds going back.
fn ranks(graph: &Graph) -> Vec<usize> {
    let mut targets = vec![Vec::new(); graph.nodes.len()];
    graph.edges.iter().for_each(|edge| targets[edge.from].push(edge.to));
    fn visit(state: usize, targets: &[Vec<usize>], seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[state], true) {
            targets[state].iter().for_each(|&target| visit(target, targets, seen, finished));
            finished.push(state);
        }
    }
    let (mut seen, mut finished) = (vec![false; targets.len()], Vec::new());
    let initial_first = (0..targets.len()).filter(|&state| graph.nodes[state].is_initial).chain(0..targets.len());
    initial_first.for_each(|state| visit(state, &targets, &mut seen, &mut finished));
    let (mut ranks, mut done) = (vec![0; targets.len()], vec![false; targets.len()]);
    for &state in finished.iter().rev() {
        done[state] = true;
        for &target in targets[state].iter().filter(|&&target| !done[target]) {
            ranks[target] = ranks[target].max(ranks[state] + 1);
        }
    }
    ranks
}

/// Sets every centre, and returns the width of the picture.
fn place(places: &mut [Place], chains: &[Vec<usize>]) -> f64 {
    if places.is_empty() {
        return 2.0 * MARGIN;
    }
    // layout-rs is asked for the picture turned on its side, so its x is our y.
    let mut visual = VisualGraph::new(Orientation::TopToBottom);
    let element = |place: &Place| {
        let mut element =
            Element::create(ShapeKind::None, StyleAttr::simple(), Orientation::TopToBottom, geometry::Point::zero());
        element.pos = layout::core::geometry::Position::new(
            geometry::Point::zero(),
            geometry::Point::new(place.size.y, 1.0),
            geometry::Point::zero(),
            geometry::Point::new(16.0, 16.0),
        );
        element
    };
    let handles: Vec<_> = places.iter().map(|place| visual.add_node(element(place))).collect();
    for pair in chains.iter().flat_map(|chain| chain.windows(2)).filter(|pair| pair[0] != pair[1]) {
        visual.add_edge(Arrow::invisible(), handles[pair[0]], handles[pair[1]]);
    }
    visual.do_it(false, places.len() > MAX_UNTANGLED, false, &mut SVGWriter::new());

    let mut widths = vec![0f64; places.iter().map(|place| place.column + 1).max().unwrap_or(0)];
    places.iter().for_each(|place| widths[place.column] = widths[place.column].max(place.size.x));
    let mut right = MARGIN + 26.0 - COLUMN_GAP;
    let columns = Vec::from_iter(widths.iter().map(|width| {
        right += COLUMN_GAP + width;
        right - width / 2.0
    }));
    let top = places
        .iter()
        .zip(&handles)
        .map(|(place, &handle)| visual.pos(handle).center().x - place.size.y / 2.0)
        .fold(f64::MAX, f64::min);
    for (place, &handle) in places.iter_mut().zip(&handles) {
        place.centre = Point { x: columns[place.column], y: visual.pos(handle).center().x - top + MARGIN };
    }
    right + MARGIN
}

/// A smooth curve from the outline of the first state through the waypoints, level under the label.
fn curve_through(chain: &[usize], places: &[Place], sizes: &[Point]) -> Vec<Point> {
    let mut points = Vec::new();
    for place in chain[1..chain.len() - 1].iter().map(|&waypoint| &places[waypoint]) {
        let reach = place.size.x / 2.0 - 6.0;
        if reach > 1.0 {
            points.extend([-reach, reach].map(|dx| Point { x: place.centre.x + dx, ..place.centre }))
        } else {
            points.push(place.centre)
        }
    }
    let on_outline = |state: usize, towards: Point| {
        let (centre, size) = (places[state].centre, sizes[state]);
        let focus = Point { x: centre.x + (towards.x - centre.x).signum() * (size.x - size.y) / 2.0, ..centre };
        // Capping the angle leaves the top of a state to its loop.
        let angle = (towards.y - focus.y).atan2((towards.x - focus.x).abs()).clamp(-0.95, 1.1);
        Point {
            x: focus.x + (towards.x - centre.x).signum() * angle.cos() * size.y / 2.0,
            y: focus.y + angle.sin() * size.y / 2.0,
        }
    };
    points.insert(0, on_outline(chain[0], points[0]));
    points.push(on_outline(chain[chain.len() - 1], points[points.len() - 1]));
    // The slope at a waypoint is the gentler of those on its two sides, so that the curve never overshoots.
    let chord =
        |index: usize| (points[index + 1].y - points[index].y) / (points[index + 1].x - points[index].x).max(1.0);
    let slope = |index: usize| match index {
        0 => chord(0) * 1.3,
        _ if index + 1 == points.len() => chord(index - 1) * 1.3,
        _ if chord(index - 1) * chord(index) <= 0.0 => 0.0,
        _ => chord(index).signum() * chord(index - 1).abs().min(chord(index).abs()) * 0.7,
    };
    let mut curve = vec![points[0]];
    for (index, pair) in points.windows(2).enumerate() {
        let third = (pair[1].x - pair[0].x) / 3.0;
        curve.extend([
            Point { x: pair[0].x + third, y: pair[0].y + third * slope(index) },
            Point { x: pair[1].x - third, y: pair[1].y - third * slope(index + 1) },
            pair[1],
        ]);
    }
    curve
}

fn loop_route(centre: Point, size: Point, label: Point) -> Route {
    let top = centre.y - size.y / 2.0;
    let at = |dx: f64, dy: f64| Point { x: centre.x + dx, y: top + dy };
    Route {
        curve: vec![at(-7.0, 1.5), at(-22.0, -1.3 * LOOP_HEIGHT), at(22.0, -1.3 * LOOP_HEIGHT), at(7.0, 1.5)],
        label: at(0.0, -LOOP_HEIGHT - label.y / 2.0),
    }
}
