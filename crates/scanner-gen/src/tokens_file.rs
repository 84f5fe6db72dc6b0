//! The reader of `.tokens` files; `docs/scanner.md` gives the format.
//!
//! A first pass takes options, names and modes, so that a rule may use what is defined below it.

use crate::definitions::{Definitions, Keyword, Mode, Rule, Scope};
use crate::line::{self, malformed, quoted_text};
use crate::pattern::{Names, PatternReader};
use crate::runtime::{Action, ModeChange};
use pl0c_diagnostic::{Cursor, Diagnostic, Diagnostics, Span, quoted};

const DIRECTIVES: [&str; 7] = ["token", "skip", "error", "let", "keywords", "mode", "option"];

impl Definitions {
    /// Reads a `.tokens` file. Returns `None` if it has errors, which are then in `diagnostics`.
    pub fn from_tokens(text: &str, diagnostics: &mut Diagnostics) -> Option<Definitions> {
        let errors_before = diagnostics.error_count();
        let mut definitions = Definitions::empty(text);
        let mut names = Names::default();
        for line in Cursor::new(text).lines() {
            diagnostics.record(declaration(line, &mut definitions, &mut names));
        }
        let patterns =
            PatternReader { options: definitions.options, names, spaced_bars: true, legacy_bytes: None, diagnostics };
        let mut reader = Reader { definitions, patterns, text: Cursor::new(text), keyword_rules: Vec::new() };
        reader.read_names();
        while let Some(line) = reader.text.take_line() {
            let result = reader.definition(line);
            reader.patterns.diagnostics.record(result);
        }
        let Reader { mut definitions, keyword_rules, patterns, .. } = reader;
        definitions.named_sets = patterns.names.sets();
        if diagnostics.error_count() == errors_before {
            // Only now, since a rule with a mistake would look like a missing one.
            definitions.check_whole(&keyword_rules, diagnostics);
        }
        (diagnostics.error_count() == errors_before).then_some(definitions)
    }

    fn check_whole(&self, keyword_rules: &[(String, Span)], diagnostics: &mut Diagnostics) {
        let tokens = || self.rules.iter().filter(|rule| rule.action == Action::Token).map(|rule| rule.name.as_str());
        let known: rustc_hash::FxHashSet<&str> = tokens().collect();
        for (name, span) in keyword_rules.iter().filter(|(name, _)| !known.contains(name.as_str())) {
            let undefined =
                Diagnostic::error("E1005", *span, format!("there is no `token` rule named {}", quoted(name)));
            diagnostics.push(undefined.suggest(name, tokens()));
        }
        crate::keywords::check_spellings(&self.keywords, diagnostics);
        if self.rules.is_empty() {
            diagnostics
                .push(crate::definitions::mistakes::no_rules().help("write one, such as `token NUMBER = [0-9]+`"));
        }
    }
}

/// "let" name "=" pattern | "mode" name [ "inclusive" ] [ message ] | "option" ( "caseless" | "flex" | "posix" )
fn declaration<'a>(
    mut line: Cursor<'a>,
    definitions: &mut Definitions,
    names: &mut Names<'a>,
) -> Result<(), Diagnostic> {
    match line::name(&mut line) {
        // A line of keywords may start with any word.
        Some(_) if line.eat_token("=") || line.eat_token(",") => Ok(()),
        Some(("let", _)) => {
            let (name, span) = expect_name(&mut line, "the pattern")?;
            expect_equals(&mut line)?;
            names.define(name, span, line)
        }
        Some(("mode", _)) => {
            let (name, span) = expect_name(&mut line, "the mode")?;
            let inclusive = line.eat_token("inclusive");
            let unclosed = quoted_text(&mut line)?;
            definitions.declare_mode(Mode { name: name.into(), inclusive, unclosed, span })?;
            expect_end(line)
        }
        Some(("option", _)) => {
            match expect_name(&mut line, "the option")? {
                ("caseless", _) => definitions.options.caseless = true,
                ("flex", _) => definitions.options.flex = true,
                ("posix", _) => definitions.options.posix = true,
                (_, span) => {
                    return Err(Diagnostic::error("E1001", span, "the options are `caseless`, `flex` and `posix`"));
                }
            }
            expect_end(line)
        }
        _ => Ok(()),
    }
}

struct Reader<'a, 'd> {
    definitions: Definitions,
    patterns: PatternReader<'a, 'd>,
    /// The lines not read yet.
    text: Cursor<'a>,
    keyword_rules: Vec<(String, Span)>,
}

impl<'a> Reader<'a, '_> {
    fn read_names(&mut self) {
        for (name, span) in self.patterns.names.list() {
            if let Some(end) = self.patterns.check_name(name, span) {
                self.patterns.diagnostics.record(expect_pattern_end(end));
            }
        }
    }

    fn definition(&mut self, mut line: Cursor<'a>) -> Result<(), Diagnostic> {
        if at_end(&mut line) {
            return Ok(());
        }
        let scope = if line.eat("<") { line::scope(&mut line, &self.definitions)? } else { Scope::Inclusive };
        let word = line::name(&mut line).map_or("", |(word, _)| word);
        let span = line.span_from(line.offset() - word.len());
        let declares = scope == Scope::Inclusive && !{ line }.eat_token("=") && !{ line }.eat_token(",");
        match word {
            "token" => self.rule(line, Action::Token, scope),
            "skip" => self.rule(line, Action::Skip, scope),
            "error" => self.rule(line, Action::Error, scope),
            "keywords" if declares => self.keywords(line),
            "let" | "mode" | "option" if declares => Ok(()),
            _ => {
                let span = if word.is_empty() { line.next_word_span() } else { span };
                let unknown = Diagnostic::error("E1001", span, "this line is no definition").note("a line looks like `token NUMBER = [0-9]+`, or starts with `skip`, `error`, `let`, `keywords`, `mode` or `option`");
                Err(unknown.suggest(word, DIRECTIVES.into_iter().filter(|&known| known != word)))
            }
        }
    }

    /// [ scope ] ( "token" | "skip" | "error" ) name "=" pattern [ message ] [ "->" change ]
    fn rule(&mut self, mut line: Cursor<'a>, action: Action, scope: Scope) -> Result<(), Diagnostic> {
        let (name, name_span) = kind_name(&mut line)?;
        expect_equals(&mut line)?;
        let Some(pattern) = self.patterns.rule(&mut line) else { return Ok(()) };
        let message = if action == Action::Error { quoted_text(&mut line)? } else { None };
        let change = if line.eat_token("->") { self.mode_change(&mut line)? } else { ModeChange::Stay };
        expect_pattern_end(line)?;
        if pattern.regex.is_nullable() && !self.definitions.options.flex {
            let empty =
                Diagnostic::error("E1009", pattern.span, format!("the rule {} matches the empty text", quoted(&name)));
            return Err(empty
                .note("an empty token would never move the scanner on")
                .help("require one character at least, with `+` in place of `*`"));
        }
        let message = message.unwrap_or_else(|| {
            if action == Action::Error {
                format!("this text matches the error rule {}", quoted(&name))
            } else {
                String::new()
            }
        });
        self.definitions.rules.push(Rule { name, name_span, action, message, pattern, scope, change });
        Ok(())
    }

    /// change = "switch" mode | "push" mode | "pop"
    fn mode_change(&self, line: &mut Cursor) -> Result<ModeChange, Diagnostic> {
        line.skip_blanks();
        let unknown = malformed(line, "after `->` comes `switch MODE`, `push MODE` or `pop`");
        let change = match line::name(line) {
            Some(("pop", _)) => return Ok(ModeChange::Pop),
            Some(("push", _)) => ModeChange::Push,
            Some(("switch", _)) => ModeChange::Switch,
            _ => return Err(unknown),
        };
        let (name, span) = expect_name(line, "the mode")?;
        self.definitions.mode_named(name, span).map(change)
    }

    /// "keywords" rule { "nocase" | "soft" } ":" keyword { "," keyword }; a line may end after `:` or `,`
    fn keywords(&mut self, mut line: Cursor<'a>) -> Result<(), Diagnostic> {
        let (rule, rule_span) = kind_name(&mut line)?;
        let (mut nocase, mut soft) = (self.definitions.options.caseless, false);
        while !line.eat_token(":") {
            match line::name(&mut { line }) {
                Some(("nocase", _)) => nocase = true,
                Some(("soft", _)) => soft = true,
                _ => {
                    return Err(malformed(&line, "`:` is missing before the keywords")
                        .note("the line looks like `keywords IDENT nocase: BEGIN = begin, END = end`"));
                }
            }
            line::name(&mut line);
        }
        self.keyword_rules.push((rule.clone(), rule_span));
        loop {
            while at_end(&mut line) {
                match self.text.take_line() {
                    Some(next) => line = next,
                    None => return Err(malformed(&line, "a keyword is missing at the end of the list")),
                }
            }
            let (name, spelling, span) = keyword(&mut line)?;
            self.definitions.keywords.push(Keyword { name, spelling, rule: rule.clone(), nocase, soft, span });
            if !line.eat_token(",") {
                return if at_end(&mut line) {
                    Ok(())
                } else {
                    Err(malformed(&line, "`,` is missing between two keywords"))
                };
            }
        }
    }
}

/// keyword = [ name "=" ] spelling; without a name, the kind is the spelling in capitals
fn keyword(line: &mut Cursor) -> Result<(String, String, Span), Diagnostic> {
    let mut ahead = *line;
    let name = kind_name(&mut ahead).ok().filter(|_| ahead.eat_token("=")).inspect(|_| *line = ahead);
    line.skip_blanks();
    let start = line.offset();
    let spelling = quoted_text(line)?
        .unwrap_or_else(|| line.take_while(|c| !c.is_whitespace() && !matches!(c, ',' | '\x1a')).into());
    if spelling.is_empty() {
        return Err(malformed(line, "the spelling of a keyword is missing here"));
    }
    Ok((name.map_or_else(|| spelling.to_uppercase(), |(name, _)| name), spelling, line.span_from(start)))
}

/// The name of a kind of token: a word, or any text in quotes.
fn kind_name(line: &mut Cursor) -> Result<(String, Span), Diagnostic> {
    line.skip_blanks();
    let start = line.offset();
    match quoted_text(line)? {
        Some(name) => Ok((name, line.span_from(start))),
        None => expect_name(line, "the rule").map(|(name, span)| (name.into(), span)),
    }
}

fn expect_name<'a>(line: &mut Cursor<'a>, of: &str) -> Result<(&'a str, Span), Diagnostic> {
    line::name(line).ok_or_else(|| malformed(line, format!("the name of {of} is missing here")))
}

fn expect_equals(line: &mut Cursor) -> Result<(), Diagnostic> {
    if !line.eat_token("=") {
        return Err(malformed(line, "`=` is missing between the name and the pattern"));
    }
    line.skip_blanks();
    Ok(())
}

fn at_end(line: &mut Cursor) -> bool {
    line.skip_blanks();
    matches!(line.peek(), None | Some('#'))
}

fn expect_end(mut line: Cursor) -> Result<(), Diagnostic> {
    if at_end(&mut line) { Ok(()) } else { Err(malformed(&line, "the definition should end before this")) }
}

fn expect_pattern_end(line: Cursor) -> Result<(), Diagnostic> {
    expect_end(line).map_err(|extra| extra.help("a space ends a pattern: remove it, or write `\" \"` to match one"))
}
