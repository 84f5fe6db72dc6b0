//! Laying out automata from left to right, in Sugiyama's manner.
//!
//! States take the even columns. An edge has a waypoint in each column that it crosses, one of them its label.
//! `ranking` gives states their columns, `ordering` sorts each column to avoid crossings, `heights` places it, and
//! `routing` draws the curves. Within a column nothing overlaps, and no curve enters the room of anything else.

mod columns;
mod heights;
mod ordering;
mod ports;
mod ranking;
mod routing;

use super::layout::{Layout, MARGIN, Point, START_ARROW, text_size, too_large};
use super::picture::{Graph, Shape};
use columns::Columns;
use pl0c_analysis::Outcome;
use routing::{LOOP_HEIGHT, Room};

const MAX_STATES: usize = 300;
const MAX_WAYPOINTS: usize = 6000;
/// The least space between two columns, and the most that steep edges can ask for.
const GAPS: [f64; 2] = [16.0, 140.0];
const SHORT_LABEL: f64 = 28.0;

pub fn layout(graph: &Graph) -> Outcome<Layout> {
    if graph.nodes.len() > MAX_STATES {
        return Err(too_large(graph.nodes.len(), MAX_STATES, "states"));
    }
    let ranks = ranking::best(graph, MAX_WAYPOINTS);
    let waypoints = 2 * ranking::length(graph, &ranks);
    if waypoints > MAX_WAYPOINTS {
        return Err(too_large(waypoints, MAX_WAYPOINTS, "bends in its edges"));
    }
    let mut columns = Columns::new(graph, &ranks);
    ordering::untangle(&mut columns, ordering::THOROUGH);
    let sizes = state_sizes(graph, &ranks);
    let mut rooms = rooms(graph, &columns, &sizes);
    heights::place(&columns, &mut rooms);
    let spans = spread(&columns, &mut rooms);
    let bottom = rooms.iter().map(|room| room.centre.y + room.below).fold(MARGIN, f64::max);
    Ok(Layout {
        size: Point { x: spans.last().map_or(MARGIN, |last| last[1]) + MARGIN, y: bottom + MARGIN },
        edges: routing::routes(graph, &columns, &rooms, &sizes, &spans),
        nodes: rooms.iter().map(|room| room.centre).zip(sizes).collect(),
    })
}

/// A circle, stretched if the label needs it, and large enough for the arrowheads on either side to stay apart.
fn state_sizes(graph: &Graph, ranks: &[usize]) -> Vec<Point> {
    // By state and side: how many edges arrive, and how many leave.
    let mut ends = vec![[[0.0; 2]; 2]; graph.nodes.len()];
    for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
        let goes_right = ranks[edge.from] < ranks[edge.to];
        ends[edge.to][usize::from(!goes_right)][0] += 1.0;
        ends[edge.from][usize::from(goes_right)][1] += 1.0;
    }
    // Tails may merge, as in a fan.
    let need = |[heads, tails]: [f64; 2]| heads * ports::HEAD_ROOM + (tails * ports::TAIL_ROOM).min(60.0);
    let needs = ends.into_iter().map(|sides| sides.map(need));
    let size = |(node, [left, right]): (&super::Node, [f64; 2])| {
        let (text, ring) = (text_size(&node.label), if node.shape == Shape::FinalState { 8.0 } else { 0.0 });
        let y = (text.y + 19.0 + ring).max((0.85 * left.max(right)).min(110.0));
        if node.shape.is_box_of_items() {
            return Point { x: text.x + 20.0, y };
        }
        Point { x: y.max(text.x + 14.0 + ring + (text.y - 17.0) / 2.0), y }
    };
    graph.nodes.iter().zip(needs).map(size).collect()
}

/// What each place needs around its point: a state with its loop, a label above its edge, or a mere waypoint.
fn rooms(graph: &Graph, columns: &Columns, sizes: &[Point]) -> Vec<Room> {
    let mut rooms = vec![Room::default(); columns.column_of.len()];
    for ((room, size), node) in rooms.iter_mut().zip(sizes).zip(&graph.nodes) {
        let arrow = if node.is_initial { START_ARROW } else { 0.0 };
        *room =
            Room { left: size.x / 2.0 + arrow, right: size.x / 2.0, above: size.y / 2.0, below: size.y / 2.0, ..*room };
    }
    for (edge, chain) in graph.edges.iter().zip(&columns.chains) {
        let label = text_size(&edge.label);
        let room = &mut rooms[columns::label_place(chain)];
        room.may_slant = edge.from != edge.to && label.x <= SHORT_LABEL;
        let reach = if room.may_slant { label.x + 2.0 } else { label.x / 2.0 };
        (room.left, room.right) = (room.left.max(reach), room.right.max(reach));
        room.above += label.y + if edge.from == edge.to { LOOP_HEIGHT } else { 2.0 };
    }
    rooms
}

/// Sets each x, and gives the left and right side of each column. Steep edges get a wider gap.
fn spread(columns: &Columns, rooms: &mut [Room]) -> Vec<[f64; 2]> {
    let mut left = MARGIN;
    let span = |members: &Vec<usize>| {
        let reach = |side: fn(&Room) -> f64| members.iter().map(|&place| side(&rooms[place])).fold(0.0, f64::max);
        let (centre, width) = (left + reach(|room| room.left), reach(|room| room.right));
        members.iter().for_each(|&place| rooms[place].centre.x = centre);
        let steps =
            members.iter().flat_map(|&place| columns.neighbours[1][place].iter().map(move |&next| (place, next)));
        let rise = steps.map(|(from, to)| (rooms[from].centre.y - rooms[to].centre.y).abs()).fold(0.0, f64::max);
        [std::mem::replace(&mut left, centre + width + (4.0 + rise * 0.35).clamp(GAPS[0], GAPS[1])), centre + width]
    };
    columns.members.iter().map(span).collect()
}
