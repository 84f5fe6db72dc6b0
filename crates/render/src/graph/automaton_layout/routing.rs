//! Drawing the edges.
//!
//! An edge is first a smooth curve through its waypoints. Where that enters the room of something else, it is held
//! level through that whole column, on the track that its waypoint has there, and so bends only between columns.

use super::columns::{Columns, WIDE_FAN, label_place};
use super::ports::{self, Port};
use crate::graph::layout::{Point, Route, text_size};
use crate::graph::picture::Graph;

pub const LOOP_HEIGHT: f64 = 26.0;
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

struct Router<'a> {
    columns: &'a Columns,
    rooms: &'a [Room],
    sizes: &'a [Point],
    spans: &'a [[f64; 2]],
}

pub fn routes(graph: &Graph, columns: &Columns, rooms: &[Room], sizes: &[Point], spans: &[[f64; 2]]) -> Vec<Route> {
    let router = Router { columns, rooms, sizes, spans };
    let route = |((edge, chain), ports): ((&crate::graph::Edge, &Vec<usize>), [Port; 2])| {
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
    graph.edges.iter().zip(&columns.chains).zip(ports::of(graph, columns, rooms, sizes)).map(route).collect()
}

fn loop_curve(centre: Point, size: Point) -> Vec<Point> {
    let at = |dx: f64, dy: f64| Point { x: centre.x + dx, y: centre.y - size.y / 2.0 + dy };
    let (radius, on_arc) = (size.y / 2.0, (7.0 - (size.x - size.y) / 2.0).max(0.0));
    let foot = radius - (radius * radius - on_arc * on_arc).sqrt();
    vec![at(-7.0, foot), at(-20.0, -1.25 * LOOP_HEIGHT), at(20.0, -1.25 * LOOP_HEIGHT), at(7.0, foot)]
}

impl Router<'_> {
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
