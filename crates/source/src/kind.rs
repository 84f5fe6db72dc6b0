//! What a file holds, by its name.

use crate::FLEX_EXTENSIONS;
use std::path::Path;

/// Whether `path` ends in one of the `extensions`, in any case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|wanted| own.eq_ignore_ascii_case(wanted)))
}

/// The kinds of file besides programs.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Token definitions, or a flex file.
    Definitions,
    /// A finite automaton, or a regular expression.
    Automaton,
    /// A pushdown automaton.
    Pushdown,
    /// A grammar, in BNF or EBNF, or for yacc or JFLAP.
    Grammar,
}

impl Kind {
    /// `text` decides where one extension serves several kinds.
    pub fn of(path: &Path, text: &str) -> Option<Kind> {
        let is = |extensions: &[&str]| has_extension(path, extensions);
        let is_jflap = |kind: &str| is(&["jff", "jflap"]) && text.contains(&format!("<type>{kind}<"));
        Some(if is(&["pda"]) || is_jflap("pda") {
            Kind::Pushdown
        } else if is(&["bnf", "ebnf", "y", "yy"]) || is_jflap("grammar") {
            Kind::Grammar
        } else if is(&["fa", "jff", "jflap", "re"]) || (is(&["json"]) && text.contains("\"transitions\"")) {
            Kind::Automaton
        } else if is(&["tokens"]) || is(FLEX_EXTENSIONS) {
            Kind::Definitions
        } else {
            return None;
        })
    }

    /// As in "this file holds a grammar".
    pub fn description(self) -> &'static str {
        match self {
            Kind::Definitions => "token definitions",
            Kind::Automaton => "an automaton",
            Kind::Pushdown => "a pushdown automaton",
            Kind::Grammar => "a grammar",
        }
    }

    /// The command that shows such a file, and its subcommand.
    pub fn command(self) -> [&'static str; 2] {
        match self {
            Kind::Definitions => ["scanner", "check"],
            Kind::Automaton => ["fa", "show"],
            Kind::Pushdown => ["pda", "show"],
            Kind::Grammar => ["grammar", "check"],
        }
    }
}
