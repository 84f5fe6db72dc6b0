//! Giving each state a rank, so that edges are short, run forwards, and need not cross.
//!
//! Any order of the states says which edges run forwards, and so gives ranks. Those of a depth-first and of a
//! breadth-first search are tried; if edges still cross, a seeded search moves one state at a time.

use super::columns::Columns;
use super::ordering;
use crate::graph::Graph;

/// How many places the search may untangle in all, which takes a few tenths of a second.
const SEARCH_BUDGET: usize = 150_000;
const MAX_TRIES: usize = 900;
const MAX_SEARCHED_PLACES: usize = 600;

/// How many ranks the edges span together.
pub fn length(graph: &Graph, ranks: &[usize]) -> usize {
    graph.edges.iter().map(|edge| ranks[edge.from].abs_diff(ranks[edge.to])).sum()
}

struct Candidate {
    order: Vec<usize>,
    ranks: Vec<usize>,
    places: usize,
    crossings: usize,
    cost: usize,
}

pub fn best(graph: &Graph, max_waypoints: usize) -> Vec<usize> {
    let rate = |order: Vec<usize>| {
        let ranks = ranks_of(graph, &order);
        let (length, backwards) =
            (length(graph, &ranks), graph.edges.iter().filter(|own| ranks[own.from] > ranks[own.to]).count());
        // A reader follows the states from left to right, and so looks for a way into each on its left.
        let mut is_led_to = Vec::from_iter(graph.nodes.iter().map(|node| node.is_initial));
        graph.edges.iter().for_each(|own| is_led_to[own.to] |= ranks[own.from] < ranks[own.to]);
        let astray = is_led_to.iter().filter(|&&own| !own).count();
        let crossings = match 2 * length <= max_waypoints {
            true => ordering::untangle(&mut Columns::new(graph, &ranks), ordering::QUICK),
            false => max_waypoints * max_waypoints,
        };
        Candidate {
            order,
            places: ranks.len() + 2 * length,
            ranks,
            crossings,
            cost: 14 * crossings + 12 * astray + 3 * backwards + length,
        }
    };
    let [deep, broad] = searches(graph).map(rate);
    let mut best = if broad.cost < deep.cost { broad } else { deep };
    let (fixed, mut random) = (graph.nodes.iter().filter(|node| node.is_initial).count(), fastrand::Rng::with_seed(1));
    if best.places > MAX_SEARCHED_PLACES || graph.nodes.len() < fixed + 2 {
        return best.ranks;
    }
    let tries = (SEARCH_BUDGET / best.places).min(MAX_TRIES);
    let (mut order, mut cost) = (best.order.clone(), best.cost);
    for left in (0..tries).rev() {
        if best.crossings == 0 {
            break;
        }
        // Drawn as 32 bits, so that every machine gives the same picture.
        let [from, to] = [0; 2].map(|_| random.u32(fixed as u32..order.len() as u32) as usize);
        let mut changed = order.clone();
        let state = changed.remove(from);
        changed.insert(to, state);
        let candidate = rate(changed);
        // Early on, a somewhat worse order may lead to a better one.
        if candidate.cost <= cost + 16 * left / tries {
            (order, cost) = (candidate.order.clone(), candidate.cost);
        }
        if candidate.cost < best.cost {
            best = candidate;
        }
    }
    best.ranks
}

/// The states in reverse postorder, and breadth first; the initial ones lead both.
fn searches(graph: &Graph) -> [Vec<usize>; 2] {
    fn visit(state: usize, targets: &[Vec<usize>], seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[state], true) {
            targets[state].iter().for_each(|&target| visit(target, targets, seen, finished));
            finished.push(state);
        }
    }
    let count = graph.nodes.len();
    let mut targets = vec![Vec::new(); count];
    graph.edges.iter().for_each(|edge| targets[edge.from].push(edge.to));
    let initial = Vec::from_iter((0..count).filter(|&state| graph.nodes[state].is_initial));
    let (mut seen, mut deep) = (vec![false; count], Vec::new());
    initial.iter().copied().chain(0..count).for_each(|state| visit(state, &targets, &mut seen, &mut deep));
    deep.reverse();
    deep.sort_by_key(|&state| !graph.nodes[state].is_initial);
    let mut broad = initial;
    for done in 0..count {
        broad.extend(deep.iter().copied().find(|state| done == broad.len() && !broad.contains(state)));
        for &target in &targets[broad[done]] {
            broad.extend((!broad.contains(&target)).then_some(target));
        }
    }
    [deep, broad]
}

/// The longest path to each state, with edges turned to follow `order`. Then states move right where that shortens edges.
fn ranks_of(graph: &Graph, order: &[usize]) -> Vec<usize> {
    let mut place_of = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &state)| place_of[state] = place);
    let (mut before, mut after) = (vec![Vec::new(); order.len()], vec![Vec::new(); order.len()]);
    for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
        let (first, second) =
            if place_of[edge.from] < place_of[edge.to] { (edge.from, edge.to) } else { (edge.to, edge.from) };
        before[second].push(first);
        after[first].push(second);
    }
    let mut ranks = vec![0; order.len()];
    for &state in order {
        ranks[state] = before[state].iter().map(|&earlier| ranks[earlier] + 1).max().unwrap_or(0);
    }
    for &state in order.iter().rev() {
        if after[state].len() > before[state].len() && !graph.nodes[state].is_initial {
            ranks[state] = after[state].iter().map(|&later| ranks[later] - 1).min().unwrap_or(0);
        }
    }
    ranks
}
