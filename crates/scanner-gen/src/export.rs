//! Definitions as a `.tokens` file.

use crate::definitions::{Definitions, Rule, Scope};
use crate::runtime::{Action, ModeChange};
use pl0c_diagnostic::{Cursor, Span};

impl Definitions {
    /// A `.tokens` file that gives the same tokens. One that was read from such a file keeps its comments.
    pub fn to_tokens(&self) -> String {
        let Some(names) = &self.flex_names else { return self.text.clone() };
        let mut lines = vec!["option flex".to_owned()];
        lines.extend(self.options.posix.then(|| "option posix".into()));
        lines.extend(self.options.caseless.then(|| "option caseless".into()));
        lines.extend(
            self.modes[1..]
                .iter()
                .map(|mode| format!("mode {}{}", mode.name, if mode.inclusive { " inclusive" } else { "" })),
        );
        lines.extend(
            names
                .iter()
                .map(|&(name, pattern)| format!("let {} = {}", &self.text[name.range()], self.on_one_line(pattern))),
        );
        lines.push(String::new());
        lines.extend(self.rules.iter().map(|rule| self.rule_line(rule)));
        lines.join("\n") + "\n"
    }

    /// Only inside `(?x:...)` can a pattern hold a line end, and there it means nothing.
    fn on_one_line(&self, pattern: Span) -> String {
        let text = self.text[pattern.range()].replace(['\r', '\n'], " ");
        let as_bytes = |bytes: &[u8]| bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect();
        // A `.tokens` file is UTF-8, and repeats a character whole.
        let spelt = |(at, c): (usize, char)| match self.legacy_bytes.get(&c) {
            Some(bytes) => as_bytes(bytes),
            None if !c.is_ascii() && text[at + c.len_utf8()..].starts_with(['*', '+', '?', '{']) => {
                as_bytes(c.to_string().as_bytes())
            }
            None => c.to_string(),
        };
        text.char_indices().map(spelt).collect()
    }

    fn rule_line(&self, rule: &Rule) -> String {
        let mode = |number: u32| self.modes[number as usize].name.as_str();
        let scope = match &rule.scope {
            Scope::Inclusive => String::new(),
            Scope::All => "<*> ".into(),
            Scope::Only(modes) => format!("<{}> ", modes.iter().copied().map(mode).collect::<Vec<_>>().join(",")),
        };
        let change = match rule.change {
            ModeChange::Stay => String::new(),
            ModeChange::Switch(target) => format!(" -> switch {}", mode(target)),
            ModeChange::Push(target) => format!(" -> push {}", mode(target)),
            ModeChange::Pop => " -> pop".into(),
        };
        let is_plain = crate::line::name(&mut Cursor::new(&rule.name)).is_some_and(|(name, _)| name == rule.name);
        let name = if is_plain {
            rule.name.clone()
        } else {
            format!("\"{}\"", rule.name.replace('\\', "\\\\").replace('"', "\\\""))
        };
        let directive = if rule.action == Action::Skip { "skip" } else { "token" };
        format!("{scope}{directive} {name} = {}{change}", self.on_one_line(rule.pattern.span))
    }
}
