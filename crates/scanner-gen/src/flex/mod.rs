//! The reader of flex files. Patterns are read exactly; of the C in actions, only what bears on scanning.

mod action;
mod c_code;

use crate::definitions::{Definitions, Mode, Rule, Scope, no_rules};
use crate::line::{self, malformed};
use crate::pattern::{Names, Pattern, PatternReader};
use crate::runtime::Action;
use action::Helpers;
use pl0c_diagnostic::{Cursor, Diagnostic, Diagnostics, Span};

impl Definitions {
    /// Reads a flex file. Returns `None` if it has errors, which are then in `diagnostics`.
    /// An action whose effect on scanning cannot be known gets a warning there.
    pub fn from_flex(text: &str, diagnostics: &mut Diagnostics) -> Option<Definitions> {
        let errors_before = diagnostics.error_count();
        let mut definitions = Definitions::empty(text);
        definitions.options.flex = true;
        let patterns =
            PatternReader { options: definitions.options, names: Names::default(), spaced_bars: false, diagnostics };
        let mut reader = Reader {
            input: Cursor::new(text),
            definitions,
            patterns,
            helpers: Helpers::default(),
            scopes: Vec::new(),
            rules: Vec::new(),
        };
        if reader.section(Reader::declaration) {
            reader.patterns.options = reader.definitions.options;
            reader.section(Reader::rule_line);
            reader.helpers.learn(reader.input);
            reader.finish();
        } else {
            reader
                .patterns
                .diagnostics
                .push(malformed(&reader.input, "the line `%%`, which starts the rules, is missing"));
        }
        let mut definitions = reader.definitions;
        definitions.flex_names = Some(reader.patterns.names.used());
        if definitions.rules.is_empty() && diagnostics.error_count() == errors_before {
            diagnostics.push(no_rules().help("rules stand after the first `%%`, each at the start of a line"));
        }
        (diagnostics.error_count() == errors_before).then_some(definitions)
    }
}

/// A rule whose action is not interpreted yet, since it may call a function from the end of the file.
struct RawRule<'a> {
    /// `None` for `<<EOF>>`, and for a pattern with a mistake.
    pattern: Option<Pattern>,
    scope: Scope,
    /// `None` for `|`: the action of the next rule.
    action: Option<Vec<c_code::Token<'a>>>,
}

struct Reader<'a, 'd> {
    input: Cursor<'a>,
    definitions: Definitions,
    patterns: PatternReader<'a, 'd>,
    helpers: Helpers<'a>,
    /// The open `<A>{` blocks, each with the modes of those around it too.
    scopes: Vec<(Scope, Span)>,
    rules: Vec<RawRule<'a>>,
}

impl<'a> Reader<'a, '_> {
    /// Reads lines through the next `%%`, and returns whether there was one.
    fn section(&mut self, read_line: fn(&mut Self) -> Result<(), Diagnostic>) -> bool {
        while self.input.peek().is_some() {
            if self.input.eat("%%") {
                self.input.take_line();
                return true;
            }
            let result = read_line(self);
            self.patterns.diagnostics.record(result);
            self.input.take_line();
        }
        false
    }

    /// Passes C code, blanks and comments at the start of a line. Returns whether something else follows on it.
    fn skip_code(&mut self, indented_is_code: bool) -> Result<bool, Diagnostic> {
        let start = self.input.offset();
        self.input.skip_blanks();
        let (opener, is_indented) = (self.input.next_word_span(), self.input.offset() > start);
        let unclosed = |closer: &str| {
            Diagnostic::error("E1001", opener, "this code is never closed").help(format!("add `{closer}`"))
        };
        if self.input.eat("%{") || self.input.eat("%top") {
            let closer = if self.input.text_from(opener.start as usize) == "%{" { "%}" } else { "}" };
            let code = self.input;
            let mut lines = std::iter::from_fn(|| self.input.take_line());
            let closes = |line: &Cursor| {
                if closer == "}" {
                    line.rest().starts_with('}')
                } else {
                    line.rest().trim().starts_with(closer) || line.rest().trim().ends_with(closer)
                }
            };
            let last = lines.find(closes).ok_or_else(|| unclosed(closer))?;
            self.helpers.learn(code.until(last.offset()));
            self.input = code.at(last.offset());
            return Ok(false);
        }
        if (is_indented && indented_is_code)
            || self.input.rest().starts_with("/*")
            || self.input.rest().starts_with("//")
        {
            let code = self.input;
            c_code::skip_line(&mut self.input);
            self.helpers.learn(code.until(self.input.offset()));
            return Ok(false);
        }
        Ok(!self.input.at_line_end())
    }

    fn declaration(&mut self) -> Result<(), Diagnostic> {
        if !self.skip_code(true)? || self.input.eat("#") {
            return Ok(());
        }
        let mut line = { self.input }.take_line().unwrap_or(self.input);
        if !line.eat("%") {
            let (name, span) = line::name(&mut line).ok_or_else(|| {
                malformed(&line, "this line is no definition")
                    .note("before `%%` stand `name pattern`, `%x`, `%s`, `%option`, and C code in `%{ %}`")
            })?;
            line.skip_blanks();
            self.patterns.names.define(name, span, line)?;
            // A comment after the pattern may run over several lines.
            if let Some(comment) = line
                .rest()
                .rfind(" /*")
                .or(line.rest().rfind("\t/*"))
                .filter(|&at| !line.rest()[at..].contains(['"', ']']))
            {
                self.input = self.input.at(line.offset() + comment);
                c_code::skip_line(&mut self.input);
            }
            return Ok(());
        }
        let directive = line.take_while(char::is_alphabetic).to_ascii_lowercase();
        while let Some((word, span)) = line::name(&mut line) {
            match (directive.as_str(), word) {
                ("option", "caseless" | "case-insensitive") => self.definitions.options.caseless = true,
                ("option", "caseful" | "case-sensitive") => self.definitions.options.caseless = false,
                ("option", "lex-compat" | "posix-compat") => self.patterns.diagnostics.push(action::unknown_effect(
                    span,
                    &format!("`%option {word}`"),
                    "patterns are read as flex reads them by default",
                )),
                ("x" | "s" | "start" | "state", _) => self.definitions.declare_mode(Mode {
                    name: word.into(),
                    inclusive: directive != "x",
                    unclosed: None,
                    span,
                })?,
                _ => {}
            }
            // Passes an option's value, and options such as `8bit`.
            while {
                line.skip_blanks();
                line.peek().is_some_and(|c| !c.is_alphabetic() && !matches!(c, '_' | '/'))
            } {
                if !matches!(line.quoted('"'), Ok(Some(_))) {
                    line.bump();
                }
            }
        }
        Ok(())
    }

    fn rule_line(&mut self) -> Result<(), Diagnostic> {
        if !self.skip_code(self.scopes.is_empty())? {
            return Ok(());
        }
        if !self.scopes.is_empty() && self.input.eat("}") {
            self.scopes.pop();
            c_code::skip_line(&mut self.input);
            return Ok(());
        }
        let mut scope = self.scopes.last().map_or(Scope::Inclusive, |(scope, _)| scope.clone());
        if !self.input.rest().starts_with("<<EOF>>") && self.input.eat("<") {
            let start = self.input.offset() - 1;
            let own = line::scope(&mut self.input, &self.definitions);
            if own.is_err() {
                self.input.take_while(|c| !matches!(c, '>' | '\r' | '\n'));
                self.input.eat(">");
            }
            scope = joined(scope, self.patterns.diagnostics.record(own).unwrap_or(Scope::All));
            let span = self.input.span_from(start);
            self.input.take_while(char::is_whitespace);
            if self
                .input
                .rest()
                .strip_prefix('{')
                .is_some_and(|after| !after.starts_with(|c: char| c.is_alphabetic() || c == '_'))
            {
                self.scopes.push((scope, span));
                self.input.bump();
                return Ok(());
            }
        }
        let start = self.input;
        let is_end_of_file = self.input.eat("<<EOF>>");
        let pattern = if is_end_of_file { None } else { self.patterns.rule(&mut self.input) };
        if pattern.is_none() && !is_end_of_file {
            // The action is still read, lest its lines be taken for rules.
            let line = { start }.take_line().map_or("", |line| line.rest());
            self.input = start.at(start.offset() + line.find(" {").or(line.find("\t{")).unwrap_or(line.len()));
        }
        let action = if self.input.eat_token("|") {
            c_code::skip_line(&mut self.input);
            None
        } else {
            Some(c_code::action(&mut self.input)?)
        };
        self.rules.push(RawRule { pattern, scope, action });
        Ok(())
    }

    fn finish(&mut self) {
        let diagnostics = &mut *self.patterns.diagnostics;
        if let Some(&(_, opened)) = self.scopes.last() {
            diagnostics.push(Diagnostic::error("E1001", opened, "this group of rules is never closed").help("add `}`"));
        }
        self.helpers.resolve(diagnostics);
        let mut effect = action::Effect::default();
        for RawRule { pattern, scope, action } in self.rules.drain(..).rev() {
            if let Some(code) = action {
                // What happens at the end of the input gives no token, so it needs no warning of its own.
                let mut unheard = Diagnostics::keeping(0);
                effect = action::interpret(
                    &code,
                    &self.definitions,
                    &self.helpers,
                    if pattern.is_some() { diagnostics } else { &mut unheard },
                );
            }
            let Some(pattern) = pattern else { continue };
            if pattern.trailing.is_some() && pattern.regex.is_nullable() {
                diagnostics.push(action::unknown_effect(
                    pattern.span,
                    "an empty match before trailing context",
                    "such a match takes one byte here",
                ));
            }
            let (name, name_span) = effect.kind.clone().unwrap_or(("SKIP".into(), pattern.span));
            let action = if effect.kind.is_some() { Action::Token } else { Action::Skip };
            self.definitions.rules.push(Rule {
                name,
                name_span,
                action,
                message: String::new(),
                pattern,
                scope,
                change: effect.change,
            });
        }
        self.definitions.rules.reverse();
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
