//! Where on a state's outline each edge ends.

use super::columns::Columns;
use super::routing::Room;
use crate::graph::Graph;
use crate::graph::layout::Point;

/// How much of a state's outline the end of an edge takes, with and without an arrowhead.
pub const HEAD_ROOM: f64 = 13.0;
pub const TAIL_ROOM: f64 = 5.0;
/// No edge ends nearer than this to the corner of a box.
const CORNER: f64 = 8.0;

/// Where an edge meets a state, and the direction in which it leaves the outline.
#[derive(Clone, Copy, Default)]
pub struct Port {
    pub at: Point,
    pub outwards: Point,
}

/// For each edge, its port on the left state and on the right one. Those of one side are spread so as not to touch.
pub fn of(graph: &Graph, columns: &Columns, rooms: &[Room], sizes: &[Point]) -> Vec<[Port; 2]> {
    let chains = &columns.chains;
    let mut ends = vec![[Vec::new(), Vec::new()]; sizes.len()];
    for (edge, chain) in chains.iter().enumerate().filter(|(_, chain)| chain.len() > 1) {
        ends[chain[0]][0].push((edge, rooms[chain[1]]));
        ends[chain[chain.len() - 1]][1].push((edge, rooms[chain[chain.len() - 2]]));
    }
    let mut ports = vec![[Port::default(); 2]; chains.len()];
    for (state, end, ends) in
        ends.iter_mut().enumerate().flat_map(|(state, [left, right])| [(state, 0, left), (state, 1, right)])
    {
        let (room, radius, sign) = (rooms[state], sizes[state].y / 2.0, [1.0, -1.0][end]);
        let focus = Point { x: room.centre.x + sign * (sizes[state].x / 2.0 - radius), ..room.centre };
        ends.sort_by(|upper, lower| upper.1.centre.y.total_cmp(&lower.1.centre.y));
        let taken = |edge: usize| if graph.edges[edge].to == state { HEAD_ROOM } else { TAIL_ROOM };
        if graph.nodes[state].shape.is_box_of_items() {
            // On a straight side, heights take the place of angles.
            let wishes =
                Vec::from_iter(ends.iter().map(|&(edge, towards)| (towards.centre.y - room.centre.y, taken(edge))));
            for (&(edge, _), height) in ends.iter().zip(apart(&wishes, CORNER - radius, radius - CORNER)) {
                let at = Point { x: room.centre.x + sign * sizes[state].x / 2.0, y: room.centre.y + height };
                ports[edge][end] = Port { at, outwards: Point { x: sign, y: 0.0 } };
            }
            continue;
        }
        let wish = |&(edge, towards): &(usize, Room)| {
            let run = (towards.centre.x - focus.x).abs() - towards.left;
            ((towards.centre.y - focus.y).atan2(run), taken(edge) / radius)
        };
        // The top of a state is left to its loop.
        let highest = if room.above > room.below { -0.8 } else { -1.2 };
        for (&(edge, _), angle) in ends.iter().zip(apart(&Vec::from_iter(ends.iter().map(wish)), highest, 1.2)) {
            let outwards = Point { x: sign * angle.cos(), y: angle.sin() };
            ports[edge][end] = Port { at: focus.moved(outwards, radius), outwards };
        }
    }
    ports
}

/// Angles near those wished for, in the same order and between two limits, each with its own width.
fn apart(wishes: &[(f64, f64)], least: f64, most: f64) -> Vec<f64> {
    let mut gaps = Vec::from_iter(wishes.windows(2).map(|pair| (pair[0].1 + pair[1].1) / 2.0));
    let shrinking = ((most - least) / gaps.iter().sum::<f64>().max(1e-9)).min(1.0);
    gaps.iter_mut().for_each(|gap| *gap *= shrinking);
    // Pushing down from the top and up from the bottom each give a solution, and so does their mean.
    let wished = Vec::from_iter(wishes.iter().map(|wish| wish.0.clamp(least, most)));
    let push = |angles: &mut Vec<f64>, is_down: bool| match is_down {
        true => (1..angles.len()).for_each(|at| angles[at] = angles[at].max(angles[at - 1] + gaps[at - 1])),
        false => (1..angles.len()).rev().for_each(|at| angles[at - 1] = angles[at - 1].min(angles[at] - gaps[at - 1])),
    };
    let [down, up] = [true, false].map(|is_down| {
        let mut angles = wished.clone();
        push(&mut angles, is_down);
        angles.iter_mut().for_each(|angle| *angle = angle.clamp(least, most));
        push(&mut angles, !is_down);
        angles
    });
    down.iter().zip(up).map(|(down, up)| (down + up) / 2.0).collect()
}
