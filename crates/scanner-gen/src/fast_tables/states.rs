//! A mode's DFA as a table without a way out; `runtime/fast/tables.rs` describes the result.
//!
//! A state is one byte. A larger DFA keeps the states that most text needs: first those that ASCII reaches, then the
//! rest of its comments and strings, then whatever is nearest the start. If there is room, the states also follow the
//! keyword table, which saves looking names up afterwards.
//!
//! Cost: at most 256 states times 256 classes of bytes, whatever the size of the DFA.

use super::prefixes::{self, Prefixes};
use crate::runtime::fast::stepping::HAND_BACK;
use crate::runtime::fast::tables::{Exits, ModeTable, SKIPPED, TAG_BITS, UNSURE};
use crate::runtime::{Action, FastTables, Tables};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

pub(super) const MAX_STATES: usize = 256;
/// Keywords must leave this many states for comments and strings outside ASCII.
const RESERVE: usize = 24;
const PRINTABLE: std::ops::RangeInclusive<u8> = b' '..=b'~';

/// What a state of the table stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// A state of the DFA. The dead state, 0, also stands for those that the table has no room for.
    state: u32,
    /// A state of [`Prefixes`].
    prefix: u16,
    role: Role,
    /// Kept only if the mode has `^` rules, since they change where the next token starts from.
    after_newline: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Inside,
    /// The first byte of a token.
    First,
    /// A first byte that no rule accepts alone, and that is a whole character: unmatched text, if the token ends here.
    Lone,
    /// A first byte that is taken to lie inside a string.
    Guess,
}

impl Node {
    fn dead(role: Role, after_newline: bool) -> Node {
        Node { state: 0, prefix: prefixes::NONE, role, after_newline }
    }
}

struct Builder<'a> {
    tables: &'a Tables,
    prefixes: &'a Prefixes,
    /// The class of each byte, and one byte of each class.
    classes: [u8; 256],
    samples: Vec<u8>,
    starts: [u32; 2],
    /// The inside of a string, in a language where most characters can occur nowhere else.
    string_state: Option<u32>,
    nodes: IndexSet<Node, FxBuildHasher>,
}

pub(super) fn table_of(tables: &Tables, starts: [u32; 2], prefixes: Option<&Prefixes>) -> ModeTable {
    let no_prefixes = Prefixes::none();
    let mut builder = Builder::for_ascii(tables, starts, &no_prefixes, None);
    let string_state = builder.find_string_state();
    if string_state.is_some() {
        builder = Builder::for_ascii(tables, starts, &no_prefixes, string_state);
    }
    let with_keywords = prefixes
        .filter(|_| tables.tags().end <= TAG_BITS.into())
        .map(|prefixes| Builder::for_ascii(tables, starts, prefixes, string_state))
        .filter(|builder| builder.nodes.len() + RESERVE <= MAX_STATES);
    let knows_keywords = with_keywords.is_some() || tables.keywords.is_empty();
    builder = with_keywords.unwrap_or(builder);
    builder.explore_comments_and_strings(is_usual);
    builder.explore_comments_and_strings(|_| true);
    builder.explore(|_| true);
    builder.finish(knows_keywords)
}

fn byte_classes(tables: &Tables, prefixes: &Prefixes) -> ([u8; 256], Vec<u8>) {
    let mut samples = IndexMap::with_hasher(FxBuildHasher);
    let classes = std::array::from_fn(|index| {
        let byte = index as u8;
        let is_special = byte == b'\n' || prefixes.uses(byte);
        let entry =
            samples.entry((tables.columns[index], is_special.then_some(byte), byte.is_ascii(), is_continuation(byte)));
        let class = entry.index() as u8;
        entry.or_insert(byte);
        class
    });
    (classes, samples.into_values().collect())
}

/// In UTF-8, each of the other first bytes needs states of its own.
fn is_usual(byte: u8) -> bool {
    !matches!(byte, 0xe0 | 0xed | 0xf0..)
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

/// The exits of a state, given the ASCII codes that lead out of it. To name too many is always safe.
fn exits(leaves: impl Fn(usize) -> bool) -> Exits {
    let mut highest = (0..0x80).rev().filter(|&byte| leaves(usize::from(byte)));
    let others = [highest.next().unwrap_or(0), highest.next().unwrap_or(0)];
    let below = highest.next().map_or(0, |third| third + 1);
    if below <= b' ' { Exits { below, others } } else { Exits::ALL }
}

impl<'a> Builder<'a> {
    fn for_ascii(tables: &'a Tables, starts: [u32; 2], prefixes: &'a Prefixes, string_state: Option<u32>) -> Self {
        let dead = |role| [false, true].map(|after_newline| Node::dead(role, after_newline));
        let nodes = [Role::Inside, Role::First].into_iter().flat_map(dead).collect();
        let (classes, samples) = byte_classes(tables, prefixes);
        let mut builder = Builder { tables, prefixes, classes, samples, starts, string_state, nodes };
        builder.explore(|byte| byte.is_ascii());
        builder
    }

    fn next(&self, from: Node, byte: u8) -> Node {
        let tables = self.tables;
        let after_newline = self.starts[0] != self.starts[1] && byte == b'\n';
        let onward = tables.next(from.state, byte);
        let node = |state, prefix, role| {
            let prefix = if state == 0 { prefixes::NONE } else { self.prefixes.next(prefix, byte) };
            Node { state, prefix, role, after_newline }
        };
        // Unmatched text takes stray continuation bytes with it.
        if onward != 0 || (from.role == Role::Lone && !tables.bytewise && is_continuation(byte)) {
            return node(onward, from.prefix, Role::Inside);
        }
        // Text that no rule starts with suggests that a lane began inside a string. Guessing so lets it find its feet
        // at the closing quote, which it would otherwise take for an opening one.
        if let Some(inside) = self.string_state
            && (from.state, from.role) == (0, Role::First)
            && tables.next(inside, byte) == inside
        {
            return node(inside, prefixes::NONE, Role::Guess);
        }
        let state = tables.next(self.starts[usize::from(from.after_newline)], byte);
        let is_lone =
            tables.accepted(state) == 0 && (byte.is_ascii() || tables.bytewise) && self.string_state.is_none();
        node(state, prefixes::EMPTY, if is_lone { Role::Lone } else { Role::First })
    }

    fn add(&mut self, node: Node) {
        if self.nodes.len() < MAX_STATES {
            self.nodes.insert(node);
        }
    }

    /// A node that found no room counts as the dead one.
    fn number(&self, node: Node) -> u8 {
        let dead = Node::dead(if node.role == Role::Inside { Role::Inside } else { Role::First }, node.after_newline);
        self.nodes.get_index_of(&node).or_else(|| self.nodes.get_index_of(&dead)).unwrap_or(0) as u8
    }

    fn targets(&self, from: Node, is_read: fn(u8) -> bool) -> Vec<Node> {
        self.samples.iter().filter(|&&byte| is_read(byte)).map(|&byte| self.next(from, byte)).collect()
    }

    /// Adds what such bytes reach, nearest first.
    fn explore(&mut self, is_read: fn(u8) -> bool) {
        let mut explored = 0;
        while let Some(&from) = self.nodes.get_index(explored).filter(|_| self.nodes.len() < MAX_STATES) {
            self.targets(from, is_read).into_iter().for_each(|to| self.add(to));
            explored += 1;
        }
    }

    fn explore_comments_and_strings(&mut self, is_read: fn(u8) -> bool) {
        let (known, mut explored) = (self.nodes.len(), 0);
        while let Some(&from) = self.nodes.get_index(explored) {
            if explored >= known || self.loops_on_most(from.state) {
                self.targets(from, is_read)
                    .into_iter()
                    .filter(|to| to.role == Role::Inside)
                    .for_each(|to| self.add(to));
            }
            explored += 1;
        }
    }

    fn loops_on_most(&self, state: u32) -> bool {
        state != 0 && PRINTABLE.filter(|&byte| self.tables.next(state, byte) == state).count() > 80
    }

    fn find_string_state(&self) -> Option<u32> {
        let unmatched = PRINTABLE.filter(|&byte| self.tables.next(self.starts[0], byte) == 0).count();
        let is_like_string = |&state: &u32| self.loops_on_most(state) && self.tables.next(state, b'\n') != state;
        self.nodes.iter().map(|node| node.state).find(is_like_string).filter(|_| 2 * unmatched > PRINTABLE.len())
    }

    /// What to say of a token that ends in `node`.
    fn code(&self, node: Node) -> u8 {
        let accepted = self.tables.accepted(node.state);
        let tag = self.prefixes.tag(node.prefix, accepted);
        match self.tables.rule(accepted) {
            None if node.role == Role::Lone => 0,
            Some(rule) if tag <= TAG_BITS.into() && super::handling(rule) != HAND_BACK => {
                tag as u8 | if rule.action == Action::Skip { SKIPPED } else { 0 }
            }
            _ => UNSURE,
        }
    }

    fn finish(mut self, knows_keywords: bool) -> ModeTable {
        self.nodes.sort_by_key(|node| node.role != Role::Inside);
        let row = |(number, &node): (usize, &Node)| {
            let moves = Vec::from_iter(self.targets(node, |_| true).into_iter().map(|to| self.number(to)));
            let Exits { below, others } = exits(|byte| usize::from(moves[usize::from(self.classes[byte])]) != number);
            [&[self.code(node), 0, below, others[0], others[1]], &moves[..]].concat()
        };
        let rows: Vec<Vec<u8>> = self.nodes.iter().enumerate().map(row).collect();
        let first_copy = self.nodes.partition_point(|node| node.role == Role::Inside) as u8;
        let entries = [false, true].map(|after_newline| self.number(Node::dead(Role::Inside, after_newline)));
        let guess = self.nodes.iter().position(|node| node.role == Role::Guess).unwrap_or(0) as u8;
        let rows = Vec::from_iter(rows.iter().map(Vec::as_slice));
        let mut table = FastTables::mode(&self.classes, &rows, first_copy, entries, guess, knows_keywords);
        let rejects = |Node { state, .. }| state != 0 && self.tables.accepted(state) == 0;
        table.overshoots = super::overshoots::find(&table, |state| rejects(self.nodes[usize::from(state)]));
        table.runs = super::runs::find(&table);
        table
    }
}
