//! The states of an automaton that is being read.

use crate::State;
use crate::signs::looks_like;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span, quoted};
use rustc_hash::FxHashMap;
use string_interner::{DefaultStringInterner, Symbol};
use unicode_normalization::UnicodeNormalization;

/// The states of an automaton, by name.
#[derive(Debug, Default)]
pub struct States {
    /// In the order of their declarations.
    pub names: Vec<String>,
    /// Those marked initial.
    pub initial: Vec<State>,
    /// For each, whether it is marked final.
    pub is_final: Vec<bool>,
    /// The names once more, side by side in memory. A symbol is its state.
    numbers: DefaultStringInterner,
    spans: Vec<Span>,
}

impl States {
    pub(in crate::files) fn declare(
        &mut self,
        name: &str,
        span: Span,
        is_initial: bool,
        is_final: bool,
    ) -> Result<State, Diagnostic> {
        if let Some(&first) = self.spans.get(self.numbers.get_or_intern(name).to_usize()) {
            return Err(Diagnostic::error("E2005", span, format!("the state {} is declared twice", quoted(name)))
                .related(first, "first declared here"));
        }
        let state = self.names.len() as State;
        self.spans.push(span);
        self.names.push(name.into());
        self.initial.extend(is_initial.then_some(state));
        self.is_final.push(is_final);
        Ok(state)
    }

    /// The state called `name`, which is declared here if it is new.
    pub fn mention(&mut self, name: &str, span: Span) -> State {
        self.get(name).or_else(|| self.declare(name, span, false, false).ok()).unwrap_or_default()
    }

    pub(in crate::files) fn get(&self, name: &str) -> Option<State> {
        self.numbers.get(name).map(|state| state.to_usize() as State)
    }

    /// The state called `name`; if there is none, reports that at `span`.
    pub fn find(&self, name: &str, span: Span, diagnostics: &mut Diagnostics) -> Option<State> {
        self.get(name).or_else(|| {
            diagnostics.push_with(pl0c_diagnostic::Severity::Error, span.start, || self.unknown(name, span));
            None
        })
    }

    pub(in crate::files) fn unknown(&self, name: &str, span: Span) -> Diagnostic {
        Diagnostic::error("E2003", span, format!("there is no state named {}", quoted(name)))
            .label("not declared")
            .suggest(name, self.names.iter().map(String::as_str))
    }

    /// Mentions the first two names that differ only in how they are printed, as `q1`, `Q₁` and `q1*` do. Where states
    /// need no declaration, nothing else would show that.
    pub(in crate::files) fn mention_twins(&self, diagnostics: &mut Diagnostics) {
        let essence = |name: &str| {
            let name = looks_like(name).unwrap_or_else(|| name.into());
            let is_kept = |c: &char| c.is_alphanumeric() || "',′".contains(*c);
            let kept = String::from_iter(name.nfkc().filter(is_kept));
            if kept.contains(char::is_numeric) { kept.to_lowercase() } else { kept }
        };
        let mut seen = FxHashMap::default();
        let twin = |name| Some((seen.insert(Some(essence(name)).filter(|own| !own.is_empty())?, name)?, name));
        if let Some((first, second)) = self.names.iter().map(String::as_str).find_map(twin) {
            let apart = format!("{} and {} are read as two states", quoted(first), quoted(second));
            let span = |name| self.spans[self.get(name).unwrap_or_default() as usize];
            let note = Diagnostic::remark("N2002", span(second), apart).related(span(first), "the other");
            diagnostics.push(note.help("spell a state alike everywhere; a line such as `final: q1` makes it final"));
        }
    }

    pub(in crate::files) fn into_automaton(self, automaton: crate::Automaton) -> crate::Automaton {
        crate::Automaton { names: self.names, initial: self.initial, is_final: self.is_final, ..automaton }
    }
}
