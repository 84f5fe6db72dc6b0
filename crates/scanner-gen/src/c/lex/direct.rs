//! The direct-coded states of a flex scanner, and the way from each match to its action.

use super::super::direct::{DirectCode, GENERAL, Host, Writer};
use super::FlexFile;
use crate::fast_tables::prefixes::Prefixes;
use crate::flex::Trigger;
use crate::runtime::Tables;

/// What the code needs to know of a rule.
#[derive(Clone, Copy, Default)]
struct Taking {
    /// Whether its action is empty.
    is_silent: bool,
    counts_lines: bool,
}

impl FlexFile {
    pub(super) fn direct_code(&self, tables: &Tables) -> DirectCode {
        let (rules, has_anchors) = (self.takings(), self.is_on("anchors"));
        let (selector, step) = match has_anchors {
            true => ("yypl0_c ? yyg->yypl0_start + (yyg->yypl0_buffer->yy_at_bol != 0) : -1", 1),
            false => ("yyg->yypl0_start", 2),
        };
        let no_keywords = Prefixes::none();
        let mut writer = Writer::new(tables, &no_keywords, Host::Flex);
        let starts = (1..).zip(tables.modes.iter().flat_map(|mode| mode.starts));
        writer.entries(selector, starts.step_by(step), rules.len() as u32);
        let mut direct = writer.finish();

        let pass = if self.is_on("reentrant") { ", yyscanner" } else { "" };
        let reads_prefix = self.is_on("array") || self.is_on("sees-match");
        for &rule in &direct.taken {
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
            direct.code += &format!("    yypl0_take_{rule}:\n");
            direct.code.extend(steps.into_iter().filter(|step| step.0).map(|step| format!("        {}\n", step.1)));
        }
        if direct.taken.iter().any(|&rule| rules[rule as usize - 1].is_silent) {
            direct.code.insert_str(0, "    yypl0_start_over:\n        yypl0_bp = yypl0_cp;\n");
        }
        direct
    }

    /// For each rule, and last for the default rule.
    fn takings(&self) -> Vec<Taking> {
        let counts_lines = self.is_on("yylineno");
        let (mut takings, mut is_silent) = (vec![Taking::default()], false);
        for arm in self.program.arms.iter().rev() {
            is_silent = if arm.action.is_some() { arm.is_empty } else { is_silent };
            if let Trigger::Rule(rule) = arm.trigger {
                let has_newline = counts_lines && self.definitions.rules[rule].pattern.has_newline();
                takings.push(Taking { is_silent, counts_lines: has_newline });
            }
        }
        takings.reverse();
        takings
    }
}
