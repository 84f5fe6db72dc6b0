//! An automaton cut into columns. A *place* is a state, or a waypoint of an edge.

use crate::graph::Graph;

/// More edges than this on one side of a state make a fan.
pub const WIDE_FAN: usize = 4;

pub struct Columns {
    /// By place; the states come first.
    pub column_of: Vec<usize>,
    /// The places of each column, from the top.
    pub members: Vec<Vec<usize>>,
    /// By place: those that it is joined to on the left, and on the right.
    pub neighbours: [Vec<Vec<usize>>; 2],
    /// By edge: its places from left to right, whichever way it runs. That of a loop is its state alone.
    pub chains: Vec<Vec<usize>>,
    pub state_count: usize,
}

impl Columns {
    pub fn new(graph: &Graph, ranks: &[usize]) -> Columns {
        let mut column_of = Vec::from_iter(ranks.iter().map(|rank| 2 * rank));
        let chain = |edge: &crate::graph::Edge| {
            let (left, right) =
                if ranks[edge.from] <= ranks[edge.to] { (edge.from, edge.to) } else { (edge.to, edge.from) };
            let first = column_of.len();
            column_of.extend(2 * ranks[left] + 1..2 * ranks[right]);
            [left].into_iter().chain(first..column_of.len()).chain((left != right).then_some(right)).collect()
        };
        let chains: Vec<Vec<usize>> = graph.edges.iter().map(chain).collect();
        let mut neighbours = [0, 1].map(|_| vec![Vec::new(); column_of.len()]);
        for pair in chains.iter().flat_map(|chain| chain.windows(2)) {
            neighbours[0][pair[1]].push(pair[0]);
            neighbours[1][pair[0]].push(pair[1]);
        }
        let mut members = vec![Vec::new(); column_of.iter().max().map_or(0, |last| last + 1)];
        column_of.iter().enumerate().for_each(|(place, &column)| members[column].push(place));
        Columns { column_of, members, neighbours, chains, state_count: ranks.len() }
    }
}

/// The place that carries an edge's label: near the middle, and between two columns of states.
pub fn label_place(chain: &[usize]) -> usize {
    if chain.len() == 1 { chain[0] } else { chain[1 + (chain.len() - 2) / 4 * 2] }
}
