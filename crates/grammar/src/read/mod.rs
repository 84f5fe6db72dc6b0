//! Reading grammars. Each notation gives a list of [`Rule`]s, and [`resolve`] makes the grammar of those.

mod compact;
mod resolve;
mod rules;
mod tokens;

use crate::Grammar;
use pl0c_automata::files::jflap::Structure;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};

const DEFINERS: [&str; 6] = ["::=", "-->", "->", "→", "⟶", "="];
const EPSILONS: [&str; 5] = ["ε", "λ", "ϵ", "eps", "epsilon"];

/// How a symbol was written, which says what it may be.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    Terminal,
    Nonterminal,
    /// A nonterminal if it has a rule.
    Bare,
}

#[derive(Clone, Debug)]
struct Written {
    text: String,
    style: Style,
    span: Span,
}

#[derive(Debug)]
struct Rule {
    left: Written,
    alternatives: Vec<(Vec<Written>, Span)>,
    is_helper: bool,
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("E3001", span, message)
}

fn unrestricted(left: Span) -> Diagnostic {
    Diagnostic::error("E3003", left, "this grammar is unrestricted, not context-free")
        .label("a left side must be one nonterminal")
}

impl Grammar {
    /// Reads BNF, its compact form, or EBNF, which is recognised by its signs unless `is_ebnf` says so.
    /// Returns `None` if the text has errors, which are then in `diagnostics`.
    pub fn read(text: &str, is_ebnf: bool, diagnostics: &mut Diagnostics) -> Option<Grammar> {
        let errors_before = diagnostics.error_count();
        let compact = if is_ebnf { None } else { compact::read(text, diagnostics) };
        let rules = compact.unwrap_or_else(|| rules::read(text, is_ebnf, diagnostics));
        (diagnostics.error_count() == errors_before).then(|| resolve::resolve(&rules, diagnostics)).flatten()
    }

    /// Reads a JFLAP grammar: a character is a symbol, and a capital is a variable.
    pub fn read_jff(text: &str, diagnostics: &mut Diagnostics) -> Option<Grammar> {
        let mut rules = Vec::new();
        for [left, right] in diagnostics.record(Structure::parse(text, &["grammar"]))?.productions() {
            if left.text.is_empty() && right.text.is_empty() {
                continue;
            }
            let [variable] = &left.text.trim().chars().map(|c| compact::symbol(c, left.span)).collect::<Vec<_>>()[..]
            else {
                return diagnostics.record(Err(unrestricted(left.span)));
            };
            diagnostics.record(if variable.style == Style::Nonterminal {
                Ok(())
            } else {
                Err(unrestricted(left.span))
            })?;
            let symbols = right
                .text
                .chars()
                .filter(|_| !matches!(right.text.as_str(), "λ" | "ε"))
                .map(|c| compact::symbol(c, right.span));
            rules.push(Rule {
                left: variable.clone(),
                alternatives: vec![(symbols.collect(), right.span)],
                is_helper: false,
            });
        }
        resolve::resolve(&rules, diagnostics)
    }
}
