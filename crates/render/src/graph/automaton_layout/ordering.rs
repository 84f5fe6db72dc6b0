//! Sorting each column so that few edges cross: by the mean position of neighbours, then by swaps, from several starts.

use super::columns::Columns;

/// How many starts to try at most.
pub const QUICK: usize = 2;
pub const THOROUGH: usize = 120;
/// Over all starts.
const MAX_PLACES_SORTED: usize = 30_000;
const SWEEPS: usize = 6;

struct Sorter<'a> {
    columns: &'a mut Columns,
    /// By place, where it stands in its column.
    position: Vec<usize>,
}

/// Returns the number of crossings that are left.
pub fn untangle(columns: &mut Columns, starts: usize) -> usize {
    let (place_count, mut random) = (columns.column_of.len(), fastrand::Rng::with_seed(1));
    let mut sorter = Sorter { position: vec![0; place_count], columns };
    let mut best = (usize::MAX, Vec::new());
    for start in 0..starts.min(MAX_PLACES_SORTED / place_count.max(1)).max(1) {
        sorter.start_depth_first(start % 2 == 0, (start > 1).then_some(&mut random));
        for sweep in 0..=SWEEPS {
            let crossings = sorter.crossings();
            if crossings < best.0 {
                best = (crossings, sorter.columns.members.clone());
            }
            if crossings == 0 {
                return 0;
            }
            if sweep < SWEEPS {
                sorter.sweep(sweep % 2);
                sorter.swap_neighbours(sweep % 4 >= 2);
            }
        }
    }
    sorter.columns.members = best.1;
    best.0
}

impl Sorter<'_> {
    /// Fills the columns as a search meets their places, which keeps a tree free of crossings.
    /// One that `turns_back` also follows edges to the left, which brings together the branches that meet again.
    fn start_depth_first(&mut self, turns_back: bool, mut random: Option<&mut fastrand::Rng>) {
        let Columns { members, neighbours, column_of, state_count, .. } = &mut *self.columns;
        members.iter_mut().for_each(Vec::clear);
        let mut seen = vec![false; column_of.len()];
        let mut pending = Vec::from_iter((0..*state_count).rev());
        pending.sort_by_key(|&state| column_of[state] == 0);
        while let Some(place) = pending.pop() {
            if !std::mem::replace(&mut seen[place], true) {
                self.position[place] = members[column_of[place]].len();
                members[column_of[place]].push(place);
                let first = pending.len();
                pending.extend(neighbours[1][place].iter().rev());
                pending.extend(neighbours[0][place].iter().rev().filter(|_| turns_back));
                random.iter_mut().for_each(|random| pending[first..].sort_by_cached_key(|_| random.u32(..)));
            }
        }
    }

    /// Sorts each column by its neighbours on one `side`, starting from that side.
    fn sweep(&mut self, side: usize) {
        let count = self.columns.members.len();
        for step in 1..count {
            let members = &mut self.columns.members[if side == 0 { step } else { count - 1 - step }];
            let (neighbours, position) = (&self.columns.neighbours[side], &self.position);
            let mean = |place: usize| {
                1024 * neighbours[place].iter().map(|&own| position[own]).sum::<usize>() / neighbours[place].len()
            };
            // A place without neighbours there keeps its position.
            let mut moving = Vec::from_iter(members.iter().copied().filter(|&place| !neighbours[place].is_empty()));
            moving.sort_by_key(|&place| mean(place));
            members
                .iter_mut()
                .filter(|place| !neighbours[**place].is_empty())
                .zip(moving)
                .for_each(|(slot, place)| *slot = place);
            members.iter().enumerate().for_each(|(position, &place)| self.position[place] = position);
        }
    }

    /// How many crossings the edges of two places have, if `upper` stands above `lower`.
    fn crossings_between(&self, upper: usize, lower: usize) -> usize {
        let on_side = |side: &Vec<Vec<usize>>| {
            let below =
                |&own: &usize| side[lower].iter().filter(|&&other| self.position[other] < self.position[own]).count();
            side[upper].iter().map(below).sum::<usize>()
        };
        self.columns.neighbours.iter().map(on_side).sum()
    }

    /// With `on_ties`, a crossing may move along, to where it can be undone.
    fn swap_neighbours(&mut self, on_ties: bool) {
        for _ in 0..6 {
            let mut has_gained = false;
            for column in 0..self.columns.members.len() {
                for position in 1..self.columns.members[column].len() {
                    let (upper, lower) =
                        (self.columns.members[column][position - 1], self.columns.members[column][position]);
                    let now = self.crossings_between(upper, lower);
                    let swapped = if now == 0 { 1 } else { self.crossings_between(lower, upper) };
                    if swapped < now || (on_ties && swapped == now) {
                        self.columns.members[column].swap(position - 1, position);
                        self.position.swap(upper, lower);
                        has_gained |= swapped < now;
                    }
                }
            }
            if !has_gained {
                return;
            }
        }
    }

    fn crossings(&self) -> usize {
        let (mut total, mut ends) = (0, Vec::new());
        for members in &self.columns.members {
            // The right ends of the edges that start further up, in order.
            ends.clear();
            for &place in members {
                let own = self.columns.neighbours[1][place].iter().map(|&next| self.position[next]);
                total += own.clone().map(|end| ends.len() - ends.partition_point(|&other| other <= end)).sum::<usize>();
                own.for_each(|end| ends.insert(ends.partition_point(|&other| other <= end), end));
            }
        }
        total
    }
}
