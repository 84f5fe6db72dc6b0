//! A scanner's automaton, whole or in one mode. States keep their numbers either way, as `scanner trace` has them.

use super::{Page, table};
use crate::graph::Graph;
use pl0c_scanner_gen::{Picture, PictureState};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::io;

/// Some of the states of a scanner's automaton, with the moves from them.
pub struct Part<'a> {
    /// In order, each with its number.
    pub(crate) states: Vec<(u32, PictureState)>,
    pub(crate) edges: Vec<&'a (u32, String, u32)>,
}

impl<'a> Part<'a> {
    /// The states that `mode` leads to; all without one.
    pub fn of(picture: &'a Picture, mode: Option<&str>) -> Part<'a> {
        let states = (0..).zip(picture.states.iter().cloned()).collect();
        let mut whole = Part { states, edges: picture.edges.iter().collect() };
        let Some(mode) = mode else { return whole };
        for (_, state) in &mut whole.states {
            state.starts.retain(|start| start.trim_start_matches('^') == mode);
        }
        whole.reached_from(whole.states.iter().filter(|own| !own.1.starts.is_empty()).map(|own| own.0).collect())
    }

    /// The move from `start` to `first`, and all that can follow it.
    pub(crate) fn branch(&self, start: u32, first: u32) -> Part<'a> {
        let mut part = self.reached_from(vec![first]);
        let place = part.place_of(start);
        if part.states.get(place).is_none_or(|own| own.0 != start) {
            part.states.insert(place, self.states[self.place_of(start)].clone());
            part.edges.extend(self.leaving(start).filter(|edge| edge.2 == first));
            part.edges.sort_by_key(|edge| edge.0);
        }
        part
    }

    fn leaving(&self, state: u32) -> impl Iterator<Item = &'a (u32, String, u32)> {
        let from_there = &self.edges[self.edges.partition_point(|edge| edge.0 < state)..];
        from_there.iter().copied().take_while(move |edge| edge.0 == state)
    }

    fn reached_from(&self, mut pending: Vec<u32>) -> Part<'a> {
        let mut reached = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if reached.insert(state) {
                pending.extend(self.leaving(state).map(|edge| edge.2));
            }
        }
        Part {
            states: reached.iter().map(|&state| self.states[self.place_of(state)].clone()).collect(),
            edges: reached.iter().flat_map(|&state| self.leaving(state)).collect(),
        }
    }

    /// Where the state with this number stands among `states`, and so among the nodes of the graph.
    pub(crate) fn place_of(&self, number: u32) -> usize {
        self.states.partition_point(|own| own.0 < number)
    }

    /// Whether it has no move.
    pub fn is_bare(&self) -> bool {
        self.edges.is_empty()
    }

    /// Its picture.
    pub fn graph(&self) -> Graph {
        let has_several_starts = self.states.iter().filter(|own| !own.1.starts.is_empty()).count() > 1;
        let states = self.states.iter().map(|(number, state)| {
            let starts = state.starts.iter().filter(|_| has_several_starts).map(|start| format!("<{start}>"));
            let lines = Vec::from_iter([number.to_string()].into_iter().chain(starts));
            let label = lines.join("\n") + &state.accepts.as_ref().map_or(String::new(), |rule| format!(" {rule}"));
            (label, !state.starts.is_empty(), state.accepts.is_some())
        });
        let edges = self
            .edges
            .iter()
            .map(|(from, label, to)| (self.place_of(*from) as u32, label.clone(), self.place_of(*to) as u32));
        Graph::automaton(states, edges, " ")
    }

    /// A row for each move.
    pub fn write_table(&self, page: &mut Page) -> io::Result<()> {
        let mut rows = Vec::new();
        let mut edges = self.edges.iter().peekable();
        for &(number, ref state) in &self.states {
            let mut head =
                Some([number.to_string(), state.starts.join(" "), state.accepts.clone().unwrap_or_default()]);
            while let Some((_, label, to)) = edges.next_if(|edge| edge.0 == number) {
                rows.push(
                    [
                        &head.take().unwrap_or_default()[..],
                        &[if label.is_empty() { "ε".into() } else { label.clone() }, to.to_string()],
                    ]
                    .concat(),
                );
            }
            rows.extend(head.map(Vec::from));
        }
        table::write(page, &["state", "starts", "accepts", "reads", "goes to"], &rows)
    }

    /// As an automaton in JSON, with what each state accepts and starts.
    pub fn to_json(&self) -> Value {
        let states = || self.states.iter().map(|(number, state)| (number.to_string(), state));
        let named = |wanted: fn(&PictureState) -> bool| {
            Value::from_iter(states().filter(|(_, state)| wanted(state)).map(|(name, _)| name))
        };
        json!({
            "states": named(|_| true),
            "initial": named(|state| !state.starts.is_empty()),
            "final": named(|state| state.accepts.is_some()),
            "transitions": Value::from_iter(self.edges.iter().map(|(from, label, to)| json!([from.to_string(), label, to.to_string()]))),
            "accepts": Value::from_iter(states().filter_map(|(name, state)| Some((name, state.accepts.clone()?)))),
            "starts": Value::from_iter(states().flat_map(|(name, state)| state.starts.iter().map(move |start| (start.clone(), name.clone())))),
        })
    }
}
