//! The second section of a flex file: rules with their actions, and code between them.

use super::c_code::{self, Token};
use super::program::{Arm, Trigger, append};
use super::reader::Reader;
use crate::definitions::{Rule, Scope};
use crate::line;
use crate::runtime::{Action, ModeChange};
use pl0c_diagnostic::{Diagnostic, Span};

impl<'a> Reader<'a, '_> {
    pub(super) fn rule_line(&mut self) -> Result<(), Diagnostic> {
        let start = self.input.offset();
        self.input.skip_blanks();
        let is_indented = self.input.offset() > start;
        if let Some(code) = self.block()? {
            self.code_blocks().push(code);
        } else if is_indented && self.scopes.is_empty() {
            let code = self.code_line(start);
            self.warn_if_dropped(code);
            let text = self.text;
            append(self.code_blocks(), code, text);
        } else if self.is_at_comment() {
            c_code::skip_line(&mut self.input);
        } else {
            while !self.input.at_line_end() && !self.is_at_comment() && self.rule_or_group()? {
                self.input.skip_blanks();
            }
            c_code::skip_line(&mut self.input);
        }
        Ok(())
    }

    fn code_blocks(&mut self) -> &mut Vec<Span> {
        self.program.arms.last_mut().map_or(&mut self.program.prologue, |arm| &mut arm.code_after)
    }

    /// An indented line is C, whatever its author meant; and after the first rule it never runs.
    fn warn_if_dropped(&mut self, code: Span) {
        let mut line = self.cursor_over(code);
        let tokens = Vec::from_iter(std::iter::from_fn(|| c_code::next_on_line(&mut line)));
        let Some(first) = tokens.first().filter(|first| first.text != "#") else { return };
        let span = first.span.to(tokens[tokens.len() - 1].span);
        let dropped = |message| Diagnostic::warning("W1008", span, message);
        let warning = match self.program.arms.last() {
            _ if looks_like_rule(&tokens) => {
                dropped("this line is indented, so it is C code and no rule").help("a rule starts in the first column")
            }
            None => return,
            // The lines of one stray action get one warning.
            Some(_) if std::mem::replace(&mut self.last_stray, self.program.arms.len()) == self.program.arms.len() => {
                return;
            }
            Some(arm) if arm.action.is_some_and(|action| action.range().is_empty()) => {
                dropped("this is not the action of the rule above, and never runs")
                    .help("an action starts on the line of its pattern")
            }
            Some(_) => dropped("this code stands between rules, and never runs")
                .help("a rule starts in the first column; an action of several lines stands in `{ }`"),
        };
        self.patterns.diagnostics.push(warning);
    }

    /// Reads a rule, or the start or end of a group. Returns whether more may follow on the line.
    fn rule_or_group(&mut self) -> Result<bool, Diagnostic> {
        if !self.scopes.is_empty() && self.input.eat("}") {
            self.scopes.pop();
            self.input.eat(";");
            return Ok(true);
        }
        if self.input.eat("(?#") {
            self.input.skip_past(")");
            return Ok(true);
        }
        let mut scope = self.scopes.last().map_or(Scope::Inclusive, |(scope, _)| scope.clone());
        let start = self.input.offset();
        let mut has_modes = false;
        if !self.input.rest().starts_with("<<EOF>>") && self.input.eat("<") {
            let own = line::scope(&mut self.input, &self.definitions);
            if own.is_err() {
                self.input.take_while(|c| !matches!(c, '>' | '\r' | '\n'));
                self.input.eat(">");
            }
            scope = joined(scope, self.patterns.diagnostics.record(own).unwrap_or(Scope::All));
            has_modes = true;
        }
        let span = self.input.span_from(start).to(self.input.next_span());
        self.input.take_while(|c| has_modes && c.is_whitespace());
        // Without modes, only a brace by itself opens a group.
        let opens = |after: &str| match has_modes {
            true => !after.starts_with(|c: char| c.is_alphabetic() || c == '_'),
            false => after.trim_start_matches([' ', '\t']).starts_with(['\r', '\n']),
        };
        if self.input.rest().strip_prefix('{').is_some_and(opens) {
            self.scopes.push((scope, span));
            self.input.bump();
            return Ok(true);
        }
        self.rule(scope).map(|()| false)
    }

    fn rule(&mut self, scope: Scope) -> Result<(), Diagnostic> {
        let start = self.input;
        let trigger = if self.input.eat("<<EOF>>") {
            Trigger::End(self.modes_without_end(&scope, self.input.span_from(start.offset())))
        } else if let Some(pattern) = self.patterns.rule(&mut self.input) {
            let (name, name_span, message) = (String::new(), pattern.span, String::new());
            let (action, change) = (Action::Skip, ModeChange::Stay);
            self.definitions.rules.push(Rule { name, name_span, action, message, pattern, scope, change });
            Trigger::Rule(self.definitions.rules.len() - 1)
        } else {
            // The action is still read, lest its lines be taken for rules.
            let line = { start }.take_line().map_or("", |line| line.rest());
            self.input = start.at(start.offset() + line.find(" {").or(line.find("\t{")).unwrap_or(line.len()));
            Trigger::End(Vec::new())
        };
        let (action, tokens) = self.action()?;
        let is_empty = tokens.iter().all(|token| matches!(token.text, "{" | "}" | ";"));
        self.program.arms.push(Arm { trigger, action, is_empty, code_after: Vec::new() });
        self.actions.push(tokens);
        Ok(())
    }

    fn action(&mut self) -> Result<(Option<Span>, Vec<Token<'a>>), Diagnostic> {
        if self.input.eat_token("|") {
            let mut rest = self.input;
            if let Some(next) = c_code::next_on_line(&mut rest) {
                let lost = Diagnostic::warning(
                    "W1008",
                    next.span.to(self.code_line(next.span.start as usize)),
                    "what follows this `|` is dropped",
                );
                let why = "after a space, `|` means \"the action of the next rule\"; write a choice without spaces";
                self.patterns.diagnostics.push(lost.help(why));
            }
            return Ok((None, Vec::new()));
        }
        self.input.skip_blanks();
        if let Some(code) = self.block()? {
            self.input.eat("%}");
            return Ok((Some(code), c_code::tokens(self.cursor_over(code))));
        }
        let start = self.input.offset();
        let tokens = c_code::action(&mut self.input)?;
        Ok((Some(Span::new(start, if tokens.is_empty() { start } else { self.input.offset() })), tokens))
    }

    /// The modes of `scope` that have no `<<EOF>>` rule yet. Without a list of modes, that is any of them.
    fn modes_without_end(&mut self, scope: &Scope, span: Span) -> Vec<u32> {
        let mut modes = match scope {
            Scope::Only(modes) => modes.clone(),
            _ => (0..self.definitions.modes.len() as u32).collect(),
        };
        modes.retain(|&mode| self.ended.insert(mode));
        if modes.is_empty() {
            let hidden = Diagnostic::warning("W1001", span, "this `<<EOF>>` rule can never win: earlier ones hide it");
            self.patterns.diagnostics.push(hidden.help("put the rule without start conditions last"));
        }
        modes
    }

    pub(super) fn finish_rules(&mut self) {
        if let Some(&(_, opened)) = self.scopes.last() {
            let unclosed = Diagnostic::error("E1001", opened, "this group of rules is never closed");
            self.patterns.diagnostics.push(unclosed.help("add `}`"));
        }
    }
}

/// Whether a line of C starts as no statement does, but many patterns do.
fn looks_like_rule(tokens: &[Token]) -> bool {
    let touches = |at: usize| tokens.get(at + 1).is_some_and(|next| next.span.start == tokens[at].span.end);
    match tokens {
        [open, _, close, ..] if [open.text, close.text] == ["{", "}"] => touches(0) && touches(1),
        [first, ..] if first.text.starts_with(['"', '[', '.', '\\', '<', '^']) => true,
        [word, next, ..] if word.text.starts_with(char::is_alphanumeric) => {
            !["else", "do", "enum", "struct", "union", "try"].contains(&word.text)
                && !touches(0)
                && ["{", "return", "printf", "ECHO", "BEGIN"].contains(&next.text)
        }
        _ => false,
    }
}

/// The modes of a rule that has its own list inside a group's.
fn joined(outer: Scope, inner: Scope) -> Scope {
    match (outer, inner) {
        (Scope::Only(mut modes), Scope::Only(more)) => {
            modes.extend(more);
            modes.sort_unstable();
            modes.dedup();
            Scope::Only(modes)
        }
        (Scope::Inclusive, inner) => inner,
        _ => Scope::All,
    }
}
