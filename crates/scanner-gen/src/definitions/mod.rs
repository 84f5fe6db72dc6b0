//! What a file of token definitions says, whichever format it was written in. Nothing here imports a reader.

pub(crate) mod mistakes;
mod pattern;
pub(crate) mod returns;

pub(crate) use pattern::{Options, Pattern};

use crate::runtime::{Action, ModeChange};
use mistakes::defined_twice;
use pl0c_diagnostic::{Diagnostic, Span, quoted};
use returns::Returns;

/// The mode in which scanning starts.
pub(crate) const INITIAL: &str = "INITIAL";
/// Each mode has ways into the automaton that reach every rule, so their number is bounded.
const MAX_MODES: usize = 1000;

/// Token definitions without mistakes, ready for [`generate`](crate::generate()).
#[derive(Clone, Debug)]
pub struct Definitions {
    /// The file, which the spans refer to.
    pub(crate) text: String,
    /// For a flex file, the name and the pattern of each definition that a rule uses.
    pub(crate) flex_names: Option<Vec<(Span, Span)>>,
    /// The names that stand for a set of characters.
    pub(crate) named_sets: Vec<(String, pl0c_automata::SymbolSet)>,
    /// For a flex file, what its actions do beyond the tables.
    pub(crate) returns: Option<Returns>,
    /// For a flex file in a legacy encoding, the bytes of its characters.
    pub(crate) legacy_bytes: std::collections::HashMap<char, Vec<u8>>,
    pub(crate) options: Options,
    pub(crate) modes: Vec<Mode>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) keywords: Vec<Keyword>,
}

#[derive(Clone, Debug)]
pub(crate) struct Mode {
    pub name: String,
    /// Whether the rules that name no mode apply in it.
    pub inclusive: bool,
    /// The error for input that ends in it.
    pub unclosed: Option<String>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub name: String,
    pub name_span: Span,
    pub action: Action,
    pub message: String,
    pub pattern: Pattern,
    pub scope: Scope,
    pub change: ModeChange,
}

/// The modes in which a rule applies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Inclusive,
    All,
    Only(Vec<u32>),
}

#[derive(Clone, Debug)]
pub(crate) struct Keyword {
    pub name: String,
    pub spelling: String,
    /// The name of the rule whose matches are looked up.
    pub rule: String,
    pub nocase: bool,
    pub soft: bool,
    pub span: Span,
}

impl Definitions {
    /// The numbers, from 1, of the rules that `name` means: their name, or one number.
    pub fn rules_named(&self, name: &str) -> Vec<u32> {
        (1u32..)
            .zip(&self.rules)
            .filter(|(number, rule)| rule.name == name || name.parse() == Ok(*number))
            .map(|(number, _)| number)
            .collect()
    }

    /// The name of each rule, in order.
    pub fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.rules.iter().map(|rule| rule.name.as_str())
    }

    /// The name of each mode, the initial one first.
    pub fn mode_names(&self) -> impl Iterator<Item = &str> {
        self.modes.iter().map(|mode| mode.name.as_str())
    }

    /// Where the first rule or keyword called `name` is defined.
    pub fn place_of(&self, name: &str) -> Option<Span> {
        let rule = self.rules.iter().find(|rule| rule.name == name).map(|rule| rule.name_span);
        rule.or_else(|| self.keywords.iter().find(|keyword| keyword.name == name).map(|keyword| keyword.span))
    }

    /// For a flex file, what its actions do beyond the tables.
    pub fn returns(&self) -> Option<&Returns> {
        self.returns.as_ref()
    }

    pub(crate) fn empty(text: &str) -> Definitions {
        let initial = Mode { name: INITIAL.into(), inclusive: true, unclosed: None, span: Span::default() };
        Definitions {
            text: text.into(),
            flex_names: None,
            named_sets: Vec::new(),
            returns: None,
            legacy_bytes: Default::default(),
            options: Options::default(),
            modes: vec![initial],
            rules: Vec::new(),
            keywords: Vec::new(),
        }
    }

    pub(crate) fn applies(&self, rule: &Rule, mode: usize) -> bool {
        match &rule.scope {
            Scope::Inclusive => self.modes[mode].inclusive,
            Scope::All => true,
            Scope::Only(modes) => modes.contains(&(mode as u32)),
        }
    }

    pub(crate) fn declare_mode(&mut self, mode: Mode) -> Result<(), Diagnostic> {
        if self.modes.len() > MAX_MODES {
            return Err(Diagnostic::error("E1012", mode.span, "there are more modes than the limit of 1,000"));
        }
        let name = quoted(&mode.name);
        match self.modes.iter().position(|known| known.name == mode.name) {
            Some(0) => {
                return Err(Diagnostic::error("E1007", mode.span, format!("the mode {name} always exists"))
                    .help("remove this declaration"));
            }
            Some(first) => return Err(defined_twice(format!("the mode {name}"), mode.span, self.modes[first].span)),
            None => self.modes.push(mode),
        }
        Ok(())
    }

    pub(crate) fn mode_named(&self, name: &str, span: Span) -> Result<u32, Diagnostic> {
        let names = || self.mode_names();
        names().position(|known| known == name).map(|index| index as u32).ok_or_else(|| {
            Diagnostic::error("E1008", span, format!("there is no mode named {}", quoted(name)))
                .label("not declared")
                .suggest(name, names())
        })
    }
}
