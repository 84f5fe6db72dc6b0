//! A scanner's automata for people to look at.
//!
//! They are built by the same constructions as the scanner's, but over characters instead of UTF-8 bytes,
//! so that an edge reads `\p{L}` rather than fanning out into hundreds of states.

use crate::definitions::{Definitions, Rule};
use crate::runtime::{Match, ModeChange, PlainLoop, Tables};
use crate::set_notation::{SetNotation, character};
use crate::stages::Stages;
use crate::utf8::{byte_symbol, without_surrogates};
use indexmap::IndexMap;
use pl0c_automata::{Limits, Nfa, State, Symbol, SymbolSet, Tag};
use pl0c_diagnostic::{Diagnostic, Span};
use std::borrow::Cow;

/// Which automaton of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Thompson's.
    Nfa,
    /// After the subset construction.
    Dfa,
    /// After minimisation.
    Minimal,
}

/// An automaton with readable edges.
#[derive(Debug)]
#[non_exhaustive]
pub struct Picture {
    /// The states, by number.
    pub states: Vec<PictureState>,
    /// The source, the characters read (empty for ε) and the target of each edge.
    pub edges: Vec<(u32, String, u32)>,
}

/// One state of a [`Picture`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PictureState {
    /// The name of the rule that it accepts.
    pub accepts: Option<String>,
    /// What starts here: modes, with `^` for the start of a line, or the parts of a trailing context.
    pub starts: Vec<String>,
}

/// One match, with the walk that found it.
#[derive(Debug)]
#[non_exhaustive]
pub struct TracedMatch {
    /// The match.
    pub found: Match,
    /// The name of the mode that it was found in.
    pub mode: String,
    /// The name of the mode that scanning goes on in.
    pub next_mode: String,
    /// The place in the definitions of the pattern that won, unless the text is unmatched.
    pub pattern: Option<Span>,
    /// The state that the walk started from, if the mode has any rule.
    pub start: Option<u32>,
    /// Each character read; those that end after the match were given back.
    pub steps: Vec<TraceStep>,
}

impl TracedMatch {
    /// Of the `text` that was scanned: the match, and what was read beyond it and given back.
    pub fn texts<'a>(&self, text: &'a str) -> [&'a str; 2] {
        let reached = self.steps.last().map_or(0, |step| step.end).max(self.found.end);
        [Span::from(self.found), Span { start: self.found.end, end: reached }]
            .map(|span| &text[span.whole_characters(text).range()])
    }
}

/// One character read by the minimal DFA.
#[derive(Debug)]
#[non_exhaustive]
pub struct TraceStep {
    /// The character, escaped if it is invisible.
    pub read: String,
    /// The offset after it.
    pub end: u32,
    /// The state that it led to.
    pub state: u32,
    /// The name of the rule that this state accepts.
    pub accepts: Option<String>,
}

/// The automata of some or all rules.
pub struct View<'a> {
    definitions: Cow<'a, Definitions>,
    /// The places of its rules among all.
    rules: Vec<usize>,
    stages: Stages,
}

impl<'a> View<'a> {
    /// The automata of the rules with these numbers, from 1; of all rules if there is no number.
    pub fn new(definitions: &'a Definitions, only: &[u32], limits: Limits) -> Result<View<'a>, Diagnostic> {
        let is_wanted = |place: &usize| only.is_empty() || only.contains(&(*place as u32 + 1));
        let rules = Vec::from_iter((0..definitions.rules.len()).filter(is_wanted));
        let chosen = Vec::from_iter(rules.iter().map(|&place| &definitions.rules[place]));
        let stages = Stages::build(definitions, &chosen, Nfa::add_symbols, limits)?;
        Ok(View { definitions: Cow::Borrowed(definitions), rules, stages })
    }

    /// The same view with its own copy of the definitions, so that it can be kept.
    pub fn into_owned(self) -> View<'static> {
        View { definitions: Cow::Owned(self.definitions.into_owned()), rules: self.rules, stages: self.stages }
    }

    fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().map(|&place| &self.definitions.rules[place])
    }

    fn rule_name(&self, tag: Option<Tag>) -> Option<String> {
        tag.map(|tag| self.definitions.rules[self.rules[tag as usize]].name.clone())
    }

    /// Whether any of its rules changes the mode.
    pub fn changes_modes(&self) -> bool {
        self.rules().any(|rule| rule.change != ModeChange::Stay)
    }

    /// One stage, with all the moves between two states merged into one edge.
    pub fn picture(&self, stage: Stage) -> Picture {
        self.picture_with(stage, &[])
    }

    /// The same for people, where an edge may use the names of the definitions, such as `{letter}`.
    pub fn picture_with_names(&self, stage: Stage) -> Picture {
        self.picture_with(stage, &self.definitions.named_sets)
    }

    fn picture_with(&self, stage: Stage, named_sets: &[(String, SymbolSet)]) -> Picture {
        let automaton = match stage {
            Stage::Nfa => self.stages.nfa.clone(),
            Stage::Dfa => Nfa::from(&self.stages.subsets.dfa),
            Stage::Minimal => Nfa::from(&self.stages.minimal),
        };
        let mut states: Vec<PictureState> = automaton
            .tags
            .iter()
            .map(|&tag| PictureState { accepts: self.rule_name(tag), starts: Vec::new() })
            .collect();
        let modes = self.definitions.modes.iter().map(|mode| [mode.name.clone(), format!("^{}", mode.name)]);
        let contexts = self
            .rules()
            .filter(|rule| rule.pattern.trailing.is_some())
            .map(|rule| ["head", "tail"].map(|part| format!("{part} of {}", rule.name)));
        for (names, entries) in modes.chain(contexts).zip(automaton.entries.chunks(2)) {
            for (name, entry) in names.iter().zip(entries).take(if entries[0] == entries[1] { 1 } else { 2 }) {
                entry.iter().for_each(|&state| states[state as usize].starts.push(name.clone()));
            }
        }

        let starts = &self.stages.class_starts;
        let mut merged: IndexMap<(State, bool, State), Vec<(Symbol, Symbol)>> = IndexMap::new();
        for edge in &automaton.edges {
            let characters = edge.label.map(|(first, last)| (starts[first as usize], starts[last as usize + 1] - 1));
            merged.entry((edge.from, edge.label.is_none(), edge.to)).or_default().extend(characters);
        }
        merged.sort_by(|left, _, right, _| left.0.cmp(&right.0));
        let notation = SetNotation::new(&self.definitions);
        let label = |ranges: Vec<_>| {
            if ranges.is_empty() {
                String::new()
            } else {
                notation.write_with_names(&without_surrogates(ranges), named_sets)
            }
        };
        Picture { states, edges: merged.into_iter().map(|((from, _, to), ranges)| (from, label(ranges), to)).collect() }
    }

    /// Scans `text` with `tables`, retracing each match on the minimal automaton of this view of all rules.
    pub fn trace(&self, tables: &'a Tables, text: &'a str) -> impl Iterator<Item = TracedMatch> {
        self.trace_from(tables, text, 0)
    }

    /// As [`View::trace`], starting in the mode with this number.
    pub fn trace_from(&self, tables: &'a Tables, text: &'a str, mode: u32) -> impl Iterator<Item = TracedMatch> {
        let mut scanner = PlainLoop::new(tables, text.as_bytes());
        scanner.current.mode = mode;
        let dfa = &self.stages.minimal;
        std::iter::from_fn(move || {
            let (mode, at_line_start) = scanner.situation();
            let found = scanner.next_match()?;
            let start = dfa.entries[2 * mode + usize::from(at_line_start)];
            let (mut state, mut end, mut steps) = (start, found.start as usize, Vec::new());
            while let Some((symbol, length)) = self.symbol_at(text, end) {
                let class = self.stages.class_starts.partition_point(|&first| first <= symbol) - 1;
                let Some(next) = state.and_then(|state| dfa.next(state, class as Symbol)) else { break };
                (state, end) = (Some(next), end + length);
                steps.push(TraceStep {
                    read: character(symbol, false),
                    end: end as u32,
                    state: next,
                    accepts: self.rule_name(dfa.tag(next)),
                });
            }
            let [mode, next_mode] = [mode, scanner.situation().0].map(|mode| self.definitions.modes[mode].name.clone());
            let rule = (tables.rule_number(found.tag) as usize).checked_sub(1);
            let pattern = rule.and_then(|rule| self.definitions.rules.get(rule)).map(|rule| rule.pattern.span);
            Some(TracedMatch { found, mode, next_mode, pattern, start, steps })
        })
    }

    fn symbol_at(&self, text: &str, offset: usize) -> Option<(Symbol, usize)> {
        if self.definitions.options.flex {
            return text.as_bytes().get(offset).map(|&byte| (byte_symbol(byte), 1));
        }
        text.get(offset..)?.chars().next().map(|c| (c as Symbol, c.len_utf8()))
    }
}
