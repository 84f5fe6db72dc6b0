//! The DFA as code: a label for each state, and jumps for its moves.
//!
//! It handles only what is common. It never tests for the end of the buffer, since a zero byte stands there; at a zero
//! byte, or where it would have to back up, it hands the token to the general matcher, which reads it again.
//!
//! Cost: each token is read at most twice.

use super::tables::array;
use crate::runtime::Tables;
use indexmap::{IndexMap, IndexSet};
use std::collections::BTreeSet;

/// C compilers take long over more. Tokens that reach further states go to the general matcher.
const MAX_STATES: usize = 800;
/// With more targets, a `switch` is faster than comparisons.
const MAX_COMPARISONS: usize = 4;
const GENERAL: &str = "goto yypl0_general;";

/// What the code needs to know of a rule.
pub(super) struct Taking {
    /// Whether its action is empty.
    pub is_silent: bool,
    pub counts_lines: bool,
}

#[derive(Default)]
pub(super) struct DirectCode {
    pub code: String,
    pub tables: String,
    /// The rules, from 1, to whose actions it jumps.
    pub taken: BTreeSet<u32>,
}

struct Writer<'a> {
    tables: &'a Tables,
    /// Those to write, nearest the start first.
    states: IndexSet<u32>,
    /// The sets of bytes that are tested by a bit in a table.
    sets: IndexSet<Vec<u8>>,
    result: DirectCode,
}

/// `rules` ends with the default rule. `has_anchors` says whether line starts are tracked, and `reads_prefix`
/// whether anything asks how much `yymore` has kept.
pub(super) fn write(
    tables: &Tables,
    rules: &[Taking],
    has_anchors: bool,
    reads_prefix: bool,
    pass: &str,
) -> DirectCode {
    let mut writer = Writer { tables, states: IndexSet::new(), sets: IndexSet::new(), result: DirectCode::default() };
    let default_rule = rules.len() as u32;
    writer.entries(default_rule, has_anchors);
    let mut written = 0;
    while let Some(&state) = writer.states.get_index(written) {
        writer.state(state);
        written += 1;
    }
    let mut code = std::mem::take(&mut writer.result.code);
    for &rule in &writer.result.taken {
        let Taking { is_silent, counts_lines } = rules[rule as usize - 1];
        let steps = [
            (true, format!("if (!yypl0_c) {GENERAL}")),
            (counts_lines, format!("yypl0_count_lines((char *) yypl0_bp, (char *) yypl0_cp{pass});")),
            (has_anchors, "yyg->yypl0_buffer->yy_at_bol = yypl0_cp[-1] == '\\n';".into()),
            (is_silent, "if (!YYPL0_IS_WATCHED) goto yypl0_start_over;".into()),
            (reads_prefix, "yyg->yypl0_prefix = 0;".into()),
            (true, format!("yypl0_set_text((char *) yypl0_bp, (char *) yypl0_cp{pass});")),
            (true, format!("yy_act = {rule};")),
            (true, format!("goto yypl0_rule_{rule};")),
        ];
        code += &format!("    yypl0_take_{rule}:\n");
        code.extend(steps.into_iter().filter(|step| step.0).map(|step| format!("        {}\n", step.1)));
    }
    if writer.result.taken.iter().any(|&rule| rules[rule as usize - 1].is_silent) {
        code.insert_str(0, "    yypl0_start_over:\n        yypl0_bp = yypl0_cp;\n");
    }
    DirectCode { code, tables: writer.set_table(), taken: writer.result.taken }
}

impl Writer<'_> {
    fn line(&mut self, text: &str) {
        self.result.code.extend(["        ", text, "\n"]);
    }

    fn entries(&mut self, default_rule: u32, has_anchors: bool) {
        let mut cases: IndexMap<u32, Vec<usize>> = IndexMap::new();
        let step = if has_anchors { 1 } else { 2 };
        let starts = self.tables.modes.iter().flat_map(|mode| mode.starts).step_by(step);
        starts.zip((1..).step_by(step)).for_each(|(start, case)| cases.entry(start).or_default().push(case));
        if cases.len() > 1 {
            self.line(match has_anchors {
                true => "switch (yypl0_c ? yyg->yypl0_start + (yyg->yypl0_buffer->yy_at_bol != 0) : -1) {",
                false => "switch (yyg->yypl0_start) {",
            });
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
            let mut groups = self.groups(start);
            let unmatched = Vec::from_iter((1..=u8::MAX).filter(|&byte| self.tables.next(start, byte) == 0));
            has_unmatched |= !unmatched.is_empty();
            groups.extend((!unmatched.is_empty()).then(|| ("goto yypl0_unmatched;".into(), unmatched)));
            self.branch(groups, GENERAL.into());
        }
        if has_unmatched {
            self.result.code += "    yypl0_unmatched:\n        yypl0_c = *++yypl0_cp;\n";
            let take = self.take(default_rule);
            self.line(&take);
        }
    }

    /// On arrival, the cursor is on the byte that led here.
    fn state(&mut self, state: u32) {
        self.result.code += &format!("    yypl0_state_{state}:\n");
        let (staying, leaving): (Vec<u8>, Vec<u8>) =
            (1..=u8::MAX).partition(|&byte| self.tables.next(state, byte) == state);
        let step = match leaving[..] {
            _ if staying.is_empty() => "yypl0_c = *++yypl0_cp;".into(),
            // The C library searches many bytes at a time, which pays in a comment.
            [] => "yypl0_cp += strlen((char *) yypl0_cp); yypl0_c = 0;".into(),
            [only] => {
                format!("++yypl0_cp; yypl0_cp += strcspn((char *) yypl0_cp, \"\\{only:03o}\"); yypl0_c = *yypl0_cp;")
            }
            _ => format!("do yypl0_c = *++yypl0_cp; while ({});", self.test(&staying)),
        };
        self.line(&step);
        let mut groups = self.groups(state);
        groups.retain(|(_, bytes)| *bytes != staying);
        let accepted = self.tables.accepted(state);
        let is_plain = self.tables.rule(accepted).is_some_and(|rule| rule.trailing.is_none());
        let otherwise = if is_plain { self.take(accepted) } else { GENERAL.into() };
        self.branch(groups, otherwise);
    }

    fn take(&mut self, rule: u32) -> String {
        self.result.taken.insert(rule);
        format!("goto yypl0_take_{rule};")
    }

    /// The jump to each state that `state` leads to, with its bytes.
    fn groups(&mut self, state: u32) -> Vec<(String, Vec<u8>)> {
        let mut groups: IndexMap<u32, Vec<u8>> = IndexMap::new();
        (1..=u8::MAX).for_each(|byte| groups.entry(self.tables.next(state, byte)).or_default().push(byte));
        groups.shift_remove(&0);
        let mut jump = |target: u32| {
            self.states.extend((self.states.len() < MAX_STATES).then_some(target));
            if self.states.contains(&target) { format!("goto yypl0_state_{target};") } else { GENERAL.into() }
        };
        groups.into_iter().map(|(target, bytes)| (jump(target), bytes)).collect()
    }

    fn branch(&mut self, mut groups: Vec<(String, Vec<u8>)>, otherwise: String) {
        groups.sort_by_key(|(_, bytes)| bytes.len());
        if groups.len() > MAX_COMPARISONS {
            self.line("switch (yypl0_c) {");
            for (jump, bytes) in &groups {
                for line in bytes.chunks(12) {
                    self.line(&Vec::from_iter(line.iter().map(|byte| format!("case {byte}:"))).join(" "));
                }
                self.line(&format!("    {jump}"));
            }
            self.line("}");
        } else {
            let mut tested = Vec::new();
            for (jump, bytes) in groups {
                // Bytes that have left already may be in the set, so all states inside keywords share one.
                tested.extend(&bytes);
                tested.sort_unstable();
                let test = self.test(if bytes.len() > 2 { &tested } else { &bytes });
                self.line(&format!("if ({test}) {jump}"));
            }
        }
        self.line(&otherwise);
    }

    fn test(&mut self, bytes: &[u8]) -> String {
        match *bytes {
            [only] => format!("yypl0_c == {only}"),
            [first, .., last] if usize::from(last - first) + 1 == bytes.len() => {
                format!("(unsigned) (yypl0_c - {first}) < {}", bytes.len())
            }
            [first, second] => format!("yypl0_c == {first} || yypl0_c == {second}"),
            _ => {
                let number = self.sets.insert_full(bytes.into()).0;
                format!("yypl0_sets[{} + yypl0_c] & {}", number / 8 * 256, 1 << (number % 8))
            }
        }
    }

    fn set_table(&self) -> String {
        let mut bits = vec![0; self.sets.len().div_ceil(8) * 256];
        for (number, bytes) in self.sets.iter().enumerate() {
            bytes.iter().for_each(|&byte| bits[number / 8 * 256 + usize::from(byte)] |= 1 << (number % 8));
        }
        if bits.is_empty() {
            String::new()
        } else {
            "/* Sets of bytes, a bit each. */\n".to_owned() + &array("yypl0_sets", &bits)
        }
    }
}
