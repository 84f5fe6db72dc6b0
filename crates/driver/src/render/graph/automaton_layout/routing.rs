//! Drawing the edges.
//!
//! An edge is first a smooth curve through its waypoints. Where that enters the room of something else, it is held
//! level through that whole column, on the track that its waypoint has there, and so bends only between columns.

use super::columns::{Columns, WIDE_FAN, label_place};
use crate::render::graph::layout::{Point, Route, text_size};
use crate::render::graph::picture::Graph;

pub const LOOP_HEIGHT: f64 = 26.0;
/// How much of a state's outline the end of an edge takes, with and without an arrowhead.
pub const HEAD_ROOM: f64 = 13.0;
pub const TAIL_ROOM: f64 = 5.0;
const CLEARANCE: f64 = 3.0;

/// A place's point, and how far its room reaches from there.
#[derive(Clone, Copy, Default)]
pub struct Room {
    pub centre: Point,
    pub left: f64,
    pub right: f64,
    pub above: f64,
    pub below: f64,
    /// Whether it holds a short label, with space to move aside, so that the edge need not be level there.
    pub may_slant: bool,
}

/// Where an edge meets a state, and the direction in which it leaves the outline.
#[derive(Clone, Copy, Default)]
struct Port {
    at: Point,
    outwards: Point,
}

struct Router<'a> {
    columns: &'a Columns,
    rooms: &'a [Room],
    sizes: &'a [Point],
    spans: &'a [[f64; 2]],
}

pub fn routes(graph: &Graph, columns: &Columns, rooms: &[Room], sizes: &[Point], spans: &[[f64; 2]]) -> Vec<Route> {
    let router = Router { columns, rooms, sizes, spans };
    let route = |((edge, chain), ports): ((&crate::render::graph::Edge, &Vec<usize>), [Port; 2])| {
        let (label, carrier) = (text_size(&edge.label), rooms[label_place(chain)]);
        let above = Point { y: carrier.centre.y - carrier.above + label.y / 2.0, ..carrier.centre };
        let mut route = match chain.len() {
            1 => Route { curve: loop_curve(carrier.centre, sizes[edge.from]), label: above },
            _ => router.route(chain, ports, above, label),
        };
        if chain[0] != edge.from {
            route.curve.reverse();
        }
        route
    };
    graph.edges.iter().zip(&columns.chains).zip(router.ports(graph)).map(route).collect()
}

fn loop_curve(centre: Point, size: Point) -> Vec<Point> {
    let at = |dx: f64, dy: f64| Point { x: centre.x + dx, y: centre.y - size.y / 2.0 + dy };
    let (radius, on_arc) = (size.y / 2.0, (7.0 - (size.x - size.y) / 2.0).max(0.0));
    let foot = radius - (radius * radius - on_arc * on_arc).sqrt();
    vec![at(-7.0, foot), at(-20.0, -1.25 * LOOP_HEIGHT), at(20.0, -1.25 * LOOP_HEIGHT), at(7.0, foot)]
}

impl Router<'_> {
    /// For each edge, its port on the left state and on the right one. Those of one side are spread so as not to touch.
    fn ports(&self, graph: &Graph) -> Vec<[Port; 2]> {
        let chains = &self.columns.chains;
        let mut ends = vec![[Vec::new(), Vec::new()]; self.sizes.len()];
        for (edge, chain) in chains.iter().enumerate().filter(|(_, chain)| chain.len() > 1) {
            ends[chain[0]][0].push((edge, self.rooms[chain[1]]));
            ends[chain[chain.len() - 1]][1].push((edge, self.rooms[chain[chain.len() - 2]]));
        }
        let mut ports = vec![[Port::default(); 2]; chains.len()];
        for (state, end, ends) in
            ends.iter_mut().enumerate().flat_map(|(state, [left, right])| [(state, 0, left), (state, 1, right)])
        {
            let (room, radius, sign) = (self.rooms[state], self.sizes[state].y / 2.0, [1.0, -1.0][end]);
            let focus = Point { x: room.centre.x + sign * (self.sizes[state].x / 2.0 - radius), ..room.centre };
            ends.sort_by(|upper, lower| upper.1.centre.y.total_cmp(&lower.1.centre.y));
            let wish = |&(edge, towards): &(usize, Room)| {
                let run = (towards.centre.x - focus.x).abs() - towards.left;
                let taken = if graph.edges[edge].to == state { HEAD_ROOM } else { TAIL_ROOM };
                ((towards.centre.y - focus.y).atan2(run), taken / radius)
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

    /// The label has this `size`, and would best stand at `above`.
    fn route(&self, chain: &[usize], ports: [Port; 2], above: Point, size: Point) -> Route {
        // The edges of a fan all bend in the same gap, or else they would cross each other.
        let [before, after] = &self.columns.neighbours;
        let is_in_fan = |&place: &usize| {
            place >= self.columns.state_count
                && after[before[place][0]].len().max(before[after[place][0]].len()) > WIDE_FAN
        };
        let mut is_level = Vec::from_iter(chain.iter().map(is_in_fan));
        let curve = self.curve(chain, ports, &mut is_level);
        let carrier = self.rooms[label_place(chain)];
        let is_clear = |label: &Point| {
            let covers = |point: Point| {
                (point.x - label.x).abs() < size.x / 2.0 + 1.0 && (point.y - label.y).abs() < size.y / 2.0 - 0.5
            };
            !Point::along(&curve).any(covers)
        };
        let aside = carrier.right - size.x / 2.0;
        match [0.0, -aside, aside].map(|by| Point { x: above.x + by, ..above }).into_iter().find(is_clear) {
            Some(label) => Route { curve, label },
            None => {
                is_level.iter_mut().zip(chain).for_each(|(own, &place)| *own |= place == label_place(chain));
                Route { curve: self.curve(chain, ports, &mut is_level), label: above }
            }
        }
    }

    /// Holds more and more steps of `chain` level, until the curve is clear of everything.
    fn curve(&self, chain: &[usize], ports: [Port; 2], is_level: &mut [bool]) -> Vec<Point> {
        let first_column = self.columns.column_of[chain[0]];
        loop {
            let curve = self.through(chain, ports, is_level);
            let mut has_changed = false;
            for point in Point::along(&curve) {
                let column = self.spans.partition_point(|span| span[1] + CLEARANCE < point.x).min(self.spans.len() - 1);
                let Some(step) = column.checked_sub(first_column).filter(|&step| step < chain.len() && !is_level[step])
                else {
                    continue;
                };
                is_level[step] =
                    self.columns.members[column].iter().any(|&place| self.blocks(place, point, chain[step]));
                has_changed |= is_level[step];
            }
            if !has_changed {
                return curve;
            }
        }
    }

    /// Whether `point`, of an edge that has the place `own` in this column, is in the room of `place`.
    fn blocks(&self, place: usize, point: Point, own: usize) -> bool {
        let room = self.rooms[place];
        let (dx, dy) = (point.x - room.centre.x, point.y - room.centre.y);
        let is_within = |margin: f64, lowest: f64| {
            room.above > 0.0
                && dx > -room.left - margin
                && dx < room.right + margin
                && dy > -room.above - margin
                && dy < lowest
        };
        match self.sizes.get(place) {
            _ if place != own => is_within(CLEARANCE, room.below + CLEARANCE),
            Some(size) => {
                let from_axis = (dx.abs() - (size.x - size.y) / 2.0).max(0.0);
                from_axis.hypot(dy) < size.y / 2.0 - 0.5 || is_within(0.0, -size.y / 2.0 - LOOP_HEIGHT)
            }
            None => false,
        }
    }

    fn through(&self, chain: &[usize], ports: [Port; 2], is_level: &[bool]) -> Vec<Point> {
        let (mut points, last) = (Vec::new(), chain.len() - 1);
        for (step, &place) in chain.iter().enumerate() {
            let (room, [left, right]) = (self.rooms[place], self.spans[self.columns.column_of[place]]);
            let reach = if is_level[step] {
                [left - CLEARANCE, right + CLEARANCE]
            } else if room.may_slant {
                [room.centre.x; 2]
            } else {
                [room.centre.x - room.left, room.centre.x + room.right]
            };
            if step == 0 || step == last {
                let (port, x) = if step == 0 { (ports[0], reach[1]) } else { (ports[1], reach[0]) };
                let stub = is_level[step].then_some(Point { x, y: port.at.y + 3.0 * port.outwards.y });
                points.extend(
                    if step == 0 { [Some(port.at), stub] } else { [stub, Some(port.at)] }.into_iter().flatten(),
                );
            } else {
                points.extend(
                    reach[..if reach[1] - reach[0] > 1.0 { 2 } else { 1 }].iter().map(|&x| Point { x, ..room.centre }),
                );
            }
        }
        smooth(&points, ports)
    }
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

/// Bézier curves through `points`, which run from left to right. They meet each state at a right angle.
fn smooth(points: &[Point], ports: [Port; 2]) -> Vec<Point> {
    let chord = |at: usize| (points[at + 1].y - points[at].y) / (points[at + 1].x - points[at].x).max(1.0);
    // The slope at a waypoint is the harmonic mean of those on its two sides, so that the curve never overshoots.
    let slope = |at: usize| match chord(at - 1) * chord(at) > 0.0 {
        true => 2.0 / (1.0 / chord(at - 1) + 1.0 / chord(at)),
        false => 0.0,
    };
    let mut curve = vec![points[0]];
    for (at, pair) in points.windows(2).enumerate() {
        let run = (pair[1].x - pair[0].x) * 0.4;
        let from_port = |port: Port| {
            let rise = (pair[1].y - pair[0].y).abs() * 0.4;
            port.at.moved(
                port.outwards,
                run.hypot(rise).min(run / port.outwards.x.abs()).min(12.0 + rise / port.outwards.y.abs().max(1e-3)),
            )
        };
        curve.extend([
            if at == 0 { from_port(ports[0]) } else { pair[0].moved(Point { x: 1.0, y: slope(at) }, run) },
            if at + 2 == points.len() {
                from_port(ports[1])
            } else {
                pair[1].moved(Point { x: 1.0, y: slope(at + 1) }, -run)
            },
            pair[1],
        ]);
    }
    curve
}
