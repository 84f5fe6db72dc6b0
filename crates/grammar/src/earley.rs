//! Earley's parser, for any context-free grammar.
//!
//! An item is a production with a dot, and the position where it began. The set at each position is closed under
//! prediction and completion, and then scanning gives the next. Each item remembers two of the ways in which it was
//! made, which is enough for one tree and for a second if there is any.
//!
//! Cost: cubic at worst. Items that the next token rules out are dropped, which makes an LL(1) grammar linear.

use crate::{Derivation, Grammar, Sets, Symbol, Token};
use fixedbitset::FixedBitSet;
use pl0c_automata::{LimitPassed, Limits};
use rustc_hash::FxHashMap;

const MAX_ITEMS: usize = 8_000_000;
const MAX_STEPS: usize = 200_000_000;

/// The outcome of parsing a word.
#[derive(Debug)]
pub enum Parse {
    /// Its tree, and a second one if it has several.
    Accepted(Vec<Derivation>),
    /// It is not in the language.
    Rejected {
        /// The place of the first token that no word of the language has there; the length if the word is too short.
        at: usize,
        /// The terminals that could stand there, the place after the last meaning the end of the input.
        expected: Vec<usize>,
    },
}

/// How the dot passed a symbol: the item before, and the completed item of that symbol, if it is no terminal.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub before: u32,
    pub child: Option<u32>,
}

#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub production: u32,
    dot: u32,
    origin: u32,
    /// The first link only ever points to older items, so following first links always ends.
    pub links: [Option<Link>; 2],
}

/// A grammar prepared for parsing.
pub struct Parser<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    /// The lookaheads of each production; `None` if it derives no word.
    selections: Vec<Option<FixedBitSet>>,
}

/// Says whether the next token can be a terminal that passes a test.
type Lookahead<'a> = &'a dyn Fn(&dyn Fn(usize) -> bool) -> bool;

#[derive(Default)]
struct Chart {
    items: Vec<Item>,
    /// The items of the current set, by production, dot and origin.
    current: FxHashMap<(u32, u32, u32), u32>,
    /// By position and nonterminal, the items whose dot stands before it.
    waiting: FxHashMap<(u32, usize), Vec<u32>>,
    steps: usize,
}

impl Chart {
    fn add(&mut self, production: u32, dot: u32, origin: u32, link: Option<Link>) {
        self.steps += 1;
        let next = self.items.len() as u32;
        match *self.current.entry((production, dot, origin)).or_insert(next) {
            new if new == next => self.items.push(Item { production, dot, origin, links: [link, None] }),
            known => self.items[known as usize].links[1] = self.items[known as usize].links[1].or(link),
        }
    }

    fn advance(&mut self, before: u32, child: Option<u32>) {
        let Item { production, dot, origin, .. } = self.items[before as usize];
        self.add(production, dot + 1, origin, Some(Link { before, child }));
    }
}

impl<'a> Parser<'a> {
    /// Prepares `grammar`.
    pub fn new(grammar: &'a Grammar) -> Parser<'a> {
        let sets = Sets::of(grammar);
        let selections = grammar
            .productions
            .iter()
            .map(|production| sets.shortest_length(&production.right).map(|_| sets.selection(production)))
            .collect();
        Parser { grammar, sets, selections }
    }

    fn after_dot(&self, item: Item) -> Option<Symbol> {
        self.grammar.productions[item.production as usize].right.get(item.dot as usize).copied()
    }

    /// Parses a word.
    pub fn parse(&self, word: &[Token]) -> Result<Parse, LimitPassed> {
        let (at, chart, last_set) = self.recognise(word, None)?;
        let is_whole = |item: &Item| {
            self.after_dot(*item).is_none()
                && item.origin == 0
                && self.grammar.productions[item.production as usize].left == 0
        };
        let roots: Vec<u32> = (last_set..chart.items.len())
            .filter(|&place| at == word.len() && is_whole(&chart.items[place]))
            .map(|place| place as u32)
            .collect();
        if !roots.is_empty() {
            return crate::derivation::trees(self.grammar, &chart.items, &roots).map(Parse::Accepted);
        }
        // What could have come is in the items that the lookahead ruled out, so that set is made again in full.
        let (_, chart, last_set) = self.recognise(word, Some(at))?;
        let wanted = |item: &Item| match self.after_dot(*item) {
            Some(Symbol::Terminal(terminal)) => Some(terminal),
            _ => is_whole(item).then_some(self.sets.end_of_input),
        };
        let expected: std::collections::BTreeSet<usize> = chart.items[last_set..].iter().filter_map(wanted).collect();
        Ok(Parse::Rejected { at, expected: expected.into_iter().collect() })
    }

    /// Returns how far it got, the chart, and where the last set starts. At `stop`, no lookahead is used.
    fn recognise(&self, word: &[Token], stop: Option<usize>) -> Result<(usize, Chart, usize), LimitPassed> {
        let (mut chart, mut set_start, mut position) = (Chart::default(), 0, 0);
        let end_of_input = [self.sets.end_of_input];
        loop {
            let lookahead = word.get(position).map_or(&end_of_input[..], |token| &token.terminals);
            let allows = |test: &dyn Fn(usize) -> bool| {
                stop == Some(position) || lookahead.iter().any(|&terminal| test(terminal))
            };
            let scannable = self.close(&mut chart, set_start, position as u32, &allows)?;
            if scannable.is_empty() || stop == Some(position) {
                return Ok((position, chart, set_start));
            }
            chart.current.clear();
            (set_start, position) = (chart.items.len(), position + 1);
            scannable.into_iter().for_each(|before| chart.advance(before, None));
        }
    }

    /// Predicts and completes within one set, and returns its items that can scan the lookahead.
    fn close(
        &self,
        chart: &mut Chart,
        set_start: usize,
        position: u32,
        allows: Lookahead,
    ) -> Result<Vec<u32>, LimitPassed> {
        let predict = |chart: &mut Chart, nonterminal: usize| {
            for &production in &self.grammar.nonterminals[nonterminal].productions {
                if self.selections[production]
                    .as_ref()
                    .is_some_and(|selection| allows(&|terminal| selection.contains(terminal)))
                {
                    chart.add(production as u32, 0, position, None);
                }
            }
        };
        if position == 0 {
            predict(chart, 0);
        }
        let mut scannable = Vec::new();
        // Nonterminals completed without reading anything, for the items that ask for them later.
        let mut empty: FxHashMap<usize, Vec<u32>> = FxHashMap::default();
        let mut place = set_start as u32;
        while let Some(&item) = chart.items.get(place as usize) {
            Limits::check(chart.items.len(), MAX_ITEMS, "Earley items").and(Limits::check(
                chart.steps,
                MAX_STEPS,
                "steps of parsing",
            ))?;
            match self.after_dot(item) {
                Some(Symbol::Terminal(own)) => scannable.extend(allows(&|terminal| terminal == own).then_some(place)),
                Some(Symbol::Nonterminal(wanted)) => {
                    let waiting = chart.waiting.entry((position, wanted)).or_default();
                    waiting.push(place);
                    if waiting.len() == 1 {
                        predict(chart, wanted);
                    }
                    empty.get(&wanted).into_iter().flatten().for_each(|&child| chart.advance(place, Some(child)));
                }
                None => {
                    let done = self.grammar.productions[item.production as usize].left;
                    if allows(&|terminal| self.sets.can_follow(done, terminal)) {
                        if item.origin == position {
                            empty.entry(done).or_default().push(place);
                        }
                        if let Some(waiting) = chart.waiting.remove(&(item.origin, done)) {
                            waiting.iter().for_each(|&before| chart.advance(before, Some(place)));
                            chart.waiting.insert((item.origin, done), waiting);
                        }
                    }
                }
            }
            place += 1;
        }
        Ok(scannable)
    }
}
