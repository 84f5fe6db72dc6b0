//! The DFA as a table without a way out: `state = moves[byte][state]`, for every byte of the input.
//!
//! Where the DFA has no move, the token has ended, and the byte is the first of the next one. So that cell gets the
//! start state's move instead, to a *copy* of its target which means "a token starts here". Copies have the highest
//! numbers, so one comparison finds them. The state just before a copy says which token ended.
//!
//! A state is one byte. A larger DFA keeps the states nearest its start, and leaves the others to the plain loop.

use super::super::tables::{Action, ModeChange, Tables};
use std::collections::HashMap;

/// In a code, the low bits are the rule, so rules beyond these are left to the plain loop.
pub(super) const RULE_BITS: u8 = 0x7f;
/// The bit of a code that says "skipped".
pub(super) const SKIPPED: u8 = 0x80;
/// The code of a token that only the plain loop can be trusted with.
pub(super) const PLAIN: u8 = 0;

/// What a state of the table stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// A state of the DFA. The dead state, 0, has no moves and accepts nothing, so its token is "plain".
    state: u32,
    starts_token: bool,
    /// Kept only if the mode has `^` rules, since they change where the next token starts from.
    after_newline: bool,
    is_guess: bool,
}

#[derive(Clone, Debug)]
pub(super) struct FastTable {
    /// By byte first, so that finding the row need not wait for the state.
    pub moves: Box<[[u8; 256]; 256]>,
    /// By state, the code of a token that ends there.
    pub codes: [u8; 256],
    /// The states from here on start a token.
    pub first_copy: u8,
    /// The state before a token, inside a line and at its start.
    pub entries: [u8; 2],
    /// The rules from the first to the last of these may have keywords, of up to this length.
    pub keyword_rules: (u32, u32),
    pub longest_keyword: u32,
    pub keyword_lengths: [u32; 32],
    guess: Option<u8>,
}

/// Numbers the ordinary nodes upwards from 0 and the copies downwards from 255.
#[derive(Default)]
struct Numbering {
    numbers: HashMap<Node, u8>,
    nodes: Vec<(Node, u8)>,
    copies: usize,
}

impl Numbering {
    /// When the table is full, a node becomes the dead one of its kind, which were numbered first.
    fn number(&mut self, node: Node) -> u8 {
        if let Some(&number) = self.numbers.get(&node) {
            return number;
        }
        if self.nodes.len() == 256 {
            return self.numbers[&Node { state: 0, is_guess: false, ..node }];
        }
        self.copies += usize::from(node.starts_token);
        let number = if node.starts_token { 256 - self.copies } else { self.nodes.len() - self.copies } as u8;
        self.numbers.insert(node, number);
        self.nodes.push((node, number));
        number
    }
}

impl FastTable {
    pub fn derive(tables: &Tables, mode: usize) -> FastTable {
        let starts = tables.modes[mode].starts;
        let mut numbering = Numbering::default();
        let mut dead = |starts_token, after_newline| {
            numbering.number(Node { state: 0, starts_token, after_newline, is_guess: false })
        };
        let [entries, _] =
            [false, true].map(|starts_token| [false, true].map(|after_newline| dead(starts_token, after_newline)));
        let mut moves = Box::new([[0; 256]; 256]);
        let mut string_state = None;
        // ASCII gets its states first, since it is most of any input.
        for bytes in [0..=0x7f, 0..=0xff] {
            let mut explored = 0;
            while let Some(&(from, number)) = numbering.nodes.get(explored) {
                let mut previous = None;
                for byte in bytes.clone() {
                    let (onward, after_newline) =
                        (tables.next(from.state, byte), starts[0] != starts[1] && byte == b'\n');
                    let mut to = Node { state: onward, starts_token: onward == 0, after_newline, is_guess: false };
                    if onward == 0 {
                        to.state = tables.next(starts[usize::from(from.after_newline)], byte);
                    }
                    // Text that no rule starts with suggests that a lane began inside a string. Guessing so lets it
                    // find its feet at the closing quote, which it would otherwise take for an opening one.
                    if let Some(inside) = string_state
                        .filter(|&inside| from.state == 0 && from.starts_token && tables.next(inside, byte) == inside)
                    {
                        to = Node { state: inside, is_guess: true, ..to };
                    }
                    let target = previous
                        .filter(|&(node, _)| node == to)
                        .map_or_else(|| numbering.number(to), |(_, target)| target);
                    previous = Some((to, target));
                    moves[usize::from(byte)][usize::from(number)] = target;
                }
                explored += 1;
            }
            let is_like_string = |&state: &u32| {
                tables.next(state, b'\n') != state
                    && (b' '..=b'~').filter(|&byte| tables.next(state, byte) == state).count() > 80
            };
            string_state =
                numbering.nodes.iter().map(|(node, _)| node.state).filter(|&state| state != 0).find(is_like_string);
        }

        let mut codes = [PLAIN; 256];
        for &(node, number) in &numbering.nodes {
            let accepted = tables.accepted(node.state);
            if let Some(rule) = tables.rule(accepted).filter(|rule| {
                accepted <= RULE_BITS.into() && rule.change == ModeChange::Stay && rule.trailing.is_none()
            }) {
                codes[usize::from(number)] = accepted as u8 | if rule.action == Action::Skip { SKIPPED } else { 0 };
            }
        }
        FastTable {
            moves,
            codes,
            first_copy: (256 - numbering.copies) as u8,
            entries,
            keyword_rules: tables
                .keywords
                .first()
                .zip(tables.keywords.last())
                .map_or((0, 0), |(first, last)| (first.rule, last.rule)),
            // Outside ASCII, the other case of a letter may take more bytes.
            longest_keyword: tables
                .keywords
                .iter()
                .map(|keyword| keyword.spelling.len() * if keyword.spelling.is_ascii() { 1 } else { 2 })
                .max()
                .unwrap_or(0) as u32,
            keyword_lengths: super::packed_keywords::lengths_by_initial(tables),
            guess: numbering.nodes.iter().find(|(node, _)| node.is_guess).map(|&(_, number)| number),
        }
    }

    /// Whether `state` starts its token from a guess rather than from the start state.
    pub fn is_guess(&self, state: u8) -> bool {
        self.guess == Some(state)
    }
}
