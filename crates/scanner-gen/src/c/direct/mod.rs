//! The DFA as code: a label for each state, and jumps for its moves.
//!
//! It handles only what is common. Where it would have to back up, or has no label for a state, it hands the token to
//! the general matcher, which reads it again. The token starts at `yypl0_bp`, and `yypl0_cp` is the cursor.
//!
//! Cost: each token is read at most twice.

mod sets;

use crate::fast_tables::prefixes::{self, Prefixes};
use crate::runtime::Tables;
use indexmap::{IndexMap, IndexSet};
use sets::{Sets, vector_test};
use std::collections::BTreeSet;

/// C compilers take long over more. Tokens that reach further states go to the general matcher.
const MAX_STATES: usize = 800;
/// So many states follow "any character" in UTF-8. With more, as in a name, the general matcher takes what is not ASCII.
const MAX_TARGETS_BEYOND_ASCII: usize = 8;
/// With more targets, a `switch` is faster than comparisons.
const MAX_COMPARISONS: usize = 4;
pub(super) const GENERAL: &str = "goto yypl0_general;";

/// The scanner around the code.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Host {
    /// A zero byte ends the buffer, so nothing tests for the end. Each match comes with the next byte in `yypl0_c`.
    Flex,
    /// The text ends at `yypl0_end`.
    Spans,
    /// The same, and lines and columns are counted on the way.
    Tokens,
}

/// A state of the DFA, and one of the keywords' automaton.
type State = (u32, u16);

/// Moves that lead to one state, and do the same to the line and the column.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Edge {
    target: State,
    counting: &'static str,
}

#[derive(Default)]
pub(super) struct DirectCode {
    pub code: String,
    pub tables: String,
    /// The tags to whose `yypl0_take_` labels it jumps.
    pub taken: BTreeSet<u32>,
}

pub(super) struct Writer<'a> {
    tables: &'a Tables,
    prefixes: &'a Prefixes,
    host: Host,
    /// Those to write, nearest the start first.
    states: IndexSet<State>,
    sets: Sets,
    result: DirectCode,
}

impl<'a> Writer<'a> {
    pub fn new(tables: &'a Tables, prefixes: &'a Prefixes, host: Host) -> Writer<'a> {
        Writer { tables, prefixes, host, states: IndexSet::new(), sets: Sets::default(), result: DirectCode::default() }
    }

    /// Writes the first step, on the byte in `yypl0_c`, from the start state that `selector` chooses among `starts`.
    ///
    /// A byte that no match starts with is a match of `unmatched_rule` by itself.
    pub fn entries(&mut self, selector: &str, starts: impl Iterator<Item = (usize, u32)>, unmatched_rule: u32) {
        let mut cases: IndexMap<u32, Vec<usize>> = IndexMap::new();
        starts.for_each(|(case, start)| cases.entry(start).or_default().push(case));
        if cases.len() > 1 {
            self.line(&format!("switch ({selector}) {{"));
            for (start, numbers) in &cases {
                let labels = String::from_iter(numbers.iter().map(|number| format!("case {number}: ")));
                self.line(&format!("{labels}goto yypl0_start_{start};"));
            }
            self.line(&format!("default: {GENERAL}"));
            self.line("}");
        }
        let mut has_unmatched = false;
        for &start in cases.keys() {
            if cases.len() > 1 {
                self.result.code += &format!("    yypl0_start_{start}:\n");
            }
            let mut jumps = self.jumps(self.edges((start, prefixes::EMPTY)));
            let is_unmatched = |&byte: &u8| self.tables.next(start, byte) == 0 && self.is_lone(byte);
            let unmatched = Vec::from_iter(self.bytes().filter(is_unmatched));
            has_unmatched |= !unmatched.is_empty();
            jumps.extend((!unmatched.is_empty()).then(|| ("goto yypl0_unmatched;".into(), unmatched)));
            self.jump_by_table(start, &jumps);
            self.branch(jumps, GENERAL);
        }
        if has_unmatched {
            self.result.code += "    yypl0_unmatched:\n";
            self.line(match self.host {
                Host::Flex => "yypl0_c = *++yypl0_cp;",
                _ if self.tables.bytewise => "++yypl0_cp;",
                _ => "if (++yypl0_cp != yypl0_end && (*yypl0_cp & 0xc0) == 0x80) goto yypl0_general;",
            });
            let take = self.take(unmatched_rule);
            self.line(&take);
        }
    }

    /// Writes the states that the entries lead to.
    pub fn finish(mut self) -> DirectCode {
        let mut written = 0;
        while let Some(&state) = self.states.get_index(written) {
            self.state(written, state);
            written += 1;
        }
        DirectCode { tables: self.sets.table(), ..self.result }
    }

    fn line(&mut self, text: &str) {
        self.result.code.extend(["        ", text, "\n"]);
    }

    fn bytes(&self) -> std::ops::RangeInclusive<u8> {
        u8::from(self.host == Host::Flex)..=u8::MAX
    }

    /// Whether unmatched text that starts with `byte` is as simple as it gets.
    fn is_lone(&self, byte: u8) -> bool {
        self.host == Host::Flex || (byte.is_ascii() && self.counting(byte).is_empty())
    }

    /// The statement that counts `byte`, unless it is just one more column.
    fn counting(&self, byte: u8) -> &'static str {
        match (self.host, byte) {
            (Host::Tokens, b'\n') => "YYPL0_LINE_FEED; ",
            (Host::Tokens, b'\r') => "YYPL0_RETURN; ",
            (Host::Tokens, 0x80..0xc0) => "YYPL0_NO_COLUMN; ",
            _ => "",
        }
    }

    /// On arrival, the cursor is on the byte that led here.
    fn state(&mut self, number: usize, state: State) {
        self.result.code += &format!("    yypl0_state_{number}:\n");
        let accepted = self.tables.accepted(state.0);
        let is_plain = self.tables.rule(accepted).is_some_and(|rule| rule.trailing.is_none());
        let otherwise = if is_plain { self.take(self.prefixes.tag(state.1, accepted)) } else { GENERAL.into() };
        let mut edges = self.edges(state);
        let staying = edges.shift_remove(&Edge { target: state, counting: "" }).unwrap_or_default();
        self.line("++yypl0_cp;");
        if !staying.is_empty() {
            self.skip(number, &staying, &otherwise);
        } else if self.host == Host::Flex || !edges.is_empty() {
            self.line(&self.read(&otherwise));
        }
        let jumps = self.jumps(edges);
        self.branch(jumps, &otherwise);
    }

    /// The statements that read the byte at the cursor.
    fn read(&self, at_the_end: &str) -> String {
        match self.host {
            Host::Flex => "yypl0_c = *yypl0_cp;".into(),
            _ => format!("if (yypl0_cp == yypl0_end) {{ {at_the_end} }} yypl0_c = *yypl0_cp;"),
        }
    }

    /// Writes the loop of a state over the bytes that keep it there.
    fn skip(&mut self, number: usize, staying: &[u8], at_the_end: &str) {
        let after = format!("yypl0_after_{number}");
        let step = format!("{} if (!({})) goto {after};", self.read(at_the_end), self.sets.test(staying));
        if let Some(test) = vector_test(staying) {
            let end =
                if self.host == Host::Flex { "(unsigned char *) yyg->yypl0_buffer->yypl0_end" } else { "yypl0_end" };
            // A vector takes longer than the one look that a lone space or a name of one letter needs.
            self.line(&step);
            self.line("++yypl0_cp;");
            self.line(&format!("YYPL0_SKIP({end}, {test}, {after})"));
        }
        self.line(&format!("for (;; ++yypl0_cp) {{ {step} }}"));
        self.result.code += &format!("    {after}:\n");
    }

    fn take(&mut self, rule: u32) -> String {
        self.result.taken.insert(rule);
        format!("goto yypl0_take_{rule};")
    }

    /// The edges out of `state`, with their bytes.
    fn edges(&self, (state, prefix): State) -> IndexMap<Edge, Vec<u8>> {
        let mut edges: IndexMap<Edge, Vec<u8>> = IndexMap::new();
        for byte in self.bytes().filter(|&byte| self.tables.next(state, byte) != 0) {
            let edge = Edge {
                target: (self.tables.next(state, byte), self.prefixes.next(prefix, byte)),
                counting: self.counting(byte),
            };
            edges.entry(edge).or_default().push(byte);
        }
        edges
    }

    /// The statement for each of `edges`, with its bytes.
    fn jumps(&mut self, edges: IndexMap<Edge, Vec<u8>>) -> Vec<(String, Vec<u8>)> {
        let is_beyond_ascii = |bytes: &[u8]| !bytes[0].is_ascii();
        let follows_all = edges.values().filter(|bytes| is_beyond_ascii(bytes)).count() <= MAX_TARGETS_BEYOND_ASCII;
        let mut jumps: IndexMap<String, Vec<u8>> = IndexMap::new();
        for (Edge { target, counting }, bytes) in edges {
            let is_wanted = follows_all || !is_beyond_ascii(&bytes);
            self.states.extend((is_wanted && self.states.len() < MAX_STATES).then_some(target));
            let jump = match self.states.get_index_of(&target).filter(|_| is_wanted) {
                Some(number) if counting.is_empty() => format!("goto yypl0_state_{number};"),
                Some(number) => format!("{{ {counting}goto yypl0_state_{number}; }}"),
                None => GENERAL.into(),
            };
            jumps.entry(jump).or_default().extend(bytes);
        }
        jumps.values_mut().for_each(|bytes| bytes.sort_unstable());
        jumps.into_iter().collect()
    }

    /// Where a compiler can, one jump by a table replaces the several that it makes of a large `switch`.
    fn jump_by_table(&mut self, start: u32, jumps: &[(String, Vec<u8>)]) {
        let mut labels = vec!["&&yypl0_general".to_owned(); 256];
        let mut targets = String::new();
        for (number, (jump, bytes)) in jumps.iter().enumerate() {
            let label = format!("yypl0_first_{start}_{number}");
            bytes.iter().for_each(|&byte| labels[usize::from(byte)] = format!("&&{label}"));
            targets += &format!("    {label}: {jump}\n");
        }
        self.result.code += "#ifdef YYPL0_USES_EXTENSIONS\n#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \"-Wpedantic\"\n";
        self.line("{ static const void *const yypl0_firsts[] = {");
        labels.chunks(4).for_each(|labels| self.line(&format!("    {},", labels.join(", "))));
        self.line("}; goto *yypl0_firsts[yypl0_c]; }");
        self.result.code.extend([&targets, "#pragma GCC diagnostic pop\n#endif\n"]);
    }

    fn branch(&mut self, mut jumps: Vec<(String, Vec<u8>)>, otherwise: &str) {
        jumps.sort_by_key(|(jump, bytes)| (jump == GENERAL, bytes.len()));
        if jumps.len() > MAX_COMPARISONS {
            self.line("switch (yypl0_c) {");
            for (jump, bytes) in &jumps {
                for line in bytes.chunks(12) {
                    self.line(&Vec::from_iter(line.iter().map(|byte| format!("case {byte}:"))).join(" "));
                }
                self.line(&format!("    {jump}"));
            }
            self.line("}");
        } else {
            let mut tested = Vec::new();
            for (jump, bytes) in jumps {
                // Bytes that have left already may be in the set, so all states inside keywords share one.
                tested.extend(&bytes);
                tested.sort_unstable();
                let test = self.sets.test(if bytes.len() > 2 { &tested } else { &bytes });
                self.line(&format!("if ({test}) {jump}"));
            }
        }
        self.line(otherwise);
    }
}
