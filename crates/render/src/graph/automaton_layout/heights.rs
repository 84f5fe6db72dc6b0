//! Placing each column vertically: near the neighbours, in order, and apart.
//!
//! A column at a time is fitted to its neighbours by least squares. Later rounds weigh a nearly level edge more, which
//! straightens it.

use super::columns::{Columns, WIDE_FAN};
use super::routing::Room;
use crate::graph::layout::MARGIN;

const ROUNDS: usize = 240;
const GAP: f64 = 16.0;

pub fn place(columns: &Columns, rooms: &mut [Room]) {
    for round in 0..ROUNDS {
        let count = columns.members.len();
        for step in 0..count {
            let members = &columns.members[if round % 2 == 0 { step } else { count - 1 - step }];
            let pulls = Vec::from_iter(members.iter().map(|&place| pull(columns, rooms, place, round >= ROUNDS / 2)));
            fit(members, &pulls, rooms);
        }
    }
    let top = rooms.iter().map(|room| room.centre.y - room.above).fold(f64::MAX, f64::min);
    rooms.iter_mut().for_each(|room| room.centre.y += MARGIN - top);
}

/// Where a place would like to be, and how strongly.
fn pull(columns: &Columns, rooms: &[Room], place: usize, straightens: bool) -> (f64, f64) {
    let own = rooms[place].centre.y;
    let (mut sum, mut weights) = (own * 1e-6, 1e-6);
    for (side, &other) in (0..2).flat_map(|side| columns.neighbours[side][place].iter().map(move |own| (side, own))) {
        let y = rooms[other].centre.y;
        // The edges of a wide fan spread out at once, and then run level, each with its label beside its far end.
        let fan = columns.neighbours[side][place].len().max(columns.neighbours[1 - side][other].len());
        let strength = match place.min(other) >= columns.state_count {
            true => 2.0,
            false if fan > WIDE_FAN => 0.5 / fan as f64,
            false => 1.0,
        };
        let weight = strength / if straightens { (y - own).abs() + 4.0 } else { 1.0 };
        (sum, weights) = (sum + weight * y, weights + weight);
    }
    (sum / weights, weights)
}

/// Isotonic regression: places that would overlap are pooled, and move as one.
fn fit(members: &[usize], pulls: &[(f64, f64)], rooms: &mut [Room]) {
    let mut offsets = vec![0.0];
    for pair in members.windows(2) {
        offsets.push(offsets[offsets.len() - 1] + rooms[pair[0]].below + GAP + rooms[pair[1]].above);
    }
    // Each pool has a weighted sum, a weight and a size.
    let mut pools: Vec<(f64, f64, usize)> = Vec::new();
    for (&(wish, weight), offset) in pulls.iter().zip(&offsets) {
        let mut pool = ((wish - offset) * weight, weight, 1);
        while let Some(above) = pools.pop_if(|above| above.0 / above.1 > pool.0 / pool.1) {
            pool = (pool.0 + above.0, pool.1 + above.1, pool.2 + above.2);
        }
        pools.push(pool);
    }
    let levels = pools.iter().flat_map(|&(sum, weight, size)| std::iter::repeat_n(sum / weight, size));
    for ((&place, offset), level) in members.iter().zip(&offsets).zip(levels) {
        rooms[place].centre.y = level + offset;
    }
}
